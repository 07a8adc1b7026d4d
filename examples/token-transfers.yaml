version: 1
per_day: 20_000_000
block_time: 600 ms
accounts_per_shard: 20_000_000
mix:
  - transaction:
      signer_id: alice.near
      receiver_id: token.near
      actions:
        - FunctionCall:
            method_name: ft_transfer
            args: eyJyZWNlaXZlcl9pZCI6ImJvYi5uZWFyIiwiYW1vdW50IjoiMTAwMDAwMCJ9
            gas: 30000000000000
            deposit: "1"
    from: all shards
    burns: 0.9 Tgas
    compute: 1.7 Tgas
    # Two balances among 20 million.
    proof: { writes: 2, key_size: 69, value_size: 16, entries: 20_000_000 }
    # One transfer in twenty is to a new holder.
    growth: { records: 0.05, key_size: 69, value_size: 16 }
