export const U64_MAX = 0xffff_ffff_ffff_ffffn;
export const U128_MAX = 0xffff_ffff_ffff_ffff_ffff_ffff_ffff_ffffn;

export const min = (a: bigint, b: bigint): bigint => (a < b ? a : b);
export const max = (a: bigint, b: bigint): bigint => (a > b ? a : b);
export const abs = (a: bigint): bigint => (a < 0n ? -a : a);

/** `a / b`, rounded up. Neither is negative. */
export const divideUp = (a: bigint, b: bigint): bigint => (a + b - 1n) / b;

export function sumOf<T>(items: Iterable<T>, amount: (item: T) => bigint): bigint {
  let total = 0n;
  for (const item of items) total += amount(item);
  return total;
}

/** The least value in `low..high` that passes `test`, which must pass at `high` and at all above the answer. */
export function leastPassing(low: bigint, high: bigint, test: (value: bigint) => boolean): bigint {
  let [from, to] = [low, high];
  while (from < to) {
    const middle = (from + to) / 2n;
    if (test(middle)) to = middle;
    else from = middle + 1n;
  }
  return to;
}

/** What can't be known exactly: both ends are included. */
export interface Range {
  readonly min: bigint;
  readonly max: bigint;
}
