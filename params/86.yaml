# The proof limit spans the receipt.
proof_limit_from_receipt_start: { old: false, new: true }
