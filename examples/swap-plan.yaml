version: 1
account: dex.near
method: swap
burns: 4 Tgas
promises:
  - account: oracle.near
    method: get_price
    weight: 1
    burns: 2 Tgas
    result_bytes: 64
  - account: token.near
    method: ft_transfer_call
    args_bytes: 120
    gas: 10 Tgas
    weight: 3
    burns: 3 Tgas
    returns: ft_resolve_transfer
    promises:
      - { account: vault.near, method: ft_on_transfer, args_bytes: 90, weight: 1, burns: 12 Tgas }
      - {
          account: token.near,
          method: ft_resolve_transfer,
          after: ft_on_transfer,
          gas: 5 Tgas,
          burns: 2 Tgas,
        }
  - account: dex.near
    method: on_swap
    after: [get_price, ft_transfer_call]
    weight: 1
    burns: 6 Tgas
