import { buildTrie } from "./build.ts";
import type { Trie } from "./node.ts";
import { applyChanges } from "./update.ts";

type Values = ReadonlyMap<string, Uint8Array>;

const built = /* @__PURE__ */ new WeakMap<Values, Trie>();

function changesBetween(before: Values, after: Values): Map<string, Uint8Array | undefined> {
  const changes = new Map<string, Uint8Array | undefined>();
  for (const [key, value] of after) if (before.get(key) !== value) changes.set(key, value);
  for (const key of before.keys()) if (!after.has(key)) changes.set(key, undefined);
  return changes;
}

/**
 * One contract's data as a trie of its own, to give to `buildTrie` under `contractDataKey(accountId)`.
 * It is kept, hashes and all, for as long as the map lives, so the map must not change. Given the
 * contract's `earlier` data, only the paths that differ are built and hashed again.
 */
export function contractDataTrie(values: Values, earlier?: Values): Trie {
  if (!built.has(values)) {
    const base = earlier && built.get(earlier);
    built.set(values, base ? applyChanges(base, changesBetween(earlier, values)) : buildTrie(values));
  }
  return built.get(values);
}
