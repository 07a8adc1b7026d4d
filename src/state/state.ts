import { checkedText } from "../input/arguments.ts";
import { byKey } from "../input/bytes.ts";
import { NearCostError } from "../input/error.ts";
import type { GlobalContractId } from "../transaction/model.ts";
import { buildTrie } from "../trie/build.ts";
import { contractDataKey, trieKey } from "../trie/keys.ts";
import type { Trie } from "../trie/node.ts";
import { unlessPruned } from "../trie/node.ts";
import { withSubtree } from "../trie/update.ts";
import { ContractData, trieOfValues } from "./contract-data.ts";
import type { KnownState } from "./known-state.ts";
import { SortedMap } from "./sorted-map.ts";
import {
  type Account,
  type GlobalContract,
  globalKey,
  holdsCode,
  merged,
  NOTHING,
  type StateSource,
  type StoredKey,
} from "./source.ts";

export interface AccountState {
  readonly account: Account;
  readonly keys: ReadonlyMap<string, StoredKey>;
  readonly values: ReadonlyMap<string, Uint8Array>;
}

/** What has been written to one account. `undefined` in a map is a removal. */
export interface AccountEdit {
  /** Null once removed, `undefined` while untouched. */
  readonly account: Account | null | undefined;
  /** Whether the keys and data that it had before are gone. */
  readonly cleared: boolean;
  readonly keys: ReadonlyMap<string, StoredKey | undefined>;
  readonly values: ReadonlyMap<string, Uint8Array | undefined>;
}

export interface StateChanges {
  readonly accounts: ReadonlyMap<string, AccountEdit>;
  /** By `globalKey`. */
  readonly globalContracts: ReadonlyMap<string, GlobalContract>;
  readonly codes: ReadonlyMap<string, Uint8Array>;
}

/** All edits of one account so far. Null hides what the base has. */
interface Entry extends Pick<AccountEdit, "account" | "cleared"> {
  readonly keys: SortedMap<StoredKey | null>;
  readonly data: ContractData | undefined;
}

interface Content {
  readonly entries: SortedMap<Entry>;
  readonly globalContracts: ReadonlyMap<string, GlobalContract>;
  readonly codes: SortedMap<Uint8Array>;
  /** Shared by all changed copies: the last trie that any of them built. */
  readonly latest: { built?: { readonly entries: SortedMap<Entry>; readonly trie: Trie } };
}

/** Removals become nulls where the base could show through. */
const hiding = <T>(changes: ReadonlyMap<string, T | undefined>, cleared: boolean) =>
  cleared ? changes : Array.from(changes, ([key, value]) => [key, value ?? null] as const);

function edited(before: Entry | undefined, edit: AccountEdit, hasBase: boolean): Entry | undefined {
  if (edit.account === null && !hasBase) return undefined;
  const kept = edit.cleared ? undefined : before;
  const cleared = edit.cleared || (before?.cleared ?? !hasBase);
  const { size } = edit.values;
  return {
    account: edit.account === undefined ? before?.account : edit.account,
    cleared,
    keys: (kept?.keys ?? new SortedMap<StoredKey | null>()).withAll(hiding(edit.keys, cleared)),
    data: size === 0 ? kept?.data : (kept?.data ?? new ContractData()).with(hiding(edit.values, cleared)),
  };
}

/**
 * A lookup of contract data passes two nodes before it reaches that column, whatever the other columns
 * hold. A shard always has these two, and an empty record in each gives the same shape.
 */
const otherColumns = (): Trie =>
  buildTrie([trieKey("account"), trieKey("bandwidthScheduler")].map((key) => [key, new Uint8Array()]));

/**
 * Accounts, keys, data and code as an immutable value. A changed copy shares what did not change. Without
 * a base it is whole: what is not in it does not exist, and only code may be left out.
 */
export class State implements StateSource {
  readonly #base: StateSource | undefined;
  readonly #content: Content;
  #trie: Trie;
  #accounts: ReadonlyMap<string, AccountState> | undefined;

