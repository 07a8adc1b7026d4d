import { checkedText } from "../input/arguments.ts";
import { toBase64 } from "../input/base64.ts";
import { fromByteString } from "../input/bytes.ts";
import { NearCostError } from "../input/error.ts";
import type { GlobalContractId } from "../transaction/model.ts";
import { type KeySpan, KnownData } from "./known-data.ts";
import { KnownProofs } from "./known-proofs.ts";
import { type Account, globalKey, NOTHING, type StateSource, type StoredKey } from "./source.ts";

/** Something that was read from a `KnownState` and is not in it. */
export type Lack =
  | { readonly kind: "account" | "keys"; readonly accountId: string }
  | { readonly kind: "key" | "nonces"; readonly accountId: string; readonly handle: string }
  | { readonly kind: "value"; readonly accountId: string; readonly key: string }
  | { readonly kind: "code"; readonly accountId: string; readonly hash: string }
  | { readonly kind: "global"; readonly id: GlobalContractId };

/** What is lacking, and the query that would supply it. */
export function describeLack(lack: Lack): [what: string, query: string] {
  switch (lack.kind) {
    case "account":
      return [`the account ${lack.accountId}`, "view_account"];
    case "keys":
      return [`the list of the keys of ${lack.accountId}`, "view_access_key_list"];
    case "key":
      return [`the key ${lack.handle} of ${lack.accountId}`, "view_access_key"];
    case "nonces":
      return [`the list of the nonces of gas key ${lack.handle} of ${lack.accountId}`, "view_gas_key_nonces"];
    case "value":
      return [
        `the value of ${lack.accountId} at ${toBase64(fromByteString(lack.key))} (base64)`,
        "view_state with an empty prefix_base64",
      ];
    case "code":
      return [`the code of ${lack.accountId} (hash ${lack.hash})`, "view_code"];
    case "global":
      return "hash" in lack.id
        ? [`the global contract with hash ${lack.id.hash}`, "view_global_contract_code"]
        : [`the global contract of ${lack.id.accountId}`, "view_global_contract_code_by_account_id"];
  }
}

/** What is known of one account. A map that has a name with `undefined` knows that it does not exist. */
class Knowledge {
  /** Null if there is no such account. */
  account: Account | null | undefined;
  readonly keys = new Map<string, StoredKey | undefined>();
  readonly nonces = new Map<string, readonly bigint[]>();
  listedThrough: string | undefined;
  hasAllKeys = false;
  readonly data = new KnownData();
}

/**
 * A part of the chain's state at one block, filled from RPC answers by `learn`. Unlike a `State`, it
 * tells what does not exist from what it has not been told: reading the latter throws `MISSING_STATE`.
 */
export class KnownState implements StateSource {
  readonly isWhole = false;
  /** @internal */
  readonly isLearning = true;
  readonly #accounts = new Map<string, Knowledge>();
  readonly #globals = new Map<string, string | undefined>();
  readonly #codes = new Map<string, Uint8Array>();
  #lacks: Lack[] | undefined;
  /** @internal */
  readonly proofs = new KnownProofs();

  account(accountId: string): Account | undefined {
    checkedText(accountId, "accountId");
    const { account } = this.#about(accountId);
    return account === undefined ? this.#lack({ kind: "account", accountId }) : (account ?? undefined);
  }

