// A settlement as `EXPERIMENTAL_tx_status` would show it.

import { sha256 } from "@noble/hashes/sha2.js";
import { INSTRUCTIONS } from "../fees/profile-names.ts";
import { checkMadeBy } from "../input/arguments.ts";
import { toBase58 } from "../input/base58.ts";
import { toBase64 } from "../input/base64.ts";
import { utf8Bytes } from "../input/bytes.ts";
import { type Json, type JsonObject, jsonInteger } from "../input/json.ts";
import type { Params } from "../schedule/parameters.ts";
import type { Contract } from "../state/source.ts";
import { SYSTEM } from "../transaction/account-id.ts";
import { formatKey } from "../transaction/keys.ts";
import { actionView, globalIdView, transactionView } from "../transaction/view.ts";
import type { ActionFailure, ReceiptOutcome } from "./execute.ts";
import type { ActionReceipt, Receipt } from "./receipt.ts";
import type { FinalOutcome } from "./settle.ts";

/** A settlement has no real blocks, but readers tell by this which receipts shared one. */
const standInHash = (height: number): string => toBase58(sha256(utf8Bytes(`block ${height}`)));

const failed = ({ index, kind }: ActionFailure): JsonObject => ({
  Failure: { ActionError: { index, kind } },
});

function contractView(contract: Contract | undefined): Json {
  if (!contract) return null;
  if (contract.kind === "local") return { local: contract.hash };
  return "hash" in contract.id
    ? { global_hash: contract.id.hash }
    : { global_account_id: contract.id.accountId };
}

function metadataView({ profile, contracts }: ReceiptOutcome, params: Params): JsonObject {
  const entries = [...profile]
    .filter(([, gas]) => gas > 0n)
    .map(([cost, gas]) => ({
      cost_category:
        cost === INSTRUCTIONS || `wasm_${cost.toLowerCase()}` in params ? "WASM_HOST_COST" : "ACTION_COST",
      cost,
      gas_used: `${gas}`,
    }));
  const gas_profile = entries.sort((a, b) =>
    `${a.cost_category} ${a.cost}` < `${b.cost_category} ${b.cost}` ? -1 : 1,
  );
  return params.outcomes_list_contracts
    ? { version: 4, gas_profile, contracts: contracts.map(contractView) }
    : { version: 3, gas_profile };
}

function receiptOutcomeView(outcome: ReceiptOutcome, params: Params, blockHash: string): JsonObject {
  const { receipt, failure, returned } = outcome;
  const success =
    "id" in returned ? { SuccessReceiptId: toBase58(returned.id) } : { SuccessValue: toBase64(returned) };
  return {
    proof: [],
    block_hash: blockHash,
    id: toBase58(receipt.id),
    outcome: {
      logs: outcome.logs,
      receipt_ids: outcome.made.filter(({ kind }) => kind === "action").map(({ id }) => toBase58(id)),
      gas_burnt: jsonInteger(outcome.gasBurnt),
      tokens_burnt: `${outcome.tokensBurnt}`,
      executor_id: receipt.receiverId,
      status: failure ? failed(failure) : success,
      metadata: metadataView(outcome, params),
    },
  };
}

function actionReceiptView(receipt: ActionReceipt): JsonObject {
  return {
    signer_id: receipt.signerId,
    signer_public_key: formatKey(receipt.signerPublicKey),
    gas_price: `${receipt.gasPrice}`,
    output_data_receivers: receipt.dataReceivers.map(({ dataId, receiverId }) => ({
      data_id: toBase58(dataId),
      receiver_id: receiverId,
    })),
    input_data_ids: receipt.inputDataIds.map(toBase58),
    actions: receipt.actions.map((member) => actionView(member)),
    is_promise_yield: receipt.isYield ?? false,
    ...(receipt.refundTo !== undefined && { refund_to: receipt.refundTo }),
  };
}

function receiptContentView(receipt: Receipt): JsonObject {
  if (receipt.kind === "action") return { Action: actionReceiptView(receipt) };
  if (receipt.kind === "publication") {
    const code = receipt.code instanceof Uint8Array ? toBase64(receipt.code) : "";
    const id = globalIdView(receipt.contractId);
    return { GlobalContractDistribution: { id, target_shard: 0, already_delivered_shards: [], code } };
  }
  const [data_id, data] = [toBase58(receipt.dataId), receipt.data ? toBase64(receipt.data) : null];
  return { Data: { data_id, data, is_promise_resume: receipt.kind === "resume" } };
}

export const receiptView = (receipt: Receipt): JsonObject => ({
  predecessor_id: receipt.predecessorId,
  receiver_id: receipt.kind === "publication" ? SYSTEM : receipt.receiverId,
  receipt_id: toBase58(receipt.id),
  receipt: receiptContentView(receipt),
  priority: 0,
});

/** A transaction as `tx` shows it: finished, or still under way if it has neither a failure nor a value. */
export function executionOutcomeView(
  outcome: Omit<FinalOutcome, "fee">,
  blockHashAt: (height: number) => string,
): JsonObject {
  const { transaction, error, failure, value, receipts, schedule } = outcome;
  const [hash, cost] = [toBase58(outcome.hash), outcome.paid ? outcome.cost : undefined];
  const receiptIds = outcome.receiptId ? [toBase58(outcome.receiptId)] : [];
  const refusal = error && { Failure: { InvalidTxError: error } };
  return {
    status:
      refusal || (failure && failed(failure)) || (value ? { SuccessValue: toBase64(value) } : "Started"),
    transaction: transactionView(transaction, hash),
    transaction_outcome: {
      proof: [],
      block_hash: blockHashAt(outcome.height),
      id: hash,
      outcome: {
        logs: [],
        receipt_ids: receiptIds,
        gas_burnt: jsonInteger(cost?.gasBurnt ?? 0n),
        tokens_burnt: `${cost?.burntAmount ?? 0n}`,
        executor_id: transaction.signerId,
        status: refusal || { SuccessReceiptId: receiptIds[0] },
        metadata: { version: 1, gas_profile: null },
      },
    },
    receipts_outcome: receipts.map((ran) =>
      receiptOutcomeView(ran, schedule.params, blockHashAt(ran.height)),
    ),
  };
}

/** A settlement as an ordinary outcome, which `profile` and the snapshots read. */
export function outcomeView(settlement: FinalOutcome): JsonObject {
  checkMadeBy("settle", settlement, "settlement", ({ fee }) => typeof fee === "bigint");
  return {
    final_execution_status: "FINAL",
    ...executionOutcomeView(settlement, standInHash),
    receipts: settlement.receipts.map(({ receipt }) => receiptView(receipt)),
  };
}

/** The compute of the transaction's own outcome, then of each receipt's. An unpaid refusal has none. */
export const computeUsage = ({ cost, error, paid, receipts }: FinalOutcome): bigint[] =>
  cost && paid ? [error ? cost.gasBurnt : cost.computeBurnt, ...receipts.map(({ compute }) => compute)] : [];
