import { divideUp, exactly, type Range } from "../../input/integers.ts";
import {
  COLUMN_BYTES,
  type Collection,
  largestLeaf,
  mostBytesAbove,
  mostInnerBytes,
} from "../proof/trie-bounds.ts";
import type { Growth, Load, ProofUse } from "./load.ts";
import { NO_GROWTH, sumGrowth, timesGrowth } from "./state-growth.ts";

/** The whole workload, in the unit of shares: fine enough that rounding a share never shows in a figure. */
export const WHOLE = 10n ** 40n;

const MS_PER_DAY = 86_400_000n;

export interface Pace {
  readonly perDay: bigint;
  readonly blockTimeMs: number;
}

interface Paths {
  readonly collection: Collection;
  /** Bytes between the shard's root and the collection, at most. */
  readonly above: number;
  /** For each transaction of the workload. */
  lookups: number;
}

export const fractionOf = (share: bigint): number => Number(share) / Number(WHOLE);

/** Adds up what a workload takes of one resource on one shard, and says what that comes to in a block. */
export class Meter {
  #min = 0n;
  #max = 0n;
  readonly #paths = new Map<string, Paths>();
  #used = false;

  /** False if nothing is known to take this resource. */
  get used(): boolean {
    return this.#used;
  }

  /** `share` of the workload's transactions take `amount` each. */
  add(amount: Range, share: bigint): void {
    this.#min += amount.min * share;
    this.#max += amount.max * share;
    this.#used = true;
  }

  /** `place` names the part of the trie that is read, and `above` bounds the bytes on the way to it. */
  addProof({ bytes, paths }: ProofUse, share: bigint, place: string, above: number): void {
    this.add(bytes, share);
    if (!paths) return;
    const { entries, keySize } = paths.collection;
    const key = `${place} ${entries} ${keySize}`;
    const known = this.#paths.get(key) ?? {
      collection: paths.collection,
      above,
      lookups: 0,
    };
    known.lookups += paths.lookups * fractionOf(share);
    this.#paths.set(key, known);
  }

  /** Rounded up. It grows with the pace, though paths grow ever more slowly. */
  perBlock({ perDay, blockTimeMs }: Pace): Range {
    const transactionMs = perDay * BigInt(blockTimeMs);
    const scaled = (total: bigint): bigint => divideUp(total * transactionMs, WHOLE * MS_PER_DAY);
    let pathBytes = 0;
    for (const { collection, above, lookups } of this.#paths.values()) {
      const count = (lookups * Number(transactionMs)) / Number(MS_PER_DAY);
      pathBytes += Math.min(count, 1) * above + mostInnerBytes(count, collection);
    }
    return { min: scaled(this.#min), max: scaled(this.#max) + BigInt(Math.ceil(pathBytes)) };
  }
}

// Lays a workload's transactions over the shards.

/** Where an account's work is done. With no `accountId`, it stands for many accounts of that shard. */
export interface Place {
  readonly shardId: number;
  readonly accountId?: string | undefined;
}

/** One kind of transaction in a workload. */
export interface Entry {
  readonly load: Load;
  /** Of `WHOLE`. */
  readonly share: bigint;
  /** The places among which an account's work is split evenly. */
  placesOf(accountId: string): readonly Place[];
}

/** What a workload takes of one shard. */
export class ShardUsage {
  readonly gas = new Meter();
  readonly compute = new Meter();
  readonly newTransactionGas = new Meter();
  readonly transactionBytes = new Meter();
  readonly proofBytes = new Meter();
  readonly newTransactionProofBytes = new Meter();
  /** For each transaction of the workload. */
  growth: Growth = NO_GROWTH;
}

export type Resource = Exclude<keyof ShardUsage, "growth">;

/** The sizes in bytes that a signer's records are taken to stay within: the longest id, and a key for a few calls. */
const SIGNER_RECORDS = [
  { column: "(accounts)", keySize: 64, valueSize: 128 },
  { column: "(access keys)", keySize: 98, valueSize: 256 },
];

/** Checking a transaction reads these records. At the low end, one relayer signs all and they count once. */
function addSignerProof(meter: Meter, share: bigint, entries: number): void {
  for (const { column, keySize, valueSize } of SIGNER_RECORDS) {
    const bytes = { min: 0n, max: BigInt(largestLeaf(keySize) + valueSize) };
    meter.addProof(
      { bytes, paths: { lookups: 1, collection: { entries, keySize } } },
      share,
      column,
      COLUMN_BYTES,
    );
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
  entries: readonly Entry[],
  shardIds: readonly number[],
  accountsPerShard: number | undefined,
): Map<number, ShardUsage> {
  const shards = new Map(shardIds.map((id) => [id, new ShardUsage()]));
  for (const { load, share, placesOf } of entries) {
    const split = (accountId: string): [ShardUsage, bigint, Place][] =>
      placesOf(accountId).map((place, _, { length }) => [
        shards.get(place.shardId) as ShardUsage,
        share / BigInt(length),
        place,
      ]);
    for (const [usage, part] of split(load.signerId)) addConversion(usage, load, part, accountsPerShard);
    for (const { accountId, gas, compute, proof, growth } of load.steps) {
      for (const [usage, part, place] of split(accountId)) {
        usage.gas.add(gas, part);
        usage.compute.add(compute, part);
        if (proof)
          usage.proofBytes.addProof(
            proof,
            part,
            place.accountId ?? accountId,
            mostBytesAbove(place.accountId),
          );
        if (growth) usage.growth = sumGrowth([usage.growth, timesGrowth(growth, fractionOf(part))]);
      }
    }
  }
  return shards;
}
