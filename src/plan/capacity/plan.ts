import type { Parsed } from "../../input/document.ts";
import { NearCostError } from "../../input/error.ts";
import { divideUp, exactly, type Range, rangeOf, sumOf } from "../../input/integers.ts";
import { pricesOf } from "../../quote/arguments.ts";
import type { Params } from "../../schedule/parameters.ts";
import { type LimitVerdict, verdictOn } from "../proof/limits.ts";
import { type LimitName, type MaxRate, maxRates, tightest, UNLIMITED_RATE } from "./chunk-limits.ts";
import type { Growth, Span } from "./load.ts";
import {
  fractionOf,
  type ResourceMeter,
  type ShardUsage,
  type Throughput,
  usageByShard,
  type WeightedLoad,
  WHOLE,
} from "./shard-usage.ts";
import { sumGrowth } from "./state-growth.ts";
import { type CapacityOptions, readCapacityOptions, readWorkload, SECONDS_PER_DAY } from "./workload.ts";
import type { Workload } from "./workload-types.ts";

/** What the state gains in a day. Negative if it shrinks. */
export interface DailyGrowth {
  /** Bytes of `storage_usage`. */
  readonly storageBytes: Range;
  /** The yoctoNEAR that they lock. */
  readonly stake: Range;
  /** Bytes of trie memory usage, by which shards are split and synced. */
  readonly memoryUsage: Range;
  /** That memory in state-sync parts. */
  readonly stateParts: Span;
}

/** What one shard does in a block. A figure is absent if the workload gives no basis for it. */
export interface ShardLoad {
  readonly shardId: number;
  /** Its boundary account. Absent for the first shard, and in a layout that assigns by hash. */
  readonly firstAccount?: string | undefined;
  readonly gas: Range;
  readonly compute: Range;
  /** The part of `gas` that converts transactions. */
  readonly newTransactionGas: Range;
  readonly transactionBytes?: Range | undefined;
  /** The storage proof's upper bound. */
  readonly proofBytes?: Range | undefined;
  readonly growthPerDay: DailyGrowth;
}

/** One limit of a chunk, on the shard where it is tightest. */
export interface CapacityLimit {
  readonly limit: LimitName;
  readonly shardId: number;
  /** Gas or bytes in one chunk. */
  readonly allowed: bigint;
  /** `min` surely stays within the limit, and more than `max` surely doesn't. An unbounded end is absent. */
  readonly maxTps: Partial<Span>;
}

/** The transactions of the mix that share a name. */
export interface MixPart {
  readonly name: string;
  /** From 0 to 1. */
  readonly share: number;
  /** YoctoNEAR. */
  readonly feePerDay: Range;
}

/** A workload in steady state. */
export interface CapacityPlan {
  readonly protocolVersion: number;
  readonly blockTimeMs: number;
  /** YoctoNEAR per gas. */
  readonly gasPrice: bigint;
  /** The rate that the figures below are for: the workload's, or else the highest that surely fits. */
  readonly tps: number;
  readonly transactionsPerDay: bigint;
  /** Absent if the workload gives no rate. */
  readonly verdict?: LimitVerdict | undefined;
  /** The highest sustainable rate, rounded down to hundredths. */
  readonly maxTps: Span;
  /** The limit that sets `maxTps.min`. */
  readonly binding: CapacityLimit;
  readonly limits: readonly CapacityLimit[];
  readonly shards: readonly ShardLoad[];
  readonly mix: readonly MixPart[];
  /** YoctoNEAR. */
  readonly feePerDay: Range;
  readonly growthPerDay: DailyGrowth;
  readonly assumptions: readonly string[];
  /** The schedule's. */
  readonly warnings: readonly string[];
}

const tpsOf = (perDay: bigint): number => Number((perDay * 100n) / SECONDS_PER_DAY) / 100;

function limitOf({ limit, shardId, allowed, perDay }: MaxRate): CapacityLimit {
  const bounded = (end: bigint): number | undefined => (end < UNLIMITED_RATE ? tpsOf(end) : undefined);
  return { limit, shardId, allowed, maxTps: { min: bounded(perDay.min), max: bounded(perDay.max) } };
}

function dailyGrowth({ usage, staked, memory }: Growth, perDay: bigint, params: Params): DailyGrowth {
  const inDay = (each: Span): Range => rangeOf((end) => BigInt(Math.round(each[end] * Number(perDay))));
  const memoryUsage = inDay(memory);
  const [price, part] = [params.storage_amount_per_byte, Number(params.state_sync_part_size)];
  return {
    storageBytes: inDay(usage),
    stake: rangeOf((end) => inDay(staked)[end] * price),
    memoryUsage,
    stateParts: { min: Number(memoryUsage.min) / part, max: Number(memoryUsage.max) / part },
  };
}

