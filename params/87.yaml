# No contract reward; stricter validation.
burnt_gas_reward: { old: { numerator: 3, denominator: 10 }, new: { numerator: 0, denominator: 1 } }
max_state_init_entries: { old: 4_294_967_295, new: 1_500 }
min_contract_size_per_local: { new: 2 }
fix_contract_loading_error: { old: false, new: true }
ml_dsa_verify_host_fn: { old: false, new: true }
reject_delegate_v2: { old: false, new: true }
reject_empty_method_name: { old: false, new: true }
reject_universal_transfers: { old: false, new: true }
reject_withdrawal_in_delegate: { old: false, new: true }
sha3_host_fns: { old: false, new: true }
