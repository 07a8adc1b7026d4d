// Transactions and delegate actions in whatever form people bring them.

import { checkedText, optionsReader } from "../input/arguments.ts";
import { fromHexOrBase64 } from "../input/base64.ts";
import { NearCostError, resultOrError } from "../input/error.ts";
import { Field } from "../input/field.ts";
import { ONE_AT_A_TIME } from "../input/hints.ts";
import { isObject } from "../input/json.ts";
import { type InputKind, isWasm, kindOfJson, wrongInput } from "../input/kinds.ts";
import type { UnzipLimit } from "../input/limits.ts";
import { decodeText, textOf, unzipped } from "../input/text.ts";
import { accountIdIn } from "./account-id.ts";
import { checkDelegate } from "./check.ts";
import type { Delegate, Transaction } from "./model.ts";
import { opened, opensJson, type Payload, payloadsIn, type Search } from "./payloads.ts";

/** Gives text as a string, even from a file's bytes. Any other value passes through, unzipped. */
function contentOf(input: unknown, limit: UnzipLimit): unknown {
  if (typeof input === "string") return decodeText(input);
  if (input instanceof ArrayBuffer) return contentOf(new Uint8Array(input), limit);
  if (!(input instanceof Uint8Array)) return input;
  const bytes = unzipped(input, limit);
  if (opensJson(bytes)) return decodeText(bytes);
  const text = isWasm(bytes) ? undefined : textOf(bytes);
  // Borsh has zero bytes, which text never has.
  return text === undefined || text.includes("\0") ? bytes : text;
}

/** Text that is not one payload, wrapped over its lines, may be one a line. */
function payloadsOf(content: unknown, search: Search): Payload[] {
  const read = (value: unknown): Payload[] => payloadsIn(new Field(value), search);
  const whole = resultOrError(() => read(content));
  if (!(whole instanceof NearCostError)) return whole;
  if (typeof content !== "string") throw whole;
  const text = content.trim();
  const firstEnd = text.search(/[\r\n]/);
  if (firstEnd < 0 || resultOrError(() => read(text.slice(0, firstEnd))) instanceof NearCostError)
    throw whole;
  return read(text.split(/[\r\n]+/).filter((line) => line.trim()));
}

/** Reads one or more transactions or signed delegate actions, in any form that `readTransactions` takes. */
export const readPayloads = (input: unknown, signerId?: string): Payload[] =>
  payloadsOf(contentOf(input, "transactionBytes"), { expected: "transaction", signerId });

function onlyOne(payloads: readonly Payload[]): Payload {
  if (payloads.length === 1) return payloads[0] as Payload;
  throw new NearCostError("WRONG_INPUT", `this is a list of ${payloads.length}, where one is wanted`, {
    hint: ONE_AT_A_TIME,
  });
}

/** Reads a transaction or a signed delegate action, in any form that `readTransaction` takes. */
export const readTransactionOrDelegate = (input: unknown): Payload => onlyOne(readPayloads(input));

function asTransaction(payload: Payload): Transaction {
  if ("type" in payload) throw wrongInput("delegate", "transaction");
  return payload;
}

/**
 * Reads a transaction: signed or unsigned borsh (bytes, base64 or hex), RPC or indexer JSON, the object of an SDK or
 * a wallet, or a file, request or URL with one of those in it. Text may be a string or a file's bytes.
 */
export const readTransaction = (input: unknown): Transaction =>
  asTransaction(readTransactionOrDelegate(input));

export interface ReadTransactionsOptions {
  /** The wallet's account, which signs each transaction that names no signer. */
  readonly signerId?: string | undefined;
}

const readOptions = /* @__PURE__ */ optionsReader<ReadTransactionsOptions>(
  { signerId: accountIdIn },
  { misplaced: { from: 'Did you mean "signerId"?' } },
);

/**
 * Reads what a wallet is handed: one transaction, a list, `{ transactions }` or a sign URL. Each may be in any form
 * that `readTransaction` takes. The result is never empty.
 *
 * @example
 * const estimates = readTransactions(request, { signerId: "alice.near" }).map((one) => estimate(one));
 */
export function readTransactions(input: unknown, options: ReadTransactionsOptions = {}): Transaction[] {
  const { signerId } = readOptions(options);
  return readPayloads(input, signerId).map(asTransaction);
}

/** Reads a signed delegate action, in any form that `readTransaction` takes, or from a relayer's or x402's body. */
export function readDelegate(input: unknown): Delegate {
  const read = onlyOne(payloadsOf(contentOf(input, "transactionBytes"), { expected: "delegate" }));
  if ("type" in read) return read;
  throw wrongInput("transaction", "delegate");
}

/** The transaction in which `relayerId` sends a signed delegate action. */
export function relayedTransaction(delegate: Delegate, relayerId: string): Transaction {
  checkDelegate(delegate);
  const signerId = checkedText(relayerId, "relayerId");
  return { signerId, receiverId: delegate.senderId, actions: [delegate] };
}

/** Which kind of input this is. Throws if it is none, with the reason why it is not a transaction. */
export function identifyInput(input: unknown): InputKind {
  const content = contentOf(input, "documentBytes");
  const value = resultOrError(() => opened(content));
  const kind = value instanceof Uint8Array && isWasm(value) ? "wasm" : kindOfJson(value);
  if (kind !== undefined && kind !== "transaction" && kind !== "delegate") return kind;
  const found = resultOrError(() => payloadsOf(content, { expected: "transaction" }));
  if (!(found instanceof NearCostError))
    return found.every((one) => "type" in one) ? "delegate" : "transaction";
  if (kind === undefined) throw found;
  return kind;
}

/** The bytes of a wasm module that may be gzipped, written in base64 or hex, or in a `view_code` answer. */
export function readCode(input: unknown): Uint8Array {
  const given = opened(contentOf(input, "codeBytes"));
  const viewed = isObject(given) ? given.code_base64 : undefined;
  const value = typeof viewed === "string" ? fromHexOrBase64(viewed) : given;
  if (value instanceof Uint8Array && isWasm(value)) return value;
  if (viewed !== undefined)
    throw new NearCostError("WRONG_INPUT", "this account's code is not a wasm module");
  throw wrongInput(identifyInput(input), "wasm");
}
