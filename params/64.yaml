# Only the registrar creates top-level accounts.
min_allowed_top_level_account_length: { old: 32, new: 65 }
