import type { Field } from "../input/field.ts";
import { isObject } from "../input/json.ts";
import { accountIdIn } from "./account-id.ts";
import type { Transaction } from "./model.ts";
import { actionIn } from "./read-action.ts";
import { hashIn, nonceIn, publicKeyIn, signatureIn, U16_MAX, variantOf } from "./read-parts.ts";

function nonceModeIn(field: Field): Transaction["nonceMode"] {
  const mode = variantOf(field)[0].toLowerCase();
  return mode === "monotonic" || mode === "strict" ? mode : field.expected("monotonic or strict");
}

const isBlank = ({ value }: Field): boolean =>
  typeof value === "string" && (value === "" || value.endsWith(":"));

/** Reads a transaction's view or SDK object, bare or as `{ transaction, signature }`. */
export function transactionIn(outer: Field): Transaction {
  const field = isObject(outer.get("transaction").value) ? outer.get("transaction") : outer;
  const [key, nonce, mode, blockHash] = ["public_key", "nonce", "nonce_mode", "block_hash"].map(
    (name) => field.get(name).optional,
  );
  const tagged = nonce && nonceIn(nonce);
  const signature = field.get("signature").optional ?? outer.get("signature").optional;
  return {
    signerId: accountIdIn(field.get("signer_id")),
    receiverId: accountIdIn(field.get("receiver_id")),
    actions: field
      .get("actions")
      .items()
      .map((action) => actionIn(action)),
    publicKey: key && publicKeyIn(key),
    nonce: tagged?.nonce,
    nonceIndex: tagged?.nonceIndex ?? field.get("nonce_index").optional?.count(U16_MAX),
    nonceMode: mode && nonceModeIn(mode),
    blockHash: blockHash && hashIn(blockHash),
    // People blank the signature in answers that they share.
    signature: signature && !isBlank(signature) ? signatureIn(signature) : undefined,
  };
}
