// Works counts back from gas, which is a sum of whole multiples of known prices.

/** Extended Euclid: the greatest common divisor, and an `x` with `a·x ≡ divisor (mod b)`. */
function bezout(a: bigint, b: bigint): [divisor: bigint, x: bigint] {
  let [divisor, next, x, nextX] = [a, b, 1n, 0n];
  while (next > 0n) {
    const quotient = divisor / next;
    [divisor, next, x, nextX] = [next, divisor - quotient * next, nextX, x - quotient * nextX];
  }
  return [divisor, x];
}

/** How many times `price` goes into `total`, if it goes exactly. */
export const exactCount = (total: bigint, price: bigint): bigint | undefined =>
  price > 0n && total >= 0n && total % price === 0n ? total / price : undefined;

/**
 * The whole numbers `x` and `y` with `x·first + y·second = total`, if there is exactly one such pair.
 * Prices in a schedule share few factors, so there nearly always is.
 */
export function exactCounts(total: bigint, first: bigint, second: bigint): [bigint, bigint] | undefined {
  if (total < 0n || first <= 0n || second <= 0n) return undefined;
  const [divisor, inverse] = bezout(first, second);
  if (total % divisor !== 0n) return undefined;
  const period = second / divisor;
  const least = (((inverse * (total / divisor)) % period) + period) % period;
  if (least * first > total || (least + period) * first <= total) return undefined;
  return [least, (total - least * first) / second];
}
