// A storage proof from counts alone.

import { Field } from "../../input/field.ts";
import { exactly, leastPassing, max, min, type Range } from "../../input/integers.ts";
import { scheduleFor } from "../../schedule/built-in.ts";
import { scheduleIn } from "../../schedule/options.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { accountIdIn } from "../../transaction/account-id.ts";
import { HASH_BYTES } from "../../transaction/layout.ts";
import { branchSize, leafSize } from "../../trie/sizes.ts";
import { formatCount } from "../../units/format.ts";
import {
  type ProofPlan,
  planForSize,
  proofUpperBound,
  receiptAssumptions,
  receiptLimitOf,
} from "./limits.ts";
import { type Collection, maxBytesAbove, maxDepth, maxInnerBytes, maxLeafBytes } from "./trie-bounds.ts";

/** What a call does to one collection. Each operation is on a key of its own, and sizes are bytes. */
export interface StorageCounts {
  readonly reads?: number | undefined;
  /** Writes to keys that exist: each fetches the old value. */
  readonly writes?: number | undefined;
  /** Writes to new keys, which fetch no value. */
  readonly inserts?: number | undefined;
  readonly removals?: number | undefined;
  /** Calls of `storage_has_key`, which fetch no value. */
  readonly checks?: number | undefined;
  /** The whole storage key, with the collection's prefix. If absent, any size up to the limit. */
  readonly keySize?: number | undefined;
  /** Needed unless nothing fetches a value. */
  readonly valueSize?: number | undefined;
  /** The keys in the contract. If absent, any number up to 100 million. */
  readonly entries?: number | undefined;
  /** Equal values are recorded once. If absent, those of up to 32 bytes may be equal and longer ones differ. */
  readonly values?: "distinct" | "equal" | undefined;
}

/** `StorageCounts` with the defaults filled in. Only `values` may still be unknown. */
interface Operations extends Collection {
  readonly lookups: number;
  /** The lookups that fetch a value. */
  readonly fetches: number;
  readonly removals: number;
  readonly valueSize: number;
  readonly values: StorageCounts["values"];
  readonly assumptions: readonly string[];
}

export const COUNT_KEYS = [
  "reads",
  "writes",
  "inserts",
  "removals",
  "checks",
  "key_size",
  "value_size",
  "entries",
  "values",
] as const;

/** More than any contract or shard of mainnet holds. */
export const MAX_ENTRIES = 100_000_000;
/** Keeps every product of a count and a size exact in a double. */
const MAX_COUNT = 1_000_000_000;
/** Values of up to this many bytes (flags, counters, balances) are often equal. */
const SHORT_VALUE = 32;

export function readCounts(field: Field, { params }: Schedule): Operations {
  const count = (name: string): number => field.get(name).optional?.count(MAX_COUNT) ?? 0;
  const removals = count("removals");
  const fetches = count("reads") + count("writes") + removals;
  const lookups = fetches + count("inserts") + count("checks");
  if (lookups === 0) field.fail("there are no operations", "Give reads, writes, inserts, removals or checks");

  const longestKey = Number(params.max_length_storage_key);
  const keySize = field.get("key_size").optional?.count(longestKey);
  const valueField = field.get("value_size");
  if (fetches > 0 && !valueField.present) valueField.expected("the size of a value in bytes");
  const valueSize = valueField.optional?.count(Number(params.max_length_storage_value)) ?? 0;
  const entries = field.get("entries").optional?.count();
  if (entries !== undefined && entries < fetches) {
    const problem = `${entries} entries are fewer than the ${fetches} that are read, written or removed`;
    field.get("entries").fail(problem, "Count each key once: a second operation on it records nothing");
  }
  if (keySize !== undefined && Math.max(entries ?? 0, fetches) > 256 ** keySize) {
    field.get("key_size").fail(`there are only ${256 ** keySize} keys of this size`);
  }
  const given = field.get("values").optional?.oneOf(["distinct", "equal"]);
  const values = given ?? (valueSize > SHORT_VALUE ? "distinct" : undefined);
  const assumptions = [
    keySize === undefined && `The key size is unknown: up to ${formatCount(longestKey)} bytes.`,
    entries === undefined && `The number of entries is unknown: up to ${formatCount(MAX_ENTRIES)}.`,
    fetches > 1 &&
      !given &&
      (values ? "The values all differ." : "Values this short may be equal or differ."),
  ].filter((text) => text !== false);
  return {
    lookups,
    fetches,
    removals,
    keySize: keySize ?? longestKey,
    valueSize,
    entries: entries ?? Math.max(MAX_ENTRIES, fetches),
    values,
    assumptions,
  };
}

