// Every parameter that a schedule has, by kind. Names are nearcore's where it has one; params/29.yaml
// says what the others mean.

/** What an action or a receipt costs to send and to execute. */
const FEES = [
  "action_add_full_access_key",
  "action_add_function_call_key",
  "action_add_function_call_key_per_byte",
  "action_create_account",
  "action_delegate",
  "action_delete_account",
  "action_delete_key",
  "action_deploy_contract",
  "action_deploy_contract_per_byte",
  "action_deploy_global_contract",
  "action_deploy_global_contract_per_byte",
  "action_deterministic_state_init",
  "action_deterministic_state_init_per_byte",
  "action_deterministic_state_init_per_entry",
  "action_function_call",
  "action_function_call_per_byte",
  "action_gas_key_byte",
  "action_gas_key_nonce_write_base",
  "action_gas_key_transfer",
  "action_receipt_creation",
  "action_stake",
  "action_transfer",
  "action_universal_state_init",
  "action_universal_state_init_per_byte",
  "action_universal_state_init_per_entry",
  "action_use_global_contract",
  "action_use_global_contract_per_identifier_byte",
  "data_receipt_creation_base",
  "data_receipt_creation_per_byte",
] as const;

/** What a contract pays for a host function. */
const HOST_COSTS = [
  "wasm_alt_bn128_g1_multiexp_base",
  "wasm_alt_bn128_g1_multiexp_element",
  "wasm_alt_bn128_g1_sum_base",
  "wasm_alt_bn128_g1_sum_element",
  "wasm_alt_bn128_pairing_check_base",
  "wasm_alt_bn128_pairing_check_element",
  "wasm_base",
  "wasm_bls12381_g1_multiexp_base",
  "wasm_bls12381_g1_multiexp_element",
  "wasm_bls12381_g2_multiexp_base",
  "wasm_bls12381_g2_multiexp_element",
  "wasm_bls12381_map_fp2_to_g2_base",
  "wasm_bls12381_map_fp2_to_g2_element",
  "wasm_bls12381_map_fp_to_g1_base",
  "wasm_bls12381_map_fp_to_g1_element",
  "wasm_bls12381_p1_decompress_base",
  "wasm_bls12381_p1_decompress_element",
  "wasm_bls12381_p1_sum_base",
  "wasm_bls12381_p1_sum_element",
  "wasm_bls12381_p2_decompress_base",
  "wasm_bls12381_p2_decompress_element",
  "wasm_bls12381_p2_sum_base",
  "wasm_bls12381_p2_sum_element",
  "wasm_bls12381_pairing_base",
  "wasm_bls12381_pairing_element",
  "wasm_contract_loading_base",
  "wasm_contract_loading_bytes",
  "wasm_ecrecover_base",
  "wasm_ed25519_verify_base",
  "wasm_ed25519_verify_byte",
  "wasm_keccak256_base",
  "wasm_keccak256_byte",
  "wasm_keccak512_base",
  "wasm_keccak512_byte",
  "wasm_log_base",
  "wasm_log_byte",
  "wasm_ml_dsa_verify_base",
  "wasm_ml_dsa_verify_byte",
  "wasm_p256_verify_base",
  "wasm_p256_verify_byte",
  "wasm_promise_and_base",
  "wasm_promise_and_per_promise",
  "wasm_promise_return",
  "wasm_read_cached_trie_node",
  "wasm_read_memory_base",
  "wasm_read_memory_byte",
  "wasm_read_register_base",
  "wasm_read_register_byte",
  "wasm_ripemd160_base",
  "wasm_ripemd160_block",
  "wasm_sha256_base",
  "wasm_sha256_byte",
  "wasm_sha3_256_base",
  "wasm_sha3_256_byte",
  "wasm_sha3_384_base",
  "wasm_sha3_384_byte",
  "wasm_sha3_512_base",
  "wasm_sha3_512_byte",
  "wasm_storage_has_key_base",
  "wasm_storage_has_key_byte",
  "wasm_storage_iter_create_from_byte",
  "wasm_storage_iter_create_prefix_base",
  "wasm_storage_iter_create_prefix_byte",
  "wasm_storage_iter_create_range_base",
  "wasm_storage_iter_create_to_byte",
  "wasm_storage_iter_next_base",
  "wasm_storage_iter_next_key_byte",
  "wasm_storage_iter_next_value_byte",
  "wasm_storage_large_read_overhead_base",
  "wasm_storage_large_read_overhead_byte",
  "wasm_storage_read_base",
  "wasm_storage_read_key_byte",
  "wasm_storage_read_value_byte",
  "wasm_storage_remove_base",
  "wasm_storage_remove_key_byte",
  "wasm_storage_remove_ret_value_byte",
  "wasm_storage_write_base",
  "wasm_storage_write_evicted_byte",
  "wasm_storage_write_key_byte",
  "wasm_storage_write_value_byte",
  "wasm_touching_trie_node",
  "wasm_universal_state_init_to_account_id_base",
  "wasm_universal_state_init_to_account_id_byte",
  "wasm_utf16_decoding_base",
  "wasm_utf16_decoding_byte",
  "wasm_utf8_decoding_base",
  "wasm_utf8_decoding_byte",
  "wasm_validator_stake_base",
  "wasm_validator_total_stake_base",
  "wasm_write_memory_base",
  "wasm_write_memory_byte",
  "wasm_write_register_base",
  "wasm_write_register_byte",
  "wasm_yield_create_base",
  "wasm_yield_create_byte",
  "wasm_yield_create_with_id_base",
  "wasm_yield_resume_base",
  "wasm_yield_resume_byte",
] as const;