  /** @internal `base` answers for whatever has not been written here. It may still be learning from a node. */
  constructor(base?: StateSource, content?: Content) {
    this.#base = base;
    this.#content = content ?? {
      entries: new SortedMap(),
      globalContracts: NOTHING,
      codes: new SortedMap(),
      latest: {},
    };
  }

  get isWhole(): boolean {
    return !this.#base || this.#base.isWhole === true;
  }

  /** @internal Whether the base may know more the next time that it is asked. */
  get isLearning(): boolean {
    return this.#ownBase?.isLearning === true;
  }

  /** What our own kinds of state tell beyond a `StateSource`. They may be of the other module format. */
  get #ownBase(): State | KnownState | undefined {
    return this.#base && "isLearning" in this.#base ? (this.#base as State | KnownState) : undefined;
  }

  /** The base, if it is a `State` itself, as one of the other module format is here. */
  get #baseState(): State | undefined {
    const base = this.#ownBase;
    return base && "codes" in base ? base : undefined;
  }

  /** The base, unless it has nothing of this account that still counts. */
  #under(entry: Entry | undefined): StateSource | undefined {
    return entry?.cleared ? undefined : this.#base;
  }

  account(accountId: string): Account | undefined {
    checkedText(accountId, "accountId");
    const account = this.#content.entries.get(accountId)?.account;
    return account === undefined ? this.#base?.account(accountId) : (account ?? undefined);
  }

  key(accountId: string, handle: string): StoredKey | undefined {
    checkedText(handle, "handle");
    const entry = this.#content.entries.get(accountId);
    const key = entry?.keys.get(handle);
    return key === undefined ? this.#under(entry)?.key(accountId, handle) : (key ?? undefined);
  }

  keys(accountId: string): ReadonlyMap<string, StoredKey> {
    const entry = this.#content.entries.get(accountId);
    return merged(this.#under(entry)?.keys(accountId) ?? NOTHING, entry?.keys ?? NOTHING);
  }

  value(accountId: string, key: string): Uint8Array | undefined {
    checkedText(key, "key");
    const entry = this.#content.entries.get(accountId);
    const value = entry?.data?.writes.get(key);
    return value === undefined ? this.#under(entry)?.value(accountId, key) : (value ?? undefined);
  }

  values(accountId: string): ReadonlyMap<string, Uint8Array> {
    const entry = this.#content.entries.get(accountId);
    const under = this.#under(entry)?.values(accountId) ?? NOTHING;
    return entry?.data?.values(under) ?? under;
  }

  /** @internal The known data in the order of its keys, from the first key that is not before `start`. */
  valuesFrom(accountId: string, start: string): Iterable<readonly [string, Uint8Array]> {
    const entry = this.#content.entries.get(accountId);
    if (this.#under(entry)) return [...this.values(accountId)].filter(([key]) => key >= start).sort(byKey);
    // With no base to hide, removals leave no nulls.
    return (entry?.data?.writes.entries(start) ?? []) as Iterable<[string, Uint8Array]>;
  }

  hasAllValues(accountId: string): boolean {
    const base = this.#under(this.#content.entries.get(accountId));
    return !base || base.isWhole === true || base.hasAllValues?.(accountId) === true;
  }

  accountIds(): Iterable<string> {
    const ids = new Set(this.#base?.accountIds());
    for (const [id, { account }] of this.#content.entries) {
      if (account) ids.add(id);
      else if (account === null) ids.delete(id);
    }
    return ids.values();
  }

  globalCodeHash(id: GlobalContractId): string | undefined {
    return this.#content.globalContracts.get(globalKey(id))?.codeHash ?? this.#base?.globalCodeHash(id);
  }

  code(hash: string, accountId: string): Uint8Array {
    const code = this.#content.codes.get(hash) ?? this.#base?.code(hash, accountId);
    if (code) return code;
    const what = holdsCode(this.account(accountId), hash)
      ? `the code of ${accountId}`
      : `the code of the global contract that ${accountId} runs`;
    throw new NearCostError("MISSING_STATE", `${what} (hash ${hash}) was not given`);
  }

  /** Every account with its keys and data. It is a copy, made at first use. */
  get accounts(): ReadonlyMap<string, AccountState> {
    this.#accounts ??= new Map(
      Array.from(this.accountIds(), (id) => [
        id,
        { account: this.account(id) as Account, keys: this.keys(id), values: this.values(id) },
      ]),
    );
    return this.#accounts;
  }

  /** What has been published. A base can't list its own, so of those only the ones in use are here. */
  get globalContracts(): ReadonlyMap<string, GlobalContract> {
    const all = new Map([...(this.#baseState?.globalContracts ?? []), ...this.#content.globalContracts]);
    for (const accountId of this.#base ? this.accountIds() : []) {
      const contract = this.account(accountId)?.contract;
      const id = contract?.kind === "global" ? contract.id : undefined;
      const codeHash = id && this.globalCodeHash(id);
      if (id && codeHash) all.set(globalKey(id), { id, codeHash });
    }
    return all;
  }

  /** Wasm by its base58 hash, without what only the base has. */
  get codes(): ReadonlyMap<string, Uint8Array> {
    return new Map([...(this.#baseState?.codes ?? []), ...this.#content.codes]);
  }

  /** @internal */
  with({ accounts, globalContracts, codes }: StateChanges): State {
    const { entries, latest } = this.#content;
    const hasBase = this.#base !== undefined;
    return new State(this.#base, {
      entries: entries.withAll(
        Array.from(accounts, ([id, edit]) => [id, edited(entries.get(id), edit, hasBase)]),
      ),
      globalContracts: merged(this.#content.globalContracts, globalContracts),
      codes: this.#content.codes.withAll(codes),
      latest,
    });
  }

  /** @internal The trie of all contract data that is known. Nothing is built or hashed until this is asked. */
  trie(): Trie {
    // A base may have learnt more since the last time.
    if (this.#base) return this.trieOf(this.accountIds());
    if (this.#trie) return this.#trie;
    const { entries, latest } = this.#content;
    const from = latest.built ?? { entries: new SortedMap<Entry>(), trie: otherColumns() };
    const stale = entries
      .keysDifferingFrom(from.entries)
      .filter((id) => entries.get(id)?.data !== from.entries.get(id)?.data);
    this.#trie = this.trieOf(stale, from.trie);
    latest.built = { entries, trie: this.#trie };
    return this.#trie;
  }

  /**
   * @internal The real trie of a contract's shard, with what has been written here, if a node has proven the way to the
   * contract's data. Undefined also if a write may have moved that way: a contract that gets its first data or loses
   * its last adds or removes nodes on its neighbours' ways, and without its own proof it could be a neighbour.
   */
  provenTrie(accountId: string): Trie {
    const base = this.#ownBase;
    if (!base || !("proofs" in base)) return undefined;
    const shard = base.proofs.shardOf(accountId);
    if (!shard) return undefined;
    const written = [...this.#content.entries]
      .filter(([, { data, cleared }]) => data || cleared)
      .map(([id]) => id);
    const keepsItsPlace = (id: string): boolean =>
      base.values(id).size > 0
        ? this.values(id).size > 0
        : base.hasAllValues(id) && this.values(id).size === 0;
    if (!written.every((id) => base.proofs.shardOf(id) || keepsItsPlace(id))) return undefined;
    return unlessPruned(() =>
      this.trieOf(
        written.filter((id) => base.proofs.shardOf(id) === shard),
        shard,
      ),
    );
  }

  /** @internal A trie with the data of these contracts in place, and by default with no other's. */
  trieOf(accountIds: Iterable<string>, others: Trie = otherColumns()): Trie {
    let trie = others;
    for (const id of accountIds) {
      const entry = this.#content.entries.get(id);
      // Which part of a contract's data has been fetched is chance, and must not change any gas.
      const base = this.isLearning && !this.hasAllValues(id) ? undefined : this.#under(entry);
      const under = base?.values(id) ?? NOTHING;
      trie = withSubtree(
        trie,
        contractDataKey(id),
        entry?.data ? entry.data.trie(under) : trieOfValues(under),
      );
    }
    return trie;
  }
}
