# Refunds count towards the chunk; the gas price and transaction size are capped.
max_gas_price_multiplier: { new: 20 } # of min_gas_price
math_host_fns: { old: false, new: true }
refunds_report_gas: { old: false, new: true }
transaction_size_limited: { old: false, new: true }
