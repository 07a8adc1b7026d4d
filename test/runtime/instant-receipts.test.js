// From protocol 83, a yield and a lone DeleteAccount run in the block that made them.
import { expect, it } from "vitest";
import { readSchedule, scheduleFor, settle } from "../../src/index.ts";
import { Simulator, wasmExecutor } from "../../src/vm.ts";
import { oracle } from "../simulator/contracts.js";
import {
  account,
  call,
  NEAR,
  PRICE,
  send,
  signedDelegate,
  stateOf,
  TGAS,
  transfer,
} from "../support/world.js";

const chain = { gasPrice: PRICE, blockHeight: 100 };
const deletion = { type: "DeleteAccount", beneficiaryId: "relay.near" };

// The transaction is in block 100, and its own receipt makes the next one in 101.
it.each([
  ["a lone deletion waits a block in 82", 82, [deletion], 102],
  ["a lone deletion runs at once in 83", 83, [deletion], 101],
  ["a deletion after another action waits a block in 83", 83, [transfer(1n), deletion], 102],
])("%s", (_, version, actions, height) => {
  const state = stateOf({ "alice.near": account(NEAR), "relay.near": account(NEAR) });
  const relayed = send("relay.near", "alice.near", signedDelegate("alice.near", "alice.near", actions));
  const { receipts } = settle(relayed, state, { ...chain, schedule: scheduleFor(version) });
  expect(receipts.slice(0, 2)).toMatchObject([
    { height: 101, failure: undefined },
    { height, failure: undefined, receipt: { actions } },
  ]);
});

// The 200 blocks count from the yield's arrival, and the time-out takes one more to arrive itself.
it.each([
  [true, 101 + 200 + 1],
  [false, 102 + 200 + 1],
])("with instant_receipts: %s, a yield made in block 101 times out in %i", (instant, height) => {
  const { state } = new Simulator({ accounts: { "alice.near": {}, "oracle.near": { code: oracle } } });
  const ask = { signerId: "alice.near", receiverId: "oracle.near", actions: [call("ask", 30n * TGAS)] };
  const schedule = readSchedule(`instant_receipts: ${instant}`);
  const { receipts } = settle(ask, state, { ...chain, schedule, execute: wasmExecutor() });
  expect(receipts.slice(0, 2)).toMatchObject([{ height: 101 }, { height, receipt: { isYield: true } }]);
});
