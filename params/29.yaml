# Mainnet at protocol 29, its genesis. A fee for something that did not exist yet stands at the
# value that nearcore holds for it until then. The figures are nearcore's.

# Prices, refunds and storage. Tokens are in yoctoNEAR
account_creation_charge: 0
burnt_gas_reward: { numerator: 3, denominator: 10 }
deploy_global_contract_execution_base: 0
deploy_global_contract_execution_per_byte: 0
gas_refund_penalty: { numerator: 0, denominator: 100 }
global_contract_storage_amount_per_byte: 999_999_999_999_999_999_999_999_999
max_gas_key_balance_to_burn: 1_000_000_000_000_000_000_000_000 # a gas key that holds more can't be deleted
max_pessimistic_hops: 255 # more is an overflow
min_gas_price: 1_000_000_000 # yoctoNEAR per gas
min_gas_purchase_price: 0
min_gas_refund_penalty: 0
pessimistic_gas_per_hop: 4_855_842_000_000 # attached gas that counts as one more inflated hop
pessimistic_gas_price_inflation: { numerator: 103, denominator: 100 }
storage_amount_per_byte: 100_000_000_000_000_000_000
storage_num_bytes_account: 100
storage_num_extra_bytes_record: 40
zero_balance_account_storage_limit: 0 # accounts up to this size need no stake

# Action fees, in gas. "sir": the sender is the receiver
action_add_full_access_key:
  { send_sir: 101_765_125_000, send_not_sir: 101_765_125_000, execution: 101_765_125_000 }
action_add_function_call_key:
  { send_sir: 102_217_625_000, send_not_sir: 102_217_625_000, execution: 102_217_625_000 }
action_add_function_call_key_per_byte: { send_sir: 1_925_331, send_not_sir: 1_925_331, execution: 1_925_331 }
action_create_account: { send_sir: 99_607_375_000, send_not_sir: 99_607_375_000, execution: 99_607_375_000 }
action_delegate: { send_sir: 200_000_000_000, send_not_sir: 200_000_000_000, execution: 200_000_000_000 }
action_delete_account:
  { send_sir: 147_489_000_000, send_not_sir: 147_489_000_000, execution: 147_489_000_000 }
action_delete_key: { send_sir: 94_946_625_000, send_not_sir: 94_946_625_000, execution: 94_946_625_000 }
action_deploy_contract:
  { send_sir: 184_765_750_000, send_not_sir: 184_765_750_000, execution: 184_765_750_000 }
action_deploy_contract_per_byte: { send_sir: 6_812_999, send_not_sir: 6_812_999, execution: 6_812_999 }
action_deploy_global_contract:
  { send_sir: 999_999_999_999_999, send_not_sir: 999_999_999_999_999, execution: 999_999_999_999_999 }
action_deploy_global_contract_per_byte:
  { send_sir: 999_999_999_999_999, send_not_sir: 999_999_999_999_999, execution: 999_999_999_999_999 }
action_deterministic_state_init:
  { send_sir: 3_850_000_000_000, send_not_sir: 3_850_000_000_000, execution: 4_080_000_000_000 }
action_deterministic_state_init_per_byte:
  { send_sir: 72_000_000, send_not_sir: 72_000_000, execution: 70_000_000 }
action_deterministic_state_init_per_entry: { send_sir: 0, send_not_sir: 0, execution: 200_000_000_000 }
action_function_call:
  { send_sir: 2_319_861_500_000, send_not_sir: 2_319_861_500_000, execution: 2_319_861_500_000 }
action_function_call_per_byte: { send_sir: 2_235_934, send_not_sir: 2_235_934, execution: 2_235_934 }
action_gas_key_byte: { send_sir: 59_357_464, send_not_sir: 59_357_464, execution: 101_435_400 }
action_gas_key_nonce_write_base: { send_sir: 0, send_not_sir: 0, execution: 64_196_736_000 }
action_gas_key_transfer:
  { send_sir: 115_123_062_500, send_not_sir: 115_123_062_500, execution: 235_676_644_250 }
action_receipt_creation:
  { send_sir: 108_059_500_000, send_not_sir: 108_059_500_000, execution: 108_059_500_000 }
