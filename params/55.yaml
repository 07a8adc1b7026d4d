# The alt_bn128 curve.
alt_bn128_host_fns: { old: false, new: true }
