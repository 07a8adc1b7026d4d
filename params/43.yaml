# Large accounts can't be deleted.
max_account_deletion_storage_usage: { new: 10_000 } # bytes, code excluded
