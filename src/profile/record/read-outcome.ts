// The parts that every shape of record shares.
import type { Field } from "../../input/field.ts";
import { isObject } from "../../input/json.ts";
import type { ChainError } from "../../transaction/chain-error.ts";
import type { Action } from "../../transaction/model.ts";
import { actionIn } from "../../transaction/read-json.ts";
import type { ActionReceipt, GasProfileEntry, Outcome } from "./model.ts";
import { SIZES_ONLY } from "./sizes-only.ts";

const actionsIn = (field: Field): Action[] => field.items().map((action) => actionIn(action, SIZES_ONLY));

export function transactionRequestIn(field: Field): ActionReceipt {
  const signerId = field.get("signer_id").string();
  const key = field.get("public_key").optional;
  return {
    senderId: signerId,
    receiverId: field.get("receiver_id").string(),
    actions: actionsIn(field.get("actions")),
    signerId,
    publicKey: key && SIZES_ONLY.publicKey(key),
  };
}

/** Undefined for a receipt that carries data or code, which has no outcome. */
export function receiptRequestIn(field: Field): ActionReceipt | undefined {
  const body = field.get("receipt").get("Action").optional;
  if (body === undefined) return undefined;
  return {
    senderId: field.get("predecessor_id").string(),
    receiverId: field.get("receiver_id").string(),
    actions: actionsIn(body.get("actions")),
    signerId: body.get("signer_id").string(),
    purchasePrice: body.get("gas_price").optional?.u128(),
  };
}

function entriesIn(field: Field): GasProfileEntry[] {
  const entries: GasProfileEntry[] = [];
  for (const entry of field.items()) {
    const gas = entry.get("gas_used").u64();
    if (gas > 0n) entries.push({ name: entry.get("cost").string(), gas });
  }
  return entries;
}

/** Reads `{ id, block_hash, outcome }`. */
export function outcomeIn(field: Field): Outcome {
  const outcome = field.get("outcome");
  const status = outcome.get("status");
  if (!isObject(status.value)) {
    status.fail("this outcome is still pending", "Fetch it again when it is final", "INCOMPLETE_OUTCOME");
  }
  const failure = status.get("Failure").optional;
  const actionError = isObject(failure?.value) ? failure.get("ActionError").optional : undefined;
  const metadata = outcome.get("metadata").optional;
  const profile = metadata?.get("gas_profile").optional;
  return {
    id: field.get("id").string(),
    executorId: outcome.get("executor_id").string(),
    blockHash: field.get("block_hash").optional?.string(),
    gasBurnt: outcome.get("gas_burnt").u64(),
    tokensBurnt: outcome.get("tokens_burnt").u128(),
    receiptIds: outcome
      .get("receipt_ids")
      .items()
      .map((id) => id.string()),
    successReceiptId: status.get("SuccessReceiptId").optional?.string(),
    failure: failure?.value as ChainError | undefined,
    failedActionIndex: actionError?.get("index").optional?.count(),
    metadataVersion: metadata?.get("version").optional?.count(),
    gasProfile: profile && entriesIn(profile),
  };
}
