import type { Range } from "../input/integers.ts";

/** Past this many different values, neighbours share a bucket. */
const MAX_BUCKETS = 4096;
const FIRST_PRECISION = 24;

/**
 * Quantiles of a stream in bounded memory. They are exact until the stream has thousands of different
 * values; after that a value keeps only its leading bits, and a quantile is the range that those allow.
 */
export class Quantiles {
  count = 0;
  #buckets = new Map<bigint, number>();
  /** How many leading bits of a value are kept. Undefined while all are. */
  #precision: number | undefined;

  add(value: bigint): void {
    this.count++;
    this.#put(value, 1);
    while (this.#buckets.size > MAX_BUCKETS) this.#coarsen();
  }

  /** The percentiles, by the nearest-rank method. */
  at(...percentages: number[]): Range[] {
    const sorted = [...this.#buckets].sort(([a], [b]) => (a < b ? -1 : 1));
    return percentages.map((percentage) => {
      let left = Math.ceil((this.count * percentage) / 100);
      const [min = 0n] =
        sorted.find(([, count]) => {
          left -= count;
          return left <= 0;
        }) ?? [];
      return { min, max: min + (1n << this.#droppedBits(min)) - 1n };
    });
  }

  #droppedBits(value: bigint): bigint {
    return this.#precision === undefined
      ? 0n
      : BigInt(Math.max(0, value.toString(2).length - this.#precision));
  }

  #put(value: bigint, count: number): void {
    const dropped = this.#droppedBits(value);
    const bucket = (value >> dropped) << dropped;
    this.#buckets.set(bucket, (this.#buckets.get(bucket) ?? 0) + count);
  }

  #coarsen(): void {
    const finer = this.#buckets;
    this.#precision = this.#precision === undefined ? FIRST_PRECISION : this.#precision - 1;
    this.#buckets = new Map();
    for (const [value, count] of finer) this.#put(value, count);
  }
}
