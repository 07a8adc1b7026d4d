# Dearer deploys, gas weights and the trie-node cache.
action_deploy_contract_per_byte:
  old: { send_sir: 6_812_999, send_not_sir: 6_812_999, execution: 6_812_999 }
  new: { send_sir: 6_812_999, send_not_sir: 6_812_999, execution: 64_572_944 }
max_length_storage_key: { old: 4_194_304, new: 2_048 }
max_locals_per_contract: { new: 1_000_000 }
function_call_weight: { old: false, new: true }
trie_node_cache: { old: false, new: true }
