# Congestion control.
allowed_shard_outgoing_gas: { old: 9_223_372_036_854_775_807, new: 1_000_000_000_000_000 }
congestion_control: { old: false, new: true }
max_congestion_incoming_gas: { old: 9_223_372_036_854_775_807, new: 20_000_000_000_000_000 }
max_congestion_memory_consumption: { old: 9_223_372_036_854_775_807, new: 1_000_000_000 }
max_congestion_missed_chunks: { old: 9_223_372_036_854_775_807, new: 5 }
max_congestion_outgoing_gas: { old: 9_223_372_036_854_775_807, new: 10_000_000_000_000_000 }
max_outgoing_gas: { old: 9_223_372_036_854_775_807, new: 300_000_000_000_000_000 }
max_tx_gas: { old: 9_223_372_036_854_775_807, new: 500_000_000_000_000 }
min_outgoing_gas: { old: 9_223_372_036_854_775_807, new: 1_000_000_000_000_000 }
min_tx_gas: { old: 9_223_372_036_854_775_807, new: 20_000_000_000_000 }
reject_tx_congestion_threshold:
  old: { numerator: 1, denominator: 1 }
  new: { numerator: 50, denominator: 100 }
