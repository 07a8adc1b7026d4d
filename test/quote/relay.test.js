import { ml_dsa65 } from "@noble/post-quantum/ml-dsa.js";
import { describe, expect, it, vi } from "vitest";
import { readPolicy } from "../../src/quote/relay/policy.ts";
import { relayQuote } from "../../src/quote/relay/quote.ts";
import { priceInToken } from "../../src/quote/relay/token-price.ts";
import { assumeGasBurnt, settle } from "../../src/runtime/settle.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import { delegateDigest } from "../../src/transaction/hashes.ts";
import { readDelegate } from "../../src/transaction/read.ts";
import { parseRate } from "../../src/units/rate.ts";
import { describeShared, readText, sharedPath } from "../support/records.js";
import {
  account,
  call,
  contract,
  KEY,
  NEAR,
  PRICE,
  send,
  signedDelegate,
  stateOf,
  TGAS,
  transfer,
} from "../support/world.js";

const ftTransfer = signedDelegate("alice.near", "token.near", [call("ft_transfer", 30n * TGAS, 1n)]);
const world = (relayer = 10n * NEAR) =>
  stateOf({ "relay.near": account(relayer), "alice.near": account(0n), "token.near": contract(NEAR) });
const quote = (delegate, options) => relayQuote(delegate, { relayerId: "relay.near", ...options });
const codes = (delegate, options) => quote(delegate, options).rejections.map(({ code }) => code);

it.each([
  [{ methods: ["other"] }, "METHOD"],
  [{ receivers: [{ pattern: "game.near" }] }, "RECEIVER"],
  [{ maxGas: TGAS }, "MAX_GAS"],
  [{ maxLoss: 1n }, "MAX_LOSS"],
])("runs no contract for a request that the policy rejects: %#", (policy, code) => {
  const execute = vi.fn(assumeGasBurnt(TGAS));
  const { rejections, estimate } = quote(ftTransfer, { state: world(), execute, policy });
  expect([rejections.map((found) => found.code), execute.mock.calls.length]).toEqual([[code], 0]);
  expect(estimate.warnings.join()).toMatch(/No contract was run/);
  quote(ftTransfer, { state: world(), execute });
  expect(execute).toHaveBeenCalledOnce();
});

it("tells a relayer with 0.01 NEAR that a 30 Tgas ft_transfer holds over 0.031 NEAR", () => {
  const { accepted, hold, rejections } = quote(ftTransfer, { policy: { maxHold: NEAR / 100n } });
  expect([accepted, hold > (31n * NEAR) / 1000n]).toEqual([false, true]);
  expect(rejections).toEqual([
    {
      code: "MAX_HOLD",
      message: expect.stringMatching(/^it holds 0\.031\d+ NEAR, over the cap of 0\.01 NEAR$/),
    },
  ]);
  expect(quote(ftTransfer, { state: world(NEAR / 100n) })).toMatchObject({
    hold,
    error: { NotEnoughBalance: { cost: `${hold}` } },
  });
});

it("prices relaying as the delegate fee, one more receipt and the second send", () => {
  const gas = 2n * 200_000_000_000n + 108_059_500_000n + (200_000_000_000n + 13n * 47_683_715n);
  expect(quote(ftTransfer).overhead).toMatchObject({ gas, fee: gas * PRICE });
});

it("has a worst case that a hostile user and a rising price really reach", () => {
  const hostile = signedDelegate("alice.near", "token.near", [call("burn", 30n * TGAS, 2n * NEAR)]);
  const options = {
    schedule: scheduleFor(),
    gasPrice: PRICE,
    laterGasPrice: 10n * PRICE,
    execute: assumeGasBurnt("all", { fails: true }),
  };
  const { state } = settle(send("relay.near", "alice.near", hostile), world(), options);
  const { worstCase } = quote(hostile, { state: world() });
  expect(10n * NEAR - state.account("relay.near").amount).toBe(worstCase.loss);
  expect([state.account("alice.near").amount, worstCase.deposits]).toEqual([2n * NEAR, 2n * NEAR]);
  expect(worstCase.atSteadyPrice).toBeLessThan(worstCase.loss);
  expect(quote(hostile, { maxGasPrice: 20n * PRICE }).worstCase.loss).toBe(worstCase.atPriceCap);
});

describe("the delegate action's own checks", () => {
  it("pass for a good one, and say what was not checked", () => {
    expect(quote(ftTransfer)).toMatchObject({
      accepted: true,
      unchecked: ["expiry", "key and nonce", "relayer's balance"],
    });
    expect(quote(ftTransfer, { state: world(), blockHeight: 999 })).toMatchObject({
      accepted: true,
      unchecked: [],
    });
  });

  it("give every reason at once", () => {
    const stale = { ...ftTransfer, nonce: 0n };
    expect(codes(stale, { state: world(), blockHeight: 2000, policy: { maxGas: TGAS } })).toEqual([
      "INVALID_SIGNATURE",
      "EXPIRED",
      "KEY_OR_NONCE",
      "MAX_GAS",
    ]);
  });

  it("know that it runs a block after it is accepted", () =>
    expect(codes(ftTransfer, { blockHeight: 1000 })).toEqual(["EXPIRED"]));

  it("foresee an inner failure and an invalid action", () => {
    expect(codes(signedDelegate("alice.near", "nobody.near", [transfer(1n)]), { state: world() })).toEqual([
      "WOULD_FAIL",
    ]);
    expect(codes(signedDelegate("ghost.near", "token.near", [transfer(1n)]), { state: world() })).toEqual([
      "WOULD_FAIL",
    ]);
    expect(codes(signedDelegate("alice.near", "token.near", [call("a", 0n)]))).toEqual(["REFUSED_BY_CHAIN"]);
  });

  it("verify ML-DSA", () => {
    const { publicKey, secretKey } = ml_dsa65.keygen(new Uint8Array(32));
    const unsigned = { ...ftTransfer, publicKey: { type: "ml-dsa-65", bytes: publicKey } };
    const signed = {
      ...unsigned,
      signature: { type: "ml-dsa-65", bytes: ml_dsa65.sign(delegateDigest(unsigned), secretKey) },
    };
    expect([codes(signed), codes({ ...signed, nonce: 2n })]).toEqual([[], ["INVALID_SIGNATURE"]]);
  });
});

