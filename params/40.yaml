# Deleting a key frees its true size.
delete_key_frees_exact_size: { old: false, new: true }
