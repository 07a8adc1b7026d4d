// The fields that give a request its transaction.
import { fromHexOrBase64 } from "../input/base64.ts";
import type { Field } from "../input/field.ts";
import { decodeTransaction } from "../transaction/decode.ts";
import type { Transaction } from "../transaction/model.ts";
import { readTransaction, readTransactions } from "../transaction/read.ts";
import { expecting } from "./kinds.ts";
import { named, optional, type Type, type Values } from "./request.ts";
import { ACCOUNT } from "./types.ts";

const decode = expecting(decodeTransaction, "transaction");

/** The bytes are kept, since hashing them is quicker than encoding the transaction again. */
function borshIn(field: Field): { bytes: Uint8Array; transaction: Transaction } {
  const text = field.string();
  return field.read(() => {
    const bytes = fromHexOrBase64(text);
    return { bytes, transaction: decode(bytes) };
  });
}

const anyFormIn = (field: Field): Transaction =>
  field.read(() => expecting(readTransaction, "transaction")(field.value));

export const TRANSACTION = {
  signed_tx: optional({ name: "base64", read: borshIn }, "a transaction in borsh, signed or not"),
  transaction: optional(
    { name: "an object", read: anyFormIn },
    "or one in any other form, such as RPC's view with signer_id, receiver_id and actions",
    { conflicts: ["signed_tx"] },
  ),
};

export const transactionOf = ({ signedTx, transaction }: Values<typeof TRANSACTION>): Transaction =>
  transaction ??
  signedTx?.transaction ??
  named("").fail("give the transaction as either signed_tx or transaction");

/** It is read once `signer_id` is known. */
const LIST: Type<(signerId: string | undefined) => Transaction[]> = {
  name: "a list",
  read: (field) => (signerId) =>
    field.read(() => expecting((input) => readTransactions(input, { signerId }), "transaction")(field.value)),
};

/** For a request that takes what a wallet is handed. */
export const TRANSACTIONS = {
  signed_tx: TRANSACTION.signed_tx,
  transaction: { ...TRANSACTION.transaction, type: { ...LIST, name: "an object" } },
  transactions: optional(LIST, "or several: a list, a wallet's { transactions } or a sign URL", {
    conflicts: ["signed_tx", "transaction"],
  }),
  signer_id: optional(ACCOUNT, "the signer of those that name none", { flag: false }),
};

/** There is at least one. A signer that is named twice must be the same. */
export function transactionsOf({ signedTx, signerId, ...given }: Values<typeof TRANSACTIONS>): Transaction[] {
  const transactions = (given.transactions ?? given.transaction)?.(signerId) ?? [transactionOf({ signedTx })];
  const other = transactions.find((one) => one.signerId !== (signerId ?? one.signerId));
  return other
    ? named("signer_id").fail(`the transaction names another signer, ${other.signerId}`)
    : transactions;
}

/** Tells a source whose accounts to fetch ahead, before the actions are known. */
export const between = (signerId?: string, receiverId?: string): Transaction | undefined =>
  signerId && receiverId ? { signerId, receiverId, actions: [] } : undefined;
