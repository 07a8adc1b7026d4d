// Adds up what a workload uses of each shard.
import { divideUp, exactly, type Range } from "../../input/integers.ts";
import {
  COLUMN_BYTES,
  type Collection,
  maxBytesAbove,
  maxInnerBytes,
  maxLeafBytes,
} from "../proof/trie-bounds.ts";
import type { Growth, Load, ProofUse } from "./load.ts";
import { NO_GROWTH, sumGrowth, timesGrowth } from "./state-growth.ts";

/** A share of 100%. Shares are fixed-point, and fine enough that rounding one never shows in a figure. */
export const WHOLE = 10n ** 40n;

const MS_PER_DAY = 86_400_000n;

export interface Throughput {
  readonly perDay: bigint;
  readonly blockTimeMs: number;
}

interface Paths {
  readonly collection: Collection;
  /** Bytes between the shard's root and the collection, at most. */
  readonly above: number;
  /** The average for one transaction of the workload. */
  lookups: number;
}

export const fractionOf = (share: bigint): number => Number(share) / Number(WHOLE);

/** Adds up what a workload uses of one resource on one shard, and scales that to a block. */
export class ResourceMeter {
  #min = 0n;
  #max = 0n;
  readonly #paths = new Map<string, Paths>();
  #used = false;

  /** False if no transaction is known to use this resource. */
  get used(): boolean {
    return this.#used;
  }

  /** Adds transactions that make up `share` of the workload and use `amount` each. */
  add(amount: Range, share: bigint): void {
    this.#min += amount.min * share;
    this.#max += amount.max * share;
    this.#used = true;
  }

  /** `subtree` names the part of the trie that is read, and `above` bounds the bytes of the path to it. */
  addProof({ bytes, paths }: ProofUse, share: bigint, subtree: string, above: number): void {
    this.add(bytes, share);
    if (!paths) return;
    const { entries, keySize } = paths.collection;
    const key = `${subtree} ${entries} ${keySize}`;
    const known = this.#paths.get(key) ?? { collection: paths.collection, above, lookups: 0 };
    known.lookups += paths.lookups * fractionOf(share);
    this.#paths.set(key, known);
  }

  /**
   * The use in one block, rounded up. It grows with the rate, but trie paths less than linearly, since they overlap.
   */
  perBlock({ perDay, blockTimeMs }: Throughput): Range {
    const transactionMs = perDay * BigInt(blockTimeMs);
    const scaled = (total: bigint): bigint => divideUp(total * transactionMs, WHOLE * MS_PER_DAY);
    let pathBytes = 0;
    for (const { collection, above, lookups } of this.#paths.values()) {
      const count = (lookups * Number(transactionMs)) / Number(MS_PER_DAY);
      pathBytes += Math.min(count, 1) * above + maxInnerBytes(count, collection);
    }
    return { min: scaled(this.#min), max: scaled(this.#max) + BigInt(Math.ceil(pathBytes)) };
  }
}

/** The shard of an account. With no `accountId`, it stands for many accounts of that shard. */
export interface AssignedShard {
  readonly shardId: number;
  readonly accountId?: string | undefined;
}

/** One kind of transaction in a workload. */
export interface WeightedLoad {
  readonly load: Load;
  /** A fraction of `WHOLE`. */
  readonly share: bigint;
  /** The shards among which an account's work is split evenly. */
  shardsOf(accountId: string): readonly AssignedShard[];
}

/** What a workload takes of one shard. */
export class ShardUsage {
  readonly gas = new ResourceMeter();
  readonly compute = new ResourceMeter();
  readonly newTransactionGas = new ResourceMeter();
  readonly transactionBytes = new ResourceMeter();
  readonly proofBytes = new ResourceMeter();
  readonly newTransactionProofBytes = new ResourceMeter();
  /** The average for one transaction of the workload. */
  growth: Growth = NO_GROWTH;
}

export type Resource = Exclude<keyof ShardUsage, "growth">;

/** Assumed upper bounds on a signer's records, in bytes: the longest id, and an access key with a few method names. */
const SIGNER_RECORDS = [
  { column: "(accounts)", keySize: 64, valueSize: 128 },
  { column: "(access keys)", keySize: 98, valueSize: 256 },
];

/** Validating a transaction reads these records. The low end is 0: one relayer may sign all, and is recorded once. */
function addSignerProof(meter: ResourceMeter, share: bigint, entries: number): void {
  for (const { column, keySize, valueSize } of SIGNER_RECORDS) {
    const bytes = { min: 0n, max: BigInt(maxLeafBytes(keySize) + valueSize) };
    const paths = { lookups: 1, collection: { entries, keySize } };
    meter.addProof({ bytes, paths }, share, column, COLUMN_BYTES);
  }
}

function addConversion(
  usage: ShardUsage,
  { conversion, size }: Load,
  share: bigint,
  accounts?: number,
): void {
  usage.gas.add(exactly(conversion.gas), share);
  usage.newTransactionGas.add(exactly(conversion.gas), share);
  usage.compute.add(exactly(conversion.compute), share);
  if (size !== undefined) usage.transactionBytes.add(exactly(BigInt(size)), share);
  if (accounts === undefined) return;
  addSignerProof(usage.proofBytes, share, accounts);
  addSignerProof(usage.newTransactionProofBytes, share, accounts);
}

/** By shard id. `accountsPerShard`, if known, lets the signers' own records count towards the proofs. */
export function usageByShard(
  entries: readonly WeightedLoad[],
  shardIds: readonly number[],
  accountsPerShard: number | undefined,
): Map<number, ShardUsage> {
  const shards = new Map(shardIds.map((id) => [id, new ShardUsage()]));
  for (const { load, share, shardsOf } of entries) {
    const split = (accountId: string) =>
      shardsOf(accountId).map(({ shardId, accountId: placedId }, _, { length }) => ({
        usage: shards.get(shardId) as ShardUsage,
        part: share / BigInt(length),
        placedId,
      }));
    for (const { usage, part } of split(load.signerId)) addConversion(usage, load, part, accountsPerShard);
    for (const { accountId, gas, compute, proof, growth } of load.receipts) {
      for (const { usage, part, placedId } of split(accountId)) {
        usage.gas.add(gas, part);
        usage.compute.add(compute, part);
        if (proof) usage.proofBytes.addProof(proof, part, placedId ?? accountId, maxBytesAbove(placedId));
        if (growth) usage.growth = sumGrowth([usage.growth, timesGrowth(growth, fractionOf(part))]);
      }
    }
  }
  return shards;
}
