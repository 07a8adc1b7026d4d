import type { GlobalContractId } from "../transaction/model.ts";
import {
  type Account,
  type GlobalContract,
  globalKey,
  merged,
  NOTHING,
  type StateSource,
  type StoredKey,
} from "./source.ts";
import { State, type StateChanges } from "./state.ts";

/** An `AccountEdit` that is still being made. */
interface Edit {
  account: Account | null | undefined;
  cleared: boolean;
  readonly keys: Map<string, StoredKey | undefined>;
  readonly values: Map<string, Uint8Array | undefined>;
  merged: ReadonlyMap<string, Uint8Array> | undefined;
}

/** Any source as an immutable state that can be changed by copying. */
export function asState(source: StateSource): State {
  if (source instanceof State) return source;
  // By its method, since an update may be of the other module format.
  const updated = (source as Partial<StateUpdate>).toState?.();
  return updated ? asState(updated) : new State(source);
}

/** Pending changes to a state, as nearcore's `TrieUpdate` holds them. Dropping an update rolls it back. */
export class StateUpdate implements StateSource {
  readonly #under: StateSource;
  readonly #edits = new Map<string, Edit>();
  readonly #globals = new Map<string, GlobalContract>();
  readonly #codes = new Map<string, Uint8Array>();

  constructor(under: StateSource) {
    this.#under = under;
  }

  get isWhole(): boolean {
    return this.#under.isWhole === true;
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
    return merged(edit?.cleared ? NOTHING : this.#under.keys(accountId), edit?.keys ?? NOTHING);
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
    edit.merged ??= merged(edit.cleared ? NOTHING : this.#under.values(accountId), edit.values);
    return edit.merged;
  }

  accountIds(): Iterable<string> {
    return this.toState().accountIds();
  }

  globalCodeHash(id: GlobalContractId): string | undefined {
    return this.#globals.get(globalKey(id))?.codeHash ?? this.#under.globalCodeHash(id);
  }

  code(hash: string, accountId: string): Uint8Array {
    return this.#codes.get(hash) ?? this.#under.code(hash, accountId);
  }

  /** Whether this update has written or removed a storage key. Clearing removes only those that were there. */
  wrote(accountId: string, key: string): boolean {
    const edit = this.#edits.get(accountId);
    if (edit?.values.has(key)) return true;
    const under = this.#under;
    return edit?.cleared === true && !!under.account(accountId) && !!under.value(accountId, key);
  }

  /** The accounts that this update has written to. */
  editedAccounts(): string[] {
    return [...this.#edits.keys()];
  }

  /** Whether this update has removed the account with all its keys and data, even if it exists again. */
  cleared(accountId: string): boolean {
    return this.#edits.get(accountId)?.cleared === true;
  }

  /** The handles of the keys that this update has added, changed or removed one by one. */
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

  /** @internal */
  get changes(): StateChanges {
    return { accounts: this.#edits, globalContracts: this.#globals, codes: this.#codes };
  }

  /** @internal */
  apply({ accounts, globalContracts, codes }: StateChanges): void {
    for (const [accountId, edit] of accounts) {
      if (edit.cleared) this.clearAccount(accountId);
      if (edit.account) this.setAccount(accountId, edit.account);
      for (const [handle, key] of edit.keys) this.setKey(accountId, handle, key);
      for (const [key, value] of edit.values) this.setValue(accountId, key, value);
    }
    for (const contract of globalContracts.values()) this.publish(contract);
    for (const [hash, code] of codes) this.addCode(hash, code);
  }

  commitTo(target: StateUpdate): void {
    target.apply(this.changes);
  }

  /** The state with these changes made. */
  toState(under: StateSource = this.#under): State {
    return asState(under).with(this.changes);
  }
}
