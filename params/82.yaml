# Deterministic accounts and cheaper trie nodes.
max_elements_per_contract_table: { new: 10_000 }
max_tables_per_contract: { new: 1 }
wasm_read_cached_trie_node: { old: 2_280_000_000, new: { gas: 2_280_000_000, compute: 4_000_000_000 } }
wasm_touching_trie_node:
  old: { gas: 16_101_955_926, compute: 20_000_000_000 }
  new: { gas: 2_280_000_000, compute: 4_000_000_000 }
deterministic_account_ids: { old: false, new: true }
input_copied: { old: true, new: false }
