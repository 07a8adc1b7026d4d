import * as near from "near-cost";
import type { AnyState } from "./state.ts";
import { amount, count, maybe, some, text, use } from "./support.ts";

const transaction = some<near.Transaction>();
const state = some<AnyState>();

use<near.Estimate>(near.estimate(transaction), near.estimate(transaction, {}));
near.estimate(transaction, some<near.EstimateOptions>());
const estimate = near.estimate(transaction, {
  schedule: maybe<near.Schedule>(),
  gasPrice: maybe<bigint>(),
  state: maybe<AnyState>(),
  signerHasContract: maybe<boolean>(),
  gasBurnt: maybe<bigint>(),
  execute: maybe<near.CallExecutor | readonly near.CallExecutor[]>(),
  rate: maybe<near.Rate>(),
  blockHeight: maybe<number>(),
  blockTimestamp: maybe<bigint>(),
  epochHeight: maybe<number>(),
  minimumStake: maybe<bigint>(),
  trustSignatures: maybe<boolean>(),
});
if (estimate.accepted) use<near.KeyBudget>(near.keyBudget(estimate, count));
else use<near.Refusal>(estimate);
if (estimate.error === undefined) use<near.Quote>(estimate);

use<near.MaxSendable>(near.maxSendable({ signerId: text, receiverId: text }, { state, gasPrice: amount }));
near.maxSendable(transaction, { ...some<near.EstimateOptions>(), state });

const receiver: near.AllowedReceiver = { pattern: text, methods: maybe<readonly string[]>() };
use<near.RelayPolicy>(near.readPolicy(some<unknown>()), {}, { receivers: [receiver, { pattern: text }] });
use<near.RelayPolicy>({
  maxGas: maybe<bigint>(),
  maxDeposit: maybe<bigint>(),
  maxHold: maybe<bigint>(),
  maxLoss: maybe<bigint>(),
  receivers: maybe<readonly near.AllowedReceiver[]>(),
  methods: maybe<readonly string[]>(),
  actions: maybe<readonly near.Action["type"][]>(),
});

const token: near.TokenTerms = { rate: some<near.Rate>(), decimals: count };
use<near.TokenAmount>(near.priceInToken(amount, { ...token, margin: maybe<string>() }));

const delegate = some<near.Delegate>();
use<near.RelayQuote>(near.relayQuote(delegate, { relayerId: text }));
near.relayQuote(delegate, some<near.RelayOptions>());
near.relayQuote(delegate, {
  relayerId: text,
  relayerKey: maybe<near.PublicKey>(),
  nonceIndex: maybe<number>(),
  maxGasPrice: maybe<bigint>(),
  policy: maybe<near.RelayPolicy>(),
  token: maybe<near.TokenTerms>(),
  inFlight: maybe<number>(),
  schedule: maybe<near.Schedule>(),
  gasPrice: maybe<bigint>(),
  state: maybe<AnyState>(),
  signerHasContract: maybe<boolean>(),
  gasBurnt: maybe<bigint>(),
  execute: maybe<near.CallExecutor | readonly near.CallExecutor[]>(),
  blockHeight: maybe<number>(),
  blockTimestamp: maybe<bigint>(),
  epochHeight: maybe<number>(),
  minimumStake: maybe<bigint>(),
});
