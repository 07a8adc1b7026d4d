// What a contract pays the host for work on so many bytes, where no contract is run to meter it.

import { sumOf } from "../input/integers.ts";
import type { Params } from "../schedule/parameters.ts";

type Work = `${"read" | "write"}_${"memory" | "register"}` | "utf8_decoding";

export const hostGas = (work: Work, bytes: number, params: Params): bigint =>
  params[`wasm_${work}_base`].gas + BigInt(bytes) * params[`wasm_${work}_byte`].gas;

/** The gas that every call to a contract of this many bytes burns before its first instruction. */
export const loadingGas = (size: number, params: Params): bigint =>
  params.wasm_contract_loading_base.gas + BigInt(size) * params.wasm_contract_loading_bytes.gas;

/** NEP-264: unused gas shared by weight, rounded down, with the remainder to the last that has a weight. */
export function distributeGas(unused: bigint, weights: readonly bigint[]): bigint[] {
  const total = sumOf(weights, (weight) => weight);
  const shares = weights.map((weight) => (weight === 0n ? 0n : (unused * weight) / total));
  const last = weights.findLastIndex((weight) => weight > 0n);
  if (last >= 0) shares[last] = (shares[last] as bigint) + unused - sumOf(shares, (share) => share);
  return shares;
}
