import type { GlobalContractId } from "../transaction/model.ts";
import {
  type Account,
  type GlobalContract,
  globalKey,
  NOTHING,
  State,
  type StateSource,
  type StoredKey,
} from "./state.ts";

/** What has been written to one account. `undefined` in a map is a removal. */
interface Edit {
  /** `null` once removed, `undefined` while untouched. */
  account: Account | null | undefined;
  /** Whether the keys and data underneath are gone. */
  cleared: boolean;
  readonly keys: Map<string, StoredKey | undefined>;
  readonly values: Map<string, Uint8Array | undefined>;
  merged: ReadonlyMap<string, Uint8Array> | undefined;
}

function merge<T>(
  under: ReadonlyMap<string, T>,
  changes: ReadonlyMap<string, T | undefined>,
): ReadonlyMap<string, T> {
  if (changes.size === 0) return under;
  const merged = new Map(under);
  for (const [key, value] of changes) {
    if (value === undefined) merged.delete(key);
    else merged.set(key, value);
  }
  return merged;
}

/** Changes on top of a state, which stays as it is. Dropping an overlay rolls it back. */
export class Overlay implements StateSource {
  readonly #under: StateSource;
  readonly #edits = new Map<string, Edit>();
  readonly #globals = new Map<string, GlobalContract>();
  readonly #codes = new Map<string, Uint8Array>();

  constructor(under: StateSource) {
    this.#under = under;
  }

  account(accountId: string): Account | undefined {
    const account = this.#edits.get(accountId)?.account;
    return account === undefined ? this.#under.account(accountId) : (account ?? undefined);
  }

  key(accountId: string, handle: string): StoredKey | undefined {
    const edit = this.#edits.get(accountId);
    return edit && (edit.cleared || edit.keys.has(handle))
      ? edit.keys.get(handle)
      : this.#under.key(accountId, handle);
  }

  keys(accountId: string): ReadonlyMap<string, StoredKey> {
    const edit = this.#edits.get(accountId);
    return merge(edit?.cleared ? NOTHING : this.#under.keys(accountId), edit?.keys ?? NOTHING);
  }

  value(accountId: string, key: string): Uint8Array | undefined {
    const edit = this.#edits.get(accountId);
    return edit && (edit.cleared || edit.values.has(key))
      ? edit.values.get(key)
      : this.#under.value(accountId, key);
  }

  values(accountId: string): ReadonlyMap<string, Uint8Array> {
    const edit = this.#edits.get(accountId);
    if (!edit || (!edit.cleared && edit.values.size === 0)) return this.#under.values(accountId);
    edit.merged ??= merge(edit.cleared ? NOTHING : this.#under.values(accountId), edit.values);
    return edit.merged;
  }

  accountIds(): Iterable<string> {
    const ids = new Set([...this.#under.accountIds(), ...this.#edits.keys()]);
    return [...ids].filter((id) => this.#edits.get(id)?.account !== null);
  }

  globalCodeHash(id: GlobalContractId): string | undefined {
    return this.#globals.get(globalKey(id))?.codeHash ?? this.#under.globalCodeHash(id);
  }

  code(hash: string, accountId: string): Uint8Array {
    return this.#codes.get(hash) ?? this.#under.code(hash, accountId);
  }

  /** Whether this layer has written or removed a storage key. Clearing removes only those that were there. */
  wrote(accountId: string, key: string): boolean {
    const edit = this.#edits.get(accountId);
    if (edit?.values.has(key)) return true;
    const under = this.#under;
    return edit?.cleared === true && !!under.account(accountId) && !!under.value(accountId, key);
  }

  /** The accounts that this layer has written to. */
  editedAccounts(): string[] {
    return [...this.#edits.keys()];
  }

  /** The handles of the keys that this layer has added, changed or removed one by one. */
  editedKeys(accountId: string): string[] {
    return [...(this.#edits.get(accountId)?.keys.keys() ?? [])];
  }

  #edit(accountId: string): Edit {
    let edit = this.#edits.get(accountId);
    if (!edit) {
      edit = { account: undefined, cleared: false, keys: new Map(), values: new Map(), merged: undefined };
      this.#edits.set(accountId, edit);
    }
    return edit;
  }

  setAccount(accountId: string, account: Account): void {
    this.#edit(accountId).account = account;
  }

  /** Removes the account with its keys and data. A new account starts so too: nothing under it needs reading. */
  clearAccount(accountId: string): void {
    const edit = Object.assign(this.#edit(accountId), { account: null, cleared: true, merged: undefined });
    edit.keys.clear();
    for (const key of edit.values.keys()) edit.values.set(key, undefined);
  }

  setKey(accountId: string, handle: string, key: StoredKey | undefined): void {
    this.#edit(accountId).keys.set(handle, key);
  }

  setValue(accountId: string, key: string, value: Uint8Array | undefined): void {
    const edit = this.#edit(accountId);
    edit.values.set(key, value);
    edit.merged = undefined;
  }

  addCode(hash: string, code: Uint8Array): void {
    this.#codes.set(hash, code);
  }

  publish(contract: GlobalContract): void {
    this.#globals.set(globalKey(contract.id), contract);
  }

  commitTo(target: Overlay): void {
    for (const [accountId, edit] of this.#edits) {
      if (edit.cleared) target.clearAccount(accountId);
      if (edit.account) target.setAccount(accountId, edit.account);
      for (const [handle, key] of edit.keys) target.setKey(accountId, handle, key);
      for (const [key, value] of edit.values) target.setValue(accountId, key, value);
    }
    for (const contract of this.#globals.values()) target.publish(contract);
    for (const [hash, code] of this.#codes) target.addCode(hash, code);
  }

  /** This layer as a whole state, given the whole state that it lies on. */
  toState(under: State): State {
    const accounts = new Map(under.accounts);
    for (const id of this.#edits.keys()) {
      const account = this.account(id);
      if (account) accounts.set(id, { account, keys: this.keys(id), values: this.values(id) });
      else accounts.delete(id);
    }
    const globals = [...under.globalContracts.values(), ...this.#globals.values()];
    return new State(accounts, globals, merge(under.codes, this.#codes));
  }
}
