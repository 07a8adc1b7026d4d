# Implicit accounts.
implicit_account_creation: { old: false, new: true }
