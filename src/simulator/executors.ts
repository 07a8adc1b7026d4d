// A write or a removal pays for each trie node on the way to its key. A node's RPC does not show those,
// so on its state a contract is run twice: in the shallowest trie that there can be, and in the deepest.
import { NearCostError } from "../input/error.ts";
import type { Block, CallExecutor } from "../runtime/call.ts";
import type { Schedule } from "../schedule/schedule.ts";
import { KnownState } from "../state/known-state.ts";
import { State, type StateSource } from "../state/state.ts";
import { Overlay } from "../state/update.ts";
import { contractDataKey } from "../trie/keys.ts";
import { type ExecutorOptions, wasmExecutor } from "../vm/executor.ts";

/** What is known of a state that is only a part of a chain's. */
export type PartialState = Pick<KnownState, "hasAllValues">;

/** Undefined for a whole state, whose trie is known. A source of any other kind is taken to be partial. */
export function partOf(state: StateSource): PartialState | undefined {
  if (state instanceof State) return undefined;
  return state instanceof KnownState ? state : { hasAllValues: () => false };
}

/** The two nodes that lead to the column of contract data, which every trie has. */
const COLUMN_NODES = 2;
const NIBBLES_PER_BYTE = 2;

/** Whether a node is cached is not known either, so all are priced alike. No built-in schedule needs this. */
export function withNodePrice(schedule: Schedule, end: "cheapest" | "dearest"): Schedule {
  const { wasm_touching_trie_node: fresh, wasm_read_cached_trie_node: cached } = schedule.params;
  if (fresh.gas === cached.gas) return schedule;
  const price = fresh.gas > cached.gas === (end === "dearest") ? fresh : cached;
  const params = { ...schedule.params, wasm_touching_trie_node: price, wasm_read_cached_trie_node: price };
  return { ...schedule, params };
}

/** A state whose trie has no contract's data but one: the others may be on other shards. */
class Alone extends Overlay {
  readonly #accountId: string;

  constructor(state: StateSource, accountId: string) {
    super(state);
    this.#accountId = accountId;
  }

  override accountIds(): string[] {
    return [this.#accountId];
  }
}

/** `make`'s result for each key, made once. */
function cachedIn<K, V>(
  cache: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  const value = cache.get(key) ?? make();
  cache.set(key, value);
  return value;
}

function loneExecutor(end: "cheapest" | "dearest", options: ExecutorOptions): CallExecutor {
  const schedules = new WeakMap<Schedule, Schedule>();
  // An executor keeps the trie of its last block, so each contract gets one.
  const contracts = new Map<string, { execute: CallExecutor; blocks: WeakMap<Block, Block> }>();
  return (call) => {
    const { accountId, block, schedule } = call;
    const { execute, blocks } = cachedIn(contracts, accountId, () => ({
      execute: wasmExecutor(options),
      blocks: new WeakMap(),
    }));
    return execute({
      ...call,
      block: cachedIn(blocks, block, () => ({ ...block, start: new Alone(block.start, accountId) })),
      schedule: cachedIn(schedules, schedule, () => withNodePrice(schedule, end)),
    });
  };
}

/** Keys that are not known can only lengthen a path. */
export const shallowestExecutor = (options: ExecutorOptions = {}): CallExecutor =>
  loneExecutor("cheapest", options);

/**
 * Each node but the last takes at least one nibble of the key. Where `live` has all of a contract's data,
 * only the nodes above that data are in doubt.
 */
export const deepestExecutor = (live?: PartialState): CallExecutor =>
  loneExecutor("dearest", {
    unseenNodes: (accountId, key) =>
      live?.hasAllValues(accountId)
        ? NIBBLES_PER_BYTE * contractDataKey(accountId).length - COLUMN_NODES
        : NIBBLES_PER_BYTE * contractDataKey(accountId, key).length + 1 - COLUMN_NODES,
  });

export const needsState = (): NearCostError =>
  new NearCostError("MISSING_STATE", "a dry run needs the accounts and their contracts", {
    hint: "Give state (--state or --answer), or a node with --rpc",
  });

/**
 * What to pass as `execute` to `estimate` or `relayQuote`, for an expected fee: one executor for a whole
 * state, and for a node's state one for each end of the range.
 */
export function executorsFor(state: StateSource | undefined): CallExecutor[] {
  if (!state) throw needsState();
  const live = partOf(state);
  return live ? [shallowestExecutor(), deepestExecutor(live)] : [wasmExecutor()];
}