describeShared("real delegate actions", () => {
  const rows = readText(sharedPath("chain", "delegates.tsv")).trim().split("\n").slice(1);
  it.each(rows.map((row) => row.split("\t")))("verify on %s until they are changed", (_, payload) => {
    const delegate = readDelegate(payload);
    expect([codes(delegate), codes({ ...delegate, receiverId: "other.near" })]).toEqual([
      [],
      ["INVALID_SIGNATURE"],
    ]);
  });
});

describe("a policy", () => {
  const policy = readPolicy(`
    max_deposit: 1 yoctoNEAR
    methods: [play]
    receivers:
      - "*.game.near"
      - { id: token.near, methods: [ft_transfer] }
  `);
  const judged = (receiverId, ...actions) =>
    codes(signedDelegate("alice.near", receiverId, actions), { policy });

  it.each([
    ["token.near", [call("ft_transfer", TGAS, 1n)], []],
    ["eu.chess.game.near", [call("play", TGAS)], []],
    ["token.near", [call("play", TGAS)], ["METHOD"]],
    ["evilgame.near", [call("constructor", TGAS, 2n)], ["MAX_DEPOSIT", "RECEIVER", "METHOD"]],
    [
      "token.near",
      [call("ft_transfer", TGAS), { type: "TransferToGasKey", publicKey: KEY, deposit: 0n }],
      ["ACTION"],
    ],
  ])("judges %s, case %#", (receiverId, actions, expected) =>
    expect(judged(receiverId, ...actions)).toEqual(expected),
  );

  it.each([
    ["max_los: 1 NEAR", /Did you mean "max_loss"/],
    ["max_loss: 1", /max_loss: "1" has no unit/],
    ["receivers:", /receivers: is empty/],
    ["receivers: [{id: a.near, methods: }]", /methods: is empty/],
    ["receivers: [Token.near]", /receivers\[0\]/],
    ["version: 2", /version/],
  ])("refuses %j", (text, message) => expect(() => readPolicy(text)).toThrow(message));
});

it("rounds a token price up, for the relayer", () => {
  const terms = { rate: parseRate("2.5 USDC"), decimals: 6, margin: "10%" };
  // 0.001 NEAR * 2.5 * 1.1 = 0.00275
  expect(priceInToken(NEAR / 1000n, terms)).toEqual({ units: 2750n, text: "0.00275 USDC" });
  expect(priceInToken(NEAR / 1000n + 1n, terms).units).toBe(2751n);
  expect(() => priceInToken(1n, { ...terms, margin: "0.1" })).toThrow(/not a percentage/);
});

it("keeps N in flight with N holds and the relayer's stake", () => {
  const state = stateOf({
    "relay.near": account(NEAR, { storage_usage: 1000 }),
    "alice.near": account(0n),
    "token.near": contract(NEAR),
  });
  const { hold, inFlight } = quote(ftTransfer, { state, inFlight: 20 });
  expect(inFlight.balance).toBe(20n * hold + 1000n * 10n ** 19n);
});

describe("what plain JavaScript may pass", () => {
  it.each([
    [{ max_gas: "1 Tgas" }, /policy.max_gas: unknown key.*readPolicy/s],
    [{ maxGas: "1 Tgas" }, /policy.maxGas: expected a bigint.*readPolicy/s],
    [{ maxLoss: null }, /policy.maxLoss: missing/],
    ["max_gas: 1 Tgas", /policy: expected an object.*readPolicy/s],
    [{ methods: "ft_transfer_call" }, /policy.methods: expected a list/],
    [{ actions: ["Call"] }, /policy.actions\[0\]: unknown value/],
    [{ receivers: ["usdt.near"] }, /policy.receivers\[0\]: expected an object/],
    [{ receivers: [{ pattern: "usdt.near", method: ["f"] }] }, /receivers\[0\].method: unknown key/],
  ])("is no policy, and is not ignored: %j", (policy, message) =>
    expect(() => quote(ftTransfer, { policy })).toThrow(message),
  );

  it("is no delegate action or gas price", () => {
    expect(() => quote("AAAA")).toThrow(/expected a delegate action.*readDelegate/s);
    expect(() => quote(ftTransfer, { maxGasPrice: "0.002 NEAR/Tgas" })).toThrow(
      /maxGasPrice: expected a bigint/,
    );
  });
});
