# Nonces of implicit accounts follow the block height.
implicit_key_nonce_range: { old: false, new: true }
