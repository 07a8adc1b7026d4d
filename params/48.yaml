# Cheaper instructions and data receipts.
data_receipt_creation_base:
  old: { send_sir: 4_697_339_419_375, send_not_sir: 4_697_339_419_375, execution: 4_697_339_419_375 }
  new: { send_sir: 36_486_732_312, send_not_sir: 36_486_732_312, execution: 36_486_732_312 }
data_receipt_creation_per_byte:
  old: { send_sir: 59_357_464, send_not_sir: 59_357_464, execution: 59_357_464 }
  new: { send_sir: 17_212_011, send_not_sir: 17_212_011, execution: 17_212_011 }
vm_kind: { old: Wasmer0, new: Wasmer2 }
wasm_ecrecover_base: { old: 3_365_369_625_000, new: 278_821_988_457 }
wasm_regular_op_cost: { old: 3_856_371, new: 2_207_874 }
