# The bandwidth scheduler, and witnesses without new transactions.
max_allowance: { old: 999_999_999_999_999, new: 4_500_000 }
max_base_bandwidth: { old: 999_999_999_999_999, new: 100_000 }
max_shard_bandwidth: { old: 999_999_999_999_999, new: 4_500_000 }
max_single_grant: { old: 999_999_999_999_999, new: 4_194_304 }
transactions_size_spans_two_chunks: { old: true, new: false }
