version: 1
accounts:
  alice.near: { balance: 10 NEAR }
  relay.near:
  counter.near: { code: counter.wasm }
  proxy.near: { code: proxy.wasm }
steps:
  - name: first count
    from: alice.near
    to: counter.near
    call: increment
    gas: 5 Tgas
    expect: { returns: 1, logs: [counted], max_gas_burnt: 2 Tgas }
  - name: relayed
    from: alice.near
    to: counter.near
    relayer: relay.near
    call: increment
  - name: through the proxy
    from: alice.near
    to: proxy.near
    call: forward
  - to: counter.near
    view: count_of
    args: alice.near
    expect: { returns: 2 }
  - name: below zero
    from: relay.near
    to: counter.near
    call: decrement
    expect: { error: already 0 }
  - name: second counter
    from: alice.near
    to: own.alice.near
    actions:
      - CreateAccount
      - transfer: 1 NEAR
      - deploy: counter.wasm
      - call: increment
