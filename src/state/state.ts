import { NearCostError } from "../input/error.ts";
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
  account(accountId: string): Account | undefined;
  key(accountId: string, handle: string): StoredKey | undefined;
  keys(accountId: string): ReadonlyMap<string, StoredKey>;
  value(accountId: string, key: string): Uint8Array | undefined;
  /** The account's contract data, as far as it is known. The same map for as long as that is unchanged. */
  values(accountId: string): ReadonlyMap<string, Uint8Array>;
  /** The accounts that are known to exist. */
  accountIds(): Iterable<string>;
  /** The hash of the code published under this id. */
  globalCodeHash(id: GlobalContractId): string | undefined;
  /** The code with this hash, which `accountId` runs. */
  code(hash: string, accountId: string): Uint8Array;
}

export interface AccountState {
  readonly account: Account;
  readonly keys: ReadonlyMap<string, StoredKey>;
  readonly values: ReadonlyMap<string, Uint8Array>;
}

export interface GlobalContract {
  readonly id: GlobalContractId;
  readonly codeHash: string;
}

/** A map key for a global contract. A hash can't be taken for an account, which has no `#`. */
export const globalKey = (id: GlobalContractId): string => ("hash" in id ? `#${id.hash}` : id.accountId);

export const NOTHING: ReadonlyMap<never, never> = /* @__PURE__ */ new Map<never, never>();

/** A whole, immutable state: what is not in it does not exist. Only code may be left out. */
export class State implements StateSource {
  readonly accounts: ReadonlyMap<string, AccountState>;
  readonly globalContracts: ReadonlyMap<string, GlobalContract>;
  /** Wasm by its base58 hash. */
  readonly codes: ReadonlyMap<string, Uint8Array>;

  constructor(
    accounts: ReadonlyMap<string, AccountState> = NOTHING,
    globalContracts: Iterable<GlobalContract> = [],
    codes: ReadonlyMap<string, Uint8Array> = NOTHING,
  ) {
    this.accounts = accounts;
    this.globalContracts = new Map(
      [...globalContracts].map((contract) => [globalKey(contract.id), contract]),
    );
    this.codes = codes;
  }

  account(accountId: string): Account | undefined {
    return this.accounts.get(accountId)?.account;
  }

  key(accountId: string, handle: string): StoredKey | undefined {
    return this.keys(accountId).get(handle);
  }

  keys(accountId: string): ReadonlyMap<string, StoredKey> {
    return this.accounts.get(accountId)?.keys ?? NOTHING;
  }

  value(accountId: string, key: string): Uint8Array | undefined {
    return this.values(accountId).get(key);
  }

  values(accountId: string): ReadonlyMap<string, Uint8Array> {
    return this.accounts.get(accountId)?.values ?? NOTHING;
  }

  accountIds(): Iterable<string> {
    return this.accounts.keys();
  }

  globalCodeHash(id: GlobalContractId): string | undefined {
    return this.globalContracts.get(globalKey(id))?.codeHash;
  }

  code(hash: string, accountId: string): Uint8Array {
    const code = this.codes.get(hash);
    if (code) return code;
    throw new NearCostError("MISSING_STATE", `the code of ${accountId} (hash ${hash}) was not given`);
  }
}
