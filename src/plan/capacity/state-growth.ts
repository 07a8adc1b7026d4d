// What new records add to an account's storage usage and to its shard's trie.
import { accessKeyUsage, recordUsage } from "../../fees/storage.ts";
import { accessKeyTrieKeyBytes, implicitKind } from "../../fees/terms.ts";
import type { Params } from "../../schedule/parameters.ts";
import { FULL_ACCESS, globalIdLength } from "../../transaction/actions.ts";
import { HANDLE_BYTES, HASH_BYTES } from "../../transaction/layout.ts";
import type { AccessKey, Action, KeyType } from "../../transaction/model.ts";
import { accessKeySize, NONCE_BYTES, NONCE_INDEX_BYTES } from "../../transaction/size.ts";
import { type DecodedStateInit, decodeUniversalStateInit } from "../../transaction/universal-state-init.ts";
import { NODE_MEMORY, pathMemory, valueMemory } from "../../trie/sizes.ts";
import type { Growth, Span } from "./load.ts";

const addSpans = (a: Span, b: Span): Span => ({ min: a.min + b.min, max: a.max + b.max });

const point = (value: number): Span => ({ min: value, max: value });

/** A value that grows or shrinks in place. Every measure changes by the same number of bytes. */
export const valueGrowth = (bytes: number): Growth => ({
  usage: point(bytes),
  staked: point(bytes),
  memory: point(bytes),
});

export const NO_GROWTH: Growth = /* @__PURE__ */ valueGrowth(0);

export const sumGrowth = (parts: readonly Growth[]): Growth =>
  parts.reduce(
    (a, b) => ({
      usage: addSpans(a.usage, b.usage),
      staked: addSpans(a.staked, b.staked),
      memory: addSpans(a.memory, b.memory),
    }),
    NO_GROWTH,
  );

function scaleSpan({ min, max }: Span, factor: Span): Span {
  const products = [min * factor.min, min * factor.max, max * factor.min, max * factor.max];
  return { min: Math.min(...products), max: Math.max(...products) };
}

/**
 * Growth repeated `min` to `max` times. A negative count frees state, and a `min` of 0 means that it may not happen.
 */
export const timesGrowth = ({ usage, staked, memory }: Growth, min: number, max = min): Growth => ({
  usage: scaleSpan(usage, { min, max }),
  staked: scaleSpan(staked, { min, max }),
  memory: scaleSpan(memory, { min, max }),
});

/**
 * The trie memory usage of a new record whose key is not a prefix of another. The least is an empty leaf and the
 * value. The most is a leaf with the whole key, which also splits a node into an extension and a branch.
 */
export function recordMemory(keyBytes: number, valueBytes: number): Span {
  const value = valueMemory(valueBytes);
  return { min: NODE_MEMORY + value, max: pathMemory(2 * keyBytes) + value + NODE_MEMORY + pathMemory(0) };
}

/** One new key and value of a contract. */
export function recordGrowth(keyBytes: number, valueBytes: number, params: Params): Growth {
  return {
    ...valueGrowth(recordUsage(keyBytes, valueBytes, params)),
    memory: recordMemory(keyBytes, valueBytes),
  };
}

/** The borsh of an `Account`: two balances, a code hash and the storage usage. */
const ACCOUNT_RECORD_BYTES = 72;

/** The account may stay within the zero-balance limit (NEP-448), and then locks no stake. */
const mayBeExempt = (growth: Growth, params: Params): Growth =>
  params.zero_balance_account_storage_limit > 0
    ? { ...growth, staked: { ...growth.staked, min: 0 } }
    : growth;

const smallRecord = (usage: number, keyBytes: number, valueBytes: number, params: Params): Growth =>
  mayBeExempt({ ...valueGrowth(usage), memory: recordMemory(keyBytes, valueBytes) }, params);

const accountGrowth = (accountId: string, params: Params): Growth =>
  smallRecord(Number(params.storage_num_bytes_account), 1 + accountId.length, ACCOUNT_RECORD_BYTES, params);

function keyGrowth(accountId: string, type: KeyType, key: AccessKey, params: Params): Growth {
  const handle = HANDLE_BYTES[type];
  const path = accessKeyTrieKeyBytes(accountId, handle);
  const nonce = { ...NO_GROWTH, memory: recordMemory(NONCE_INDEX_BYTES, NONCE_BYTES) };
  return sumGrowth([
    smallRecord(accessKeyUsage(handle, key, params), path, accessKeySize(key), params),
    timesGrowth(nonce, key.gasKey?.numNonces ?? 0),
  ]);
}

/** The key or wallet contract that a transfer gives the implicit account it creates. */
function implicitGrowth(accountId: string, params: Params): Growth {
  const kind = implicitKind(accountId, params);
  if (kind === "near-implicit") return keyGrowth(accountId, "ed25519", FULL_ACCESS, params);
  if (kind !== "eth-implicit") return NO_GROWTH;
  return mayBeExempt(
    params.eth_wallet_is_global
      ? valueGrowth(HASH_BYTES)
      : recordGrowth(0, params.eth_wallet_stub_code.length, params),
    params,
  );
}

function stateInitGrowth({ contract, data = [] }: Partial<DecodedStateInit>, params: Params): Growth {
  const records = data.map(({ key, value }) => recordGrowth(key.length, value.length, params));
  return mayBeExempt(sumGrowth([valueGrowth(contract ? globalIdLength(contract) : 0), ...records]), params);
}

/** `always` is added to any account. `ifNew` is certain only if the receipt creates the account. */
function growthOf(action: Action, accountId: string, params: Params): { always?: Growth; ifNew?: Growth } {
  switch (action.type) {
    case "AddKey":
      return { always: keyGrowth(accountId, action.publicKey.type, action.accessKey, params) };
    case "DeployContract": {
      const size = action.code instanceof Uint8Array ? action.code.length : (action.code.size ?? 0);
      return { ifNew: { ...valueGrowth(size), memory: recordMemory(1 + accountId.length, size) } };
    }
    case "UseGlobalContract":
      return { ifNew: valueGrowth(globalIdLength(action.contract)) };
    case "Transfer":
      return { ifNew: implicitGrowth(accountId, params) };
    case "DeterministicStateInit":
      return { ifNew: stateInitGrowth(action, params) };
    case "UniversalStateInit": {
      const { keys = [], ...init } = decodeUniversalStateInit(action.stateInit) ?? {};
      const held = keys.map(({ type }) => keyGrowth(accountId, type, FULL_ACCESS, params));
      return { ifNew: sumGrowth([stateInitGrowth(init, params), ...held]) };
    }
    default:
      return {};
  }
}

/** Actions whose effect depends on existing state, which a workload lacks, or that belongs to no account. */
const UNCOUNTED: readonly Action["type"][] = [
  "DeleteKey",
  "DeleteAccount",
  "DeployContract",
  "UseGlobalContract",
  "DeployGlobalContract",
];

export const uncountedGrowth = (actions: readonly Action[]): string[] =>
  actions.some(({ type }) => UNCOUNTED.includes(type))
    ? [
        "State growth leaves out global contracts, and what deleting keys and accounts or replacing code frees.",
      ]
    : [];

/**
 * The state that a receipt's actions add, without what its contract stores. `isNew` is undefined if the receipt may
 * or may not create its account. A deploy to an existing account may add nothing, since it replaces code.
 */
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
