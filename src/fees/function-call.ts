// The parts of a function call's gas that follow from a formula, with no contract run.

import { sumOf } from "../input/integers.ts";
import type { Params } from "../schedule/parameters.ts";

type HostOperation = `${"read" | "write"}_${"memory" | "register"}` | "utf8_decoding";

/** What a contract pays the host for one operation on this many bytes. */
export const hostGas = (operation: HostOperation, bytes: number, params: Params): bigint =>
  params[`wasm_${operation}_base`].gas + BigInt(bytes) * params[`wasm_${operation}_byte`].gas;

/** The gas that every call to a contract of this many bytes burns before its first instruction. */
export const loadingGas = (size: number, params: Params): bigint =>
  params.wasm_contract_loading_base.gas + BigInt(size) * params.wasm_contract_loading_bytes.gas;

/** NEP-264: shares unused gas by weight, rounding down. The last promise with a weight gets the remainder. */
export function distributeGas(unused: bigint, weights: readonly bigint[]): bigint[] {
  const total = sumOf(weights, (weight) => weight);
  const shares = weights.map((weight) => (weight === 0n ? 0n : (unused * weight) / total));
  const last = weights.findLastIndex((weight) => weight > 0n);
  if (last >= 0) shares[last] = (shares[last] as bigint) + unused - sumOf(shares, (share) => share);
  return shares;
}
