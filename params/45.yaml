# Nonces follow the block height.
nonce_range: { old: false, new: true }
