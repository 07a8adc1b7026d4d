// The state that a receipt's own actions add, without its contract's.
import { accessKeyUsage } from "../../fees/storage.ts";
import { accessKeyPathBytes, implicitKind } from "../../fees/terms.ts";
import type { Params } from "../../schedule/parameters.ts";
import { HANDLE_BYTES } from "../../transaction/layout.ts";
import type { AccessKey, Action, DataEntry, KeyType } from "../../transaction/model.ts";
import { accessKeySize, NONCE_BYTES, NONCE_INDEX_BYTES } from "../../transaction/size.ts";
import { universalContents } from "../../transaction/universal.ts";
import { NO_GROWTH, recordGrowth, recordMemory, sumGrowth, timesGrowth, valueGrowth } from "./growth.ts";
import type { Growth } from "./load.ts";

/** Two balances, a code hash and the storage usage. */
const ACCOUNT_RECORD_BYTES = 72;
const FULL_ACCESS: AccessKey = { nonce: 0n };

/** A record of an account that may be small enough to need no stake. */
function smallRecord(usage: number, keyBytes: number, valueBytes: number, params: Params): Growth {
  const staked = { min: params.zero_balance_account_storage_limit > 0 ? 0 : usage, max: usage };
  return { ...valueGrowth(usage), staked, memory: recordMemory(keyBytes, valueBytes) };
}

const accountGrowth = (accountId: string, params: Params): Growth =>
  smallRecord(Number(params.storage_num_bytes_account), 1 + accountId.length, ACCOUNT_RECORD_BYTES, params);

function keyGrowth(accountId: string, type: KeyType, key: AccessKey, params: Params): Growth {
  const handle = 1 + HANDLE_BYTES[type];
  const path = accessKeyPathBytes(accountId, handle);
  const nonce = { ...NO_GROWTH, memory: recordMemory(NONCE_INDEX_BYTES, NONCE_BYTES) };
  return sumGrowth([
    smallRecord(accessKeyUsage(handle, key, params), path, accessKeySize(key), params),
    timesGrowth(nonce, key.gasKey?.numNonces ?? 0),
  ]);
}

function stateInitGrowth(data: readonly DataEntry[], keys: readonly Growth[], params: Params): Growth {
  return sumGrowth([
    ...data.map(({ key, value }) => recordGrowth(key.length, value.length, params)),
    ...keys,
  ]);
}

/** What an action adds to an account that is new, or else whatever the account was. */
function growthOf(action: Action, accountId: string, params: Params): { always?: Growth; ifNew?: Growth } {
  switch (action.type) {
    case "AddKey":
      return { always: keyGrowth(accountId, action.publicKey.type, action.accessKey, params) };
    case "DeployContract": {
      const size = action.code instanceof Uint8Array ? action.code.length : (action.code.size ?? 0);
      return { ifNew: { ...valueGrowth(size), memory: recordMemory(1 + accountId.length, size) } };
    }
    case "Transfer":
      return implicitKind(accountId, params) === "near-implicit"
        ? { ifNew: keyGrowth(accountId, "ed25519", FULL_ACCESS, params) }
        : {};
    case "DeterministicStateInit":
      return { ifNew: stateInitGrowth(action.data, [], params) };
    case "UniversalStateInit": {
      const { data = [], keys = [] } = universalContents(action.stateInit) ?? {};
      const held = keys.map(({ type }) => keyGrowth(accountId, type, FULL_ACCESS, params));
      return { ifNew: stateInitGrowth(data, held, params) };
    }
    default:
      return {};
  }
}

/** What depends on state that a workload does not have, or is no account's. */
const UNCOUNTED: readonly Action["type"][] = ["DeleteKey", "DeleteAccount", "DeployGlobalContract"];

export const uncountedGrowth = (actions: readonly Action[]): string[] =>
  actions.some(({ type }) => UNCOUNTED.includes(type))
    ? ["State growth leaves out global contracts, and what deleting keys and accounts frees."]
    : [];

/** `isNew` is undefined if the receipt may or may not create its account. A deploy to an old one may replace as much. */
export function actionsGrowth(
  actions: readonly Action[],
  accountId: string,
  isNew: boolean | undefined,
  params: Params,
): Growth {
  const parts = actions.map((action) => {
    const { always = NO_GROWTH, ifNew = NO_GROWTH } = growthOf(action, accountId, params);
    const mayAdd = isNew !== false || action.type !== "Transfer";
    return sumGrowth([always, timesGrowth(ifNew, isNew ? 1 : 0, mayAdd ? 1 : 0)]);
  });
  return sumGrowth([
    timesGrowth(accountGrowth(accountId, params), isNew ? 1 : 0, isNew === false ? 0 : 1),
    ...parts,
  ]);
}