/** Gas burnt when a transaction is accepted. */
const OTHER_COSTS = ["ml_dsa_65_verification_cost"] as const;

/** Exact fractions. */
const RATIOS = [
  "burnt_gas_reward",
  "gas_refund_penalty",
  "pessimistic_gas_price_inflation",
  "reject_tx_congestion_threshold",
] as const;

/** Amounts of yoctoNEAR. */
const TOKENS = [
  "account_creation_charge",
  "global_contract_storage_amount_per_byte",
  "max_gas_key_balance_to_burn",
  "min_gas_price",
  "min_gas_purchase_price",
  "storage_amount_per_byte",
] as const;

/** Amounts of gas. */
const GAS = [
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
] as const;

/** Bytes and other counts. */
const COUNTS = [
  "access_key_nonce_range_multiplier",
  "account_id_validity_rules_version",
  "combined_transactions_size_limit",
  "initial_memory_pages",
  "main_storage_proof_size_soft_limit",
  "max_actions_per_receipt",
  "max_allowance",
  "max_arguments_length",
  "max_base_bandwidth",
  "max_congestion_memory_consumption",
  "max_congestion_missed_chunks",
  "max_contract_size",
  "max_deploy_actions_per_receipt",
  "max_gas_key_nonces",
  "max_length_method_name",
  "max_length_returned_data",
  "max_length_storage_key",
  "max_length_storage_value",
  "max_memory_pages",
  "max_number_bytes_method_names",
  "max_number_input_data_dependencies",
  "max_number_logs",
  "max_number_registers",
  "max_pessimistic_hops",
  "max_promises_per_function_call_action",
  "max_receipt_size",
  "max_receipt_total_input_size",
  "max_register_size",
  "max_shard_bandwidth",
  "max_single_grant",
  "max_stack_height",
  "max_state_init_entries",
  "max_total_log_length",
  "max_transaction_size",
  "max_universal_state_init_keys",
  "max_yield_payload_size",
  "min_allowed_top_level_account_length",
  "new_transactions_validation_state_size_soft_limit",
  "outgoing_receipts_big_size_limit",
  "outgoing_receipts_usual_size_limit",
  "per_receipt_storage_proof_size_limit",
  "registers_memory_limit",
  "state_sync_part_size",
  "storage_large_read_threshold",
  "storage_num_bytes_account",
  "storage_num_extra_bytes_record",
  "storage_proof_bytes_per_removal",
  "wasm_grow_mem_cost",
  "yield_timeout_length_in_blocks",
  "zero_balance_account_storage_limit",
] as const;

/** Limits that early versions do not have. */
const OPTIONAL_INTEGERS = [
  "max_account_deletion_storage_usage",
  "max_blocks_per_contract",
  "max_blocks_per_function",
  "max_elements_per_contract_table",
  "max_function_body_size",
  "max_functions_number_per_contract",
  "max_gas_price_multiplier",
  "max_instrumented_code_size",
  "max_locals_per_contract",
  "max_operand_stack_bytes_per_function",
  "max_params_per_contract",
  "max_params_per_function",
  "max_tables_per_contract",
  "max_types_per_contract",
  "min_contract_size_per_local",
] as const;

