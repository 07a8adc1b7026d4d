# The gas price floor falls.
min_gas_price: { old: 1_000_000_000, new: 100_000_000 }
