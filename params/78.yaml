# NEP-536: gas is bought and burnt at one price.
pessimistic_gas_price_inflation:
  old: { numerator: 103, denominator: 100 }
  new: { numerator: 1, denominator: 1 }
global_contract_host_fns: { old: false, new: true }
refund_gas_price_changes: { old: true, new: false }
saturating_float_to_int: { old: false, new: true }
