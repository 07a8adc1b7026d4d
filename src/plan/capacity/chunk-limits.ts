// The rate of transactions at which a workload reaches each limit of a chunk.
import { leastPassing, min, type Range } from "../../input/integers.ts";
import type { Params } from "../../schedule/parameters.ts";
import { sizeLimit } from "../proof/limits.ts";
import type { Resource, ResourceMeter, ShardUsage } from "./shard-usage.ts";

export type LimitName =
  "compute" | "new-transaction-gas" | "proof" | "transaction-size" | "new-transaction-proof";

/** The bytes of transactions that each chunk of a steady stream may hold, if they may take `newGas`. */
function transactionBytes(newGas: bigint, params: Params): bigint | undefined {
  const combined = sizeLimit(params.combined_transactions_size_limit);
  if (combined !== undefined) return params.transactions_size_spans_two_chunks ? combined / 2n : combined;
  // With no limit of its own, a chunk holds as many bytes as that gas would write to storage and read back.
  const perByte = params.wasm_storage_write_value_byte.gas + params.wasm_storage_read_value_byte.gas;
  return perByte > 0n ? newGas / perByte : undefined;
}

/** Each limit of a chunk, in gas or bytes. `allowed` is undefined if the protocol version has no such limit. */
function chunkLimits(params: Params): [limit: LimitName, resource: Resource, allowed: bigint | undefined][] {
  const compute = params.chunk_gas_limit;
  const newGas = params.congestion_control ? params.max_tx_gas : compute / 2n;
  const newProof = params.new_transactions_validation_state_size_soft_limit;
  return [
    ["compute", "compute", compute],
    ["new-transaction-gas", "newTransactionGas", newGas < compute ? newGas : undefined],
    ["proof", "proofBytes", sizeLimit(params.main_storage_proof_size_soft_limit)],
    ["transaction-size", "transactionBytes", transactionBytes(newGas, params)],
    ["new-transaction-proof", "newTransactionProofBytes", sizeLimit(newProof)],
  ];
}

/** Transactions a day that stand for no limit: over ten billion a second. */
export const UNLIMITED_RATE = 10n ** 15n;

/** The highest rate of transactions that one limit allows. */
export interface MaxRate {
  readonly limit: LimitName;
  readonly allowed: bigint;
  /** The shard that reaches the limit first, if each transaction uses the most that it may. */
  readonly shardId: number;
  /** Transactions a day: `min` surely stay within the limit, and more than `max` surely don't. */
  readonly perDay: Range;
}

function highestRate(meter: ResourceMeter, allowed: bigint, blockTimeMs: number): Range {
  const highestAt = (end: keyof Range): bigint =>
    leastPassing(
      1n,
      UNLIMITED_RATE + 1n,
      (perDay) => meter.perBlock({ perDay, blockTimeMs })[end] > allowed,
    ) - 1n;
  return { min: highestAt("max"), max: highestAt("min") };
}

/** The lowest rate, under the name of the first limit that sets its `min`. `rates` must not be empty. */
export const tightest = (rates: readonly MaxRate[]): MaxRate =>
  rates.reduce((a, b) => ({
    ...(b.perDay.min < a.perDay.min ? b : a),
    perDay: { min: min(a.perDay.min, b.perDay.min), max: min(a.perDay.max, b.perDay.max) },
  }));

/** The highest rate under each limit whose resource the workload is known to use. */
export function maxRates(
  shards: ReadonlyMap<number, ShardUsage>,
  blockTimeMs: number,
  params: Params,
): MaxRate[] {
  return chunkLimits(params).flatMap(([limit, resource, allowed]) => {
    const used = [...shards].filter(([, usage]) => usage[resource].used);
    if (allowed === undefined || used.length === 0) return [];
    const rateOn = ([shardId, usage]: [number, ShardUsage]): MaxRate => ({
      limit,
      allowed,
      shardId,
      perDay: highestRate(usage[resource], allowed, blockTimeMs),
    });
    return [tightest(used.map(rateOn))];
  });
}
