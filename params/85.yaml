# The purchase price floor, the account creation charge, gas keys and ML-DSA.
account_creation_charge: { old: 0, new: 7_000_000_000_000_000_000_000 }
action_create_account:
  old: { send_sir: 3_850_000_000_000, send_not_sir: 3_850_000_000_000, execution: 3_850_000_000_000 }
  new: { send_sir: 500_000_000_000, send_not_sir: 500_000_000_000, execution: 7_200_000_000_000 }
action_deterministic_state_init:
  old: { send_sir: 3_850_000_000_000, send_not_sir: 3_850_000_000_000, execution: 4_080_000_000_000 }
  new: { send_sir: 500_000_000_000, send_not_sir: 500_000_000_000, execution: 7_430_000_000_000 }
min_gas_purchase_price: { old: 0, new: 1_000_000_000 }
ml_dsa_65_verification_cost: { old: 0, new: 100_000_000_000 }
wasm_yield_create_with_id_base: { old: 300_000_000_000_000, new: 290_000_000_000 }
burn_at_lower_price: { old: false, new: true }
chain_id_host_fn: { old: false, new: true }
delegate_v2: { old: false, new: true }
fix_delegate_deposit_error: { old: false, new: true }
fix_delegated_state_init: { old: false, new: true }
fix_delete_account_global_storage: { old: false, new: true }
gas_key_host_fns: { old: false, new: true }
gas_keys: { old: false, new: true }
one_yocto_on_promise: { old: false, new: true }
outcomes_list_contracts: { old: false, new: true }
p256_verify_host_fn: { old: false, new: true }
post_quantum_signatures: { old: false, new: true }
yield_with_id_host_fns: { old: false, new: true }
