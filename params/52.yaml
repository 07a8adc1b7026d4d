# A call may burn 300 Tgas.
max_gas_burnt: { old: 200_000_000_000_000, new: 300_000_000_000_000 }
max_gas_burnt_view: { old: 200_000_000_000_000, new: 300_000_000_000_000 }
