// Each case settles a rare way for a transaction to end, and holds the estimated range against it.

import { describe, expect, it } from "vitest";
import wabt from "wabt";
import { estimate } from "../../src/quote/estimate/estimate.ts";
import { relayQuote } from "../../src/quote/relay/quote.ts";
import { assumeGasBurnt, settle } from "../../src/runtime/settle.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import { deterministicAccountId } from "../../src/transaction/hashes.ts";
import { wasmExecutor } from "../../src/vm/executor.ts";
import { universalInit } from "../support/universal.js";
import {
  account,
  call,
  contract,
  KEY,
  NEAR,
  PRICE,
  SOME_CODE_HASH,
  send,
  signedDelegate,
  stateOf,
  TGAS,
  transfer,
} from "../support/world.js";

const terms = { schedule: scheduleFor(88), gasPrice: PRICE };
const CHARGE = 7n * 10n ** 21n - 7_200_000_000_000n * PRICE;
const IMPLICIT = "ab".repeat(32);
const DELETE = { type: "DeleteAccount", beneficiaryId: "bob.near" };
const others = { "alice.near": account(10n * NEAR), "bob.near": account(NEAR), "app.near": contract(NEAR) };

/** A contract that makes one promise, for which it sets aside this much gas. */
const promising = (receiverId, action, gasUsed) => (context) => {
  const result = assumeGasBurnt(0n)(context);
  const promise = { receiverId, actions: [action], inputDataIds: [], dataReceivers: [] };
  return { ...result, gasUsed, effects: { ...result.effects, promises: [promise] } };
};
const RECEIPT = 108_059_500_000n;

describe("a contract that strands gas in the nonces of an ML-DSA gas key", async () => {
  const { parseWat } = await wabt();
  const code = (nonces) =>
    parseWat(
      "",
      `(module
        (import "env" "promise_batch_create" (func $create (param i64 i64) (result i64)))
        (import "env" "promise_batch_action_add_gas_key_with_full_access" (func $add (param i64 i64 i64 i64)))
        (memory 1)
        (data (i32.const 0) "bob.near\\02")
        (func (export "go")
          (call $add (call $create (i64.const 8) (i64.const 0)) (i64.const 1953) (i64.const 8) (i64.const ${nonces}))))`,
    ).toBinary({}).buffer;

  it.each([
    [7n, 24, PRICE],
    [100n, 375, 98n * 10n ** 7n],
  ])("comes close to the top with %i Tgas", (tgas, nonces, gasPrice) => {
    const options = { ...terms, gasPrice, execute: wasmExecutor() };
    const empty = stateOf({ ...others, "app.near": account(NEAR) });
    const deploy = send("app.near", "app.near", { type: "DeployContract", code: code(nonces) });
    const state = settle(deploy, empty, options).state.toState(empty);
    const sent = send("alice.near", "app.near", call("go", tgas * TGAS));
    const { fee, cost, receipts } = settle(sent, state, options);
    const burnt = receipts.reduce((total, { tokensBurnt }) => total + tokensBurnt, cost.burntAmount);
    // The promise paid for 1,953 bytes of key in each nonce, and its receipt for 33.
    expect(fee - burnt).toBe(BigInt(nonces) * 1920n * 101_435_400n * 10n ** 9n);
    const { max } = estimate(sent, { ...terms, gasPrice, state }).fee;
    expect([fee <= max, fee * 100n > max * 85n]).toEqual([true, true]);
  });
});

it("allows for a user who is gone when their own delegated transfer comes back", () => {
  const delegate = signedDelegate(IMPLICIT, IMPLICIT, [transfer(1n)]);
  const state = stateOf({ ...others, [IMPLICIT]: contract(NEAR) });
  const sent = send("alice.near", IMPLICIT, call("go", TGAS), delegate);
  const execute = promising(IMPLICIT, DELETE, RECEIPT + 147_489_000_000n);
  const { fee, receipts } = settle(sent, state, { ...terms, execute });
  expect(receipts.some(({ bill }) => bill.creationCharge === CHARGE)).toBe(true);
  expect(fee).toBeLessThanOrEqual(estimate(sent, { ...terms, state }).fee.max);

  // A relayer's user needs no contract for it: they delete the account with a transaction of their own.
  const quote = relayQuote(delegate, { ...terms, relayerId: "alice.near", state });
  expect(quote.worstCase.atSteadyPrice).toBe(quote.fee.max + CHARGE + 1n);
});

