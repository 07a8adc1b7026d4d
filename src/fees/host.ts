// What a contract pays the host for work on so many bytes, where no contract is run to meter it.
import type { Params } from "../schedule/parameters.ts";

type Work = `${"read" | "write"}_${"memory" | "register"}` | "utf8_decoding";

export const hostGas = (work: Work, bytes: number, params: Params): bigint =>
  params[`wasm_${work}_base`].gas + BigInt(bytes) * params[`wasm_${work}_byte`].gas;

/** The gas that every call to a contract of this many bytes burns before its first instruction. */
export const loadingGas = (size: number, params: Params): bigint =>
  params.wasm_contract_loading_base.gas + BigInt(size) * params.wasm_contract_loading_bytes.gas;
