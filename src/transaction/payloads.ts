// Finds the transactions and delegate actions in a value: through text, lists and the table of wrappers.

import { fromHexOrBase64 } from "../input/base64.ts";
import { outOfEnvelope, readAnswer } from "../input/envelope.ts";
import { NearCostError, quote, resultOrError } from "../input/error.ts";
import { Field } from "../input/field.ts";
import { GAP, ONLY_A_HASH } from "../input/hints.ts";
import { isObject, stringifyJson, toJson } from "../input/json.ts";
import { hashesIn, type InputKind, isWasm, kindOfJson, wrongInput } from "../input/kinds.ts";
import { printError } from "../input/prints.ts";
import { decodeText } from "../input/text.ts";
import { heldBy, MAX_WRAPPING, wrapperKeys, wrappersInText } from "../input/wrappers.ts";
import { accountIdIn } from "./account-id.ts";
import type { Delegate, Transaction } from "./model.ts";
import { decodeEither } from "./read-bytes.ts";
import { delegateIn, transactionIn } from "./read-json.ts";
import { rawBytes } from "./read-parts.ts";

export type Payload = Transaction | Delegate;

export interface Search {
  /** For the error about input of another kind. */
  readonly expected: InputKind;
  /** Who signs a transaction that names nobody. A wrapper may say so for all that is in it. */
  readonly signerId?: string | undefined;
  /** Inside a delegate action's wrapper, where `{ receiverId, actions }` is a request to sign one. */
  readonly isDelegated?: boolean;
  readonly depth?: number;
}

/** Borsh starts with the length of an account id, which is never as large as the code of "[" or "{". */
export const opensJson = ([first]: Uint8Array): boolean => first === 0x5b || first === 0x7b;

function fromText(text: string): unknown {
  if (text.trim() === "") throw new NearCostError("MALFORMED", "the input is empty");
  // JSON's reader names a comment or a stray fence.
  if (/^\s*(?:[[{]|\/[/*]|```|~~~)/.test(text)) return readAnswer(text);
  const wrappers = /[:?]|\w=\w/.test(text) ? wrappersInText(text) : undefined;
  if (wrappers) return wrappers;
  const [hash] = hashesIn(text);
  if (hash !== undefined) {
    throw new NearCostError("WRONG_INPUT", "this is a transaction's hash, not the transaction", {
      hint: ONLY_A_HASH.replace(GAP, hash),
    });
  }
  if (/[{<:]/.test(text)) {
    const start = quote(text.trimStart().slice(0, 24));
    throw (
      printError(text) ?? new NearCostError("MALFORMED", `not JSON, base64 or hex: it starts with ${start}`)
    );
  }
  // A sign URL joins its transactions with commas.
  if (text.slice(0, -1).indexOf(",") >= 64) return text.split(",");
  const bytes = fromHexOrBase64(text);
  // An x402 header is JSON in base64.
  return bytes[0] === 0x7b && bytes.at(-1) === 0x7d ? fromText(decodeText(bytes)) : bytes;
}

/** Gives binary input as a `Uint8Array`, and JSON parsed and out of its RPC envelope. */
export function opened(input: unknown): unknown {
  const value = typeof input === "string" ? fromText(input) : outOfEnvelope(input);
  return Array.isArray(value) && value.length === 0 ? value : (rawBytes(new Field(value)) ?? value);
}

/** What sets the price. Two forms of one payload may differ in the rest, such as the signature. */
const essenceOf = (payloads: readonly Payload[]): string =>
  stringifyJson(
    toJson(payloads.map((it) => ["type" in it ? it.senderId : it.signerId, it.receiverId, it.actions])),
  );

type Reading = readonly [place: string, read: () => Payload[]];

const TRANSACTION_KEYS = ["actions", "receiver_id", "signer_id"];

/** The ways to read an object: as the thing itself, and through each of its wrappers. */
function readingsOf(field: Field, search: Search): Reading[] {
  const object = field.object();
  const has = (name: string): boolean => field.get(name).present;
  const signs = (name: string): boolean => has("signature") && isObject(field.get(name).value);
  const isDelegate = has("actions") && (search.isDelegated || (has("sender_id") && !has("signer_id")));
  if (isDelegate || signs("delegate_action")) return [["", () => [delegateIn(field)]]];
  const itself: Reading = ["actions", () => [transactionIn(field, search.signerId)]];
  const keys = wrapperKeys(object);
  if (signs("transaction") || (keys.length === 0 && TRANSACTION_KEYS.some(has))) return [itself];
  if (typeof object.then === "function") field.fail("this is a promise", "Await it first");
  if (keys.length === 0) {
    const members = Object.keys(object).slice(0, 5).map(quote).join(", ");
    field.fail(
      `found no transaction or delegate action in this object${members && ` of ${members}`}`,
      "Give the member that holds it",
    );
  }
  const signerId = field.get("signer_id").ifPresent(accountIdIn) ?? search.signerId;
  const wrapped = keys.map((key): Reading => {
    const inner = { ...search, signerId, isDelegated: search.isDelegated || heldBy(key) === "delegate" };
    return [key, () => payloadsIn(new Field(object[key], key, field), inner)];
  });
  return has("actions") ? [itself, ...wrapped] : wrapped;
}

/** Reads the likeliest member that holds a payload. Another member may not hold a different one. */
function payloadsInObject(field: Field, search: Search): Payload[] {
  const results = readingsOf(field, search).map(([place, read]) => ({ place, found: resultOrError(read) }));
  const [first, ...others] = results.flatMap(({ place, found }) =>
    Array.isArray(found) ? [{ place, found }] : [],
  );
  if (first === undefined) throw results[0]?.found;
  const rival = others.find(({ found }) => essenceOf(found) !== essenceOf(first.found));
  if (rival)
    field.fail(
      `${quote(first.place)} and ${quote(rival.place)} hold different things`,
      "Give one of the two",
    );
  return first.found;
}

/** Every payload in a field, in order. There is at least one. */
export function payloadsIn(given: Field, outer: Search): Payload[] {
  const { expected, depth = 0 } = outer;
  if (depth > MAX_WRAPPING) given.fail("no transaction is nested this deep");
  const value = given.read(() => opened(given.value));
  const field = value === given.value ? given : new Field(value, given.path);
  const kind = value instanceof Uint8Array && isWasm(value) ? "wasm" : kindOfJson(value);
  if (kind !== undefined && kind !== "transaction" && kind !== "delegate") {
    const { problem, hint, code } = wrongInput(kind, expected);
    field.fail(problem, hint, code);
  }
  if (value instanceof Uint8Array) return [field.read(() => decodeEither(value))];
  const search = { ...outer, depth: depth + 1 };
  if (!Array.isArray(value)) return payloadsInObject(field, search);
  if (value.length === 0) field.fail("the list is empty");
  // Not through `items()`: a list of millions should fail at its first item, before each has a `Field`.
  return value.flatMap((item, index) => payloadsIn(new Field(item, index, field), search));
}
