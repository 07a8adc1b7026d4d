import type { Params } from "../../schedule/parameters.ts";

/** The gas that every call to a contract of this many bytes burns before its first instruction. */
export const loadingGas = (size: number, params: Params): bigint =>
  params.wasm_contract_loading_base.gas + BigInt(size) * params.wasm_contract_loading_bytes.gas;
