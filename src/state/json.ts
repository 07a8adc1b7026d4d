// State to and from the JSON of RPC's views.

import { accessKeyUsage, recordUsage } from "../fees/storage.ts";
import { toBase58 } from "../input/base58.ts";
import { toBase64 } from "../input/base64.ts";
import { byKey, fromByteString, toByteString } from "../input/bytes.ts";
import { checkFormatVersion } from "../input/document.ts";
import { readAnswer } from "../input/envelope.ts";
import { NearCostError } from "../input/error.ts";
import { Field } from "../input/field.ts";
import { type JsonObject, jsonInteger } from "../input/json.ts";
import { scheduleFor } from "../schedule/built-in.ts";
import type { Params } from "../schedule/parameters.ts";
import { accountIdIn } from "../transaction/account-id.ts";
import { codeHash } from "../transaction/hashes.ts";
import { handleBytes, parseHandle } from "../transaction/keys.ts";
import { accessKeyIn, bytesIn } from "../transaction/read-parts.ts";
import { accessKeyView } from "../transaction/view.ts";
import {
  type Account,
  type Contract,
  type GlobalContract,
  globalKey,
  type StateSource,
  type StoredKey,
  stateSourceIn,
} from "./source.ts";
import { type AccountEdit, type AccountState, State } from "./state.ts";
import { asState } from "./update.ts";

export const NO_CODE = "11111111111111111111111111111111";

const hashIn = (field: Field): string => toBase58(field.hash());

function contractIn(view: Field): Contract | undefined {
  const [byHash, byAccount] = [view.get("global_contract_hash"), view.get("global_contract_account_id")];
  if (byHash.present) return { kind: "global", id: { hash: hashIn(byHash) } };
  if (byAccount.present) return { kind: "global", id: { accountId: accountIdIn(byAccount) } };
  const hash = view.get("code_hash");
  return hash.present && hash.value !== NO_CODE ? { kind: "local", hash: hashIn(hash) } : undefined;
}

/** Reads a `view_account` result. */
export const accountIn = (view: Field): Account => ({
  amount: view.get("amount").u128(),
  locked: view.get("locked").optional?.u128() ?? 0n,
  storageUsage: view.get("storage_usage").count(),
  contract: contractIn(view),
  bootstrapNonce: view.get("state").value === "uninitialized" ? view.get("bootstrap_nonce").u64() : undefined,
});

/** Reads the `keys` of a `view_access_key_list` result, by handle. A gas key may have its `nonces`. */
export function keysIn(list: Field): Map<string, StoredKey> {
  const entries = list.items().map((entry): [string, StoredKey] => {
    const name = entry.get("public_key");
    const text = name.string();
    const nonces = entry
      .get("nonces")
      .optional?.items()
      .map((nonce) => nonce.u64());
    return [name.read(() => parseHandle(text)), { ...accessKeyIn(entry.get("access_key")), nonces }];
  });
  return new Map(entries);
}

/** Reads the `values` of a `view_state` result. */
export const valuesIn = (list: Field): Map<string, Uint8Array> =>
  new Map(
    list.items().map((entry) => [toByteString(entry.get("key").base64()), entry.get("value").base64()]),
  );

/** The bytes that an account with these keys and this data stores. */
export function usageWithoutCode({ keys, values }: Omit<AccountState, "account">, params: Params): number {
  let usage = Number(params.storage_num_bytes_account);
  for (const [handle, key] of keys) usage += accessKeyUsage(handleBytes(handle), key, params);
  for (const [key, value] of values) usage += recordUsage(key.length, value.length, params);
  return usage;
}

function accountStateIn(view: Field, codes: ReadonlyMap<string, Uint8Array>, params: Params): AccountState {
  const [account, keys, values] = [accountIn(view), view.get("keys"), view.get("values")];
  const state = {
    account,
    keys: keys.present ? keysIn(keys) : new Map(),
    values: values.present ? valuesIn(values) : new Map(),
  };
  if (account.contract?.kind !== "local") return state;
  // In a whole state, what an account's usage leaves unexplained is its code.
  const size =
    codes.get(account.contract.hash)?.length ?? account.storageUsage - usageWithoutCode(state, params);
  return {
    ...state,
    account: { ...account, contract: { ...account.contract, size: size < 0 ? undefined : size } },
  };
}

