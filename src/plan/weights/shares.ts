import { shareGas } from "../../fees/weights.ts";
import { Field } from "../../input/field.ts";
import { sumOf } from "../../input/integers.ts";

/** Unused gas shared out by weight alone. */
export interface GasShares {
  readonly unused: bigint;
  readonly shares: readonly { readonly weight: bigint; readonly gas: bigint }[];
  /** All of it if nothing has a weight, and otherwise none. */
  readonly refunded: bigint;
}

/**
 * Shares the gas that a call has left once its burn, its fees and its promises' static gas are taken.
 *
 * @example
 * splitUnusedGas(40n, [1n, 5n, 2n]).shares.map(({ gas }) => gas); // [5n, 25n, 10n]
 */
export function splitUnusedGas(unusedGas: bigint, callWeights: readonly bigint[]): GasShares {
  const unused = new Field(unusedGas, "unused").u64();
  const weights = new Field(callWeights, "weights").items().map((weight) => weight.u64());
  const shares = shareGas(unused, weights).map((gas, index) => ({ weight: weights[index] as bigint, gas }));
  return { unused, shares, refunded: unused - sumOf(shares, ({ gas }) => gas) };
}
