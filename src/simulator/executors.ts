// A write or a removal pays for each trie node on the way to its key. A node shows those only in a proof, which
// it refuses for a large contract. So on its state a contract is run twice: in the shallowest trie that there can be,
// and in the deepest. Where there is a proof, both are the real one.
import { NearCostError } from "../input/error.ts";
import { Field } from "../input/field.ts";
import { NEEDS_STATE } from "../input/hints.ts";
import type { CallExecutor } from "../runtime/call.ts";
import type { Schedule } from "../schedule/schedule.ts";
import type { StateSource } from "../state/source.ts";
import { stateSourceIn } from "../state/source.ts";
import { contractDataKey } from "../trie/keys.ts";
import { type ExecutorOptions, wasmExecutor } from "../vm/executor.ts";

/** The two nodes that lead to the column of contract data, which every trie has. */
const COLUMN_NODES = 2;
const NIBBLES_PER_BYTE = 2;

/**
 * Nor is it known which nodes are cached, so each end of the range prices all nodes alike. That changes
 * nothing in the built-in schedules that run contracts, where both prices are equal.
 */
export function withNodePrice(schedule: Schedule, end: "cheapest" | "dearest"): Schedule {
  const { wasm_touching_trie_node: fresh, wasm_read_cached_trie_node: cached } = schedule.params;
  if (fresh.gas === cached.gas) return schedule;
  const price = fresh.gas > cached.gas === (end === "dearest") ? fresh : cached;
  const params = { ...schedule.params, wasm_touching_trie_node: price, wasm_read_cached_trie_node: price };
  return { ...schedule, params };
}

/** Runs each contract in a trie that holds no other contract's data: the others may be on other shards. */
function ownTrieExecutor(end: "cheapest" | "dearest", options: ExecutorOptions): CallExecutor {
  const schedules = new WeakMap<Schedule, Schedule>();
  const execute = wasmExecutor({ ...options, ownDataOnly: true });
  return (call) => {
    const schedule = schedules.get(call.schedule) ?? withNodePrice(call.schedule, end);
    schedules.set(call.schedule, schedule);
    return execute({ ...call, schedule });
  };
}

/** Exact on a whole state. On any other it gives the least gas: keys that are not known can only lengthen a path. */
export const shallowestExecutor = (state: StateSource, options: ExecutorOptions = {}): CallExecutor =>
  state.isWhole ? wasmExecutor(options) : ownTrieExecutor("cheapest", options);

/**
 * Each node but the last takes at least one nibble of the key. Where `state` has all of a contract's data,
 * only the nodes above that data are in doubt. Without `state` it allows for any trie that the future may bring.
 */
export const deepestExecutor = (state?: StateSource): CallExecutor =>
  ownTrieExecutor("dearest", {
    ignoresProofs: state === undefined,
    unseenNodes: (accountId, key) =>
      state?.hasAllValues?.(accountId)
        ? NIBBLES_PER_BYTE * contractDataKey(accountId).length - COLUMN_NODES
        : NIBBLES_PER_BYTE * contractDataKey(accountId, key).length + 1 - COLUMN_NODES,
  });

export const needsState = (): NearCostError =>
  new NearCostError("MISSING_STATE", "a dry run needs the accounts and their contracts", {
    hint: NEEDS_STATE,
  });

/**
 * What to pass as `execute` to `estimate` or `relayQuote`, for an expected fee: one executor for a whole
 * state, and for a node's state one for each end of the range.
 */
export function executorsFor(state: StateSource | undefined): CallExecutor[] {
  if (!state) throw needsState();
  stateSourceIn(new Field(state, "state"));
  return [shallowestExecutor(state), ...(state.isWhole ? [] : [deepestExecutor(state)])];
}