/** The bytes of the values and of their leaves. Equal values may have equal leaves, which are recorded once. */
export function leafAndValueBytes({ lookups, fetches, keySize, valueSize, values }: Operations): Range {
  const possible = Math.min(fetches, 256 ** valueSize);
  const fewest = values === "distinct" ? possible : Math.min(fetches, 1);
  const most = values === "equal" ? fewest : possible;
  // The smallest node that can hold a value is a branch, or a leaf with an empty key.
  const smallestNode = Math.min(leafSize(0), branchSize(1, true));
  return {
    min: BigInt(fewest * (valueSize + smallestNode) + Math.max(fewest - 1, 0) * HASH_BYTES),
    max: BigInt(most * valueSize + lookups * maxLeafBytes(keySize)),
  };
}

function recordedBytes(operations: Operations, above: number): Range {
  const leaves = leafAndValueBytes(operations);
  const inner = maxInnerBytes(operations.lookups, operations) + above;
  return { min: leaves.min, max: leaves.max + BigInt(inner) };
}

/** The same mix of operations, scaled to `lookups`. The collection grows if it has too few entries for them. */
function resized(operations: Operations, lookups: number, round: (count: number) => number): Operations {
  const scaled = (count: number): number => round((count * lookups) / operations.lookups);
  const fetches = scaled(operations.fetches);
  const entries = Math.max(operations.entries, fetches);
  return { ...operations, lookups, fetches, removals: scaled(operations.removals), entries };
}

/** The most storage operations that one call's gas can pay for. */
function maxOpsByGas({ params }: Schedule): bigint {
  const { wasm_storage_has_key_base: check, wasm_storage_read_base: read } = params;
  const { wasm_storage_remove_base: remove, wasm_storage_write_base: write } = params;
  const cheapest = [check, read, remove, write].map(({ gas }) => gas).reduce(min);
  return params.max_gas_burnt / max(cheapest, 1n);
}

function largestBatch(operations: Operations, above: number, schedule: Schedule): Range | undefined {
  const limit = receiptLimitOf(schedule);
  if (limit === undefined) return undefined;
  const tooMany = min(maxOpsByGas(schedule), BigInt(MAX_COUNT)) + 1n;
  const largestAt = (end: keyof Range, round: (count: number) => number): bigint =>
    leastPassing(1n, tooMany, (size) => {
      const batch = resized(operations, Number(size), round);
      return proofUpperBound(recordedBytes(batch, above)[end], BigInt(batch.removals), schedule) > limit;
    }) - 1n;
  return { min: largestAt("max", Math.ceil), max: largestAt("min", Math.floor) };
}

export function planFromCounts(field: Field, schedule: Schedule): ProofPlan {
  const operations = readCounts(field, schedule);
  const above = maxBytesAbove(field.get("account_id").ifPresent(accountIdIn));
  const depth = maxDepth(operations);
  return {
    ...planForSize(recordedBytes(operations, above), BigInt(operations.removals), schedule),
    largestBatch: largestBatch(operations, above, schedule),
    assumptions: [
      "Each operation is on a key of its own.",
      `At the low end the keys are neighbours; at the high end they are scattered, under ${depth} levels of full branches. Keys chosen to make the trie deep can record more.`,
      ...operations.assumptions,
      `The path from the shard's root to the contract's data is unknown: up to ${formatCount(above)} bytes.`,
      ...receiptAssumptions(schedule),
    ],
  };
}

/**
 * The storage proof of a call, from what it does to a collection: a range, with its assumptions.
 * `largestBatch` counts operations in the same mix.
 *
 * @example
 * proofFromCounts({ reads: 4, valueSize: 1_229_682 }, scheduleFor(88)).verdict; // "exceeds"
 */
export function proofFromCounts(
  counts: StorageCounts & { readonly accountId?: string | undefined },
  schedule: Schedule = scheduleFor(),
): ProofPlan {
  return planFromCounts(
    new Field(counts).only([...COUNT_KEYS, "account_id"]),
    scheduleIn(new Field(schedule, "schedule")),
  );
}

/** Checks a receipt against the proof limits, given its recorded bytes (from a node's metrics, say) and removals. */
export function proofFromSize(
  recorded: bigint,
  removals: bigint,
  schedule: Schedule = scheduleFor(),
): ProofPlan {
  const [bytes, count] = [new Field(recorded, "recorded").u64(), new Field(removals, "removals").u64()];
  const plan = planForSize(exactly(bytes), count, scheduleIn(new Field(schedule, "schedule")));
  if (!plan.receipt || count === 0n) return { ...plan, assumptions: [] };
  const each = schedule.params.storage_proof_bytes_per_removal;
  return {
    ...plan,
    largestBatch: exactly((plan.receipt.limit * count) / max(bytes + each * count, 1n)),
    assumptions: ["The largest batch counts removals, and takes the recorded size to grow in proportion."],
  };
}
