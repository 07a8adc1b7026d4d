import { sha256 } from "@noble/hashes/sha2.js";
import { toByteString } from "../input/bytes.ts";
import { SYSTEM } from "../transaction/account-id.ts";
import { HASH_BYTES } from "../transaction/layout.ts";
import type { Code, GlobalContractId, PublicKey } from "../transaction/model.ts";
import type { NewPromise } from "./call.ts";

/** Stands where there is no key: in a refund of a deposit, or a transaction that names none. */
export const NO_KEY: PublicKey = { type: "ed25519", bytes: /* @__PURE__ */ new Uint8Array(32) };

export interface ActionReceipt extends NewPromise {
  readonly kind: "action";
  readonly predecessorId: string;
  /** Who bought the gas, and gets back what is not used. */
  readonly signerId: string;
  readonly signerPublicKey: PublicKey;
  readonly gasPrice: bigint;
}

/** A promise's result, or with "resume" the end of a yield. No `data` is a failure or a time-out. */
export interface DataReceipt {
  readonly kind: "data" | "resume";
  readonly predecessorId: string;
  readonly receiverId: string;
  readonly dataId: Uint8Array;
  readonly data: Uint8Array | undefined;
}

/** A global contract on its way to the shards. */
export interface GlobalContractDistributionReceipt {
  readonly kind: "publication";
  readonly predecessorId: string;
  readonly contractId: GlobalContractId;
  readonly code: Code;
}

/** A receipt gets its id only once the receipt that makes it has ended. */
export type NewReceipt = ActionReceipt | DataReceipt | GlobalContractDistributionReceipt;
export type WithId<T> = T & { readonly id: Uint8Array };
export type Receipt = WithId<NewReceipt>;

/** A map key for a data id or a yield id of one account. An account id has no spaces. */
export const scopedId = (accountId: string, id: Uint8Array): string => `${accountId} ${toByteString(id)}`;

/** nearcore derives every id of a receipt, action or result from a parent's id, the height and a count. */
export function derivedId(parent: Uint8Array, height: number, count: bigint | number): Uint8Array {
  const bytes = new Uint8Array(HASH_BYTES + 16);
  bytes.set(parent);
  const view = new DataView(bytes.buffer, HASH_BYTES);
  view.setBigUint64(0, BigInt(height), true);
  view.setBigUint64(8, BigInt(count), true);
  return sha256(bytes);
}

/** Gas goes back to the key that bought it, so only that refund names a signer. */
export const refund = (receiverId: string, deposit: bigint, gasKey?: PublicKey): ActionReceipt => ({
  kind: "action",
  predecessorId: SYSTEM,
  receiverId,
  signerId: gasKey ? receiverId : SYSTEM,
  signerPublicKey: gasKey ?? NO_KEY,
  gasPrice: 0n,
  actions: [{ type: "Transfer", deposit }],
  inputDataIds: [],
  dataReceivers: [],
});

export const isRefund = (receipt: ActionReceipt): boolean => receipt.predecessorId === SYSTEM;
export const isGasRefund = (receipt: ActionReceipt): boolean =>
  isRefund(receipt) && receipt.signerId === receipt.receiverId;
