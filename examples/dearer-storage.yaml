# What if a storage write cost 20 Tgas?
wasm_storage_write_base: 20_000_000_000_000
