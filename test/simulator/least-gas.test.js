import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { isRefund } from "../../src/runtime/receipt.ts";
import { settle } from "../../src/runtime/settle.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import { leastPass } from "../../src/simulator/gas/search.ts";
import { dryRunCall, Simulator, wasmExecutor } from "../../src/vm.ts";
import { call, PRICE, TGAS } from "../support/world.js";
import { example, GATE, ODD_GATE, tricky } from "./contracts.js";

const accounts = {
  "alice.near": {},
  "app.near": { code: tricky },
  "counter.near": { code: example("counter") },
  "proxy.near": { code: example("proxy") },
};
const base = new Simulator({ accounts });
const run = (method, more) => base.fork().call({ from: "alice.near", to: "app.near", method, ...more });

/** How each receipt ends, straight from the runtime. */
function endings(receiverId, ...actions) {
  const options = { schedule: scheduleFor(), gasPrice: PRICE, execute: wasmExecutor() };
  const { receipts } = settle({ signerId: "alice.near", receiverId, actions }, base.state, options);
  return receipts.filter(({ receipt }) => !isRefund(receipt)).map(({ failure }) => !failure);
}

describe("the least gas", () => {
  // Plain bisection would take 50 runs.
  it.each([
    ["app.near", "b", 3],
    ["app.near", "splits", 20],
    ["app.near", "weighs", 20],
    ["app.near", "nests", 20],
    ["app.near", "skips", 60],
    ["app.near", "weighs_three", 40],
    ["proxy.near", "forward", 20],
  ])("for %s %s ends as ample gas does, and one less does not", (to, method, mostRuns) => {
    const { least, suggested, runs } = run(method, { to }).gasToAttach;
    const at = (gas) => endings(to, call(method, gas));
    const ample = at(1000n * TGAS);
    expect(ample).not.toContain(false);
    expect([at(least), at(suggested)]).toEqual([ample, ample]);
    for (let less = 1n; less <= 20n; less++) expect(at(least - less)).not.toEqual(ample);
    expect(runs).toBeLessThanOrEqual(mostRuns);
  });

  it("is the contract's own threshold, found quickly if it is round", () => {
    expect(run("gated").gasToAttach.least).toBe(GATE);
    expect(run("gated").gasToAttach.runs).toBeLessThan(20);
    expect(run("oddly_gated").gasToAttach.least).toBe(ODD_GATE);
  });

  it("keeps the answer of a contract that does less with less gas", () => {
    expect(run("quietly_gated").gasToAttach.least).toBe(GATE);
  });

  it("ignores an answer that only reports the gas, and says so", () => {
    const { gasToAttach, notes } = run("boasts");
    expect(gasToAttach.least).toBeLessThan(TGAS / 10n);
    expect(notes).toEqual([expect.stringContaining("depends on its gas")]);
  });

  it("is found when the gas given was too little", () => {
    expect(run("gated", { gas: "5 Tgas" })).toMatchObject({ status: "failed", gasToAttach: { least: GATE } });
  });

  it("is sought below the gas given if the contract refuses more", () => {
    expect(run("capped", { gas: GATE }).gasToAttach).toMatchObject({ suggested: TGAS });
  });

  it("is absent if no gas helps, or no search was asked for", () => {
    const failed = run("decrement", { to: "counter.near", gas: "1 gas" });
    expect(failed.gasToAttach).toBeUndefined();
    expect(failed.notes).toEqual([expect.stringMatching(/fails with 1000 Tgas too: .*already 0/)]);
    expect(dryRunCall({ code: tricky, method: "a" }, { search: false }).gasToAttach).toBeUndefined();
  });

  it("warns of a promise whose fixed gas is too little", () => {
    expect(run("starves").notes).toEqual([expect.stringContaining("however much is attached")]);
  });

  it("warns that it covers only a failure, if a contract that is called is not there", () => {
    const { notes } = dryRunCall({ code: example("proxy"), method: "forward" });
    expect(notes).toEqual([expect.stringContaining("a receipt on counter.near fails")]);
  });

  it("is found for each call of a batch", () => {
    const actions = [{ call: "gated" }, { transfer: "1 NEAR" }, { call: "splits" }];
    const { least, calls } = base.fork().send({ from: "alice.near", to: "app.near", actions }).gasToAttach;
    const splits = run("splits").gasToAttach.least;
    expect(calls).toMatchObject([
      { method: "gated", least: GATE },
      { method: "splits", least: splits },
    ]);
    expect(least).toBe(GATE + splits);
  });

  it("is that of the call inside a meta transaction, and absent if that fails", () => {
    const relayed = { relayer: "proxy.near" };
    expect(run("gated", relayed).gasToAttach.least).toBe(GATE);
    const failed = run("decrement", { ...relayed, to: "counter.near" });
    expect(failed).toMatchObject({ status: "failed", gasToAttach: undefined });
  });

  it("does not depend on what the signer can afford", () => {
    const chain = base.fork();
    chain.setAccount("alice.near", { balance: "0.02 NEAR" });
    const poor = chain.call({ from: "alice.near", to: "app.near", method: "gated" });
    // Gas is bought at 0.001 NEAR a Tgas, and the static fees take about 0.9 Tgas of it.
    expect(poor.gasAttached / TGAS).toBe(19n);
    expect(poor).toMatchObject({ status: "failed", gasToAttach: { least: GATE } });
  });
});

describe("the suggested gas", () => {
  it("is a fifth more, in whole Tgas", () => {
    // 37 × 1.2 = 44.4
    expect(run("gated").gasToAttach.suggested).toBe(45n * TGAS);
  });

  it("covers the deepest trie", () => {
    const { least, suggested } = run("writes").gasToAttach;
    // 40 writes under a key of 1 + 9 + 40 bytes: a node for each nibble and a leaf, less the two counted.
    const nodes = 40n * (2n * 50n + 1n - 2n);
    expect(suggested).toBe(((least + nodes * 2_280_000_000n) / TGAS + 1n) * TGAS);
  });
});

it("finds any threshold, whatever the spare gas suggests", () => {
  const amount = fc.bigInt(0n, 1000n * TGAS);
  const property = fc.property(amount, amount, amount, fc.bigInt(1n, 1000n), (needed, guess, bend, share) => {
    let runs = 0;
    const trial = (gas) => {
      runs++;
      return gas >= needed ? { gas, spare: [gas > bend ? (gas - bend) / share : 0n] } : undefined;
    };
    expect(leastPass(trial, trial(1000n * TGAS), guess).gas).toBe(needed);
    expect(runs).toBeLessThan(100);
  });
  fc.assert(property);
});
