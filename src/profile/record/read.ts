// The shapes that a finished transaction or a block comes in.
import { outOfEnvelope, readAnswer } from "../../input/envelope.ts";
import { NearCostError } from "../../input/error.ts";
import { Field } from "../../input/field.ts";
import { isObject } from "../../input/json.ts";
import { kindOfJson, wrongInput } from "../../input/kinds.ts";
import { decodeText } from "../../input/text.ts";
import { SYSTEM } from "../../transaction/account-id.ts";
import { identifyInput } from "../../transaction/read.ts";
import type { ActionReceipt, ChainRecord, Execution, ExecutionKind, Outcome } from "./model.ts";
import { outcomeIn, receiptRequestIn, transactionRequestIn } from "./read-outcome.ts";
import { FETCH_AGAIN, incomplete, transactionRecord } from "./tree.ts";

const ONLY_REFUNDS_LEFT: readonly unknown[] = ["EXECUTED_OPTIMISTIC", "EXECUTED"];
const STILL_RUNNING: readonly unknown[] = ["NONE", "INCLUDED", "INCLUDED_FINAL"];

function requestsIn(receipts: readonly Field[]): Map<string, ActionReceipt> {
  const requests = new Map<string, ActionReceipt>();
  for (const receipt of receipts) {
    const request = receiptRequestIn(receipt);
    if (request) requests.set(receipt.get("receipt_id").string(), request);
  }
  return requests;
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
    transaction: transactionRequestIn(field.get("transaction")),
    conversion: outcomeIn(field.get("transaction_outcome")),
    outcomes: field.get("receipts_outcome").items().map(outcomeIn),
    requests: requestsIn(field.get("receipts").optional?.items() ?? []),
    mayAwaitRefunds: ONLY_REFUNDS_LEFT.includes(finality),
  });
}

function fastNearRecordIn(field: Field): ChainRecord {
  const receipts = field.get("receipts").items();
  return transactionRecord({
    transaction: transactionRequestIn(field.get("transaction")),
    conversion: outcomeIn(field.get("execution_outcome")),
    outcomes: receipts.map((entry) => outcomeIn(entry.get("execution_outcome"))),
    requests: requestsIn(receipts.flatMap((entry) => entry.get("receipt").optional ?? [])),
    mayAwaitRefunds: false,
  });
}

const alone = (kind: ExecutionKind, outcome: Outcome, receipt: ActionReceipt | undefined): Execution => ({
  kind,
  outcome,
  receipt,
  parent: undefined,
  depth: 0,
  children: [],
});

function conversionIn(entry: Field): Execution {
  const outcome = outcomeIn(entry.get("outcome").get("execution_outcome"));
  return alone("conversion", outcome, transactionRequestIn(entry.get("transaction")));
}

function executedReceiptIn(entry: Field): Execution {
  const receipt = entry.get("receipt").optional;
  const request = receipt && receiptRequestIn(receipt);
  const kind = request?.senderId === SYSTEM ? "refund" : "receipt";
  return alone(kind, outcomeIn(entry.get("execution_outcome")), request);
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
  // A capture with notes beside the answer, near-workspaces' result, or a dry run's.
  const field = kindOfJson(outer.value.result) === "outcome" ? outer.get("result") : outer;
  const has = (name: string): boolean => field.get(name).present;
  if (has("block") && has("shards")) return blockIn(field);
  if (has("execution_outcome") && has("transaction")) return fastNearRecordIn(field);
  if (has("transaction_outcome") || has("receipts_outcome") || has("final_execution_status"))
    return rpcRecordIn(field);
  throw notAnOutcome(field.value);
}

/** Why text is no JSON, if there is more to say than the parser does. */
function betterReason(input: string | Uint8Array): NearCostError | undefined {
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
    throw (isMalformed && betterReason(input as string | Uint8Array)) || error;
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