action_stake: { send_sir: 141_715_687_500, send_not_sir: 141_715_687_500, execution: 102_217_625_000 }
action_transfer: { send_sir: 115_123_062_500, send_not_sir: 115_123_062_500, execution: 115_123_062_500 }
action_universal_state_init:
  { send_sir: 500_000_000_000, send_not_sir: 500_000_000_000, execution: 7_430_000_000_000 }
action_universal_state_init_per_byte:
  { send_sir: 72_000_000, send_not_sir: 72_000_000, execution: 70_000_000 }
action_universal_state_init_per_entry: { send_sir: 0, send_not_sir: 0, execution: 200_000_000_000 }
action_use_global_contract:
  { send_sir: 999_999_999_999_999, send_not_sir: 999_999_999_999_999, execution: 999_999_999_999_999 }
action_use_global_contract_per_identifier_byte:
  { send_sir: 999_999_999_999_999, send_not_sir: 999_999_999_999_999, execution: 999_999_999_999_999 }
data_receipt_creation_base:
  { send_sir: 4_697_339_419_375, send_not_sir: 4_697_339_419_375, execution: 4_697_339_419_375 }
data_receipt_creation_per_byte: { send_sir: 59_357_464, send_not_sir: 59_357_464, execution: 59_357_464 }
ml_dsa_65_verification_cost: 0

# Chunk capacity
allowed_shard_outgoing_gas: 9_223_372_036_854_775_807
chunk_gas_limit: 1_000_000_000_000_000 # compute that one shard may spend in a block
combined_transactions_size_limit: 4_294_967_295
main_storage_proof_size_soft_limit: 4_294_967_295
max_allowance: 999_999_999_999_999
max_base_bandwidth: 999_999_999_999_999
max_congestion_incoming_gas: 9_223_372_036_854_775_807
max_congestion_memory_consumption: 9_223_372_036_854_775_807
max_congestion_missed_chunks: 9_223_372_036_854_775_807
max_congestion_outgoing_gas: 9_223_372_036_854_775_807
max_outgoing_gas: 9_223_372_036_854_775_807
max_shard_bandwidth: 999_999_999_999_999
max_single_grant: 999_999_999_999_999
max_tx_gas: 9_223_372_036_854_775_807
min_outgoing_gas: 9_223_372_036_854_775_807
min_tx_gas: 9_223_372_036_854_775_807
new_transactions_validation_state_size_soft_limit: 4_294_967_295
outgoing_receipts_big_size_limit: 4_294_967_295
outgoing_receipts_usual_size_limit: 4_294_967_295
per_receipt_storage_proof_size_limit: 4_294_967_295
reject_tx_congestion_threshold: { numerator: 1, denominator: 1 }
state_sync_part_size: 31_457_280 # 30 MiB
storage_proof_bytes_per_removal: 2_000 # added to the proof's upper bound

