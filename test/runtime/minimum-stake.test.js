import { expect, it } from "vitest";
import { estimate, scheduleFor, settle } from "../../src/index.ts";
import { account, KEY, NEAR, PRICE, send, stateOf } from "../support/world.js";

const state = stateOf({ "alice.near": account(100n * NEAR) });
const staking = (stake) => send("alice.near", "alice.near", { type: "Stake", stake, publicKey: KEY });
const chain = { schedule: scheduleFor(), gasPrice: PRICE };
const minimumStake = 10n * NEAR;
const tooLittle = {
  InsufficientStake: {
    account_id: "alice.near",
    stake: `${minimumStake - 1n}`,
    minimum_stake: `${minimumStake}`,
  },
};

it("fails a stake one yoctoNEAR below the minimum, and locks nothing", () => {
  const settled = settle(staking(minimumStake - 1n), state, { ...chain, minimumStake });
  expect(settled.failure).toEqual({ index: 0, kind: tooLittle });
  expect(settled.state.account("alice.near").locked).toBe(0n);
});

it("locks a stake of just the minimum", () => {
  const settled = settle(staking(minimumStake), state, { ...chain, minimumStake });
  expect(settled.state.account("alice.near").locked).toBe(minimumStake);
});

it("has no minimum unless one is given", () => {
  expect(settle(staking(1n), state, chain).state.account("alice.near").locked).toBe(1n);
});

it("shows the failure in an estimate", () => {
  const failuresOf = (stake) => estimate(staking(stake), { state, minimumStake }).failures;
  expect(failuresOf(minimumStake - 1n)).toMatchObject([{ error: tooLittle }]);
  expect(failuresOf(minimumStake)).toEqual([]);
});
