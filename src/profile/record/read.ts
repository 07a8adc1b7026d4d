// The shapes that a finished transaction or a block comes in.
import type { Fields } from "../../input/document.ts";
import { outOfEnvelope, readAnswer } from "../../input/envelope.ts";
import { NearCostError } from "../../input/error.ts";
import { Field } from "../../input/field.ts";
import { isObject, type JsonObject } from "../../input/json.ts";
import { kindOfJson, wrongInput } from "../../input/kinds.ts";
import { decodeText } from "../../input/text.ts";
import { SYSTEM } from "../../transaction/account-id.ts";
import { identifyInput } from "../../transaction/read.ts";
import { type ActionReceipt, type ChainRecord, type Execution, rootExecution } from "./model.ts";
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
  if (missing !== undefined) throw incomplete(`the record is truncated: it has no ${missing}`);
  return transactionRecord({
    transaction: transactionIn(field.get("transaction")),
    conversion: outcomeIn(field.get("transaction_outcome")),
    outcomes: field.get("receipts_outcome").items().map(outcomeIn),
    receipts: receiptsById(field.get("receipts").optional?.items() ?? []),
    mayAwaitRefunds: ONLY_REFUNDS_LEFT.includes(finality),
  });
}

function fastNearRecordIn(field: Field): ChainRecord {
  const receipts = field.get("receipts").items();
  return transactionRecord({
    transaction: transactionIn(field.get("transaction")),
    conversion: outcomeIn(field.get("execution_outcome")),
    outcomes: receipts.map((entry) => outcomeIn(entry.get("execution_outcome"))),
    receipts: receiptsById(receipts.flatMap((entry) => entry.get("receipt").optional ?? [])),
    mayAwaitRefunds: false,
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

function notAnOutcome(value: unknown): NearCostError {
  const kind = kindOfJson(value);
  if (kind !== undefined && kind !== "outcome") return wrongInput(kind, "outcome");
  return new NearCostError("WRONG_INPUT", "this is not a transaction's outcome or an indexer's block", {
    hint: "Give what the RPC method tx or EXPERIMENTAL_tx_status answers",
  });
}

function recordIn(outer: Field): ChainRecord {
  if (!isObject(outer.value)) throw notAnOutcome(outer.value);
  // The outcome may be under `result`: in a dry run, in near-workspaces' result, or in a file with notes.
  const field = kindOfJson(outer.value.result) === "outcome" ? outer.get("result") : outer;
  const has = (name: string): boolean => field.get(name).present;
  if (has("block") && has("shards")) return blockIn(field);
  if (has("execution_outcome") && has("transaction")) return fastNearRecordIn(field);
  if (has("transaction_outcome") || has("receipts_outcome") || has("final_execution_status"))
    return rpcRecordIn(field);
  throw notAnOutcome(field.value);
}

/** A clearer error than the JSON parser's, if the input is some other kind of file or is cut short. */
function whyNotJson(input: string | Uint8Array): NearCostError | undefined {
  try {
    return wrongInput(identifyInput(input), "outcome");
  } catch {
    const text = decodeText(input).trim();
    return /^[[{]/.test(text) && !/[\]}]$/.test(text)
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
export function readRecords(input: unknown): ChainRecord[] {
  const document = new Field(parsed(input));
  const { value } = document;
  if (Array.isArray(value)) {
    return value.map((item, index) => recordIn(new Field(outOfEnvelope(item), index, document)));
  }
  const isFastNearList = isObject(value) && Array.isArray(value.transactions) && !("header" in value);
  return isFastNearList ? document.get("transactions").items().map(recordIn) : [recordIn(document)];
}

export function readRecord(input: unknown): ChainRecord {
  const records = readRecords(input);
  if (records.length === 1) return records[0] as ChainRecord;
  throw new NearCostError("WRONG_INPUT", `expected one outcome, found ${records.length}`);
}