# Contract execution, in gas
wasm_alt_bn128_g1_multiexp_base: 713_000_000_000
wasm_alt_bn128_g1_multiexp_element: 320_000_000_000
wasm_alt_bn128_g1_sum_base: 3_000_000_000
wasm_alt_bn128_g1_sum_element: 5_000_000_000
wasm_alt_bn128_pairing_check_base: 9_686_000_000_000
wasm_alt_bn128_pairing_check_element: 5_102_000_000_000
wasm_base: 264_768_111
wasm_bls12381_g1_multiexp_base: 300_000_000_000_000
wasm_bls12381_g1_multiexp_element: 300_000_000_000_000
wasm_bls12381_g2_multiexp_base: 300_000_000_000_000
wasm_bls12381_g2_multiexp_element: 300_000_000_000_000
wasm_bls12381_map_fp2_to_g2_base: 300_000_000_000_000
wasm_bls12381_map_fp2_to_g2_element: 300_000_000_000_000
wasm_bls12381_map_fp_to_g1_base: 300_000_000_000_000
wasm_bls12381_map_fp_to_g1_element: 300_000_000_000_000
wasm_bls12381_p1_decompress_base: 300_000_000_000_000
wasm_bls12381_p1_decompress_element: 300_000_000_000_000
wasm_bls12381_p1_sum_base: 300_000_000_000_000
wasm_bls12381_p1_sum_element: 300_000_000_000_000
wasm_bls12381_p2_decompress_base: 300_000_000_000_000
wasm_bls12381_p2_decompress_element: 300_000_000_000_000
wasm_bls12381_p2_sum_base: 300_000_000_000_000
wasm_bls12381_p2_sum_element: 300_000_000_000_000
wasm_bls12381_pairing_base: 300_000_000_000_000
wasm_bls12381_pairing_element: 300_000_000_000_000
wasm_contract_loading_base: 35_445_963
wasm_contract_loading_bytes: 216_750
wasm_ecrecover_base: 3_365_369_625_000
wasm_ed25519_verify_base: 210_000_000_000
wasm_ed25519_verify_byte: 9_000_000
wasm_grow_mem_cost: 1
wasm_keccak256_base: 5_879_491_275
wasm_keccak256_byte: 21_471_105
wasm_keccak512_base: 5_811_388_236
wasm_keccak512_byte: 36_649_701
wasm_linear_op_base_cost: 300_000_000_000_000
wasm_linear_op_unit_cost: 300_000_000_000_000
wasm_log_base: 3_543_313_050
wasm_log_byte: 13_198_791
wasm_ml_dsa_verify_base: 540_000_000_000
wasm_ml_dsa_verify_byte: 11_000_000
wasm_p256_verify_base: 1_300_000_000_000
wasm_p256_verify_byte: 13_000_000
wasm_promise_and_base: 1_465_013_400
wasm_promise_and_per_promise: 5_452_176
wasm_promise_return: 560_152_386
wasm_read_cached_trie_node: 2_280_000_000
wasm_read_memory_base: 2_609_863_200
wasm_read_memory_byte: 3_801_333
wasm_read_register_base: 2_517_165_186
wasm_read_register_byte: 98_562
wasm_regular_op_cost: 3_856_371
wasm_ripemd160_base: 853_675_086
wasm_ripemd160_block: 680_107_584
wasm_sha256_base: 4_540_970_250
wasm_sha256_byte: 24_117_351
wasm_sha3_256_base: 5_879_491_275
wasm_sha3_256_byte: 21_471_105
wasm_sha3_384_base: 5_811_388_236
wasm_sha3_384_byte: 36_649_701
wasm_sha3_512_base: 5_811_388_236
wasm_sha3_512_byte: 36_649_701
wasm_storage_has_key_base: 54_039_896_625
wasm_storage_has_key_byte: 30_790_845
wasm_storage_iter_create_from_byte: 0
wasm_storage_iter_create_prefix_base: 0
wasm_storage_iter_create_prefix_byte: 0
wasm_storage_iter_create_range_base: 0
wasm_storage_iter_create_to_byte: 0
wasm_storage_iter_next_base: 0
wasm_storage_iter_next_key_byte: 0
wasm_storage_iter_next_value_byte: 0
wasm_storage_large_read_overhead_base: 0
wasm_storage_large_read_overhead_byte: 0
wasm_storage_read_base: 56_356_845_750
wasm_storage_read_key_byte: 30_952_533
wasm_storage_read_value_byte: 5_611_005
wasm_storage_remove_base: 53_473_030_500
wasm_storage_remove_key_byte: 38_220_384
wasm_storage_remove_ret_value_byte: 11_531_556
wasm_storage_write_base: 64_196_736_000
wasm_storage_write_evicted_byte: 32_117_307
wasm_storage_write_key_byte: 70_482_867
wasm_storage_write_value_byte: 31_018_539
wasm_touching_trie_node: 16_101_955_926
wasm_universal_state_init_to_account_id_base: 8_520_000_000
wasm_universal_state_init_to_account_id_byte: 21_471_105
wasm_utf16_decoding_base: 3_543_313_050
wasm_utf16_decoding_byte: 163_577_493
wasm_utf8_decoding_base: 3_111_779_061
wasm_utf8_decoding_byte: 291_580_479
wasm_validator_stake_base: 911_834_726_400
wasm_validator_total_stake_base: 911_834_726_400
wasm_write_memory_base: 2_803_794_861
wasm_write_memory_byte: 2_723_772
wasm_write_register_base: 2_865_522_486
wasm_write_register_byte: 3_801_564
wasm_yield_create_base: 300_000_000_000_000
wasm_yield_create_byte: 300_000_000_000_000
wasm_yield_create_with_id_base: 300_000_000_000_000
wasm_yield_resume_base: 300_000_000_000_000
wasm_yield_resume_byte: 300_000_000_000_000

