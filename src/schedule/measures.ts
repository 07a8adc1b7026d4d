import { PARAMETER_KINDS, type ParameterName } from "./parameters.ts";

const TOKENS: readonly ParameterName[] = [
  "account_creation_charge",
  "global_contract_storage_amount_per_byte",
  "max_gas_key_balance_to_burn",
  "min_gas_price",
  "min_gas_purchase_price",
  "storage_amount_per_byte",
];

const GAS: readonly ParameterName[] = [
  "allowed_shard_outgoing_gas",
  "chunk_gas_limit",
  "deploy_global_contract_execution_base",
  "deploy_global_contract_execution_per_byte",
  "max_congestion_incoming_gas",
  "max_congestion_outgoing_gas",
  "max_gas_burnt",
  "max_gas_burnt_view",
  "max_outgoing_gas",
  "max_total_prepaid_gas",
  "max_tx_gas",
  "min_gas_refund_penalty",
  "min_outgoing_gas",
  "min_tx_gas",
  "pessimistic_gas_per_hop",
  "wasm_linear_op_base_cost",
  "wasm_linear_op_unit_cost",
  "wasm_regular_op_cost",
];

/** What a parameter is an amount of, unless it is a plain count, a ratio, a switch or a name. */
export function unitOf(name: ParameterName): "yoctoNEAR" | "gas" | undefined {
  const kind = PARAMETER_KINDS.get(name);
  if (kind === "fee" || kind === "cost" || GAS.includes(name)) return "gas";
  return TOKENS.includes(name) ? "yoctoNEAR" : undefined;
}