  key(accountId: string, handle: string): StoredKey | undefined {
    checkedText(handle, "handle");
    const { account, keys, hasAllKeys, nonces } = this.#about(accountId);
    if (account === null) return undefined;
    if (!hasAllKeys && !keys.has(handle)) this.#lack({ kind: "key", accountId, handle });
    const key = keys.get(handle);
    if (key?.gasKey === undefined || key.nonces !== undefined) return key;
    return { ...key, nonces: nonces.get(handle) ?? this.#lack({ kind: "nonces", accountId, handle }) };
  }

  /** A gas key comes without its nonces here: `key` has them. */
  keys(accountId: string): ReadonlyMap<string, StoredKey> {
    const { account, keys, hasAllKeys } = this.#about(accountId);
    if (account === null) return NOTHING;
    if (!hasAllKeys) this.#lack({ kind: "keys", accountId });
    return new Map([...keys].filter((entry): entry is [string, StoredKey] => entry[1] !== undefined));
  }

  value(accountId: string, key: string): Uint8Array | undefined {
    checkedText(key, "key");
    const { account, data } = this.#about(accountId);
    if (account !== null && !data.knows(key)) this.#lack({ kind: "value", accountId, key });
    return data.values.get(key);
  }

  values(accountId: string): ReadonlyMap<string, Uint8Array> {
    return this.#about(accountId).data.values;
  }

  accountIds(): string[] {
    return [...this.#accounts].filter(([, { account }]) => account).map(([accountId]) => accountId);
  }

  globalCodeHash(id: GlobalContractId): string | undefined {
    if (!this.#globals.has(globalKey(id))) this.#lack({ kind: "global", id });
    return this.#globals.get(globalKey(id));
  }

  code(hash: string, accountId: string): Uint8Array {
    return this.#codes.get(hash) ?? this.#lack({ kind: "code", accountId, hash });
  }

  /** Whether `values` has all of the account's data, so that the shape of its trie is known. */
  hasAllValues(accountId: string): boolean {
    const { account, data } = this.#about(accountId);
    return account === null || data.whole;
  }

  /** Runs `work`, and gives its result only if it lacked nothing, even where it caught the error itself. */
  attempt<T>(work: (state: KnownState) => T): { result: T } | { lacks: Lack[] } {
    const lacks: Lack[] = [];
    const outer = this.#lacks;
    this.#lacks = lacks;
    try {
      const result = work(this);
      return lacks.length === 0 ? { result } : { lacks };
    } catch (error) {
      if (lacks.length === 0) throw error;
      return { lacks };
    } finally {
      this.#lacks = outer;
    }
  }

  /** @internal Here and below, `undefined` says that the thing does not exist. */
  setAccount(accountId: string, account: Account | undefined): void {
    this.#about(accountId).account = account ?? null;
  }

  /** @internal */
  setKey(accountId: string, handle: string, key: StoredKey | undefined): void {
    this.#about(accountId).keys.set(handle, key);
  }

  /** @internal Notes a page of the account's keys. Pages that run from the first to the last, in order, are all of them. */
  addKeyPage(accountId: string, afterKey: string | undefined, lastKey: string | undefined): void {
    const knowledge = this.#about(accountId);
    if (afterKey !== undefined && afterKey !== knowledge.listedThrough) return;
    knowledge.listedThrough = lastKey;
    knowledge.hasAllKeys ||= lastKey === undefined;
  }

  /** @internal */
  setNonces(accountId: string, handle: string, nonces: readonly bigint[]): void {
    this.#about(accountId).nonces.set(handle, nonces);
  }

  /** @internal Says that these are the account's only values in `span`. */
  addValues(accountId: string, values: readonly (readonly [string, Uint8Array])[], span: KeySpan): void {
    this.#about(accountId).data.add(values, span);
  }

  /** @internal */
  addCode(hash: string, code: Uint8Array): void {
    this.#codes.set(hash, code);
  }

  /** @internal */
  setGlobalContract(id: GlobalContractId, codeHash: string | undefined): void {
    this.#globals.set(globalKey(id), codeHash);
  }

  #about(accountId: string): Knowledge {
    const knowledge = this.#accounts.get(accountId) ?? new Knowledge();
    this.#accounts.set(accountId, knowledge);
    return knowledge;
  }

  #lack(lack: Lack): never {
    this.#lacks?.push(lack);
    const [what, query] = describeLack(lack);
    throw new NearCostError("MISSING_STATE", `${what} is needed and was not given`, {
      hint: `A node gives it in answer to ${query}`,
    });
  }
}
