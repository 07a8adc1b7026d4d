// The fields that give a request its transaction.
import { fromHexOrBase64 } from "../input/base64.ts";
import type { Field } from "../input/field.ts";
import { decodeTransaction } from "../transaction/decode.ts";
import type { Transaction } from "../transaction/model.ts";
import { transactionIn } from "../transaction/read-json.ts";
import { expecting } from "./kinds.ts";
import { named, optional, type Values } from "./request.ts";

const decode = expecting(decodeTransaction, "transaction");

/** The bytes are kept, since hashing them is quicker than encoding the transaction again. */
function borshIn(field: Field): { bytes: Uint8Array; transaction: Transaction } {
  const text = field.string();
  return field.read(() => {
    const bytes = fromHexOrBase64(text);
    return { bytes, transaction: decode(bytes) };
  });
}

const viewIn = (field: Field): Transaction =>
  expecting(() => transactionIn(field), "transaction")(field.value);

export const TRANSACTION = {
  signed_tx: optional({ name: "base64", read: borshIn }, "a transaction in borsh, signed or not"),
  transaction: optional(
    { name: "an object", read: viewIn },
    "or RPC's view of one, of which signer_id, receiver_id and actions are required",
    { conflicts: ["signed_tx"] },
  ),
};

export const transactionOf = ({ signedTx, transaction }: Values<typeof TRANSACTION>): Transaction =>
  transaction ??
  signedTx?.transaction ??
  named("").fail("give the transaction as either signed_tx or transaction");

/** Tells a source whose accounts to fetch ahead, before the actions are known. */
export const between = (signerId?: string, receiverId?: string): Transaction | undefined =>
  signerId && receiverId ? { signerId, receiverId, actions: [] } : undefined;
