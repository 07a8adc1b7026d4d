import { divideUp, type Range } from "../../input/integers.ts";
import { type Collection, mostInnerBytes } from "../proof/bounds.ts";
import type { ProofUse } from "./load.ts";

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