function shardLoad(usage: ShardUsage, throughput: Throughput, params: Params): Omit<ShardLoad, "shardId"> {
  const ifKnown = (meter: ResourceMeter): Range | undefined =>
    meter.used ? meter.perBlock(throughput) : undefined;
  return {
    gas: usage.gas.perBlock(throughput),
    compute: usage.compute.perBlock(throughput),
    newTransactionGas: usage.newTransactionGas.perBlock(throughput),
    transactionBytes: ifKnown(usage.transactionBytes),
    proofBytes: ifKnown(usage.proofBytes),
    growthPerDay: dailyGrowth(usage.growth, throughput.perDay, params),
  };
}

const feePerDay = (entries: readonly WeightedLoad[], perDay: bigint): Range =>
  rangeOf((end) => divideUp(sumOf(entries, ({ load, share }) => load.fee[end] * share) * perDay, WHOLE));

function mixOf(entries: readonly WeightedLoad[], perDay: bigint): MixPart[] {
  const byName = new Map<string, WeightedLoad[]>(entries.map(({ load }) => [load.name, []]));
  for (const entry of entries) byName.get(entry.load.name)?.push(entry);
  return Array.from(byName, ([name, group]) => ({
    name,
    share: fractionOf(sumOf(group, ({ share }) => share)),
    feePerDay: feePerDay(group, perDay),
  }));
}

function modelAssumptions(shards: readonly ShardLoad[], { chunk_gas_limit: limit }: Params): string[] {
  const raisesPrice = 2n * sumOf(shards, ({ gas }) => gas.max) > limit * BigInt(shards.length);
  return [
    "This is a steady-state model: transactions come evenly, no chunk is missed, and the chain has no other load.",
    raisesPrice
      ? "The fee is at the gas price given, which would rise: blocks may be over half full."
      : "The gas price stays as given.",
  ];
}

/**
 * What a workload uses of each shard in steady state, the highest rate that it can sustain, and what a day of it
 * costs. `workload` is an object, or YAML or JSON as text or bytes.
 */
export function planCapacity(
  workload: Workload | string | Uint8Array,
  options?: CapacityOptions,
): CapacityPlan;
/** The same, for a workload from a parser, which is checked only when it runs. */
export function planCapacity<Value>(workload: Parsed<Value>, options?: CapacityOptions): CapacityPlan;
export function planCapacity(workload: unknown, given: CapacityOptions = {}): CapacityPlan {
  const options = readCapacityOptions(given);
  const { schedule, gasPrice } = pricesOf(options);
  const { params } = schedule;
  const read = readWorkload(workload, { ...options, schedule, gasPrice });
  const { layout, blockTimeMs } = read;
  const usage = usageByShard(read.entries, layout.shardIds, read.accountsPerShard);
  const rates = maxRates(usage, blockTimeMs, params);
  const highest = tightest(rates);
  if (highest.perDay.max >= UNLIMITED_RATE) {
    throw new NearCostError("INVALID_FIELD", "the workload takes next to nothing of any limit", {
      hint: "Check the units of its gas figures",
    });
  }

  const perDay = read.perDay ?? highest.perDay.min;
  const shards = [...usage].map(([shardId, shard], index) => ({
    shardId,
    firstAccount: layout.boundaries?.[index - 1],
    ...shardLoad(shard, { perDay, blockTimeMs }, params),
  }));
  const growth = sumGrowth([...usage.values()].map((shard) => shard.growth));
  return {
    protocolVersion: schedule.version,
    blockTimeMs,
    gasPrice,
    tps: tpsOf(perDay),
    transactionsPerDay: perDay,
    verdict: read.perDay === undefined ? undefined : verdictOn(exactly(perDay), highest.perDay),
    maxTps: { min: tpsOf(highest.perDay.min), max: tpsOf(highest.perDay.max) },
    binding: limitOf(rates.find(({ limit }) => limit === highest.limit) as MaxRate),
    limits: rates.map(limitOf),
    shards,
    mix: mixOf(read.entries, perDay),
    feePerDay: feePerDay(read.entries, perDay),
    growthPerDay: dailyGrowth(growth, perDay, params),
    assumptions: [...modelAssumptions(shards, params), ...read.assumptions],
    warnings: schedule.warnings,
  };
}
