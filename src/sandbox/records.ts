// nearcore's state records, as a genesis file, `sandbox_patch_state` and a state dump have them.

import { toBase64 } from "../input/base64.ts";
import { fromByteString, toByteString } from "../input/bytes.ts";
import { Field } from "../input/field.ts";
import type { JsonObject } from "../input/json.ts";
import { jsonInteger } from "../input/json.ts";
import { contractUsage } from "../runtime/actions/contracts.ts";
import { withNonce } from "../runtime/permission.ts";
import type { Params } from "../schedule/parameters.ts";
import { accountIn, accountView, usageWithoutCode } from "../state/json.ts";
import type { Account, StoredKey } from "../state/source.ts";
import type { State } from "../state/state.ts";
import type { StateUpdate } from "../state/update.ts";
import { accountIdIn } from "../transaction/account-id.ts";
import { codeHash } from "../transaction/hashes.ts";
import { parseHandle } from "../transaction/keys.ts";
import { accessKeyIn } from "../transaction/read-parts.ts";
import { accessKeyView } from "../transaction/view.ts";

/** What one record does to a state. */
export type StateRecord = {
  readonly accountId: string;
  readonly isAccount: boolean;
  apply(state: StateUpdate): void;
};

/** A record names its account's code by hash, and only a `Contract` record brings the code. */
function withCodeSize(account: Account, accountId: string, state: StateUpdate): Account {
  const { contract } = account;
  if (contract?.kind !== "local") return account;
  const before = state.account(accountId)?.contract;
  const isSame = before?.kind === "local" && before.hash === contract.hash;
  return { ...account, contract: isSame ? before : { ...contract, size: 0 } };
}

function existing<T>(found: T | undefined, record: Field, what: string): T {
  return found ?? record.fail(`${what} must exist, or come in an earlier record`);
}

const READERS: Readonly<Record<string, (record: Field, accountId: string) => StateRecord["apply"]>> = {
  Account(record, accountId) {
    const account = accountIn(record.get("account"));
    return (state) => state.setAccount(accountId, withCodeSize(account, accountId, state));
  },
  Contract(record, accountId) {
    const code = record.get("code").base64();
    const hash = codeHash(code);
    return (state) => {
      const account = existing(state.account(accountId), record, `the account ${accountId}`);
      state.addCode(hash, code);
      state.setAccount(accountId, { ...account, contract: { kind: "local", hash, size: code.length } });
    };
  },
  Data(record, accountId) {
    const [key, value] = [toByteString(record.get("data_key").base64()), record.get("value").base64()];
    return (state) => state.setValue(accountId, key, value);
  },
  AccessKey(record, accountId) {
    const [handle, key] = [handleIn(record.get("public_key")), accessKeyIn(record.get("access_key"))];
    return (state) => {
      const kept = key.gasKey && state.key(accountId, handle)?.nonces;
      const nonces =
        key.gasKey && Array.from({ length: key.gasKey.numNonces }, (_, index) => kept?.[index] ?? 0n);
      state.setKey(accountId, handle, { ...key, nonces });
    };
  },
  GasKeyNonce(record, accountId) {
    const [handle, nonce] = [handleIn(record.get("public_key")), record.get("nonce").u64()];
    return (state) => {
      const key = state.key(accountId, handle);
      const nonces = existing(key?.nonces, record, `the gas key ${handle}`);
      state.setKey(
        accountId,
        handle,
        withNonce(key as StoredKey, record.get("index").count(nonces.length - 1), nonce),
      );
    };
  },
};

export function handleIn(field: Field): string {
  const text = field.string();
  return field.read(() => parseHandle(text));
}

export const recordsIn = (list: Field): StateRecord[] =>
  list.items().map((item) => {
    const [kind, other] = Object.keys(item.object());
    if (kind === undefined || other !== undefined)
      return item.expected("one record, such as { Account: ... }");
    const read = READERS[new Field(kind, kind, item).oneOf(Object.keys(READERS))] as (typeof READERS)[string];
    const accountId = accountIdIn(item.get(kind).get("account_id"));
    return { accountId, isAccount: kind === "Account", apply: read(item.get(kind), accountId) };
  });

/** As nearcore does at genesis, it counts each account's storage usage anew. An account hides a fork's of that name. */
export function applyGenesis(state: StateUpdate, records: readonly StateRecord[], params: Params): void {
  const accountIds = new Set(records.filter(({ isAccount }) => isAccount).map(({ accountId }) => accountId));
  for (const accountId of accountIds) state.clearAccount(accountId);
  for (const record of records) record.apply(state);
  for (const accountId of accountIds) {
    const [account, keys, values] = [
      state.account(accountId) as Account,
      state.keys(accountId),
      state.values(accountId),
    ];
    const storageUsage =
      usageWithoutCode({ keys, values }, params) + contractUsage(state, accountId, account);
    state.setAccount(accountId, { ...account, storageUsage });
  }
}

/** A whole state's records. Global contracts have no kind of record, so nearcore's dump leaves them out too. */
export function* recordsOf(state: State): Iterable<JsonObject> {
  const { accounts, codes } = state;
  for (const [account_id, { account, keys, values }] of accounts) {
    const { storage_paid_at, ...fields } = accountView(account);
    const { contract } = account;
    yield {
      Account: { account_id, account: { ...fields, version: contract?.kind === "global" ? "V2" : "V1" } },
    };
    const code = contract?.kind === "local" && codes.get(contract.hash);
    if (code) yield { Contract: { account_id, code: toBase64(code) } };
    for (const [public_key, key] of keys) {
      yield { AccessKey: { account_id, public_key, access_key: accessKeyView(key, true) } };
      for (const [index, nonce] of (key.nonces ?? []).entries())
        yield { GasKeyNonce: { account_id, public_key, index, nonce: jsonInteger(nonce) } };
    }
    for (const [key, value] of values)
      yield { Data: { account_id, data_key: toBase64(fromByteString(key)), value: toBase64(value) } };
  }
}
