// Adds the ways to give a transaction: in any form, as a signed delegate action, or built from flags.
import { request } from "../../api/estimate.ts";
import { codeIn, expecting } from "../../api/kinds.ts";
import { named, optional, type Values } from "../../api/request.ts";
import { ACCOUNT, TEXT } from "../../api/types.ts";
import { codeHash } from "../../transaction/hashes.ts";
import type { Delegate, Transaction } from "../../transaction/model.ts";
import { readTransactionOrDelegate, relayedTransaction } from "../../transaction/read.ts";
import { commandFor } from "../command.ts";
import { readArgument, readFile } from "../files.ts";
import { misuse, PATHS } from "../flags.ts";
import { buildsTransaction, builtTransaction, TRANSACTION_FLAGS } from "../transaction-flags.ts";

const FIELDS = {
  input: optional(TEXT, "base64, hex or JSON: a file, the text itself, or -", { flag: "[transaction]" }),
  relayer: optional(ACCOUNT, "who sends it, if it is a signed delegate action"),
  code_files: optional(PATHS, "the wasm of a deploy that the JSON shows only by its hash", {
    flag: "--code",
  }),
  ...TRANSACTION_FLAGS,
};

type Flags = Values<typeof FIELDS> & { readonly max?: boolean | undefined };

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
      named(path).fail(`no deploy in the transaction has this code's hash, ${hash}`);
    }
    actions = filled;
  }
  return { ...transaction, actions };
}

function givenInput(flags: Flags): Transaction | Delegate {
  if (!buildsTransaction(flags)) {
    return readArgument(
      flags.input,
      "a transaction",
      expecting(readTransactionOrDelegate, "transaction", "delegate"),
    );
  }
  if (flags.input === undefined) return builtTransaction(flags, flags.max === true);
  const hint = 'Put an amount in quotes with its unit, as in --transfer "1 NEAR"';
  throw misuse("give a transaction, or the flags that build one, not both", hint);
}

function transactionOf(flags: Flags): Transaction {
  const given = withCode(givenInput(flags), flags.codeFiles ?? []);
  if ("type" in given) {
    // The price is the same for every relayer but the user's own account.
    const relayer = flags.relayer ?? (given.senderId === "a-relayer" ? "the-relayer" : "a-relayer");
    return relayedTransaction(given, relayer);
  }
  return flags.relayer === undefined
    ? given
    : named("--relayer").fail("applies only to a signed delegate action");
}

export const command = commandFor(request, {
  fields: FIELDS,
  run: (given, door) => door.answer({ ...given, transaction: transactionOf(given) }),
});
