import type { Command } from "commander";
import { NearCostError } from "../../input/error.ts";
import { estimateReport } from "../../report/views/estimate.ts";
import { accountIdIn } from "../../transaction/account-id.ts";
import { codeHash } from "../../transaction/hashes.ts";
import type { Delegate, Transaction } from "../../transaction/model.ts";
import { readTransactionOrDelegate, relayedTransaction } from "../../transaction/read.ts";
import { parseGas } from "../../units/parse.ts";
import { parseRate, type Rate } from "../../units/rate.ts";
import { addChainOptions } from "../chain-options.ts";
import { addDryRunOption, type DryRunFlags, withChainAndVm } from "../dry-run-option.ts";
import { answerEstimate, type Questions } from "../estimate-answer.ts";
import { EXIT } from "../exit.ts";
import { codeIn, expecting } from "../file-kinds.ts";
import { readArgument, readFile } from "../files.ts";
import { countFlag, fieldFlag, parsed, repeated } from "../flags.ts";
import { addExamples, addOutputOptions, type OutputFlags, print } from "../output.ts";
import {
  addTransactionOptions,
  buildsTransaction,
  builtTransaction,
  type TransactionFlags,
} from "../transaction-flags.ts";

interface Flags extends TransactionFlags, DryRunFlags, OutputFlags, Questions {
  readonly relayer?: string;
  readonly code?: readonly string[];
  readonly gasBurnt?: bigint;
  readonly rate?: Rate;
}

/** Puts each file in the place of its hash in a view of a deploy. */
function withCode<T extends Transaction | Delegate>(transaction: T, paths: readonly string[]): T {
  let actions: Transaction["actions"] = transaction.actions;
  for (const path of paths) {
    const code = readFile(path, codeIn);
    const hash = codeHash(code);
    const filled = actions.map((action) =>
      "code" in action && codeHash(action.code) === hash ? { ...action, code } : action,
    );
    if (filled.every((action, index) => action === actions[index])) {
      throw new NearCostError("INVALID_FIELD", `no deploy in the transaction has this code's hash, ${hash}`, {
        path,
      });
    }
    actions = filled;
  }
  return { ...transaction, actions };
}

function givenInput(argument: string | undefined, flags: Flags): Transaction | Delegate {
  if (buildsTransaction(flags)) {
    if (argument === undefined) return builtTransaction(flags, flags.max === true);
    throw new NearCostError("INVALID_FIELD", "give a transaction, or the flags that build one, not both", {
      hint: 'Put an amount in quotes with its unit, as in --transfer "1 NEAR"',
    });
  }
  return readArgument(
    argument,
    "transaction",
    expecting(readTransactionOrDelegate, "transaction", "delegate"),
  );
}

function chosenTransaction(argument: string | undefined, flags: Flags): Transaction {
  const given = givenInput(argument, flags);
  const paths = flags.code ?? [];
  if ("type" in given) {
    // The price is the same for every relayer but the user's own account.
    const relayer = flags.relayer ?? (given.senderId === "a-relayer" ? "the-relayer" : "a-relayer");
    return relayedTransaction(withCode(given, paths), relayer);
  }
  if (flags.relayer === undefined) return withCode(given, paths);
  throw new NearCostError("INVALID_FIELD", "applies only to a signed delegate action", { path: "--relayer" });
}

async function run(argument: string | undefined, flags: Flags): Promise<void> {
  const transaction = chosenTransaction(argument, flags);
  const { gasBurnt, rate } = flags;
  const result = await withChainAndVm(flags, transaction, (chain) =>
    answerEstimate(transaction, { ...chain, gasBurnt, rate }, flags),
  );
  await print(result, estimateReport, flags);
  if (!result.accepted) process.exitCode = EXIT.refused;
}

export function define(command: Command): void {
  command
    .argument("[transaction]", "base64, hex or JSON, a file of any of them, or - for standard input")
    .option("--relayer <account>", "who sends a signed delegate action", fieldFlag("--relayer", accountIdIn))
    .option("--code <file>", "the wasm of a deploy that the JSON shows only by its hash", repeated)
    .option("--gas-burnt <gas>", "assume that each call burns this much", parsed("--gas-burnt", parseGas))
    .option("--max", "add a transfer of the most that can be sent; needs state")
    .option("--count <n>", "also give the allowance or gas key balance for n of these", countFlag("--count"))
    .option(
      "--rate <price>",
      'also convert at this price of one NEAR, such as "2.35 USD"',
      parsed("--rate", parseRate),
    )
    .action(run);
  addOutputOptions(addChainOptions(addTransactionOptions(addDryRunOption(command))));
  addExamples(
    command,
    'near-cost estimate --from alice.near --to bob.near --transfer "1 NEAR"',
    'near-cost estimate --from alice.near --to app.near --call ping --gas "30 Tgas"',
    "near-cost estimate transaction.json --state state.json",
  );
}
