// Lays a workload's transactions over the shards.

import { exactly } from "../../input/integers.ts";
import { COLUMN_BYTES, largestLeaf, mostBytesAbove } from "../proof/bounds.ts";
import { NO_GROWTH, sumGrowth, timesGrowth } from "./growth.ts";
import type { Growth, Load } from "./load.ts";
import { fractionOf, Meter } from "./meter.ts";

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
