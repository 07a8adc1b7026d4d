# A key's receiver must be an account id.
account_id_validity_rules_version: { old: 0, new: 1 }
