import type { Command } from "commander";
import { NearCostError } from "../../input/error.ts";
import { min } from "../../input/integers.ts";
import { type RelayPolicy, readPolicy } from "../../quote/relay/policy.ts";
import { relayQuote } from "../../quote/relay/quote.ts";
import type { TokenTerms } from "../../quote/relay/token-price.ts";
import { relayReport } from "../../report/views/relay.ts";
import { accountIdIn } from "../../transaction/account-id.ts";
import { parsePublicKey } from "../../transaction/keys.ts";
import type { PublicKey } from "../../transaction/model.ts";
import { readDelegate, relayedTransaction } from "../../transaction/read.ts";
import { parseGas, parseGasPrice, parseNear } from "../../units/parse.ts";
import { parseRate, type Rate } from "../../units/rate.ts";
import { addChainOptions } from "../chain-options.ts";
import { addDryRunOption, type DryRunFlags, withChainAndVm } from "../dry-run-option.ts";
import { EXIT } from "../exit.ts";
import { expecting } from "../file-kinds.ts";
import { readArgument, readFile } from "../files.ts";
import { countFlag, fieldFlag, parsed } from "../flags.ts";
import { addExamples, addOutputOptions, type OutputFlags, print } from "../output.ts";

interface Flags extends DryRunFlags, OutputFlags {
  readonly relayer: string;
  readonly key?: PublicKey;
  readonly nonceIndex?: number;
  readonly policy?: string;
  readonly budget?: bigint;
  readonly maxGasPrice?: bigint;
  readonly gasBurnt?: bigint;
  readonly rate?: Rate;
  readonly decimals?: number;
  readonly margin?: string;
  readonly inFlight?: number;
}

function chosenPolicy({ policy: path, budget }: Flags): RelayPolicy {
  const policy = path === undefined ? {} : readFile(path, expecting(readPolicy, "policy"));
  return budget === undefined ? policy : { ...policy, maxHold: min(budget, policy.maxHold ?? budget) };
}

function tokenTerms({ rate, decimals, margin }: Flags): TokenTerms | undefined {
  if (rate && decimals !== undefined) return { rate, decimals, margin };
  if (!rate && decimals === undefined && margin === undefined) return undefined;
  throw new NearCostError("INVALID_FIELD", "a price in a token needs both --rate and --decimals");
}

async function run(argument: string | undefined, flags: Flags): Promise<void> {
  const delegate = readArgument(argument, "signed delegate action", expecting(readDelegate, "delegate"));
  const { relayer: relayerId, key: relayerKey, nonceIndex, maxGasPrice, gasBurnt, inFlight } = flags;
  const options = {
    relayerId,
    relayerKey,
    nonceIndex,
    maxGasPrice,
    gasBurnt,
    inFlight,
    policy: chosenPolicy(flags),
    token: tokenTerms(flags),
  };
  const relayed = { ...relayedTransaction(delegate, relayerId), publicKey: relayerKey, nonceIndex };
  const quote = await withChainAndVm(flags, relayed, (chain) =>
    relayQuote(delegate, { ...chain, ...options }),
  );
  await print(quote, relayReport, flags);
  if (!quote.accepted) process.exitCode = EXIT.refused;
}

export function define(command: Command): void {
  command
    .argument("[delegate]", "a signed delegate action in base64, hex or JSON, a file, or -")
    .requiredOption(
      "--relayer <account>",
      "the account that sends it and pays",
      fieldFlag("--relayer", accountIdIn),
    )
    .option(
      "--key <key>",
      "the relayer's public key (default: one with full access)",
      parsed("--key", parsePublicKey),
    )
    .option("--nonce-index <index>", "which nonce, if that is a gas key", countFlag("--nonce-index"))
    .option("--policy <file>", "caps and allowed receivers and methods, in YAML or JSON")
    .option(
      "--budget <amount>",
      'reject a hold above this, such as "0.01 NEAR"',
      parsed("--budget", parseNear),
    )
    .option(
      "--max-gas-price <price>",
      "the highest price at which it might be accepted",
      parsed("--max-gas-price", parseGasPrice),
    )
    .option("--gas-burnt <gas>", "assume that each call burns this much", parsed("--gas-burnt", parseGas))
    .option(
      "--rate <price>",
      'also price it in a token: one NEAR is, say, "2.35 USDC"',
      parsed("--rate", parseRate),
    )
    .option("--decimals <n>", "the token's decimals", countFlag("--decimals"))
    .option("--margin <percent>", "added to the token price, such as 10%")
    .option("--in-flight <n>", "also give the balance that keeps n under way", countFlag("--in-flight"))
    .action(run);
  addOutputOptions(addChainOptions(addDryRunOption(command)));
  addExamples(command, "near-cost relay delegate.txt --relayer relay.near --policy policy.yaml");
}
