version: 1
max_gas: 50 Tgas
max_deposit: 1 yoctoNEAR
max_loss: 0.05 NEAR
receivers:
  - id: token.near
    methods: [ft_transfer]
  - "*.game.near"
