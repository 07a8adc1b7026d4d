import { buildTrie } from "../trie/build.ts";
import type { Trie } from "../trie/node.ts";
import { applyChanges } from "../trie/update.ts";
import { SortedMap } from "./sorted-map.ts";
import { merged } from "./source.ts";

type Values = ReadonlyMap<string, Uint8Array>;

/** Null is the removal of a value that the base may have. */
type Writes = SortedMap<Uint8Array | null>;

const baseTries = /* @__PURE__ */ new WeakMap<Values, Trie>();

/** The trie of a base's values. It is kept, hashes and all, for as long as the map lives. */
export function trieOfValues(values: Values): Trie {
  if (!baseTries.has(values)) baseTries.set(values, buildTrie(values));
  return baseTries.get(values);
}

interface Built {
  readonly under: Values;
  readonly writes: Writes;
  readonly trie: Trie;
}

/** What has been written to one contract's storage. `under` is what the state's base holds of it. */
export class ContractData {
  readonly writes: Writes;
  /** Shared by all versions of this data: the last trie that any of them built. */
  readonly #latest: { built?: Built };
  #built: Built | undefined;
  #merged: { readonly under: Values; readonly values: Values } | undefined;

  constructor(writes: Writes = new SortedMap(), latest: { built?: Built } = {}) {
    this.writes = writes;
    this.#latest = latest;
  }

  with(changes: Iterable<readonly [string, Uint8Array | null | undefined]>): ContractData {
    return new ContractData(this.writes.withAll(changes), this.#latest);
  }

  values(under: Values): Values {
    if (this.#merged?.under !== under) this.#merged = { under, values: merged(under, this.writes) };
    return this.#merged.values;
  }

  /** Made from the last trie that was asked for, so only the paths that differ are built and hashed again. */
  trie(under: Values): Trie {
    if (this.#built?.under === under) return this.#built.trie;
    const { built } = this.#latest;
    const from =
      built?.under === under ? built : { writes: new SortedMap<null>(), trie: trieOfValues(under) };
    const changes = this.writes.keysDifferingFrom(from.writes).map((key) => {
      const written = this.writes.get(key);
      return [key, written === undefined ? under.get(key) : (written ?? undefined)] as const;
    });
    const trie = from.trie
      ? applyChanges(from.trie, new Map(changes))
      : buildTrie(changes.filter((change): change is [string, Uint8Array] => change[1] !== undefined));
    this.#built = { under, writes: this.writes, trie };
    this.#latest.built = this.#built;
    return trie;
  }
}
