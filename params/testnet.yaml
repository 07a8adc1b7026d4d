# Where testnet differs from mainnet. An entry holds from genesis through the version named, and
# goes before the entries above it.

- values: # every version
    eth_wallet_code_hash: 3PpYvRxBfC5BkZxTw8ZFG3D52w1ZRhvDDWirKoxphMDn
    eth_wallet_stub_code: nearBL1PtbXR6CeP39LXZTVfTNap2dxruEdaWZVxptW6NufU

- through: 70
  values:
    eth_wallet_stub_code: near3Za8tfLX6nKa2k4u2Aq5CRrM7EmTVSL9EERxymfnSFKd

- through: 47
  values:
    action_delegate:
      { send_sir: 2_319_861_500_000, send_not_sir: 2_319_861_500_000, execution: 2_319_861_500_000 }
    min_allowed_top_level_account_length: 0
    wasm_alt_bn128_g1_multiexp_base: 713_006_929_500
    wasm_alt_bn128_g1_multiexp_element: 3_335_092_461
    wasm_alt_bn128_g1_sum_base: 3_175_314_375
    wasm_alt_bn128_g1_sum_element: 76_218_543
    wasm_alt_bn128_pairing_check_base: 9_685_508_901_000
    wasm_alt_bn128_pairing_check_element: 26_575_188_546

- through: 30
  values:
    min_gas_price: 5_000
