# Cheaper resume payloads.
max_congestion_incoming_gas: { old: 20_000_000_000_000_000, new: 400_000_000_000_000_000 }
reject_tx_congestion_threshold:
  old: { numerator: 50, denominator: 100 }
  new: { numerator: 80, denominator: 100 }
wasm_yield_resume_byte: { old: 1_195_627_285_210, new: 47_683_715 }
