# Meta transactions and accounts with no stake.
action_create_account:
  old: { send_sir: 99_607_375_000, send_not_sir: 99_607_375_000, execution: 99_607_375_000 }
  new: { send_sir: 3_850_000_000_000, send_not_sir: 3_850_000_000_000, execution: 3_850_000_000_000 }
zero_balance_account_storage_limit: { old: 0, new: 770 }
delegate_actions: { old: false, new: true }
ed25519_verify_host_fn: { old: false, new: true }
