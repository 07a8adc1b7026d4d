// Sending a transaction, waiting for it, and its receipts.

import { toBase58 } from "../../input/base58.ts";
import { compareBytes } from "../../input/bytes.ts";
import type { Field } from "../../input/field.ts";
import type { JsonObject } from "../../input/json.ts";
import { checkedTransaction } from "../../runtime/apply-block.ts";
import { executionOutcomeView, receiptView } from "../../runtime/outcome-view.ts";
import type { Receipt } from "../../runtime/receipt.ts";
import type { Progress } from "../../runtime/settle.ts";
import { endingOf } from "../../runtime/settle.ts";
import { accountIdIn } from "../../transaction/account-id.ts";
import { decodeTransaction } from "../../transaction/decode.ts";
import { transactionDigest, transactionHash } from "../../transaction/hashes.ts";
import type { Transaction } from "../../transaction/model.ts";
import { admit } from "../admission.ts";
import type { SandboxNode } from "../node.ts";
import type { RpcError } from "../rpc-error.ts";
import { handlerError } from "../rpc-error.ts";
import { blockAt } from "./blocks.ts";
import type { Method, Methods } from "./index.ts";
import type { Level, Status } from "./wait-levels.ts";
import { firstStatus, LEVELS, meets, statusAt } from "./wait-levels.ts";

const levelIn = (params: Field): Level =>
  (Array.isArray(params.value) ? undefined : params.get("wait_until").optional?.oneOf(LEVELS)) ??
  "EXECUTED_OPTIMISTIC";

function signedTransactionIn(field: Field): Transaction {
  const bytes = field.base64();
  const transaction = field.read(() => decodeTransaction(bytes));
  return transaction.signature ? transaction : field.fail("the transaction is not signed");
}

const sentIn = (params: Field): Transaction =>
  signedTransactionIn(
    Array.isArray(params.value) ? (params.items()[0] ?? params) : params.get("signed_tx_base64"),
  );

function statusView({ progress, level }: Status, node: SandboxNode, withReceipts: boolean): JsonObject {
  const blockHashAt = (height: number): string => toBase58(blockAt(height, node).hash);
  const { signerId, receiverId } = progress.transaction;
  // A node does not store the receipt of a transaction that is sent to its own signer.
  const stored = progress.receipts.slice(signerId === receiverId ? 1 : 0);
  return {
    final_execution_status: level,
    ...executionOutcomeView({ ...progress, ...endingOf(progress), schedule: node.schedule }, blockHashAt),
    ...(withReceipts && { receipts: stored.map(({ receipt }) => receiptView(receipt)) }),
  };
}

/** The status at the head, once it meets the level. */
async function awaitStatus(hash: Uint8Array, wanted: Level, node: SandboxNode): Promise<Status> {
  const met = await node.until(() => {
    const converted = node.chain.history.transaction(hash);
    const status = converted && statusAt(converted, node.chain.history);
    if (status) return meets(status.level, wanted) ? status : undefined;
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
  if (met) return met;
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
  const { height } = node.behindHead();
  await node.submit(transaction);
  const status = await awaitStatus(transactionDigest(transaction), wanted, node);
  // A node first sees a transaction in its chunk, before it has an outcome. near-kit can't read one that is under way.
  if (wanted === "INCLUDED" && status.progress.height > height) return { final_execution_status: "INCLUDED" };
  return statusView(firstStatus(status, wanted, height, node.chain.history), node, false);
}

/** The hash of a transaction that was given whole. If no block has it and none could, this throws the reason. */
async function checkedHash(transaction: Transaction, node: SandboxNode): Promise<Uint8Array> {
  const [hash, { chain, genesis }] = [transactionDigest(transaction), node];
  await node.read(() => {
    if (!chain.history.transaction(hash))
      admit(checkedTransaction(transaction, chain.config), chain, genesis.validityPeriod);
  }, transaction);
  return hash;
}

/** Reads a hash with its sender, or a signed transaction, by name or in a list. */
async function hashIn(params: Field, node: SandboxNode): Promise<Uint8Array> {
  const isList = Array.isArray(params.value);
  if (isList ? params.items().length < 2 : params.get("signed_tx_base64").present)
    return checkedHash(sentIn(params), node);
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
  const { history } = node.chain;
  for (const { transactions } of history.blocks.toReversed()) {
    for (const converted of transactions) {
      const origin = statusAt(converted, history).progress;
      const receipts = origin.receipts.flatMap(({ receipt, made }) => [receipt, ...made]);
      const receipt = receipts.find((candidate) => compareBytes(candidate.id, id) === 0);
      if (receipt) return { receipt, origin };
    }
  }
  throw unknownReceipt(id);
}

const lookUp =
  (withReceipts: boolean): Method =>
  async (params, node) =>
    statusView(await awaitStatus(await hashIn(params, node), levelIn(params), node), node, withReceipts);

export const TRANSACTION_METHODS: Methods = {
  send_tx: (params, node) => send(sentIn(params), levelIn(params), node),
  broadcast_tx_commit: (params, node) => send(sentIn(params), "EXECUTED_OPTIMISTIC", node),
  broadcast_tx_async(params, node) {
    const transaction = sentIn(params);
    sendWithoutWaiting(transaction, node);
    return transactionHash(transaction);
  },

  tx: lookUp(false),
  EXPERIMENTAL_tx_status: lookUp(true),

  EXPERIMENTAL_receipt: (params, node) =>
    receiptView(findReceipt(params.get("receipt_id").hash(), node).receipt),
  EXPERIMENTAL_receipt_to_tx(params, node) {
    const { hash, transaction } = findReceipt(params.get("receipt_id").hash(), node).origin;
    return { transaction_hash: toBase58(hash), sender_account_id: transaction.signerId };
  },
};
