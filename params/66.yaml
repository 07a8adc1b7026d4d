# Cheaper calls, dearer contract loading.
action_function_call:
  old: { send_sir: 2_319_861_500_000, send_not_sir: 2_319_861_500_000, execution: 2_319_861_500_000 }
  new: { send_sir: 200_000_000_000, send_not_sir: 200_000_000_000, execution: 780_000_000_000 }
wasm_contract_loading_bytes: { old: 216_750, new: 1_089_295 }
