// The shapes that a finished transaction or a block comes in.

import type { Fields } from "../../input/document.ts";
import { outOfEnvelope, readAnswer } from "../../input/envelope.ts";
import { NearCostError } from "../../input/error.ts";
import { Field } from "../../input/field.ts";
import { FETCH_BY_HASH, WHOLE_BLOCK } from "../../input/hints.ts";
import { isObject, type JsonObject } from "../../input/json.ts";
import { kindOfJson, wrongInput } from "../../input/kinds.ts";
import { printError } from "../../input/prints.ts";
import { decodeText } from "../../input/text.ts";
import { MAX_WRAPPING, wrapperKeys } from "../../input/wrappers.ts";
import { SYSTEM } from "../../transaction/account-id.ts";
import { identifyInput } from "../../transaction/read.ts";
import { type ActionReceipt, type ChainRecord, type Execution, rootExecution } from "./model.ts";
import { fromPyNear, isPyNearResult } from "./py-near.ts";
import { actionReceiptIn, outcomeIn, transactionIn } from "./read-outcome.ts";
import { FETCH_AGAIN, incomplete, transactionRecord } from "./tree.ts";

/** The keys that tell the shapes apart. What they hold is checked when it is read. */
type OutcomeKeys = Fields<{
  /** These three are in an answer of `tx`, `send_tx` or `EXPERIMENTAL_tx_status`, as the SDKs return it. */
  final_execution_status: string;
  transaction_outcome: unknown;
  receipts_outcome: unknown;
  /** FastNear's record of one transaction, and its list of them. */
  execution_outcome: unknown;
  transactions: unknown;
  /** An indexer's block. */
  shards: unknown;
  /** A `Block` of near-lake-primitives. */
  streamer_message: unknown;
  /** An outcome inside a JSON-RPC envelope, a `DryRun` or near-workspaces' result. */
  result: unknown;
}>;

/** The index signature lets an object literal have other keys, such as `jsonrpc`. */
type OutcomeObject = OutcomeKeys | Readonly<Record<string, unknown>>;

/**
 * An outcome or a list of them: parsed, or JSON as text or bytes. `Value` is the argument's own type.
 * One that names no keys, such as `Json` or `unknown[]`, passes as it is, and is checked when it is read.
 */
export type OutcomeInput<Value> = JsonObject extends Value
  ? Value
  : JsonObject[] extends Value
    ? Value
    : string | Uint8Array | OutcomeObject | readonly OutcomeObject[];

const ONLY_REFUNDS_LEFT: readonly unknown[] = ["EXECUTED_OPTIMISTIC", "EXECUTED"];
const STILL_RUNNING: readonly unknown[] = ["NONE", "INCLUDED", "INCLUDED_FINAL"];

function receiptsById(fields: readonly Field[]): Map<string, ActionReceipt> {
  const receipts = new Map<string, ActionReceipt>();
  for (const field of fields) {
    const receipt = actionReceiptIn(field);
    if (receipt) receipts.set(field.get("receipt_id").string(), receipt);
  }
  return receipts;
}

/** An answer of `tx`, `send_tx` or `EXPERIMENTAL_tx_status`, which is also what the SDKs return. */
function rpcRecordIn(field: Field): ChainRecord {
  const finality = field.get("final_execution_status").value;
  const status = field.get("status").value;
  const conversion = field.get("transaction_outcome").optional;
  if (status === "NotStarted" || status === "Started" || (!conversion && STILL_RUNNING.includes(finality))) {
    throw incomplete("the transaction is still pending", FETCH_AGAIN);
  }
  const missing = ["transaction", "transaction_outcome", "receipts_outcome"].find(
    (name) => !field.get(name).present,
  );
  if (missing !== undefined) throw incomplete(`the record is truncated: it has no ${missing}`, FETCH_BY_HASH);
  return transactionRecord({
    transaction: transactionIn(field.get("transaction")),
    conversion: outcomeIn(field.get("transaction_outcome")),
    outcomes: field.get("receipts_outcome").items().map(outcomeIn),
    receipts: receiptsById(field.get("receipts").optional?.items() ?? []),
    pending:
      finality == null && isObject(status)
        ? "unknown"
        : ONLY_REFUNDS_LEFT.includes(finality)
          ? "refunds"
          : "nothing",
  });
}

function fastNearRecordIn(field: Field): ChainRecord {
  const receipts = field.get("receipts").items();
  return transactionRecord({
    transaction: transactionIn(field.get("transaction")),
    conversion: outcomeIn(field.get("execution_outcome")),
    outcomes: receipts.map((entry) => outcomeIn(entry.get("execution_outcome"))),
    receipts: receiptsById(receipts.flatMap((entry) => entry.get("receipt").optional ?? [])),
    pending: "nothing",
  });
}

