// Readers of the RPC views that every shape of record is made of: transactions, receipts and outcomes.

import type { Field } from "../../input/field.ts";
import { FETCH_BY_HASH } from "../../input/hints.ts";
import { isObject } from "../../input/json.ts";
import type { ChainError } from "../../transaction/chain-error.ts";
import { KEY_BYTES, KEY_TYPES, SIGNATURE_BYTES } from "../../transaction/layout.ts";
import type { Action, KeyType, PublicKey } from "../../transaction/model.ts";
import { actionIn } from "../../transaction/read-json.ts";
import { type Decoding, IN_FULL } from "../../transaction/read-parts.ts";
import type { ActionReceipt, GasProfileEntry, Outcome } from "./model.ts";

/** Shorter base64 is decoded, since it may be a code's hash. */
const LONG_BASE64 = 48;

let zeros: Uint8Array | undefined;

export function blankBytes(length: number): Uint8Array {
  if (zeros === undefined || zeros.length < length) zeros = new Uint8Array(length);
  return zeros.subarray(0, length);
}

/** The decoded length of long, padded base64 on one line. Other text has to be decoded to find out. */
function decodedLength(text: unknown): number | undefined {
  if (typeof text !== "string" || text.length < LONG_BASE64 || text.length % 4 !== 0) return undefined;
  const padding = text.endsWith("==") ? 2 : text.endsWith("=") ? 1 : 0;
  return /[^\w+/]/.test(text.slice(0, text.length - padding)) ? undefined : (text.length / 4) * 3 - padding;
}

function blankOfType(text: unknown, lengths: Readonly<Record<KeyType, number>>): PublicKey | undefined {
  const type = KEY_TYPES.find((name) => typeof text === "string" && text.startsWith(name));
  return type && { type, bytes: blankBytes(lengths[type]) };
}

/**
 * A fee depends on the length of arguments and on the type of a key, never on their contents. So those
 * are read as zeros, which makes a block much quicker to read. Such actions are good only for pricing.
 */
const SIZES_ONLY: Decoding = {
  bytes(field) {
    const length = decodedLength(field.value);
    return length === undefined ? IN_FULL.bytes(field) : blankBytes(length);
  },
  publicKey: (field) => blankOfType(field.value, KEY_BYTES) ?? IN_FULL.publicKey(field),
  signature: (field) => blankOfType(field.value, SIGNATURE_BYTES) ?? IN_FULL.signature(field),
  // Nonces and heights affect no fee, and an SDK's JSON.parse has often rounded them already.
  serial: () => 0n,
};

const actionsIn = (field: Field): Action[] => field.items().map((action) => actionIn(action, SIZES_ONLY));

export function transactionIn(field: Field): ActionReceipt {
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

/** Undefined for a data receipt or a global contract distribution receipt, which have no outcome. */
export function actionReceiptIn(field: Field): ActionReceipt | undefined {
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

function gasProfileIn(field: Field): GasProfileEntry[] {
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
  const [executor, tokens] = [outcome.get("executor_id"), outcome.get("tokens_burnt")];
  if (!executor.present || !tokens.present) {
    (executor.present ? tokens : executor).fail("missing: the client has not kept it", FETCH_BY_HASH);
  }
  const failure = status.get("Failure").optional;
  const actionError = isObject(failure?.value) ? failure.get("ActionError").optional : undefined;
  const metadata = outcome.get("metadata").optional;
  const profile = metadata?.get("gas_profile").optional;
  return {
    id: field.get("id").string(),
    executorId: executor.string(),
    blockHash: field.get("block_hash").optional?.string(),
    gasBurnt: outcome.get("gas_burnt").u64(),
    tokensBurnt: tokens.u128(),
    receiptIds: outcome
      .get("receipt_ids")
      .items()
      .map((id) => id.string()),
    // Go writes the members that don't apply as empty text.
    successReceiptId: status.get("SuccessReceiptId").optional?.string() || undefined,
    failure: failure?.value as ChainError | undefined,
    failedActionIndex: actionError?.get("index").optional?.count(),
    metadataVersion: metadata?.get("version").optional?.count(),
    gasProfile: profile && gasProfileIn(profile),
  };
}
