# Universal accounts.
action_universal_state_init_per_byte:
  old: { send_sir: 72_000_000, send_not_sir: 72_000_000, execution: 70_000_000 }
  new: { send_sir: 78_000_000, send_not_sir: 78_000_000, execution: 74_000_000 }
action_universal_state_init_per_entry:
  old: { send_sir: 0, send_not_sir: 0, execution: 200_000_000_000 }
  new: { send_sir: 3_100_000_000, send_not_sir: 3_100_000_000, execution: 200_000_000_000 }
wasm_universal_state_init_to_account_id_base: { old: 8_520_000_000, new: 8_900_000_000 }
wasm_universal_state_init_to_account_id_byte: { old: 21_471_105, new: 83_100_000 }
canonical_universal_state_init: { old: false, new: true }
reject_universal_transfers: { old: true, new: false }
universal_accounts: { old: false, new: true }