# Limits and names
access_key_nonce_range_multiplier: 1_000_000 # nonces for each block of height
account_id_validity_rules_version: 0
eth_wallet_code_hash: 2zodJZK2e4nnv5AqwCRnenNSmkikXhEd7PPY6BmfTmW4 # the global contract of a new 0x account
eth_wallet_stub_code: near5j8XPMMKMn5cojVs4qQ65dViGtgMHgrfNtJgrC18X8Qw # its code before that
initial_memory_pages: 1_024
max_actions_per_receipt: 100
max_arguments_length: 4_194_304
max_contract_size: 4_194_304
max_deploy_actions_per_receipt: 100
max_gas_burnt: 200_000_000_000_000
max_gas_burnt_view: 200_000_000_000_000
max_gas_key_nonces: 1_024 # for one gas key
max_length_method_name: 256
max_length_returned_data: 4_194_304
max_length_storage_key: 4_194_304
max_length_storage_value: 4_194_304
max_memory_pages: 2_048
max_number_bytes_method_names: 2_000
max_number_input_data_dependencies: 128
max_number_logs: 100
max_number_registers: 100
max_promises_per_function_call_action: 1_024
max_receipt_size: 4_294_967_295
max_receipt_total_input_size: 4_294_967_295
max_register_size: 104_857_600
max_stack_height: 16_384
max_state_init_entries: 4_294_967_295
max_total_log_length: 16_384
max_total_prepaid_gas: 300_000_000_000_000
max_transaction_size: 4_194_304
max_universal_state_init_keys: 1_024
max_yield_payload_size: 1_024
min_allowed_top_level_account_length: 32
registers_memory_limit: 1_073_741_824
registrar_account_id: registrar
storage_large_read_threshold: 4_000 # a longer value pays the large-read overhead
vm_kind: Wasmer0
yield_timeout_length_in_blocks: 200

# Rule switches
alt_bn128_host_fns: false
bls12381_host_fns: false
bls12381_not_in_group_fix: false
burn_at_lower_price: false # gas burns at the lower of the purchase and the block price; new accounts are charged
canonical_universal_state_init: false
chain_id_host_fn: false
congestion_control: false # before, new transactions get half of a chunk's gas
delegate_actions: false # meta transactions
delegate_v2: false
delete_key_frees_exact_size: false # before, one byte too many
deterministic_account_ids: false # 0s accounts and their state init
discard_custom_sections: false
ed25519_verify_host_fn: false
eth_implicit_accounts: false
eth_wallet_is_global: false # a new 0x account names a global contract
fix_contract_loading_cost: false
fix_contract_loading_error: false
fix_delegate_deposit_error: false # a deposit is the first complaint about a delegate's limited key
fix_delegated_state_init: false # a delegated state init is held against the delegate's receiver
fix_delete_account_global_storage: false # a global contract's id does not count towards the deletion limit
fix_ml_dsa_cost_charging: false
flat_storage_reads: false
function_call_weight: false # promises may share unused gas
gas_key_host_fns: false
gas_keys: false # with the V1 envelope and strict nonces
global_burn_in_outcome: false # tokens_burnt includes a global deploy's burn
global_contract_host_fns: false
global_contracts: false
implicit_account_creation: false
implicit_key_nonce_range: false # so does the key of a new implicit account
input_copied: true # `input` pays for each byte that it puts in a register
instant_receipts: false # yields and lone account deletions run at once
math_host_fns: false # ripemd160 and ecrecover
ml_dsa_verify_host_fn: false
nonce_range: false # new keys start from the block height, and nonces have a ceiling
one_yocto_on_promise: false
outcomes_list_contracts: false # metadata version 4
p256_verify_host_fn: false
post_quantum_signatures: false # ML-DSA-65; the signature counts towards a transaction's size
proof_limit_from_receipt_start: false # before, from the start of each call
reftypes_bulk_memory: false
refund_gas_price_changes: true
refunds_report_gas: false # a refund's outcome shows gas that nobody pays for
reject_delegate_v2: false
reject_empty_method_name: false
reject_universal_transfers: false
reject_withdrawal_in_delegate: false
saturating_float_to_int: false
sha3_host_fns: false
sign_extension: false # wasm's extend8_s and the like
transaction_size_limited: false # max_transaction_size applies
transactions_size_spans_two_chunks: false # combined_transactions_size_limit counts the chunk before too
trie_node_cache: false # a node read again in a block is cheaper
universal_accounts: false
use_state_stored_receipt: false
yield_resume_host_fns: false
yield_with_id_host_fns: false
