// Reads each member of each result, and names each word of a union. Both may grow.
import type * as near from "near-cost";
import type * as report from "near-cost/report";
import type * as rpc from "near-cost/rpc";
import type * as vm from "near-cost/vm";
import { some, use } from "./support.ts";

for (const it of some<near.TransactionCost[]>()) {
  use<bigint>(it.gasBurnt, it.computeBurnt, it.gasRemaining, it.receiptGasPrice, it.burntAmount);
  use<bigint>(it.gasCost, it.depositCost, it.totalCost);
}
use<near.ErrorCode>("MALFORMED", "INVALID_FIELD", "INVALID_AMOUNT", "WRONG_INPUT", "LIMIT_EXCEEDED");
use<near.ErrorCode>("UNSUPPORTED_VERSION", "INVALID_SCHEDULE", "CODE_SIZE_UNKNOWN", "MISSING_STATE");
use<near.ErrorCode>("INCOMPLETE_OUTCOME", "COST_OVERFLOW", "RPC_ERROR", "FILE_ERROR");
use<string>(some<near.ErrorCode>());
for (const it of some<near.Range[]>()) {
  use<bigint>(it.min, it.max);
}
use<near.InputKind>("transaction", "delegate", "outcome", "wasm", "schedule");
use<string>(some<near.InputKind>());
for (const it of some<near.KeyBudget[]>()) {
  use<number>(it.count);
  use<bigint>(it.atOnce);
  use<near.Range>(it.oneByOne);
}
for (const it of some<near.MaxSendable[]>()) {
  use<bigint>(it.amount);
  use<near.Estimate>(it.estimate);
}
for (const it of some<near.AccountChange[]>()) {
  use<string>(it.accountId);
  use<string | undefined>(it.event);
  use<bigint>(it.balance, it.locked, it.stake);
  use<number>(it.storageUsage);
  use<readonly near.KeyChange[]>(it.keys);
  use<typeof it.event>("created", "deleted");
}
for (const it of some<near.KeyChange[]>()) {
  use<string>(it.publicKey);
  use<bigint>(it.allowance, it.gasKeyBalance);
}
for (const it of some<near.GasItem[]>()) {
  use<string>(it.type);
  use<string | undefined>(it.methodName);
  use<boolean>(it.delegated);
  use<bigint>(it.sendGas, it.execGas, it.attachedGas);
  use<readonly near.GasTerm[]>(it.terms);
  use<typeof it.type>("CreateAccount", "DeployContract", "FunctionCall", "Transfer", "Stake", "AddKey");
  use<typeof it.type>("DeleteKey", "DeleteAccount", "Delegate", "DelegateV2", "DeployGlobalContract");
  use<typeof it.type>("UseGlobalContract", "DeterministicStateInit", "TransferToGasKey");
  use<typeof it.type>("WithdrawFromGasKey", "UniversalStateInit", "Receipt", "Signatures");
}
for (const it of some<near.GasTerm[]>()) {
  use<string>(it.parameter);
  use<number>(it.sendCount, it.execCount);
  use<bigint>(it.sendGas, it.execGas);
}
for (const it of some<near.Shortage[]>()) {
  use<string>(it.of);
  use<bigint>(it.needed, it.available, it.shortfall);
  use<bigint | undefined>(it.gasThatFits);
  use<typeof it.of>("balance", "allowance", "gas key balance");
}
for (const it of some<near.ExpectedFailure[]>()) {
  use<string>(it.accountId, it.reason);
  use<number | null>(it.actionIndex);
  use<near.ChainError>(it.error);
}
for (const it of some<near.Fiat[]>()) {
  use<string>(it.hold, it.perNear, it.currency);
  use<string>(it.fee.min, it.fee.max);
}
for (const it of some<near.Quote[]>()) {
  use<boolean>(it.accepted);
  use<undefined>(it.error);
  use<bigint>(it.hold, it.burn, it.gasPrice);
  use<near.Range>(it.fee, it.refund);
  use<near.Range | undefined>(it.feeOnSuccess, it.expectedFee);
  use<near.TransactionCost>(it.cost);
  use<readonly near.GasItem[]>(it.items);
  use<readonly near.ExpectedFailure[]>(it.failures);
  use<readonly near.AccountChange[] | undefined>(it.changes);
  use<near.Fiat | undefined>(it.fiat);
  use<readonly string[]>(it.assumptions, it.warnings);
  use<string>(it.signerId, it.receiverId);
  use<number>(it.protocolVersion);
  use<near.Network>(it.network);
  use<string | undefined>(it.scheduleSource);
}
for (const it of some<near.Refusal[]>()) {
  use<boolean>(it.accepted);
  use<near.ChainError>(it.error);
  use<string>(it.reason, it.signerId, it.receiverId);
  use<near.Shortage | undefined>(it.shortage);
  use<bigint>(it.lost, it.gasPrice);
  use<number>(it.protocolVersion);
  use<near.Network>(it.network);
  use<string | undefined>(it.scheduleSource);
  use<readonly string[]>(it.warnings);
}
for (const it of some<near.Call[]>()) {
  use<near.Schedule>(it.schedule);
  use<Uint8Array>(it.receiptId);
  use<string>(it.signerId, it.predecessorId, it.refundTo, it.accountId, it.codeHash);
  use<near.PublicKey>(it.signerPublicKey);
  use<near.Account>(it.account);
  use<near.FunctionCall>(it.action);
  use<readonly (Uint8Array | undefined)[]>(it.promiseResults);
  use<readonly string[]>(it.dataReceivers);
  use<number>(it.block.height, it.block.epochHeight);
  use<bigint>(it.block.timestamp);
  use<Uint8Array>(it.block.randomSeed);
  use<near.StateSource>(it.block.start);
}
for (const it of some<near.CallResult[]>()) {
  if ("effects" in it) {
    use<bigint>(it.gasBurnt, it.gasUsed, it.compute);
    use<readonly string[]>(it.logs);
    use<ReadonlyMap<string, bigint>>(it.profile);
    use<number | Uint8Array | undefined>(it.effects.returned);
    use<bigint>(it.effects.balance, it.effects.subsidy);
    use<number>(it.effects.storageUsage);
    for (const each of it.effects.promises) {
      use<string>(each.receiverId);
      use<readonly near.Action[]>(each.actions);
      use<readonly Uint8Array[]>(each.inputDataIds);
      use<string | undefined>(each.refundTo);
      use<boolean | undefined>(each.isYield);
      for (const item of each.dataReceivers) {
        use<Uint8Array>(item.dataId);
        use<string>(item.receiverId);
      }
    }
    for (const each of it.effects.weights) {
      use<number>(each.promise, each.action);
      use<bigint>(each.weight);
    }
    for (const each of it.effects.resumes) use<Uint8Array>(each.dataId, each.payload);
  }
  if ("error" in it) {
    use<bigint>(it.gasBurnt, it.gasUsed, it.compute);
    use<readonly string[]>(it.logs);
    use<ReadonlyMap<string, bigint>>(it.profile);
    use<near.ChainError>(it.error);
  }
}
for (const it of some<near.ReceiptOutcome[]>()) {
  use<number>(it.height);
  use<bigint>(it.gasBurnt, it.compute, it.tokensBurnt, it.burn, it.subsidy);
  use<readonly string[]>(it.logs);
  use<ReadonlyMap<string, bigint>>(it.profile);
  use<readonly (near.Contract | undefined)[]>(it.contracts);
  use<string>(it.receipt.kind, it.receipt.predecessorId, it.receipt.signerId, it.receipt.receiverId);
  use<near.PublicKey>(it.receipt.signerPublicKey);
  use<bigint>(it.receipt.gasPrice);
  use<readonly near.Action[]>(it.receipt.actions);
  use<readonly Uint8Array[]>(it.receipt.inputDataIds);
  use<string | undefined>(it.receipt.refundTo);
  use<boolean | undefined>(it.receipt.isYield);
  use<Uint8Array>(it.receipt.id);
  use<typeof it.receipt.kind>("action");
  for (const each of it.receipt.dataReceivers) {
    use<Uint8Array>(each.dataId);
    use<string>(each.receiverId);
  }
  if (it.failure !== undefined) {
    use<number | null>(it.failure.index);
    use<near.ChainError>(it.failure.kind);
  }
  if (!(it.returned instanceof Uint8Array)) {
    if (it.returned.kind === "action") {
      use<string>(it.returned.predecessorId, it.returned.signerId, it.returned.receiverId);
      use<near.PublicKey>(it.returned.signerPublicKey);
      use<bigint>(it.returned.gasPrice);
      use<readonly near.Action[]>(it.returned.actions);
      use<readonly Uint8Array[]>(it.returned.inputDataIds);
      use<string | undefined>(it.returned.refundTo);
      use<boolean | undefined>(it.returned.isYield);
      use<Uint8Array>(it.returned.id);
      for (const each of it.returned.dataReceivers) {
        use<Uint8Array>(each.dataId);
        use<string>(each.receiverId);
      }
    }
    if (it.returned.kind === "data" || it.returned.kind === "resume") {
      use<string>(it.returned.receiverId);
      use<Uint8Array>(it.returned.dataId, it.returned.id);
      use<Uint8Array | undefined>(it.returned.data);
    }
    if (it.returned.kind === "publication") {
      use<near.GlobalContractId>(it.returned.contractId);
      use<Uint8Array>(it.returned.id);
      if (!(it.returned.code instanceof Uint8Array)) {
        use<string | undefined>(it.returned.code.hash);
        use<number | undefined>(it.returned.code.size);
      }
    }
  }
  use<bigint>(it.bill.paid, it.bill.creationCharge, it.bill.refundPenalty, it.bill.reward);
  use<bigint>(it.bill.refund);
  for (const each of it.made) {
    if (each.kind === "action") {
      use<string>(each.predecessorId, each.signerId, each.receiverId);
      use<near.PublicKey>(each.signerPublicKey);
      use<bigint>(each.gasPrice);
      use<readonly near.Action[]>(each.actions);
      use<readonly Uint8Array[]>(each.inputDataIds);
      use<string | undefined>(each.refundTo);
      use<boolean | undefined>(each.isYield);
      use<Uint8Array>(each.id);
      for (const item of each.dataReceivers) {
        use<Uint8Array>(item.dataId);
        use<string>(item.receiverId);
      }
    }
    if (each.kind === "data" || each.kind === "resume") {
      use<string>(each.receiverId);
      use<Uint8Array>(each.dataId, each.id);
      use<Uint8Array | undefined>(each.data);
    }
    if (each.kind === "publication") {
      use<near.GlobalContractId>(each.contractId);
      use<Uint8Array>(each.id);
      use<unknown>(each.code);
    }
  }
}
for (const it of some<near.Settlement[]>()) {
  use<near.Schedule>(it.schedule);
  use<readonly near.ReceiptOutcome[]>(it.receipts);
  use<Uint8Array | undefined>(it.value, it.receiptId);
  use<bigint>(it.fee);
  use<near.Transaction>(it.transaction);
  use<Uint8Array>(it.hash);
  use<number>(it.height);
  use<near.TransactionCost | undefined>(it.cost);
  use<near.ChainError | undefined>(it.error);
  use<boolean>(it.paid);
  if (it.failure !== undefined) {
    use<number | null>(it.failure.index);
    use<near.ChainError>(it.failure.kind);
  }
}
for (const it of some<near.Account[]>()) {
  use<bigint>(it.amount, it.locked);
  use<number>(it.storageUsage);
  use<near.Contract | undefined>(it.contract);
  use<bigint | undefined>(it.bootstrapNonce);
}
for (const it of some<near.Contract[]>()) {
  if (it.kind === "local") {
    use<string>(it.hash);
    use<number | undefined>(it.size);
  }
  if (it.kind === "global") use<near.GlobalContractId>(it.id);
}
for (const it of some<near.StoredKey[]>()) {
  use<readonly bigint[] | undefined>(it.nonces);
  use<bigint>(it.nonce);
  if (it.calls !== undefined) {
    use<bigint | undefined>(it.calls.allowance);
    use<string>(it.calls.receiverId);
    use<readonly string[]>(it.calls.methodNames);
  }
  if (it.gasKey !== undefined) {
    use<bigint>(it.gasKey.balance);
    use<number>(it.gasKey.numNonces);
  }
}
for (const it of some<near.ListedParameter[]>()) {
  use<string>(it.name, it.kind);
  use<string | undefined>(it.unit);
  if (it.value !== undefined)
    if (typeof it.value === "object") {
      if ("numerator" in it.value) use<bigint>(it.value.numerator, it.value.denominator);
      if ("factor" in it.value) {
        use<string | undefined>(it.value.factor);
        use<bigint>(it.value.gas, it.value.compute);
      }
      if ("send_sir" in it.value) {
        use<string | undefined>(it.value.send_sir.factor);
        use<bigint>(it.value.send_sir.gas, it.value.send_sir.compute);
        use<string | undefined>(it.value.send_not_sir.factor);
        use<bigint>(it.value.send_not_sir.gas, it.value.send_not_sir.compute);
        use<string | undefined>(it.value.execution.factor);
        use<bigint>(it.value.execution.gas, it.value.execution.compute);
      }
    }
  use<typeof it.name>("action_add_full_access_key", "action_add_function_call_key");
  use<typeof it.name>("action_add_function_call_key_per_byte", "action_create_account");
  use<typeof it.name>("action_delegate", "action_delete_account", "action_delete_key");
  use<typeof it.name>("action_deploy_contract", "action_deploy_contract_per_byte");
  use<typeof it.name>("action_deploy_global_contract", "action_deploy_global_contract_per_byte");
  use<typeof it.name>("action_deterministic_state_init", "action_deterministic_state_init_per_byte");
  use<typeof it.name>("action_deterministic_state_init_per_entry", "action_function_call");
  use<typeof it.name>("action_function_call_per_byte", "action_gas_key_byte");
  use<typeof it.name>("action_gas_key_nonce_write_base", "action_gas_key_transfer");
  use<typeof it.name>("action_receipt_creation", "action_stake", "action_transfer");
  use<typeof it.name>("action_universal_state_init", "action_universal_state_init_per_byte");
  use<typeof it.name>("action_universal_state_init_per_entry", "action_use_global_contract");
  use<typeof it.name>("action_use_global_contract_per_identifier_byte", "data_receipt_creation_base");
  use<typeof it.name>("data_receipt_creation_per_byte", "wasm_alt_bn128_g1_multiexp_base");
  use<typeof it.name>("wasm_alt_bn128_g1_multiexp_element", "wasm_alt_bn128_g1_sum_base");
  use<typeof it.name>("wasm_alt_bn128_g1_sum_element", "wasm_alt_bn128_pairing_check_base");
  use<typeof it.name>("wasm_alt_bn128_pairing_check_element", "wasm_base");
  use<typeof it.name>("wasm_bls12381_g1_multiexp_base", "wasm_bls12381_g1_multiexp_element");
  use<typeof it.name>("wasm_bls12381_g2_multiexp_base", "wasm_bls12381_g2_multiexp_element");
  use<typeof it.name>("wasm_bls12381_map_fp2_to_g2_base", "wasm_bls12381_map_fp2_to_g2_element");
  use<typeof it.name>("wasm_bls12381_map_fp_to_g1_base", "wasm_bls12381_map_fp_to_g1_element");
  use<typeof it.name>("wasm_bls12381_p1_decompress_base", "wasm_bls12381_p1_decompress_element");
  use<typeof it.name>("wasm_bls12381_p1_sum_base", "wasm_bls12381_p1_sum_element");
  use<typeof it.name>("wasm_bls12381_p2_decompress_base", "wasm_bls12381_p2_decompress_element");
  use<typeof it.name>("wasm_bls12381_p2_sum_base", "wasm_bls12381_p2_sum_element");
  use<typeof it.name>("wasm_bls12381_pairing_base", "wasm_bls12381_pairing_element");
  use<typeof it.name>("wasm_contract_loading_base", "wasm_contract_loading_bytes", "wasm_ecrecover_base");
  use<typeof it.name>("wasm_ed25519_verify_base", "wasm_ed25519_verify_byte", "wasm_keccak256_base");
  use<typeof it.name>("wasm_keccak256_byte", "wasm_keccak512_base", "wasm_keccak512_byte");
  use<typeof it.name>("wasm_log_base", "wasm_log_byte", "wasm_ml_dsa_verify_base");
  use<typeof it.name>("wasm_ml_dsa_verify_byte", "wasm_p256_verify_base", "wasm_p256_verify_byte");
  use<typeof it.name>("wasm_promise_and_base", "wasm_promise_and_per_promise", "wasm_promise_return");
  use<typeof it.name>("wasm_read_cached_trie_node", "wasm_read_memory_base", "wasm_read_memory_byte");
  use<typeof it.name>("wasm_read_register_base", "wasm_read_register_byte", "wasm_ripemd160_base");
  use<typeof it.name>("wasm_ripemd160_block", "wasm_sha256_base", "wasm_sha256_byte");
  use<typeof it.name>("wasm_sha3_256_base", "wasm_sha3_256_byte", "wasm_sha3_384_base");
  use<typeof it.name>("wasm_sha3_384_byte", "wasm_sha3_512_base", "wasm_sha3_512_byte");
  use<typeof it.name>("wasm_storage_has_key_base", "wasm_storage_has_key_byte");
  use<typeof it.name>("wasm_storage_iter_create_from_byte", "wasm_storage_iter_create_prefix_base");
  use<typeof it.name>("wasm_storage_iter_create_prefix_byte", "wasm_storage_iter_create_range_base");
  use<typeof it.name>("wasm_storage_iter_create_to_byte", "wasm_storage_iter_next_base");
  use<typeof it.name>("wasm_storage_iter_next_key_byte", "wasm_storage_iter_next_value_byte");
  use<typeof it.name>("wasm_storage_large_read_overhead_base", "wasm_storage_large_read_overhead_byte");
  use<typeof it.name>("wasm_storage_read_base", "wasm_storage_read_key_byte");
  use<typeof it.name>("wasm_storage_read_value_byte", "wasm_storage_remove_base");
  use<typeof it.name>("wasm_storage_remove_key_byte", "wasm_storage_remove_ret_value_byte");
  use<typeof it.name>("wasm_storage_write_base", "wasm_storage_write_evicted_byte");
  use<typeof it.name>("wasm_storage_write_key_byte", "wasm_storage_write_value_byte");
  use<typeof it.name>("wasm_touching_trie_node", "wasm_universal_state_init_to_account_id_base");
  use<typeof it.name>("wasm_universal_state_init_to_account_id_byte", "wasm_utf16_decoding_base");
  use<typeof it.name>("wasm_utf16_decoding_byte", "wasm_utf8_decoding_base", "wasm_utf8_decoding_byte");
  use<typeof it.name>("wasm_validator_stake_base", "wasm_validator_total_stake_base");
  use<typeof it.name>("wasm_write_memory_base", "wasm_write_memory_byte", "wasm_write_register_base");
  use<typeof it.name>("wasm_write_register_byte", "wasm_yield_create_base", "wasm_yield_create_byte");
  use<typeof it.name>("wasm_yield_create_with_id_base", "wasm_yield_resume_base");
  use<typeof it.name>("wasm_yield_resume_byte", "ml_dsa_65_verification_cost", "burnt_gas_reward");
  use<typeof it.name>("gas_refund_penalty", "pessimistic_gas_price_inflation");
  use<typeof it.name>("reject_tx_congestion_threshold", "access_key_nonce_range_multiplier");
  use<typeof it.name>("account_creation_charge", "account_id_validity_rules_version");
  use<typeof it.name>("allowed_shard_outgoing_gas", "chunk_gas_limit");
  use<typeof it.name>("combined_transactions_size_limit", "deploy_global_contract_execution_base");
  use<typeof it.name>("deploy_global_contract_execution_per_byte");
  use<typeof it.name>("global_contract_storage_amount_per_byte", "initial_memory_pages");
  use<typeof it.name>("main_storage_proof_size_soft_limit", "max_actions_per_receipt", "max_allowance");
  use<typeof it.name>("max_arguments_length", "max_base_bandwidth", "max_congestion_incoming_gas");
  use<typeof it.name>("max_congestion_memory_consumption", "max_congestion_missed_chunks");
  use<typeof it.name>("max_congestion_outgoing_gas", "max_contract_size");
  use<typeof it.name>("max_deploy_actions_per_receipt", "max_gas_burnt", "max_gas_burnt_view");
  use<typeof it.name>("max_gas_key_balance_to_burn", "max_gas_key_nonces", "max_length_method_name");
  use<typeof it.name>("max_length_returned_data", "max_length_storage_key", "max_length_storage_value");
  use<typeof it.name>("max_memory_pages", "max_number_bytes_method_names");
  use<typeof it.name>("max_number_input_data_dependencies", "max_number_logs", "max_number_registers");
  use<typeof it.name>("max_outgoing_gas", "max_pessimistic_hops");
  use<typeof it.name>("max_promises_per_function_call_action", "max_receipt_size");
  use<typeof it.name>("max_receipt_total_input_size", "max_register_size", "max_shard_bandwidth");
  use<typeof it.name>("max_single_grant", "max_stack_height", "max_state_init_entries");
  use<typeof it.name>("max_total_log_length", "max_total_prepaid_gas", "max_transaction_size");
  use<typeof it.name>("max_tx_gas", "max_universal_state_init_keys", "max_yield_payload_size");
  use<typeof it.name>("min_allowed_top_level_account_length", "min_gas_price", "min_gas_purchase_price");
  use<typeof it.name>("min_gas_refund_penalty", "min_outgoing_gas", "min_tx_gas");
  use<typeof it.name>("new_transactions_validation_state_size_soft_limit");
  use<typeof it.name>("outgoing_receipts_big_size_limit", "outgoing_receipts_usual_size_limit");
  use<typeof it.name>("per_receipt_storage_proof_size_limit", "pessimistic_gas_per_hop");
  use<typeof it.name>("registers_memory_limit", "state_sync_part_size", "storage_amount_per_byte");
  use<typeof it.name>("storage_large_read_threshold", "storage_num_bytes_account");
  use<typeof it.name>("storage_num_extra_bytes_record", "storage_proof_bytes_per_removal");
  use<typeof it.name>("wasm_grow_mem_cost", "wasm_linear_op_base_cost", "wasm_linear_op_unit_cost");
  use<typeof it.name>("wasm_regular_op_cost", "yield_timeout_length_in_blocks");
  use<typeof it.name>("zero_balance_account_storage_limit", "max_account_deletion_storage_usage");
  use<typeof it.name>("max_blocks_per_contract", "max_blocks_per_function");
  use<typeof it.name>("max_elements_per_contract_table", "max_function_body_size");
  use<typeof it.name>("max_functions_number_per_contract", "max_gas_price_multiplier");
  use<typeof it.name>("max_instrumented_code_size", "max_locals_per_contract");
  use<typeof it.name>("max_operand_stack_bytes_per_function", "max_params_per_contract");
  use<typeof it.name>("max_params_per_function", "max_tables_per_contract", "max_types_per_contract");
  use<typeof it.name>("min_contract_size_per_local", "alt_bn128_host_fns", "bls12381_host_fns");
  use<typeof it.name>("bls12381_not_in_group_fix", "burn_at_lower_price");
  use<typeof it.name>("canonical_universal_state_init", "chain_id_host_fn", "delegate_actions");
  use<typeof it.name>("delegate_v2", "delete_key_frees_exact_size", "deterministic_account_ids");
  use<typeof it.name>("discard_custom_sections", "ed25519_verify_host_fn", "eth_implicit_accounts");
  use<typeof it.name>("eth_wallet_is_global", "fix_contract_loading_cost", "fix_contract_loading_error");
  use<typeof it.name>("fix_delegate_deposit_error", "fix_delegated_state_init");
  use<typeof it.name>("fix_delete_account_global_storage", "fix_ml_dsa_cost_charging");
  use<typeof it.name>("flat_storage_reads", "function_call_weight", "gas_key_host_fns", "gas_keys");
  use<typeof it.name>("global_burn_in_outcome", "global_contract_host_fns", "global_contracts");
  use<typeof it.name>("implicit_account_creation", "implicit_key_nonce_range", "input_copied");
  use<typeof it.name>("instant_receipts", "math_host_fns", "ml_dsa_verify_host_fn", "nonce_range");
  use<typeof it.name>("one_yocto_on_promise", "outcomes_list_contracts", "p256_verify_host_fn");
  use<typeof it.name>("post_quantum_signatures", "proof_limit_from_receipt_start");
  use<typeof it.name>("reftypes_bulk_memory", "refund_gas_price_changes", "refunds_report_gas");
  use<typeof it.name>("reject_delegate_v2", "reject_empty_method_name", "reject_universal_transfers");
  use<typeof it.name>("reject_withdrawal_in_delegate", "saturating_float_to_int", "sha3_host_fns");
  use<typeof it.name>("sign_extension", "transaction_size_limited", "trie_node_cache");
  use<typeof it.name>("universal_accounts", "use_state_stored_receipt", "yield_resume_host_fns");
  use<typeof it.name>("yield_with_id_host_fns", "eth_wallet_code_hash", "eth_wallet_stub_code");
  use<typeof it.name>("registrar_account_id", "vm_kind");
  use<typeof it.kind>("fee", "cost", "ratio", "integer", "optional integer", "switch", "text");
  use<typeof it.unit>("gas", "yoctoNEAR");
}
for (const it of some<near.ParameterChange[]>()) {
  use<string>(it.name, it.kind);
  use<string | undefined>(it.unit);
  if (it.old !== undefined) use<unknown>(it.old);
  if (it.new !== undefined) use<unknown>(it.new);
}
for (const it of some<near.ParameterHistory[]>()) {
  use<near.Network>(it.network);
  for (const each of it.versions) {
    use<number>(each.protocolVersion);
    use<readonly near.ParameterChange[]>(each.changes);
  }
}
for (const it of some<near.ParameterList[]>()) {
  use<readonly near.ListedParameter[]>(it.parameters);
  use<readonly string[]>(it.warnings);
  use<number>(it.protocolVersion);
  use<near.Network>(it.network);
  use<string | undefined>(it.source);
}
for (const it of some<near.ScheduleDiff[]>()) {
  use<readonly near.ParameterChange[]>(it.changes);
  use<readonly string[]>(it.warnings);
  use<number>(it.from.protocolVersion);
  use<near.Network>(it.from.network);
  use<string | undefined>(it.from.source);
  use<number>(it.to.protocolVersion);
  use<near.Network>(it.to.network);
  use<string | undefined>(it.to.source);
}
for (const it of some<near.Cost[]>()) {
  use<bigint>(it.gas, it.compute);
}
for (const it of some<near.Fee[]>()) {
  use<near.Cost>(it.send_sir, it.send_not_sir, it.execution);
}
for (const it of some<near.Ratio[]>()) {
  use<bigint>(it.numerator, it.denominator);
}
use<near.Network>("mainnet", "testnet");
use<string>(some<near.Network>());
for (const it of some<near.Schedule[]>()) {
  use<number>(it.version);
  use<near.Network>(it.network);
  use<string | undefined>(it.source);
  use<readonly string[]>(it.warnings);
  use<near.Params>(it.params);
}
for (const it of some<near.AccessKey[]>()) {
  use<bigint>(it.nonce);
  if (it.calls !== undefined) {
    use<bigint | undefined>(it.calls.allowance);
    use<string>(it.calls.receiverId);
    use<readonly string[]>(it.calls.methodNames);
  }
  if (it.gasKey !== undefined) {
    use<bigint>(it.gasKey.balance);
    use<number>(it.gasKey.numNonces);
  }
}
for (const it of some<near.Action[]>()) {
  if (it.type === "DeployContract") use<unknown>(it.code);
  if (it.type === "FunctionCall") use<near.FunctionCall>(it);
  if (it.type === "Transfer") use<bigint>(it.deposit);
  if (it.type === "Stake") {
    use<bigint>(it.stake);
    use<near.PublicKey>(it.publicKey);
  }
  if (it.type === "AddKey") {
    use<near.PublicKey>(it.publicKey);
    use<near.AccessKey>(it.accessKey);
  }
  if (it.type === "DeleteKey") use<near.PublicKey>(it.publicKey);
  if (it.type === "DeleteAccount") use<string>(it.beneficiaryId);
  if (it.type === "Delegate" || it.type === "DelegateV2") use<near.Delegate>(it);
  if (it.type === "DeployGlobalContract") {
    use<string>(it.mode);
    use<unknown>(it.code);
    use<typeof it.mode>("CodeHash", "AccountId");
  }
  if (it.type === "UseGlobalContract") use<near.GlobalContractId>(it.contract);
  if (it.type === "DeterministicStateInit") {
    use<near.GlobalContractId>(it.contract);
    use<bigint>(it.deposit);
    for (const each of it.data) use<Uint8Array>(each.key, each.value);
  }
  if (it.type === "TransferToGasKey") {
    use<near.PublicKey>(it.publicKey);
    use<bigint>(it.deposit);
  }
  if (it.type === "WithdrawFromGasKey") {
    use<near.PublicKey>(it.publicKey);
    use<bigint>(it.amount);
  }
  if (it.type === "UniversalStateInit") {
    use<Uint8Array>(it.stateInit);
    use<bigint>(it.deposit);
  }
}
for (const it of some<near.Delegate[]>()) {
  use<string>(it.type, it.senderId, it.receiverId);
  use<readonly near.Action[]>(it.actions);
  use<bigint>(it.nonce, it.maxBlockHeight);
  use<number | undefined>(it.nonceIndex);
  use<near.PublicKey>(it.publicKey);
  use<near.Signature>(it.signature);
  use<typeof it.type>("Delegate", "DelegateV2");
}
for (const it of some<near.FunctionCall[]>()) {
  use<string>(it.type, it.methodName);
  use<Uint8Array>(it.args);
  use<bigint>(it.gas, it.deposit);
  use<typeof it.type>("FunctionCall");
}
for (const it of some<near.GlobalContractId[]>()) {
  if ("hash" in it) use<string>(it.hash);
  if ("accountId" in it) use<string>(it.accountId);
}
for (const it of some<near.PublicKey[]>()) {
  use<string>(it.type);
  use<Uint8Array>(it.bytes);
  use<typeof it.type>("ed25519", "secp256k1", "ml-dsa-65");
}
for (const it of some<near.Signature[]>()) {
  use<string>(it.type);
  use<Uint8Array>(it.bytes);
}
for (const it of some<near.Transaction[]>()) {
  use<string>(it.signerId, it.receiverId);
  use<readonly near.Action[]>(it.actions);
  use<near.PublicKey | undefined>(it.publicKey);
  use<bigint | undefined>(it.nonce);
  use<number | undefined>(it.nonceIndex);
  use<string | undefined>(it.nonceMode);
  use<Uint8Array | undefined>(it.blockHash);
  use<near.Signature | undefined>(it.signature);
  use<typeof it.nonceMode>("monotonic", "strict");
}
for (const it of some<near.Rate[]>()) {
  use<string>(it.perNear, it.currency);
}
use<near.LimitName>("compute", "new-transaction-gas", "proof", "transaction-size");
use<near.LimitName>("new-transaction-proof");
use<string>(some<near.LimitName>());
for (const it of some<near.ShardLayout[]>()) {
  use<readonly number[]>(it.shardIds);
  use<readonly string[] | undefined>(it.boundaries);
}
for (const it of some<near.Span[]>()) {
  use<number>(it.min, it.max);
}
for (const it of some<near.CapacityLimit[]>()) {
  use<near.LimitName>(it.limit);
  use<number>(it.shardId);
  use<bigint>(it.allowed);
  use<number | undefined>(it.maxTps.min, it.maxTps.max);
}
for (const it of some<near.CapacityPlan[]>()) {
  use<number>(it.protocolVersion, it.blockTimeMs, it.tps);
  use<bigint>(it.gasPrice, it.transactionsPerDay);
  use<near.LimitVerdict | undefined>(it.verdict);
  use<near.Span>(it.maxTps);
  use<near.CapacityLimit>(it.binding);
  use<readonly near.CapacityLimit[]>(it.limits);
  use<readonly near.ShardLoad[]>(it.shards);
  use<readonly near.MixPart[]>(it.mix);
  use<near.Range>(it.feePerDay);
  use<near.DailyGrowth>(it.growthPerDay);
  use<readonly string[]>(it.assumptions, it.warnings);
}
for (const it of some<near.DailyGrowth[]>()) {
  use<near.Range>(it.storageBytes, it.stake, it.memoryUsage);
  use<near.Span>(it.stateParts);
}
for (const it of some<near.MixPart[]>()) {
  use<string>(it.name);
  use<number>(it.share);
  use<near.Range>(it.feePerDay);
}
for (const it of some<near.ShardLoad[]>()) {
  use<number>(it.shardId);
  use<string | undefined>(it.firstAccount);
  use<near.Range>(it.gas, it.compute, it.newTransactionGas);
  use<near.Range | undefined>(it.transactionBytes, it.proofBytes);
  use<near.DailyGrowth>(it.growthPerDay);
}
for (const it of some<near.ByPromise[]>()) {
  use<bigint>(it.attached);
  use<number>(it.deployerSize);
  use<boolean>(it.throughMemory);
  use<near.PromiseDeployGas>(it.selfUpgrade, it.factory);
}
for (const it of some<near.PromiseDeployGas[]>()) {
  use<bigint>(it.burnt, it.used, it.least, it.transactionGas);
  use<bigint | undefined>(it.left);
  use<near.SizeBound>(it.largest);
  use<boolean>(it.fits);
}
for (const it of some<near.CodeCheck[]>()) {
  use<boolean>(it.runs);
  use<readonly near.CodeProblem[]>(it.problems);
  use<readonly string[]>(it.methods);
}
for (const it of some<near.CodeProblem[]>()) {
  use<string>(it.kind, it.reason);
  use<string | undefined>(it.name);
  use<number | undefined>(it.offeredFrom);
  use<typeof it.kind>("not-wasm", "rejected", "unloadable", "missing-import", "import-type");
  if (it.error !== undefined) {
    if ("PrepareError" in it.error) {
      use<string>(it.error.PrepareError);
      use<typeof it.error.PrepareError>("Serialization", "Deserialization", "Instantiate", "Memory");
      use<typeof it.error.PrepareError>("TooManyFunctions", "TooManyLocals", "TooManyTables");
      use<typeof it.error.PrepareError>("TooManyTableElements", "FunctionBodyTooLarge");
      use<typeof it.error.PrepareError>("InstrumentedCodeTooLarge", "TooManyBlocksPerFunction");
      use<typeof it.error.PrepareError>("TooManyBlocksPerContract", "TooManyTypes");
      use<typeof it.error.PrepareError>("TooManyParamsPerContract", "TooManyParamsPerFunction");
      use<typeof it.error.PrepareError>("OperandStackTooLarge");
    }
    if ("WasmerCompileError" in it.error) use<string>(it.error.WasmerCompileError.msg);
  }
}
for (const it of some<near.DeployStorage[]>()) {
  use<number | undefined>(it.replacedCode);
  use<number>(it.usageBefore, it.usageAfter);
  use<bigint>(it.stakeBefore, it.stakeAfter);
}
for (const it of some<near.SizeBound[]>()) {
  use<string>(it.limit);
  use<number>(it.bytes);
  use<typeof it.limit>("transaction", "contract", "arguments", "attached-gas", "burnt-gas");
}
for (const it of some<near.AccountCost[]>()) {
  use<bigint>(it.fee, it.stake);
}
for (const it of some<near.GlobalComparison[]>()) {
  use<near.AccountCost>(it.local);
  use<near.GlobalOption>(it.byHash, it.byAccount);
}
for (const it of some<near.GlobalOption[]>()) {
  use<near.AccountCost>(it.perAccount);
  use<number | undefined>(it.winsFrom, it.spendsLessFrom);
  use<bigint>(it.publish.fee, it.publish.hold, it.publish.burn);
}
for (const it of some<near.DeployPlan[]>()) {
  use<number>(it.protocolVersion, it.size);
  use<near.Network>(it.network);
  use<bigint>(it.gasPrice, it.hold, it.balanceNeeded);
  use<string>(it.accountId, it.signerId);
  use<string | undefined>(it.codeHash, it.initFailure, it.reason);
  use<near.CodeCheck | undefined>(it.code);
  use<boolean>(it.works);
  use<near.GlobalComparison | undefined>(it.global);
  use<near.ByPromise>(it.byPromise);
  use<readonly near.DeployEra[] | undefined>(it.versions);
  use<readonly string[]>(it.assumptions, it.warnings);
  use<near.Range | undefined>(it.fee, it.feeOnSuccess);
  use<bigint | undefined>(it.funding, it.balance, it.shortfall);
  use<near.DeployStorage>(it.storage);
  use<near.ChainError | undefined>(it.error);
  use<readonly near.ExpectedFailure[]>(it.failures);
  use<bigint>(it.loading.gas, it.loading.fee);
  use<bigint>(it.gas.send, it.gas.exec, it.gas.attached);
  use<boolean>(it.fit.fits);
  use<number>(it.fit.transactionSize);
  use<near.SizeBound>(it.fit.largest);
}
for (const it of some<near.DeployEra[]>()) {
  use<number>(it.from, it.to);
  use<bigint>(it.gas, it.stake, it.loadingGas);
  use<boolean>(it.fits);
  use<boolean | undefined>(it.runs);
}
for (const it of some<near.ChunkLimit[]>()) {
  use<bigint>(it.softLimit, it.bound);
  use<near.Range | undefined>(it.receipts);
}
use<near.LimitVerdict>("fits", "may-exceed", "exceeds");
use<string>(some<near.LimitVerdict>());
for (const it of some<near.ProofPlan[]>()) {
  use<number>(it.protocolVersion);
  use<near.Range>(it.recorded, it.upperBound);
  use<bigint>(it.removals);
  use<near.LimitVerdict>(it.verdict);
  use<near.ReceiptLimit | undefined>(it.receipt);
  use<near.ChunkLimit | undefined>(it.chunk);
  use<near.Range | undefined>(it.largestBatch);
  use<readonly string[]>(it.assumptions, it.warnings);
  if (it.ratio !== undefined) use<number>(it.ratio.min, it.ratio.max);
}
for (const it of some<near.ReceiptLimit[]>()) {
  use<bigint>(it.limit);
  use<near.Range>(it.headroom);
}
use<readonly [number, number]>(some<near.ProofStep>());
for (const it of some<near.StateProof[]>()) {
  use<string | undefined>(it.accountId);
  use<number>(it.entries, it.memoryUsage, it.protocolVersion);
  use<near.Range>(it.above, it.recorded, it.upperBound);
  use<readonly near.ProofStep[]>(it.steps);
  use<bigint>(it.removals);
  use<near.LimitVerdict>(it.verdict);
  use<near.ReceiptLimit | undefined>(it.receipt);
  use<near.ChunkLimit | undefined>(it.chunk);
  use<near.Range | undefined>(it.largestBatch);
  use<readonly string[]>(it.assumptions, it.warnings);
  if (it.ratio !== undefined) use<number>(it.ratio.min, it.ratio.max);
}
for (const it of some<near.TrieProof[]>()) {
  use<string>(it.root);
  use<number>(it.memoryUsage, it.finalRecorded, it.protocolVersion);
  use<readonly near.ProofStep[]>(it.steps);
  use<string | undefined>(it.newRoot);
  use<near.Range>(it.recorded, it.upperBound);
  use<bigint>(it.removals);
  use<near.LimitVerdict>(it.verdict);
  use<near.ReceiptLimit | undefined>(it.receipt);
  use<near.ChunkLimit | undefined>(it.chunk);
  use<near.Range | undefined>(it.largestBatch);
  use<readonly string[]>(it.assumptions, it.warnings);
  if (it.ratio !== undefined) use<number>(it.ratio.min, it.ratio.max);
}
for (const it of some<near.AllowedReceiver[]>()) {
  use<string>(it.pattern);
  use<readonly string[] | undefined>(it.methods);
}
for (const it of some<near.Rejection[]>()) {
  use<string>(it.code, it.message);
  use<typeof it.code>("REFUSED_BY_CHAIN", "INVALID_SIGNATURE", "EXPIRED", "KEY_OR_NONCE", "WOULD_FAIL");
  use<typeof it.code>("MAX_GAS", "MAX_DEPOSIT", "MAX_HOLD", "MAX_LOSS", "RECEIVER", "METHOD", "ACTION");
}
for (const it of some<near.RelayPolicy[]>()) {
  use<bigint | undefined>(it.maxGas, it.maxDeposit, it.maxHold, it.maxLoss);
  use<readonly near.AllowedReceiver[] | undefined>(it.receivers);
  use<readonly string[] | undefined>(it.methods, it.actions);
}
for (const it of some<near.RelayOverhead[]>()) {
  use<bigint>(it.gas, it.hold);
  use<bigint | undefined>(it.fee);
}
for (const it of some<near.RelayQuote[]>()) {
  use<boolean>(it.accepted);
  use<readonly near.Rejection[]>(it.rejections);
  use<near.ChainError | undefined>(it.error);
  use<readonly string[]>(it.unchecked);
  use<string>(it.relayerId, it.senderId, it.receiverId);
  use<number>(it.protocolVersion);
  use<near.Network>(it.network);
  use<bigint>(it.gasPrice);
  use<near.Estimate>(it.estimate);
  use<bigint | undefined>(it.hold);
  use<near.Range | undefined>(it.fee);
  use<near.RelayOverhead | undefined>(it.overhead);
  use<near.WorstCase | undefined>(it.worstCase);
  use<(typeof it.unchecked)[number]>("expiry", "key and nonce", "relayer's balance");
  if (it.price !== undefined) use<near.TokenAmount>(it.price.onSuccess, it.price.worstCase);
  if (it.inFlight !== undefined) {
    use<number>(it.inFlight.count);
    use<bigint>(it.inFlight.balance);
  }
}
for (const it of some<near.WorstCase[]>()) {
  use<bigint>(it.deposits, it.atSteadyPrice, it.loss);
  use<bigint | undefined>(it.atPriceCap);
}
for (const it of some<near.TokenAmount[]>()) {
  use<bigint>(it.units);
  use<string>(it.text);
}
use<near.CallStatus>("ok", "starved", "burn-limit", "empty-promise", "not-run");
use<string>(some<near.CallStatus>());
for (const it of some<near.CallPlan[]>()) {
  use<string | undefined>(it.name, it.method, it.returns);
  use<string>(it.account);
  use<bigint | undefined>(it.gas, it.burns, it.requires);
  use<number | undefined>(it.resultBytes);
  use<readonly near.PromisePlan[] | undefined>(it.promises);
}
for (const it of some<near.PromiseFees[]>()) {
  use<bigint>(it.burnt, it.setAside);
}
for (const it of some<near.PromisePlan[]>()) {
  use<number | undefined>(it.argsBytes, it.resultBytes);
  use<bigint | undefined>(it.weight, it.gas, it.burns, it.requires);
  use<readonly string[] | undefined>(it.after);
  use<string | undefined>(it.with, it.name, it.method, it.returns);
  use<readonly near.Action[] | undefined>(it.actions);
  use<string>(it.account);
  use<readonly near.PromisePlan[] | undefined>(it.promises);
}
for (const it of some<near.GasTotals[]>()) {
  use<bigint>(it.burns, it.feesBurnt, it.feesSetAside, it.unused);
}
for (const it of some<near.Obstacle[]>()) {
  use<string>(it.kind, it.name, it.path);
  use<bigint>(it.gas, it.limit);
  use<typeof it.kind>("burn-limit", "static-gas", "prepaid-limit", "search-limit");
}
for (const it of some<near.PlannedCall[]>()) {
  use<string>(it.name, it.path, it.account);
  use<number>(it.depth);
  use<bigint>(it.staticGas, it.weight, it.needs);
  use<bigint | undefined>(it.burns, it.least, it.gas, it.unused);
  use<near.PromiseFees>(it.fees);
  use<near.CallStatus | undefined>(it.status);
}
for (const it of some<near.WeightsPlan[]>()) {
  use<number>(it.protocolVersion);
  use<near.Network>(it.network);
  use<bigint | undefined>(it.least, it.safe, it.gas);
  use<readonly near.Obstacle[]>(it.obstacles);
  use<boolean>(it.works);
  use<near.ChainError | undefined>(it.error);
  use<readonly near.PlannedCall[]>(it.calls);
  use<near.GasTotals | undefined>(it.totals);
  use<readonly string[]>(it.warnings);
}
for (const it of some<near.GasShares[]>()) {
  use<bigint>(it.unused, it.refunded);
  for (const each of it.shares) use<bigint>(each.weight, each.gas);
}
for (const it of some<near.ProfileDiff[]>()) {
  use<bigint>(it.fee.before, it.fee.after, it.fee.change);
  if (it.compute !== undefined) use<bigint>(it.compute.before, it.compute.after, it.compute.change);
  use<bigint>(it.gas.before, it.gas.after, it.gas.change);
  for (const each of it.categories) {
    use<string>(each.category);
    use<bigint>(each.before, each.after, each.change);
    use<typeof each.category>("wasm", "actions", "contract loading", "crypto", "host", "promises");
    use<typeof each.category>("storage", "trie", "not itemized", "unexplained");
  }
  for (const each of it.parameters) {
    use<string>(each.parameter, each.category);
    use<bigint | undefined>(each.countBefore, each.countAfter);
    use<bigint>(each.before, each.after, each.change);
  }
}
for (const it of some<near.CostLine[]>()) {
  use<string>(it.parameter, it.category);
  use<string | undefined>(it.step);
  use<number | undefined>(it.action);
  use<bigint | undefined>(it.count);
  use<bigint>(it.gas, it.compute);
  use<typeof it.step>("send_sir", "send_not_sir", "execution", "send");
  use<typeof it.category>("wasm", "actions", "contract loading", "crypto", "host", "promises", "storage");
  use<typeof it.category>("trie");
}
for (const it of some<near.Subject[]>()) {
  if (it.kind === "transaction") use<string>(it.hash, it.signerId, it.receiverId);
  if (it.kind === "block") {
    use<string>(it.hash);
    use<number>(it.height);
  }
}
for (const it of some<near.RepricingSummary[]>()) {
  use<number>(it.records, it.undecidedReceipts);
  use<bigint>(it.carriedGas, it.unexplainedGas);
  use<readonly string[]>(it.caveats);
  use<bigint>(it.gas.before);
  use<near.Range>(it.gas.after);
  use<bigint>(it.tokens.before);
  use<near.Range>(it.tokens.after);
  for (const each of it.broken) {
    use<near.Subject>(each.subject);
    use<readonly string[]>(each.refusals);
    use<readonly near.RepricedOutcome[]>(each.receipts);
  }
}
for (const it of some<near.RepricedOutcome[]>()) {
  use<near.RepricingVerdict | undefined>(it.verdict);
  use<bigint | undefined>(it.shortBy);
  use<string>(it.id, it.kind, it.executorId, it.method);
  use<number>(it.depth);
  use<bigint>(it.gas.before);
  use<near.Range>(it.gas.after);
  use<typeof it.kind>("conversion", "receipt", "refund");
}
for (const it of some<near.Repricing[]>()) {
  use<near.Subject>(it.subject);
  use<near.RepricingVerdict>(it.verdict);
  use<readonly string[]>(it.refusals, it.caveats);
  use<bigint>(it.carriedGas, it.unexplainedGas);
  use<readonly near.RepricedOutcome[]>(it.outcomes);
  use<number>(it.from.version);
  use<near.Network>(it.from.network);
  use<string | undefined>(it.from.source);
  use<readonly number[] | undefined>(it.from.fitting, it.from.betterFit);
  for (const each of it.from.ambiguities) {
    use<string>(each.figure);
    use<typeof each.figure>("compute", "fee", "hold", "reward");
    for (const item of each.values) {
      use<readonly number[]>(item.versions);
      use<bigint>(item.value);
    }
  }
  use<number>(it.to.version);
  use<string | undefined>(it.to.source);
  use<bigint>(it.gas.before);
  use<near.Range>(it.gas.after);
  use<bigint>(it.compute.before);
  use<near.Range>(it.compute.after);
  use<bigint>(it.tokens.before);
  use<near.Range>(it.tokens.after);
  if (it.hold !== undefined) {
    use<bigint>(it.hold.before);
    use<near.Range>(it.hold.after);
  }
  for (const each of it.parameters) {
    use<string>(each.category, each.parameter);
    use<bigint | undefined>(each.count);
    use<bigint>(each.before);
    use<near.Range>(each.after);
  }
}
use<near.RepricingVerdict>("fits", "probably fits", "unknown", "may run out", "runs out");
use<string>(some<near.RepricingVerdict>());
for (const it of some<near.SnapshotCheck[]>()) {
  use<boolean>(it.passed);
  use<readonly string[]>(it.failures);
  use<string>(it.tolerance);
  use<readonly near.SnapshotEntry[]>(it.entries);
}
for (const it of some<near.SnapshotEntry[]>()) {
  use<string>(it.name, it.status);
  use<typeof it.status>("same", "fell", "tolerated", "rose", "new", "not run");
  use<bigint>(it.gas.before, it.gas.after, it.gas.change);
  for (const each of it.categories) {
    use<string>(each.category);
    use<bigint>(each.before, each.after, each.change);
  }
  for (const each of it.parameters) use<unknown>(each);
}
for (const it of some<near.ProfileSummary[]>()) {
  use<number>(it.records, it.receipts, it.disagreeing);
  use<bigint>(it.fee, it.gasBurnt, it.tokensBurnt, it.paidGas, it.conversionGas, it.unitemizedGas);
  use<bigint>(it.unexplainedGas, it.unexplainedTokens);
  use<readonly near.Subject[]>(it.firstDisagreeing);
  for (const each of it.categories) {
    use<string>(each.category);
    use<bigint>(each.gas);
  }
  for (const each of it.methods) {
    use<string>(each.contract, each.method);
    use<number>(each.count, each.failed);
    use<bigint>(each.gas, each.max);
    use<near.Range>(each.median, each.p95);
  }
}
for (const it of some<near.Advice[]>()) {
  if (it.kind === "attach less") {
    use<bigint>(it.attached, it.enough, it.frees);
    use<number>(it.calls);
    use<string>(it.basis);
    use<typeof it.basis>("exact", "fixed promises", "work done");
  }
  if (it.kind === "out of gas") {
    use<string>(it.outcomeId, it.cause);
    use<bigint | undefined>(it.attached, it.burnt);
    use<bigint>(it.wasted);
    use<typeof it.cause>("unknown", "promises", "burning", "burn limit");
  }
  if (it.kind === "contract loading") {
    use<string>(it.contract);
    use<bigint>(it.codeBytes, it.loadingGas, it.burnt, it.savesGas);
    use<bigint | undefined>(it.saves);
  }
}
for (const it of some<near.Money[]>()) {
  use<bigint | undefined>(it.hold, it.deposit, it.reward, it.feeAtMost, it.refunded, it.returned);
  use<bigint>(it.fee, it.creationCharge, it.lostRefunds, it.burn);
}
for (const it of some<near.OutcomeProfile[]>()) {
  use<string>(it.id, it.kind, it.executorId, it.method);
  use<string | undefined>(it.parentId, it.gap);
  use<number>(it.depth);
  use<near.ChainError | undefined>(it.failure);
  use<bigint>(it.gasBurnt, it.compute, it.unitemized, it.unexplained, it.tokensBurnt, it.creationCharge);
  use<bigint>(it.burn);
  use<bigint | undefined>(it.gasAttached, it.gasPrepaid, it.gasPassedOn, it.gasRefunded, it.gasPrice);
  use<bigint | undefined>(it.reward);
  use<boolean>(it.computeIsPartial);
  use<readonly near.CostLine[]>(it.fees, it.work);
  if (it.actions !== undefined)
    for (const each of it.actions) {
      use<string>(each.type);
      use<string | undefined>(each.method);
      use<typeof each.type>("CreateAccount", "DeployContract", "FunctionCall", "Transfer", "Stake");
      use<typeof each.type>("AddKey", "DeleteKey", "DeleteAccount", "Delegate", "DelegateV2");
      use<typeof each.type>("DeployGlobalContract", "UseGlobalContract", "DeterministicStateInit");
      use<typeof each.type>("TransferToGasKey", "WithdrawFromGasKey", "UniversalStateInit");
    }
  use<typeof it.gap>("no profile", "actions not in the record");
  if (it.refund !== undefined) {
    use<string>(it.refund.of);
    use<bigint | undefined>(it.refund.amount);
    use<typeof it.refund.of>("gas", "tokens");
  }
}
for (const it of some<near.Profile[]>()) {
  use<near.Subject>(it.subject);
  use<bigint>(it.gasBurnt, it.tokensBurnt, it.paidGas, it.freeGas, it.conversionGas, it.compute);
  use<bigint>(it.unitemizedGas, it.unexplainedGas, it.unexplainedTokens);
  use<boolean>(it.computeIsPartial);
  use<near.Money>(it.money);
  use<readonly near.OutcomeProfile[]>(it.outcomes);
  use<readonly near.Advice[]>(it.advice);
  use<readonly string[]>(it.notes);
  use<unknown>(it.protocol);
  for (const each of it.categories) {
    use<string>(each.category);
    use<bigint>(each.gas, each.compute);
  }
  for (const each of it.parameters) {
    use<string>(each.category, each.parameter);
    use<bigint | undefined>(each.count);
    use<bigint>(each.gas);
  }
  for (const each of it.methods) {
    use<string>(each.contract, each.method);
    use<number>(each.receipts);
    use<bigint>(each.gas, each.compute);
  }
  for (const each of it.disagreements) {
    use<string>(each.outcomeId, each.figure, each.unit);
    use<bigint>(each.difference);
  }
}
for (const it of some<vm.ScenarioRun[]>()) {
  use<string>(it.kind);
  use<boolean>(it.passed);
  use<readonly string[]>(it.failures);
  use<number>(it.protocolVersion);
  use<near.Network>(it.network);
  use<bigint>(it.gasPrice);
  use<readonly vm.ScenarioStep[]>(it.steps);
  use<typeof it.kind>("scenario");
}
for (const it of some<vm.ScenarioStep[]>()) {
  use<string>(it.name);
  use<vm.DryRun | vm.ViewRun>(it.run);
  use<readonly string[]>(it.unmet);
}
for (const it of some<vm.CallGas[]>()) {
  use<string>(it.method);
  use<bigint>(it.least, it.suggested);
}
for (const it of some<vm.GasToAttach[]>()) {
  use<readonly vm.CallGas[]>(it.calls);
  use<bigint>(it.hold, it.least, it.suggested);
  use<number>(it.runs);
}
for (const it of some<vm.DryRun[]>()) {
  use<string>(it.kind, it.status, it.signerId, it.receiverId);
  use<readonly string[]>(it.methods, it.logs, it.notes);
  use<bigint>(it.gasPrice, it.gasAttached);
  use<readonly near.ExpectedFailure[]>(it.failures);
  use<vm.GasToAttach | undefined>(it.gasToAttach);
  use<near.Range>(it.fee, it.gasBurnt);
  use<boolean>(it.timedOut);
  use<readonly near.AccountChange[]>(it.changes);
  use<near.Profile | undefined>(it.profile);
  use<near.JsonObject>(it.result);
  use<number>(it.protocolVersion);
  use<near.Network>(it.network);
  use<near.ChainError | undefined>(it.error);
  use<string | undefined>(it.reason);
  use<Uint8Array | undefined>(it.value);
  use<near.Json | undefined>(it.json);
  use<ReadonlyMap<string, ReadonlyMap<string, bigint>> | undefined>(it.stacks);
  use<typeof it.kind>("transaction");
  use<typeof it.status>("succeeded", "failed", "refused");
}
for (const it of some<vm.ViewRun[]>()) {
  use<string>(it.kind, it.status, it.method, it.receiverId);
  use<bigint>(it.gasLimit);
  use<ReadonlyMap<string, bigint>>(it.costs);
  use<number>(it.protocolVersion);
  use<near.Network>(it.network);
  use<near.ChainError | undefined>(it.error);
  use<string | undefined>(it.reason);
  use<Uint8Array | undefined>(it.value);
  use<near.Json | undefined>(it.json);
  use<readonly string[]>(it.logs, it.notes);
  use<near.Range>(it.gasBurnt);
  use<ReadonlyMap<string, ReadonlyMap<string, bigint>> | undefined>(it.stacks);
  use<typeof it.kind>("view");
  use<typeof it.status>("succeeded", "failed");
}
for (const it of some<rpc.Lack[]>()) {
  if (it.kind === "account" || it.kind === "keys") use<string>(it.accountId);
  if (it.kind === "key" || it.kind === "nonces") use<string>(it.accountId, it.handle);
  if (it.kind === "value") use<string>(it.accountId, it.key);
  if (it.kind === "code") use<string>(it.accountId, it.hash);
  if (it.kind === "global") use<near.GlobalContractId>(it.id);
}
for (const it of some<rpc.Query[]>()) {
  if (
    it.request_type === "view_account" ||
    it.request_type === "view_code" ||
    it.request_type === "view_global_contract_code_by_account_id"
  )
    use<string>(it.account_id);
  if (it.request_type === "view_access_key" || it.request_type === "view_gas_key_nonces")
    use<string>(it.account_id, it.public_key);
  if (it.request_type === "view_access_key_list") {
    use<string>(it.account_id);
    use<string | undefined>(it.after_key);
    use<number | undefined>(it.limit);
  }
  if (it.request_type === "view_state") {
    use<string>(it.account_id, it.prefix_base64);
    use<string | undefined>(it.after_key_base64);
    use<number | undefined>(it.limit);
  }
  if (it.request_type === "view_global_contract_code") use<string>(it.code_hash);
}
for (const it of some<rpc.ChainHead[]>()) {
  use<near.Schedule>(it.schedule);
  use<bigint>(it.gasPrice, it.blockTimestamp);
  use<number>(it.blockHeight);
  use<string>(it.blockHash);
  use<string | undefined>(it.epochId);
}
for (const it of some<rpc.Snapshot[]>()) {
  use<near.Schedule>(it.schedule);
  use<bigint>(it.gasPrice, it.blockTimestamp);
  use<number>(it.blockHeight);
  use<string>(it.blockHash);
  use<string | undefined>(it.epochId);
  use<rpc.KnownState>(it.state);
  use<readonly string[]>(it.warnings);
}
for (const it of some<rpc.NodeFault[]>()) {
  use<string>(it.node, it.method);
  use<string | undefined>(it.name);
}
for (const it of some<report.Block[]>()) {
  if (it.kind === "heading") use<string>(it.text);
  if (it.kind === "text") {
    use<string>(it.text);
    use<report.Tone | undefined>(it.tone);
  }
  if (it.kind === "list") {
    use<readonly string[]>(it.items);
    use<report.Tone | undefined>(it.tone);
  }
  if (it.kind === "facts") use<readonly report.Fact[]>(it.facts);
  if (it.kind === "table") {
    use<readonly report.Column[]>(it.columns);
    use<readonly report.Row[]>(it.rows);
  }
  if (it.kind === "split") {
    use<string>(it.title);
    use<readonly report.Part[]>(it.parts);
  }
  if (it.kind === "flame") use<report.Frame>(it.root);
}
for (const it of some<report.Column[]>()) {
  use<string>(it.title);
  use<boolean | undefined>(it.numeric);
}
for (const it of some<report.Fact[]>()) {
  use<string>(it.label, it.value);
  use<string | undefined>(it.note);
  use<report.Tone | undefined>(it.tone);
}
for (const it of some<report.Frame[]>()) {
  use<string>(it.name);
  use<bigint>(it.gas);
  use<readonly report.Frame[]>(it.children);
}
for (const it of some<report.Part[]>()) {
  use<string>(it.label, it.value);
  use<bigint>(it.amount);
}
for (const it of some<report.Report[]>()) {
  use<string>(it.title);
  use<string | undefined>(it.subtitle);
  use<readonly report.Block[]>(it.blocks);
}
for (const it of some<report.Row[]>()) {
  use<readonly string[]>(it.cells);
  use<number | undefined>(it.share, it.depth);
  use<report.Tone | undefined>(it.tone);
}
use<report.Tone>("good", "bad", "warning");
use<string>(some<report.Tone>());