it("allows for a contract that brings a deleted signer back in time for its refund", () => {
  const sent = send(
    IMPLICIT,
    IMPLICIT,
    signedDelegate(IMPLICIT, "app.near", [call("go", 100n * TGAS)]),
    DELETE,
  );
  const state = stateOf({ ...others, [IMPLICIT]: account(NEAR) });
  const creating = RECEIPT + 115_123_062_500n + 7_200_000_000_000n + 101_765_125_000n;
  const { fee, cost } = settle(sent, state, {
    ...terms,
    execute: promising(IMPLICIT, transfer(0n), creating),
  });
  expect(fee).toBeLessThan(cost.gasCost / 2n);
  expect(estimate(sent, { ...terms, state }).fee.min).toBeLessThanOrEqual(fee);
});

it("allows for a deploy that comes before the signer's own init", () => {
  const { id, action } = universalInit({ keys: [KEY] });
  const { state } = settle(send("alice.near", id, transfer(NEAR)), stateOf(others), terms);
  const sent = send(id, id, { type: "DeployContract", code: new Uint8Array(9) }, action);
  const { fee, failure } = settle(sent, state, terms);
  expect(failure).toEqual({ index: 0, kind: { AccountNotInitialized: { account_id: id } } });
  expect(estimate(sent, terms).fee.min).toBe(fee);
});

it("verifies a delegate action that comes after a call", () => {
  const forged = { ...signedDelegate("app.near", "bob.near", [transfer(1n)]), nonce: 2n };
  const sent = send("alice.near", "app.near", call("go", TGAS), forged);
  expect(estimate(sent, { ...terms, state: stateOf(others) })).toMatchObject({
    feeOnSuccess: undefined,
    failures: [{ actionIndex: 1, error: "DelegateActionInvalidSignature" }],
  });
});

it("lets a call's promises burn what the call itself may not", () => {
  // Until 52 one call could burn 200 Tgas of the 300 attached.
  const sent = send("alice.near", "app.near", call("go", 300n * TGAS));
  const { min, max } = estimate(sent, {
    schedule: scheduleFor(50),
    gasPrice: PRICE,
    state: stateOf(others),
  }).feeOnSuccess;
  expect(max - min).toBe(300n * TGAS * PRICE);
});

describe("the top of the range leaves out", () => {
  it("the promises of a receipt that must fail", () => {
    const sent = send("alice.near", "app.near", call("go", 30n * TGAS), DELETE);
    const { fee } = settle(sent, stateOf(others), { ...terms, execute: assumeGasBurnt("all") });
    expect(estimate(sent, terms).fee.max).toBe(fee);
  });

  it("the creation charge for a receiver that state shows", () => {
    const init = {
      type: "DeterministicStateInit",
      contract: { accountId: "lib.near" },
      data: [],
      deposit: 0n,
    };
    const id = deterministicAccountId(init);
    const published = { global_contracts: [{ account_id: "lib.near", code_hash: SOME_CODE_HASH }] };
    const top = (accounts) =>
      estimate(send("alice.near", id, init, call("go", TGAS)), {
        ...terms,
        state: stateOf(accounts, published),
      }).fee.max;
    expect(top(others) - top({ ...others, [id]: contract(NEAR) })).toBe(CHARGE);
  });
});

it("counts a global contract's burn although the delegated receipt beside it must fail", () => {
  const publish = { type: "DeployGlobalContract", code: new Uint8Array(50), mode: "CodeHash" };
  const sent = send("alice.near", "alice.near", publish, signedDelegate("alice.near", "bob.near", [DELETE]));
  expect(estimate(sent, terms).burn).toBe(50n * 10n ** 20n);
});
