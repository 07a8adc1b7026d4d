import { sumOf } from "../input/integers.ts";

/** NEP-264: unused gas shared by weight, rounded down, with the remainder to the last that has a weight. */
export function shareGas(unused: bigint, weights: readonly bigint[]): bigint[] {
  const total = sumOf(weights, (weight) => weight);
  const shares = weights.map((weight) => (weight === 0n ? 0n : (unused * weight) / total));
  const last = weights.findLastIndex((weight) => weight > 0n);
  if (last >= 0) shares[last] = (shares[last] as bigint) + unused - sumOf(shares, (share) => share);
  return shares;
}
