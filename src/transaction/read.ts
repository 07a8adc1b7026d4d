// Transactions and delegate actions in whatever form people bring them.

import { fromHexOrBase64 } from "../input/base64.ts";
import { outOfEnvelope } from "../input/envelope.ts";
import { NearCostError, quote, resultOrError } from "../input/error.ts";
import { Field } from "../input/field.ts";
import { isObject, parseJson } from "../input/json.ts";
import { type InputKind, isWasm, kindOfJson, wrongInput } from "../input/kinds.ts";
import { decodeText, textOf, unzipped } from "../input/text.ts";
import { decodeDelegate, decodeTransaction } from "./decode.ts";
import type { Delegate, Transaction } from "./model.ts";
import { actionIn, delegateIn, transactionIn } from "./read-json.ts";

const OPENING_BRACE = 0x7b;

function fromText(text: string): unknown {
  if (text.trim() === "") throw new NearCostError("MALFORMED", "the input is empty");
  if (/^\s*"?[1-9A-HJ-NP-Za-km-z]{43,44}"?\s*$/.test(text)) {
    throw new NearCostError("WRONG_INPUT", "this is a transaction's hash, not the transaction", {
      hint: "near-cost profile HASH --rpc fetches and explains a finished one",
    });
  }
  if (/^\s*[[{]/.test(text)) return outOfEnvelope(parseJson(text));
  if (!/[{<:]/.test(text)) return fromHexOrBase64(text);
  throw new NearCostError(
    "MALFORMED",
    `not JSON, base64 or hex: it starts with ${quote(text.trimStart().slice(0, 24))}`,
  );
}

/** Returns binary input as a `Uint8Array`, and JSON parsed and out of its RPC envelope. */
function unwrap(input: unknown): unknown {
  if (typeof input === "string") return fromText(decodeText(input));
  if (input instanceof ArrayBuffer) return unwrap(new Uint8Array(input));
  if (!(input instanceof Uint8Array)) return outOfEnvelope(input);
  const bytes = unzipped(input);
  // Borsh starts with the length of an account id, which is never as large as the code of "{".
  if (bytes[0] === OPENING_BRACE) return fromText(decodeText(bytes));
  const text = isWasm(bytes) ? undefined : textOf(bytes);
  // That length has zero bytes, which text never has.
  return text === undefined || text.includes("\0") ? bytes : fromText(text);
}

const offsetOf = (error: NearCostError): number => Number(/\d+/.exec(error.problem)?.[0]);

/** If the bytes are neither, throws the error of the decoder that got further. */
function decodeEither(bytes: Uint8Array): Transaction | Delegate {
  const transaction = resultOrError(() => decodeTransaction(bytes));
  if (!(transaction instanceof NearCostError)) return transaction;
  const delegate = resultOrError(() => decodeDelegate(bytes));
  if (!(delegate instanceof NearCostError)) return delegate;
  throw offsetOf(delegate) > offsetOf(transaction) ? delegate : transaction;
}

function eitherIn(value: unknown, expected: InputKind): Transaction | Delegate {
  if (value instanceof Uint8Array) {
    if (isWasm(value)) throw wrongInput("wasm", expected);
    return decodeEither(value);
  }
  const [field, kind] = [new Field(value), kindOfJson(value)];
  if (kind === "delegate")
    return field.get("delegate_action").present ? delegateIn(field) : (actionIn(field) as Delegate);
  if (kind !== undefined && kind !== "transaction") throw wrongInput(kind, expected);
  // A JSON-RPC request that sends a transaction: send_tx or broadcast_tx_*.
  const params = isObject(value) && "jsonrpc" in value ? field.get("params") : field;
  const payload =
    Array.isArray(params.value) && params !== field
      ? params.items()[0]
      : (params.get("signed_tx_base64").optional ?? params.get("signed_tx").optional);
  return payload
    ? payload.read(() => decodeEither(fromHexOrBase64(String(payload.value))))
    : transactionIn(field.get("signed_transaction").optional ?? field);
}

/** Reads a transaction or a signed delegate action, in any form that `readTransaction` takes. */
export const readTransactionOrDelegate = (input: unknown): Transaction | Delegate =>
  eitherIn(unwrap(input), "transaction");

/**
 * Reads a transaction: signed or unsigned borsh (bytes, base64 or hex), RPC or indexer JSON, or the
 * object of near-api-js, near-kit or wallet-selector. Text may be a string or a file's bytes.
 */
export function readTransaction(input: unknown): Transaction {
  const read = readTransactionOrDelegate(input);
  if ("type" in read) throw wrongInput("delegate", "transaction");
  return read;
}

/** Reads a signed delegate action, in any form that `readTransaction` takes. */
export function readDelegate(input: unknown): Delegate {
  const read = eitherIn(unwrap(input), "delegate");
  if ("type" in read) return read;
  throw wrongInput("transaction", "delegate");
}

/** The transaction in which `relayerId` sends a signed delegate action. */
export const relayedTransaction = (delegate: Delegate, relayerId: string): Transaction => ({
  signerId: relayerId,
  receiverId: delegate.senderId,
  actions: [delegate],
});

/** Which kind of input this is. Throws if it is none, with the reason why it is not a transaction. */
export function identifyInput(input: unknown): InputKind {
  const value = unwrap(input);
  const kind = value instanceof Uint8Array && isWasm(value) ? "wasm" : kindOfJson(value);
  return kind ?? ("type" in eitherIn(value, "transaction") ? "delegate" : "transaction");
}

/** The bytes of a wasm module that may be gzipped, written in base64 or hex, or in a `view_code` answer. */
export function readCode(input: unknown): Uint8Array {
  const given = unwrap(input);
  const viewed = isObject(given) ? given.code_base64 : undefined;
  const value = typeof viewed === "string" ? fromHexOrBase64(viewed) : given;
  if (value instanceof Uint8Array && isWasm(value)) return value;
  if (viewed !== undefined)
    throw new NearCostError("WRONG_INPUT", "this account's code is not a wasm module");
  throw wrongInput(identifyInput(input), "wasm");
}
