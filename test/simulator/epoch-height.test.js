import { expect, it } from "vitest";
import { estimate, scheduleFor, settle } from "../../src/index.ts";
import { Simulator, wasmExecutor } from "../../src/vm.ts";
import { call, PRICE, TGAS } from "../support/world.js";
import { numberFrom, witness } from "./contracts.js";

const accounts = { "alice.near": {}, "app.near": { code: witness } };
const { state } = new Simulator({ accounts });
const transaction = { signerId: "alice.near", receiverId: "app.near", actions: [call("epoch", 10n * TGAS)] };

const CASES = [
  [4321, 4321],
  [undefined, 1],
];

it.each(CASES)("with epochHeight %s, a simulator's calls and views see %i", (epochHeight, seen) => {
  const chain = new Simulator({ accounts, epochHeight });
  const epoch = { to: "app.near", method: "epoch" };
  const runs = [
    chain.call({ ...epoch, from: "alice.near" }),
    chain.view(epoch),
    chain.fork().submit(transaction),
  ];
  expect(runs.map(numberFrom)).toEqual([seen, seen, seen]);
});

it.each(CASES)("with epochHeight %s, a call that is settled sees %i", (epochHeight, seen) => {
  const options = { schedule: scheduleFor(), gasPrice: PRICE, execute: wasmExecutor(), epochHeight };
  expect(numberFrom(settle(transaction, state, options))).toBe(seen);
});

it.each(CASES)("with epochHeight %s, an estimate's executor sees %i", (epochHeight, seen) => {
  const epochs = new Set();
  function execute(call) {
    epochs.add(call.block.epochHeight);
    return wasmExecutor()(call);
  }
  estimate(transaction, { state, execute, epochHeight });
  expect([...epochs]).toEqual([seen]);
});
