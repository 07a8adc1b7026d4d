// Adds the ways to give transactions: in any form, as a signed delegate action, or built from flags.
import { request } from "../../api/estimate.ts";
import { codeIn, expecting } from "../../api/kinds.ts";
import { named, optional, type Values } from "../../api/request.ts";
import { ACCOUNT, TEXT } from "../../api/types.ts";
import { codeHash } from "../../transaction/hashes.ts";
import type { Action, Transaction } from "../../transaction/model.ts";
import type { Payload } from "../../transaction/payloads.ts";
import { readPayloads, relayedTransaction } from "../../transaction/read.ts";
import { commandFor } from "../command.ts";
import { readArgument, readFile, STANDARD_INPUT } from "../files.ts";
import { misuse, PATHS } from "../flags.ts";
import { buildsTransaction, builtTransaction, TRANSACTION_FLAGS } from "../transaction-flags.ts";

const FIELDS = {
  input: optional(TEXT, "one or a list, in any form: a file, the text itself, or -", {
    flag: "[transaction]",
  }),
  relayer: optional(ACCOUNT, "who sends it, if it is a signed delegate action"),
  code_files: optional(PATHS, "the wasm of a deploy that the JSON shows only by its hash", {
    flag: "--code",
  }),
  ...TRANSACTION_FLAGS,
};

type Flags = Values<typeof FIELDS> & { readonly max?: boolean | undefined };

/** Puts a file in the place of its hash in each view of a deploy. */
function withCode(payloads: readonly Payload[], path: string): Payload[] {
  const code = readFile(path, codeIn);
  const hash = codeHash(code);
  const lacksIt = (action: Action): boolean => "code" in action && codeHash(action.code) === hash;
  if (!payloads.some(({ actions }) => actions.some(lacksIt))) {
    named(path).fail(`no deploy in the transaction has this code's hash, ${hash}`);
  }
  return payloads.map((one) => ({
    ...one,
    actions: one.actions.map((action) => (lacksIt(action) ? { ...action, code } : action)),
  }));
}

/** With no other flag that builds a transaction, `--from` names the signer of the input. */
function givenInput(flags: Flags): readonly Payload[] {
  const { input, from, ...others } = flags;
  const read = expecting((bytes: Uint8Array) => readPayloads(bytes, from), "transaction", "delegate");
  if (!buildsTransaction(input === undefined ? flags : others))
    return readArgument(input, "a transaction", read);
  if (input === undefined) {
    const mayBePiped = !buildsTransaction(others) && !flags.max && !process.stdin.isTTY;
    const piped = mayBePiped && readFile(STANDARD_INPUT, (bytes) => bytes.length > 0 && read(bytes));
    return piped || [builtTransaction(flags, flags.max === true)];
  }
  const hint = 'Put an amount in quotes with its unit, as in --transfer "1 NEAR"';
  throw misuse("give a transaction, or the flags that build one, not both", hint);
}

function sent(payload: Payload, relayer: string | undefined): Transaction {
  if (!("type" in payload))
    return relayer === undefined
      ? payload
      : named("--relayer").fail("applies only to a signed delegate action");
  // The price is the same for every relayer but the user's own account.
  return relayedTransaction(
    payload,
    relayer ?? (payload.senderId === "a-relayer" ? "the-relayer" : "a-relayer"),
  );
}

export const command = commandFor(request, {
  fields: FIELDS,
  run(given, door) {
    const payloads = (given.codeFiles ?? []).reduce(withCode, givenInput(given));
    if (given.from !== undefined && payloads.some((payload) => "type" in payload)) {
      named("--from").fail(
        "a signed delegate action names its own sender",
        "Use --relayer in its place, to name who sends it",
      );
    }
    const transactions = payloads.map((payload) => sent(payload, given.relayer));
    door.flags.set("signer_id", "--from");
    return door.answer({ ...given, signerId: given.from, transaction: () => transactions });
  },
});
