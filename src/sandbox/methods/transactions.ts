// Sending a transaction, waiting for it, and its receipts.

import { toBase58 } from "../../input/base58.ts";
import { compareBytes } from "../../input/bytes.ts";
import type { Field } from "../../input/field.ts";
import type { JsonObject } from "../../input/json.ts";
import { executionOutcomeView, receiptView } from "../../runtime/outcome-view.ts";
import type { Receipt } from "../../runtime/receipt.ts";
import type { Progress } from "../../runtime/settle.ts";
import { endingOf, progressOf } from "../../runtime/settle.ts";
import { accountIdIn } from "../../transaction/account-id.ts";
import { decodeTransaction } from "../../transaction/decode.ts";
import { transactionDigest, transactionHash } from "../../transaction/hashes.ts";
import type { Transaction } from "../../transaction/model.ts";
import type { SandboxNode } from "../node.ts";
import type { RpcError } from "../rpc-error.ts";
import { handlerError } from "../rpc-error.ts";
import { blockAt } from "./blocks.ts";
import type { Methods } from "./index.ts";

const LEVELS = ["NONE", "INCLUDED", "EXECUTED_OPTIMISTIC", "INCLUDED_FINAL", "EXECUTED", "FINAL"] as const;
type Level = (typeof LEVELS)[number];

const levelIn = (params: Field): Level =>
  (Array.isArray(params.value) ? undefined : params.get("wait_until").optional?.oneOf(LEVELS)) ??
  "EXECUTED_OPTIMISTIC";

/**
 * The node makes blocks until all that has run is final, so only two levels are ever seen: a transaction
 * has either run to its end, or waits for a yield.
 */
const levelOf = ({ awaited }: Progress): Level => (awaited.length > 0 ? "INCLUDED_FINAL" : "FINAL");

const meets = (reached: Level, wanted: Level): boolean =>
  reached === "FINAL" || wanted === "NONE" || wanted.startsWith("INCLUDED");

function signedTransactionIn(field: Field): Transaction {
  const bytes = field.base64();
  const transaction = field.read(() => decodeTransaction(bytes));
  return transaction.signature ? transaction : field.fail("the transaction is not signed");
}

const sentIn = (params: Field): Transaction =>
  signedTransactionIn(
    Array.isArray(params.value) ? (params.items()[0] ?? params) : params.get("signed_tx_base64"),
  );

function progressAt(hash: Uint8Array, { chain: { history } }: SandboxNode): Progress | undefined {
  const converted = history.transaction(hash);
  return converted && progressOf(converted, (id) => history.outcome(id));
}

function statusView(progress: Progress, node: SandboxNode, withReceipts: boolean): JsonObject {
  const blockHashAt = (height: number): string => toBase58(blockAt(height, node).hash);
  const { signerId, receiverId } = progress.transaction;
  // A node does not store the receipt of a transaction that is sent to its own signer.
  const stored = progress.receipts.slice(signerId === receiverId ? 1 : 0);
  return {
    final_execution_status: levelOf(progress),
    ...executionOutcomeView({ ...progress, ...endingOf(progress), schedule: node.schedule }, blockHashAt),
    ...(withReceipts && { receipts: stored.map(({ receipt }) => receiptView(receipt)) }),
  };
}

async function awaitStatus(
  hash: Uint8Array,
  wanted: Level,
  node: SandboxNode,
  withReceipts = false,
): Promise<JsonObject> {
  const view = await node.until(() => {
    const progress = progressAt(hash, node);
    if (progress)
      return meets(levelOf(progress), wanted) ? statusView(progress, node, withReceipts) : undefined;
    const requested_transaction_hash = toBase58(hash);
    const fault = node.faultOf(hash);
    if (fault) throw fault;
    if (wanted !== "NONE") return undefined;
    throw handlerError(
      "UNKNOWN_TRANSACTION",
      { requested_transaction_hash },
      `Transaction ${requested_transaction_hash} doesn't exist`,
    );
  });
  if (view) return view;
  throw handlerError("TIMEOUT_ERROR", undefined, "Timeout", 408);
}

/** As on a node, nobody hears of it if such a transaction is refused. */
function sendWithoutWaiting(transaction: Transaction, node: SandboxNode): void {
  node.submit(transaction).catch(() => {});
}

async function send(transaction: Transaction, wanted: Level, node: SandboxNode): Promise<JsonObject> {
  if (wanted === "NONE") {
    sendWithoutWaiting(transaction, node);
    return { final_execution_status: "NONE" };
  }
  await node.submit(transaction);
  return awaitStatus(transactionDigest(transaction), wanted, node);
}

/** Reads a hash with its sender, or a signed transaction, by name or in a list. */
function hashIn(params: Field): Uint8Array {
  const isList = Array.isArray(params.value);
  if (isList ? params.items().length < 2 : params.get("signed_tx_base64").present)
    return transactionDigest(sentIn(params));
  const [hash, sender] = (
    isList ? params.items() : [params.get("tx_hash"), params.get("sender_account_id")]
  ) as [Field, Field];
  accountIdIn(sender);
  return hash.hash();
}

function unknownReceipt(id: Uint8Array): RpcError {
  const info = { receipt_id: toBase58(id) };
  return handlerError("UNKNOWN_RECEIPT", info, { info, name: "UNKNOWN_RECEIPT" });
}

/** The receipt with this id, and the transaction that it comes from. Tests seldom ask, so this searches. */
function findReceipt(id: Uint8Array, node: SandboxNode): { receipt: Receipt; origin: Progress } {
  for (const { transactions } of node.chain.history.blocks.toReversed()) {
    for (const origin of transactions.flatMap(({ hash }) => progressAt(hash, node) ?? [])) {
      const receipts = origin.receipts.flatMap(({ receipt, made }) => [receipt, ...made]);
      const receipt = receipts.find((candidate) => compareBytes(candidate.id, id) === 0);
      if (receipt) return { receipt, origin };
    }
  }
  throw unknownReceipt(id);
}

export const TRANSACTION_METHODS: Methods = {
  send_tx: (params, node) => send(sentIn(params), levelIn(params), node),
  broadcast_tx_commit: (params, node) => send(sentIn(params), "EXECUTED_OPTIMISTIC", node),
  broadcast_tx_async(params, node) {
    const transaction = sentIn(params);
    sendWithoutWaiting(transaction, node);
    return transactionHash(transaction);
  },

  tx: (params, node) => awaitStatus(hashIn(params), levelIn(params), node),
  EXPERIMENTAL_tx_status: (params, node) => awaitStatus(hashIn(params), levelIn(params), node, true),

  EXPERIMENTAL_receipt: (params, node) =>
    receiptView(findReceipt(params.get("receipt_id").hash(), node).receipt),
  EXPERIMENTAL_receipt_to_tx(params, node) {
    const { hash, transaction } = findReceipt(params.get("receipt_id").hash(), node).origin;
    return { transaction_hash: toBase58(hash), sender_account_id: transaction.signerId };
  },
};
