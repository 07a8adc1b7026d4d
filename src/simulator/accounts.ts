// Accounts put in place directly, as a genesis file would.
import { basicAccountUsage, recordUsage, stakeFor } from "../fees/storage.ts";
import { toByteString, utf8Bytes } from "../input/bytes.ts";
import { Field } from "../input/field.ts";
import { isWasm } from "../input/kinds.ts";
import { contractUsage } from "../runtime/actions/contracts.ts";
import { NO_KEY } from "../runtime/receipt.ts";
import type { Params } from "../schedule/parameters.ts";
import type { Account } from "../state/source.ts";
import type { StateUpdate } from "../state/update.ts";
import { accountIdIn } from "../transaction/account-id.ts";
import { FULL_ACCESS } from "../transaction/actions.ts";
import { codeHash } from "../transaction/hashes.ts";
import { keyHandle } from "../transaction/keys.ts";
import { parseNear } from "../units/parse.ts";
import type { Forms } from "./requests.ts";

const USUAL_BALANCE = "100 NEAR";

export interface Setup {
  readonly accountId: string;
  readonly balance?: bigint | undefined;
  readonly code?: Uint8Array | undefined;
  readonly values?: readonly (readonly [key: string, value: Uint8Array])[] | undefined;
}

const textOrBytesIn = (field: Field): Uint8Array =>
  field.value instanceof Uint8Array ? field.value : utf8Bytes(field.string());

function entriesIn(field: Field, read: (field: Field) => Uint8Array): [string, Uint8Array][] {
  if (!field.present) return [];
  const pairs = field.value instanceof Map ? [...field.value] : Object.entries(field.object());
  return pairs.map(([key, value], index) => {
    const place = typeof key === "string" ? key : index;
    return [toByteString(read(new Field(key, place, field))), read(new Field(value, place, field))];
  });
}

function wasmIn(field: Field, forms: Forms): Uint8Array {
  const code = forms.code(field);
  return isWasm(code)
    ? code
    : field.fail("this is not a wasm module", "Give the compiled .wasm file", "WRONG_INPUT");
}

export function setupIn(accountId: string, given: Field, forms: Forms): Setup {
  if (!given.present) return { accountId };
  given.only(["balance", "code", "storage", "storage_base64"]);
  const [balance, code] = [given.get("balance").optional, given.get("code").optional];
  return {
    accountId,
    balance: balance && forms.near(balance),
    code: code && wasmIn(code, forms),
    values: [
      ...entriesIn(given.get("storage"), textOrBytesIn),
      ...entriesIn(given.get("storage_base64"), (field) => field.base64()),
    ],
  };
}

/** Reads a mapping from account ids. */
export const setupsIn = (accounts: Field, forms: Forms): Setup[] =>
  (accounts.optional?.entries() ?? []).map(([id, given]) =>
    setupIn(accountIdIn(new Field(id, id, accounts)), given, forms),
  );

/** With the one full-access key that a real account would have. */
function newAccount(state: StateUpdate, accountId: string, params: Params): Account {
  state.clearAccount(accountId);
  state.setKey(accountId, keyHandle(NO_KEY), FULL_ACCESS);
  return { amount: 0n, locked: 0n, storageUsage: basicAccountUsage(params) };
}

export function setUp(
  state: StateUpdate,
  { accountId, balance, code, values = [] }: Setup,
  params: Params,
): void {
  const existing = state.account(accountId);
  const account = existing ?? newAccount(state, accountId, params);
  let { storageUsage, contract } = account;
  if (code) {
    storageUsage += code.length - contractUsage(state, accountId, account);
    contract = { kind: "local", hash: codeHash(code), size: code.length };
    state.addCode(contract.hash, code);
  }
  for (const [key, value] of values) {
    const old = state.value(accountId, key);
    storageUsage += old ? value.length - old.length : recordUsage(key.length, value.length, params);
    state.setValue(accountId, key, value);
  }
  const amount = balance ?? existing?.amount ?? parseNear(USUAL_BALANCE) + stakeFor(storageUsage, params);
  state.setAccount(accountId, { ...account, amount, storageUsage, contract });
}