function globalContractIn(entry: Field): GlobalContract {
  const [hash, publisher] = [hashIn(entry.get("code_hash")), entry.get("account_id")];
  return { id: publisher.present ? { accountId: accountIdIn(publisher) } : { hash }, codeHash: hash };
}

function codesIn(field: Field): Map<string, Uint8Array> {
  const codes = (field.optional?.entries() ?? []).map(([hash, member]): [string, Uint8Array] => {
    const code = bytesIn(member);
    return codeHash(code) === hash ? [hash, code] : member.fail(`this code's hash is ${codeHash(code)}`);
  });
  return new Map(codes);
}

export function stateIn(field: Field, code: Field, params: Params): State {
  const codes = codesIn(code);
  const accounts = field
    .get("accounts")
    .entries()
    .map(([id, view]): [string, AccountEdit] => [
      accountIdIn(new Field(id, id, field.get("accounts"))),
      { ...accountStateIn(view, codes, params), cleared: true },
    ]);
  const published = field.get("global_contracts").optional?.items().map(globalContractIn) ?? [];
  const globalContracts = new Map(published.map((contract) => [globalKey(contract.id), contract]));
  return new State().with({ accounts: new Map(accounts), globalContracts, codes });
}

/**
 * Reads a whole state, as JSON text, a file's bytes or a parsed value. `accounts` maps each id to its
 * `view_account` result with `keys` and `values`; `global_contracts` and `code` (hash to base64) are optional.
 */
export function readState(input: unknown): State {
  const field = new Field(readAnswer(input)).only(["version", "accounts", "global_contracts", "code"]);
  checkFormatVersion(field);
  return stateIn(field, field.get("code"), scheduleFor().params);
}

/** What `view_account` shows. */
export function accountView({ amount, locked, storageUsage, contract, bootstrapNonce }: Account): JsonObject {
  const global = contract?.kind === "global" ? contract.id : undefined;
  return {
    amount: `${amount}`,
    locked: `${locked}`,
    code_hash: contract?.kind === "local" ? contract.hash : NO_CODE,
    storage_usage: storageUsage,
    storage_paid_at: 0,
    ...(global &&
      ("hash" in global
        ? { global_contract_hash: global.hash }
        : { global_contract_account_id: global.accountId })),
    ...(bootstrapNonce !== undefined && {
      state: "uninitialized",
      bootstrap_nonce: jsonInteger(bootstrapNonce),
    }),
  };
}

function accountStateView({ account, keys, values }: AccountState): JsonObject {
  const entries = [...values]
    .sort(byKey)
    .map(([key, value]) => ({ key: toBase64(fromByteString(key)), value: toBase64(value) }));
  return {
    ...accountView(account),
    keys: [...keys].sort(byKey).map(([handle, key]) => ({
      public_key: handle,
      access_key: accessKeyView(key),
      ...(key.nonces && { nonces: key.nonces.map(jsonInteger) }),
    })),
    ...(entries.length > 0 && { values: entries }),
  };
}

/** A whole state in the shape that `readState` reads, without its code. */
export function stateView(state: StateSource): JsonObject {
  stateSourceIn(new Field(state, "state"));
  if (!state.isWhole) {
    throw new NearCostError(
      "MISSING_STATE",
      "only a part of this state is known, so it can't be written out",
      {
        hint: "Read what you need with its account, keys and value methods",
      },
    );
  }
  const { accounts, globalContracts } = asState(state);
  return {
    accounts: Object.fromEntries([...accounts].sort(byKey).map(([id, held]) => [id, accountStateView(held)])),
    global_contracts: [...globalContracts.values()].map(({ id, codeHash }) => ({
      ...("accountId" in id && { account_id: id.accountId }),
      code_hash: codeHash,
    })),
  };
}
