version: 1
per_day: 20_000_000
mix:
  - transaction:
      signer_id: "5f1c2a9e7b3d4c6f8a0e1d2b3c4a5f6e7d8c9b0a1f2e3d4c5b6a79880796a5b4"
      receiver_id: token.near
      actions:
        - FunctionCall:
            method_name: ft_transfer
            args: eyJyZWNlaXZlcl9pZCI6ImJvYi5uZWFyIiwiYW1vdW50IjoiMTAwMDAwMCJ9
            gas: 30000000000000
            deposit: "1"
    burns: 0.9 Tgas
    compute: 1.7 Tgas
