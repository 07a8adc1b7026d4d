import { checkGasPrice } from "../../fees/cost.ts";
import { NearCostError } from "../../input/error.ts";
import { divideUp, type Range, sumOf } from "../../input/integers.ts";
import { pricesOf } from "../../quote/arguments.ts";
import type { Params } from "../../schedule/parameters.ts";
import type { LimitVerdict } from "../proof/limits.ts";
import { BOUNDLESS, type Ceiling, ceilingsOf, type LimitName, lowest } from "./chunk-limits.ts";
import type { Growth, Span } from "./load.ts";
import {
  type Entry,
  fractionOf,
  type Meter,
  type Pace,
  type ShardUsage,
  usageByShard,
  WHOLE,
} from "./shard-usage.ts";
import { sumGrowth } from "./state-growth.ts";
import { type CapacityOptions, readWorkload, SECONDS_PER_DAY } from "./workload.ts";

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

/** What one shard does in a block. A figure that the workload says nothing of is absent. */
export interface ShardLoad {
  readonly shardId: number;
  /** Its first account. Absent for the first shard, and in a layout that goes by hash. */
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
  /** `min` surely stays within it, and more than `max` surely doesn't. An end that nothing bounds is absent. */
  readonly maxTps: Partial<Span>;
}

/** The transactions of one name. */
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
  /** The pace of the figures below: the workload's, or else the highest that surely fits. */
  readonly tps: number;
  readonly transactionsPerDay: bigint;
  /** Absent if the workload gives no pace. */
  readonly verdict?: LimitVerdict | undefined;
  /** The highest sustainable pace, rounded down to hundredths. */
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

function limitOf({ limit, shardId, allowed, perDay }: Ceiling): CapacityLimit {
  const bounded = (end: bigint): number | undefined => (end < BOUNDLESS ? tpsOf(end) : undefined);
  return { limit, shardId, allowed, maxTps: { min: bounded(perDay.min), max: bounded(perDay.max) } };
}

function dailyGrowth({ usage, staked, memory }: Growth, perDay: bigint, params: Params): DailyGrowth {
  const inDay = (each: number): bigint => BigInt(Math.round(each * Number(perDay)));
  const storageBytes = { min: inDay(usage.min), max: inDay(usage.max) };
  const memoryUsage = { min: inDay(memory.min), max: inDay(memory.max) };
  const [price, part] = [params.storage_amount_per_byte, Number(params.state_sync_part_size)];
  return {
    storageBytes,
    stake: { min: inDay(staked.min) * price, max: inDay(staked.max) * price },
    memoryUsage,
    stateParts: { min: Number(memoryUsage.min) / part, max: Number(memoryUsage.max) / part },
  };
}

function shardLoad(usage: ShardUsage, pace: Pace, params: Params): Omit<ShardLoad, "shardId"> {
  const ifKnown = (meter: Meter): Range | undefined => (meter.used ? meter.perBlock(pace) : undefined);
  return {
    gas: usage.gas.perBlock(pace),
    compute: usage.compute.perBlock(pace),
    newTransactionGas: usage.newTransactionGas.perBlock(pace),
    transactionBytes: ifKnown(usage.transactionBytes),
    proofBytes: ifKnown(usage.proofBytes),
    growthPerDay: dailyGrowth(usage.growth, pace.perDay, params),
  };
}

function feePerDay(entries: readonly Entry[], perDay: bigint): Range {
  const at = (end: keyof Range): bigint =>
    divideUp(sumOf(entries, ({ load, share }) => load.fee[end] * share) * perDay, WHOLE);
  return { min: at("min"), max: at("max") };
}

function mixOf(entries: readonly Entry[], perDay: bigint): MixPart[] {
  const byName = new Map<string, Entry[]>(entries.map(({ load }) => [load.name, []]));
  for (const entry of entries) byName.get(entry.load.name)?.push(entry);
  return Array.from(byName, ([name, alike]) => ({
    name,
    share: fractionOf(sumOf(alike, ({ share }) => share)),
    feePerDay: feePerDay(alike, perDay),
  }));
}

function verdictAt(perDay: bigint, highest: Range): LimitVerdict {
  if (perDay <= highest.min) return "fits";
  return perDay > highest.max ? "exceeds" : "may-exceed";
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
 * What a workload takes of each shard in steady state, the highest pace that it can keep, and what a
 * day of it costs. `workload` is YAML or JSON, as text, bytes or parsed.
 */
export function planCapacity(workload: unknown, options: CapacityOptions = {}): CapacityPlan {
  const { schedule, gasPrice } = pricesOf(options);
  const { params } = schedule;
  checkGasPrice(gasPrice);
  const read = readWorkload(workload, { ...options, schedule, gasPrice });
  const { layout, blockTimeMs } = read;
  const usage = usageByShard(read.entries, layout.shardIds, read.accountsPerShard);
  const ceilings = ceilingsOf(usage, blockTimeMs, params);
  const highest = lowest(ceilings);
  if (highest.perDay.max >= BOUNDLESS) {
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
    verdict: read.perDay === undefined ? undefined : verdictAt(perDay, highest.perDay),
    maxTps: { min: tpsOf(highest.perDay.min), max: tpsOf(highest.perDay.max) },
    binding: limitOf(ceilings.find(({ limit }) => limit === highest.limit) as Ceiling),
    limits: ceilings.map(limitOf),
    shards,
    mix: mixOf(read.entries, perDay),
    feePerDay: feePerDay(read.entries, perDay),
    growthPerDay: dailyGrowth(growth, perDay, params),
    assumptions: [...modelAssumptions(shards, params), ...read.assumptions],
    warnings: schedule.warnings,
  };
}
