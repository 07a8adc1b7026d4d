# Protocol 88 with cheaper storage and dearer transfers.
version: 1
protocol_version: 88

storage_amount_per_byte: 0.000001 NEAR
action_transfer_execution: { old: 115_123_062_500, new: 0.2 Tgas }