/** Rules that change with the version. */
const SWITCHES = [
  "alt_bn128_host_fns",
  "bls12381_host_fns",
  "bls12381_not_in_group_fix",
  "burn_at_lower_price",
  "canonical_universal_state_init",
  "chain_id_host_fn",
  "congestion_control",
  "delegate_actions",
  "delegate_v2",
  "delete_key_frees_exact_size",
  "deterministic_account_ids",
  "discard_custom_sections",
  "ed25519_verify_host_fn",
  "eth_implicit_accounts",
  "eth_wallet_is_global",
  "fix_contract_loading_cost",
  "fix_contract_loading_error",
  "fix_delegate_deposit_error",
  "fix_delegated_state_init",
  "fix_delete_account_global_storage",
  "fix_ml_dsa_cost_charging",
  "flat_storage_reads",
  "function_call_weight",
  "gas_key_host_fns",
  "gas_keys",
  "global_burn_in_outcome",
  "global_contract_host_fns",
  "global_contracts",
  "implicit_account_creation",
  "implicit_key_nonce_range",
  "input_copied",
  "instant_receipts",
  "math_host_fns",
  "ml_dsa_verify_host_fn",
  "nonce_range",
  "one_yocto_on_promise",
  "outcomes_list_contracts",
  "p256_verify_host_fn",
  "post_quantum_signatures",
  "proof_limit_from_receipt_start",
  "reftypes_bulk_memory",
  "refund_gas_price_changes",
  "refunds_report_gas",
  "reject_delegate_v2",
  "reject_empty_method_name",
  "reject_universal_transfers",
  "reject_withdrawal_in_delegate",
  "saturating_float_to_int",
  "sha3_host_fns",
  "sign_extension",
  "transaction_size_limited",
  "transactions_size_spans_two_chunks",
  "trie_node_cache",
  "universal_accounts",
  "use_state_stored_receipt",
  "yield_resume_host_fns",
  "yield_with_id_host_fns",
] as const;

const TEXTS = ["eth_wallet_code_hash", "eth_wallet_stub_code", "registrar_account_id", "vm_kind"] as const;

/** Gas is what is paid for. Compute is what counts against a chunk's limit (NEP-455). */
export interface Cost {
  readonly gas: bigint;
  readonly compute: bigint;
}

/** "sir" stands for "the sender is the receiver". */
export interface Fee {
  readonly send_sir: Cost;
  readonly send_not_sir: Cost;
  readonly execution: Cost;
}

export interface Ratio {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export type FeeName = (typeof FEES)[number];
export type HostCostName = (typeof HOST_COSTS)[number];
export type SwitchName = (typeof SWITCHES)[number];

type Table<Names extends readonly string[], Value> = { readonly [Name in Names[number]]: Value };

/** The figures and switches of a schedule. */
export interface Params
  extends Table<typeof FEES, Fee>,
    Table<typeof HOST_COSTS, Cost>,
    Table<typeof OTHER_COSTS, Cost>,
    Table<typeof RATIOS, Ratio>,
    Table<typeof TOKENS | typeof GAS | typeof COUNTS, bigint>,
    Partial<Table<typeof OPTIONAL_INTEGERS, bigint>>,
    Table<typeof SWITCHES, boolean>,
    Table<typeof TEXTS, string> {}

export type ParameterName = keyof Params;
export type ParameterValue = Fee | Cost | Ratio | bigint | boolean | string;
export type ParameterKind = "fee" | "cost" | "ratio" | "integer" | "optional integer" | "switch" | "text";

export const PARAMETER_KINDS: ReadonlyMap<ParameterName, ParameterKind> = /* @__PURE__ */ (() => {
  const ofKind = (kind: ParameterKind, names: readonly ParameterName[]) =>
    names.map((name) => [name, kind] as const);
  return new Map([
    ...ofKind("fee", FEES),
    ...ofKind("cost", [...OTHER_COSTS, ...HOST_COSTS]),
    ...ofKind("ratio", RATIOS),
    ...ofKind("integer", [...TOKENS, ...GAS, ...COUNTS].sort()),
    ...ofKind("optional integer", OPTIONAL_INTEGERS),
    ...ofKind("switch", SWITCHES),
    ...ofKind("text", TEXTS),
  ]);
})();

/** What a parameter is an amount of, unless it is a plain count, a ratio, a switch or a name. */
export function unitOf(name: ParameterName): "yoctoNEAR" | "gas" | undefined {
  const kind = PARAMETER_KINDS.get(name);
  if (kind === "fee" || kind === "cost" || GAS.some((gas) => gas === name)) return "gas";
  return TOKENS.some((tokens) => tokens === name) ? "yoctoNEAR" : undefined;
}
