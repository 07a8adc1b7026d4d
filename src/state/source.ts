// What a state holds, and the interface through which it is read.
import type { Field } from "../input/field.ts";
import type { AccessKey, GlobalContractId } from "../transaction/model.ts";

/** The code that an account runs. Hashes are base58. */
export type Contract =
  | { readonly kind: "local"; readonly hash: string; readonly size?: number | undefined }
  | { readonly kind: "global"; readonly id: GlobalContractId };

export interface Account {
  /** The liquid balance in yoctoNEAR, storage stake included. */
  readonly amount: bigint;
  /** YoctoNEAR staked as a validator. */
  readonly locked: bigint;
  /** Bytes. */
  readonly storageUsage: number;
  readonly contract?: Contract | undefined;
  /** Present only while a universal account waits for its state init. */
  readonly bootstrapNonce?: bigint | undefined;
}

/** Whether the code is the account's own. A 0x account's wallet contract never is. */
export const holdsCode = (account: Account | undefined, hash: string): boolean =>
  account?.contract?.kind === "local" && account.contract.hash === hash;

export interface StoredKey extends AccessKey {
  /** A gas key's nonces, by index. */
  readonly nonces?: readonly bigint[] | undefined;
}

/**
 * What the runtime reads. An access key goes by its handle (see `keyHandle`) and a storage key by its
 * byte string (see `toByteString`). `undefined` means that the thing does not exist: a source that
 * does not know throws `MISSING_STATE`.
 */
export interface StateSource {
  /**
   * True if this is all of a chain's state, so that its trie is known and a call's gas is exact. A source
   * that does not say so is taken for a part of a larger state, and the gas for trie nodes is a range.
   */
  readonly isWhole?: boolean | undefined;
  account(accountId: string): Account | undefined;
  key(accountId: string, handle: string): StoredKey | undefined;
  keys(accountId: string): ReadonlyMap<string, StoredKey>;
  value(accountId: string, key: string): Uint8Array | undefined;
  /** The account's contract data, as far as it is known. The same map for as long as that is unchanged. */
  values(accountId: string): ReadonlyMap<string, Uint8Array>;
  /** Whether `values` has all of the account's data. It narrows the range on a state that is not whole. */
  hasAllValues?(accountId: string): boolean;
  /** The accounts that are known to exist. */
  accountIds(): Iterable<string>;
  /** The hash of the code published under this id. */
  globalCodeHash(id: GlobalContractId): string | undefined;
  /** The code with this hash, which `accountId` runs. */
  code(hash: string, accountId: string): Uint8Array;
}

export function stateSourceIn(field: Field): StateSource {
  const state = field.value as StateSource | undefined;
  return typeof state?.account === "function"
    ? state
    : field.expected("a state", "readState() reads one from JSON");
}

export interface GlobalContract {
  readonly id: GlobalContractId;
  readonly codeHash: string;
}

/** A map key for a global contract. A hash can't be taken for an account, which has no `#`. */
export const globalKey = (id: GlobalContractId): string => ("hash" in id ? `#${id.hash}` : id.accountId);

export const NOTHING: ReadonlyMap<never, never> = /* @__PURE__ */ new Map<never, never>();

/** `under` with these changes, of which `undefined` or null removes. */
export function merged<T>(
  under: ReadonlyMap<string, T>,
  changes: Iterable<readonly [string, T | null | undefined]> & { readonly size: number },
): ReadonlyMap<string, T> {
  if (changes.size === 0) return under;
  const all = new Map(under);
  for (const [key, value] of changes) {
    if (value === undefined || value === null) all.delete(key);
    else all.set(key, value);
  }
  return all;
}
