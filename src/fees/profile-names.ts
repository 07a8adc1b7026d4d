// What RPC's `gas_profile` calls each parameter.
import type { FeeName, HostCostName } from "../schedule/parameters.ts";

/** The entry for wasm instructions: the gas that no host cost or action accounts for. */
export const INSTRUCTIONS = "WASM_INSTRUCTION";

export const hostProfileName = (name: HostCostName): string => name.slice("wasm_".length).toUpperCase();

export const FEE_PROFILE_NAMES: Readonly<Record<FeeName, string>> = {
  action_add_full_access_key: "ADD_FULL_ACCESS_KEY",
  action_add_function_call_key: "ADD_FUNCTION_CALL_KEY_BASE",
  action_add_function_call_key_per_byte: "ADD_FUNCTION_CALL_KEY_BYTE",
  action_create_account: "CREATE_ACCOUNT",
  action_delegate: "DELEGATE",
  action_delete_account: "DELETE_ACCOUNT",
  action_delete_key: "DELETE_KEY",
  action_deploy_contract: "DEPLOY_CONTRACT_BASE",
  action_deploy_contract_per_byte: "DEPLOY_CONTRACT_BYTE",
  action_deploy_global_contract: "DEPLOY_GLOBAL_CONTRACT_BASE",
  action_deploy_global_contract_per_byte: "DEPLOY_GLOBAL_CONTRACT_BYTE",
  action_deterministic_state_init: "DETERMINISTIC_STATE_INIT_BASE",
  action_deterministic_state_init_per_byte: "DETERMINISTIC_STATE_INIT_BYTE",
  action_deterministic_state_init_per_entry: "DETERMINISTIC_STATE_INIT_ENTRY",
  action_function_call: "FUNCTION_CALL_BASE",
  action_function_call_per_byte: "FUNCTION_CALL_BYTE",
  action_gas_key_byte: "GAS_KEY_BYTE",
  action_gas_key_nonce_write_base: "GAS_KEY_NONCE_WRITE_BASE",
  action_gas_key_transfer: "GAS_KEY_TRANSFER_BASE",
  action_receipt_creation: "NEW_ACTION_RECEIPT",
  action_stake: "STAKE",
  action_transfer: "TRANSFER",
  action_universal_state_init: "UNIVERSAL_STATE_INIT_BASE",
  action_universal_state_init_per_byte: "UNIVERSAL_STATE_INIT_BYTE",
  action_universal_state_init_per_entry: "UNIVERSAL_STATE_INIT_ENTRY",
  action_use_global_contract: "USE_GLOBAL_CONTRACT_BASE",
  action_use_global_contract_per_identifier_byte: "USE_GLOBAL_CONTRACT_BYTE",
  data_receipt_creation_base: "NEW_DATA_RECEIPT_BASE",
  data_receipt_creation_per_byte: "NEW_DATA_RECEIPT_BYTE",
};
