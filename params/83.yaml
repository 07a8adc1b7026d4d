# A call may have 1,000 Tgas.
account_id_validity_rules_version: { old: 1, new: 2 }
max_gas_burnt: { old: 300_000_000_000_000, new: 1_000_000_000_000_000 }
max_gas_burnt_view: { old: 300_000_000_000_000, new: 1_000_000_000_000_000 }
max_total_prepaid_gas: { old: 300_000_000_000_000, new: 1_000_000_000_000_000 }
eth_wallet_is_global: { old: false, new: true }
global_burn_in_outcome: { old: false, new: true }
instant_receipts: { old: false, new: true }