function conversionIn(entry: Field): Execution {
  const outcome = outcomeIn(entry.get("outcome").get("execution_outcome"));
  return rootExecution("conversion", outcome, transactionIn(entry.get("transaction")));
}

function executedReceiptIn(entry: Field): Execution {
  const receipt = entry.get("receipt").ifPresent(actionReceiptIn);
  const kind = receipt?.senderId === SYSTEM ? "refund" : "receipt";
  return rootExecution(kind, outcomeIn(entry.get("execution_outcome")), receipt);
}

/** An indexer's block: the outcomes of many transactions, each without its parent and children. */
function blockIn(field: Field): ChainRecord {
  const header = field.get("block").get("header");
  const shards = field.get("shards").items();
  const transactions = shards.flatMap(
    (shard) => shard.get("chunk").optional?.get("transactions").items() ?? [],
  );
  const receipts = shards.flatMap((shard) => shard.get("receipt_execution_outcomes").items());
  return {
    subject: { kind: "block", hash: header.get("hash").string(), height: header.get("height").count() },
    executions: [...transactions.map(conversionIn), ...receipts.map(executedReceiptIn)],
    awaitedRefunds: 0,
    newestVersion: header.get("latest_protocol_version").optional?.count(),
  };
}

function notAnOutcome(field: Field): never {
  const kind = kindOfJson(field.value);
  if (kind !== undefined && kind !== "outcome") throw wrongInput(kind, "outcome");
  const has = (name: string): boolean => isObject(field.value) && field.get(name).present;
  if (has("receipt_execution_outcomes") || (has("header") && has("chunks"))) {
    throw new NearCostError("WRONG_INPUT", "this is only a part of an indexer's block", {
      hint: WHOLE_BLOCK,
    });
  }
  throw new NearCostError("WRONG_INPUT", "this is not a transaction's outcome or an indexer's block", {
    hint: kind ? FETCH_BY_HASH : "Give what the RPC method tx or EXPERIMENTAL_tx_status answers",
  });
}

/** The records in a value: itself, the items of a list, or what a wrapper holds. */
function recordsIn(field: Field, depth = 0): ChainRecord[] {
  const { value } = field;
  if (Array.isArray(value) && depth < MAX_WRAPPING) {
    return value.flatMap((item, index) => recordsIn(new Field(outOfEnvelope(item), index, field), depth + 1));
  }
  if (!isObject(value)) return notAnOutcome(field);
  const has = (name: string): boolean => field.get(name).present;
  if (has("block") && has("shards")) return [blockIn(field)];
  if (has("execution_outcome") && has("transaction")) return [fastNearRecordIn(field)];
  if (has("transaction_outcome") || has("receipts_outcome") || has("final_execution_status"))
    return [rpcRecordIn(isPyNearResult(field) ? fromPyNear(field) : field)];
  const key = wrapperKeys(value).find((name) => kindOfJson(value[name], depth + 1) === "outcome");
  if (key !== undefined) return recordsIn(new Field(value[key], key, field), depth + 1);
  // FastNear's list is empty when it knows none of the hashes.
  const isEmptyList = Array.isArray(value.transactions) && value.transactions.length === 0 && !has("header");
  return isEmptyList ? [] : notAnOutcome(field);
}

/** A clearer error than the JSON parser's, if the input is some other kind of file or is cut short. */
function whyNotJson(input: string | Uint8Array): NearCostError | undefined {
  try {
    return wrongInput(identifyInput(input), "outcome");
  } catch {
    const text = decodeText(input).trim();
    return /^[[{]/.test(text) && !/[\]}]$/.test(text) && !printError(text)
      ? incomplete("the record is truncated: its JSON does not end")
      : undefined;
  }
}

function parsed(input: unknown): unknown {
  try {
    return readAnswer(input);
  } catch (error) {
    const isMalformed = error instanceof NearCostError && error.code === "MALFORMED";
    throw (isMalformed && whyNotJson(input as string | Uint8Array)) || error;
  }
}

/** Every record in one document: text, a file's bytes or a parsed value. */
export const readRecords = (input: unknown): ChainRecord[] => recordsIn(new Field(parsed(input)));

export function readRecord(input: unknown): ChainRecord {
  const records = readRecords(input);
  if (records.length === 1) return records[0] as ChainRecord;
  throw new NearCostError("WRONG_INPUT", `expected one outcome, found ${records.length}`);
}
