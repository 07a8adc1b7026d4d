// What new records add to an account's storage usage and to its shard's trie.
import { recordUsage } from "../../fees/storage.ts";
import type { Params } from "../../schedule/parameters.ts";
import { NODE_MEMORY, pathMemory, valueMemory } from "../../trie/sizes.ts";
import { addSpans, type Growth, type Span } from "./load.ts";

const point = (value: number): Span => ({ min: value, max: value });

/** Values that grow or shrink in place, which changes every measure byte for byte. */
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

/** Growth that happens so many times: negative for what is freed, and from 0 for what may not happen. */
export const timesGrowth = ({ usage, staked, memory }: Growth, min: number, max = min): Growth => ({
  usage: scaleSpan(usage, { min, max }),
  staked: scaleSpan(staked, { min, max }),
  memory: scaleSpan(memory, { min, max }),
});

/**
 * The trie memory usage of one more record, whose key is no other's prefix. At least it is a bare leaf
 * and its value. At most the leaf holds the whole key, and splits a node into an extension and a branch.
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
