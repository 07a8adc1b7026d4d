// The pace at which each limit of a chunk is reached.
import { leastPassing, min, type Range } from "../../input/integers.ts";
import type { Params } from "../../schedule/parameters.ts";
import { sizeLimit } from "../proof/limits.ts";
import type { Meter, Resource, ShardUsage } from "./shard-usage.ts";

export type LimitName =
  "compute" | "new-transaction-gas" | "proof" | "transaction-size" | "new-transaction-proof";

interface Limit {
  readonly limit: LimitName;
  readonly resource: Resource;
  /** For one chunk, in gas or bytes. Undefined where the version has no such limit. */
  readonly allowed: bigint | undefined;
}

function limitsOf(params: Params): Limit[] {
  const { chunk_gas_limit: compute, max_tx_gas: newGas } = params;
  return [
    { limit: "compute", resource: "compute", allowed: compute },
    {
      limit: "new-transaction-gas",
      resource: "newTransactionGas",
      allowed: newGas < compute ? newGas : undefined,
    },
    { limit: "proof", resource: "proofBytes", allowed: sizeLimit(params.main_storage_proof_size_soft_limit) },
    {
      limit: "transaction-size",
      resource: "transactionBytes",
      allowed: sizeLimit(params.combined_transactions_size_limit),
    },
    {
      limit: "new-transaction-proof",
      resource: "newTransactionProofBytes",
      allowed: sizeLimit(params.new_transactions_validation_state_size_soft_limit),
    },
  ];
}

/** A pace, in transactions a day, that stands for no limit: over ten billion a second. */
export const BOUNDLESS = 10n ** 15n;

export interface Ceiling {
  readonly limit: LimitName;
  readonly allowed: bigint;
  /** The shard that reaches it first at the workload's heaviest. */
  readonly shardId: number;
  /** Transactions a day: `min` surely stay within the limit, and more than `max` surely don't. */
  readonly perDay: Range;
}

function highestPace(meter: Meter, allowed: bigint, blockTimeMs: number): Range {
  const highestAt = (end: keyof Range): bigint =>
    leastPassing(1n, BOUNDLESS + 1n, (perDay) => meter.perBlock({ perDay, blockTimeMs })[end] > allowed) - 1n;
  return { min: highestAt("max"), max: highestAt("min") };
}

/** The lowest of some ceilings, which are not none. The first of equals is named. */
export const lowest = (ceilings: readonly Ceiling[]): Ceiling =>
  ceilings.reduce((a, b) => ({
    ...(b.perDay.min < a.perDay.min ? b : a),
    perDay: { min: min(a.perDay.min, b.perDay.min), max: min(a.perDay.max, b.perDay.max) },
  }));

/** One ceiling for each limit that the workload is known to take something of. */
export function ceilingsOf(
  shards: ReadonlyMap<number, ShardUsage>,
  blockTimeMs: number,
  params: Params,
): Ceiling[] {
  return limitsOf(params).flatMap(({ limit, resource, allowed }) => {
    const used = [...shards].filter(([, usage]) => usage[resource].used);
    if (allowed === undefined || used.length === 0) return [];
    const ceilingOn = ([shardId, usage]: [number, ShardUsage]): Ceiling => ({
      limit,
      allowed,
      shardId,
      perDay: highestPace(usage[resource], allowed, blockTimeMs),
    });
    return [lowest(used.map(ceilingOn))];
  });
}
