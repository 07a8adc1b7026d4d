export const U64_MAX = 0xffff_ffff_ffff_ffffn;
export const U128_MAX = 0xffff_ffff_ffff_ffff_ffff_ffff_ffff_ffffn;

export const min = (a: bigint, b: bigint): bigint => (a < b ? a : b);
export const max = (a: bigint, b: bigint): bigint => (a > b ? a : b);
export const abs = (a: bigint): bigint => (a < 0n ? -a : a);

/** `a / b`, rounded up. Neither may be negative. */
export const divideUp = (a: bigint, b: bigint): bigint => (a + b - 1n) / b;

export function sumOf<T>(items: Iterable<T>, amount: (item: T) => bigint): bigint {
  let total = 0n;
  for (const item of items) total += amount(item);
  return total;
}

/** Binary search for the least value in `low..high` that passes `test`. Every larger value must pass too. */
export function leastPassing(low: bigint, high: bigint, test: (value: bigint) => boolean): bigint {
  let [from, to] = [low, high];
  while (from < to) {
    const middle = (from + to) / 2n;
    if (test(middle)) to = middle;
    else from = middle + 1n;
  }
  return to;
}

/** Bounds on a figure that can't be known exactly. Both ends are included. */
export interface Range {
  readonly min: bigint;
  readonly max: bigint;
}

export const exactly = (value: bigint): Range => ({ min: value, max: value });

/** The range whose ends are `at("min")` and `at("max")`. */
export const rangeOf = (at: (end: keyof Range) => bigint): Range => ({ min: at("min"), max: at("max") });

const word = /* @__PURE__ */ BigUint64Array.of(1n);
const halves = /* @__PURE__ */ (() => new Uint32Array(word.buffer))();
const LOW_HALF = /* @__PURE__ */ halves.indexOf(1);

/** Joins two 32-bit halves into a u64. A typed array does it several times as fast as `BigInt()`. */
export function joinHalves(low: number, high: number): bigint {
  halves[LOW_HALF] = low;
  halves[1 - LOW_HALF] = high;
  return word[0] as bigint;
}

/** `BigInt(value)`, faster, for a whole number from 0 to 2^53. */
export const safeBigInt = (value: number): bigint => joinHalves(value, value / 2 ** 32);
