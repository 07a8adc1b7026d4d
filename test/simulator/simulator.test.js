import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import initWabt from "wabt";
import { checkGasSnapshot, gasSnapshot, scheduleFor } from "../../src/index.ts";
import { dryRun, dryRunCall, dryRunView, foldedStacks, Simulator } from "../../src/vm.ts";
import { assemble } from "../deploy/assemble.js";
import { projectPath } from "../support/records.js";
import { call, NEAR, signedDelegate, TGAS, thrownBy } from "../support/world.js";
import { example, oracle, tricky } from "./contracts.js";

const code = example("counter");
const text = (bytes) => new TextDecoder().decode(bytes);
const increment = { from: "alice.near", to: "counter.near", method: "increment" };
const countOf = (chain, args) => chain.view({ to: "counter.near", method: "count_of", args }).json;
const counterChain = () =>
  new Simulator({ accounts: { "alice.near": {}, "relay.near": {}, "counter.near": { code } } });

it.each(["counter", "proxy"])("examples/%s.wasm is built from its source", async (name) => {
  const source = readFileSync(projectPath("examples", `${name}.wat`), "utf8");
  const { buffer } = (await initWabt()).parseWat(name, source).toBinary({ write_debug_names: true });
  expect(example(name)).toEqual(new Uint8Array(buffer));
});

describe("one call", () => {
  it("gives the value, the logs and the stake", () => {
    const run = dryRunCall({ code, method: "increment" });
    expect(run).toMatchObject({ status: "succeeded", json: 1, logs: ["counted"], notes: [] });
    // The key "alice.near", 4 bytes of value and 40 of overhead, at 10^19 yoctoNEAR a byte.
    expect(run.changes).toMatchObject([
      { accountId: "alice.near", balance: -run.fee.max },
      { accountId: "contract.near", storageUsage: 54, stake: 54n * 10n ** 19n },
    ]);
    expect(run.profile).toMatchObject({ paidGas: run.gasBurnt.max, unexplainedGas: 0n });
    expect(run.fee).toEqual({ min: run.profile.money.fee, max: run.profile.money.fee });
  });

  it("follows an init call, which must succeed", () => {
    const view = { code, method: "count_of", args: "contract.near" };
    expect(dryRunView({ ...view, init: { method: "increment" } }).json).toBe(1);
    expect(() => dryRunView({ ...view, init: { method: "decrement" } })).toThrow(/^init: .*already 0/);
  });

  it("suggests the method that was meant", () => {
    const note = 'contract.near has no method incremnt. Did you mean "increment"?';
    expect(dryRunCall({ code, method: "incremnt" })).toMatchObject({ status: "failed", notes: [note] });
    expect(dryRunView({ code, method: "incremnt" })).toMatchObject({ status: "failed", notes: [note] });
  });

  it("says why code can't be prepared", () => {
    const { error, notes } = dryRunCall({ code: code.subarray(0, 100), method: "increment" });
    expect(error).toEqual({ FunctionCallError: { CompilationError: { PrepareError: "Deserialization" } } });
    expect(notes).toEqual([expect.stringContaining("can't prepare the code of contract.near")]);
  });

  it("names an import that the version lacks", () => {
    const late = assemble(
      `(module (import "env" "sha3_256" (func (param i64 i64 i64))) (func (export "a")))`,
    );
    const notesAt = (version) =>
      dryRunCall({ code: late, method: "a" }, { schedule: scheduleFor(version) }).notes;
    expect([notesAt(86), notesAt(87)]).toEqual([
      ["contract.near imports sha3_256, which protocol 86 does not have."],
      [],
    ]);
  });

  it("reports the chain's refusal", () => {
    const run = dryRunCall({ code, method: "increment", gas: "1001 Tgas" });
    expect(run).toMatchObject({ status: "refused", fee: { max: 0n }, profile: undefined, changes: [] });
  });

  it.each([
    [{ code, method: "a", deposit: 1 }, "INVALID_AMOUNT", "deposit"],
    [{ code, method: "a", depost: "1 NEAR" }, "INVALID_FIELD", "depost"],
    [{ code, method: "a", from: "Alice" }, "INVALID_FIELD", "from"],
    [{ code, method: "a", to: "Alice" }, "INVALID_FIELD", "to"],
    [{ code: new Uint8Array(8), method: "a" }, "WRONG_INPUT", "code"],
    [{ method: "a" }, "MISSING_STATE", undefined],
  ])("refuses bad input %#", (request, errorCode, path) => {
    expect(thrownBy(() => dryRunCall(request))).toMatchObject({ code: errorCode, path });
  });

  it("refuses a version whose metering is another", () => {
    const run = () => dryRunCall({ code, method: "increment" }, { schedule: scheduleFor(83) });
    expect(thrownBy(run).code).toBe("UNSUPPORTED_VERSION");
  });
});

describe("a simulator", () => {
  it("carries state on, and forks go their own ways", () => {
    const chain = counterChain();
    chain.call(increment);
    const fork = chain.fork();
    expect([fork.call(increment).json, fork.call(increment).json, chain.call(increment).json]).toEqual([
      2, 3, 2,
    ]);
  });

  it("makes the relayer pay, and the sender the caller", () => {
    const chain = counterChain();
    const runs = [1, 2].map(() => chain.call({ ...increment, relayer: "relay.near" }));
    expect([runs[1].json, countOf(chain, "alice.near")]).toEqual([2, 2]);
    expect(chain.account("alice.near").amount).toBe(100n * NEAR);
    expect(chain.account("relay.near").amount).toBe(100n * NEAR - runs[0].fee.max - runs[1].fee.max);
  });

  it("checks the signature of a delegate action that it did not make", () => {
    const delegate = signedDelegate("alice.near", "counter.near", [call("increment", TGAS)]);
    const actions = [{ ...delegate, nonce: delegate.nonce + 1n }];
    const run = dryRun(
      { signerId: "relay.near", receiverId: "alice.near", actions },
      { state: counterChain().state },
    );
    expect(run).toMatchObject({ error: "DelegateActionInvalidSignature", gasToAttach: undefined });
  });

  it("counts the storage that it is given, and keeps it under new code", () => {
    const chain = new Simulator({ accounts: { "app.near": { code, storage: { key: "old" } } } });
    chain.setAccount("app.near", { code: tricky, storage: new Map([["other", Uint8Array.of(1)]]) });
    // An account with one key, the code, and two records.
    expect(chain.account("app.near").storageUsage).toBe(182 + tricky.length + (3 + 3 + 40) + (5 + 1 + 40));
    expect(text(chain.view({ to: "app.near", method: "reads", args: "key" }).value)).toBe("old");
  });

  it("lets a view change nothing", () => {
    const view = counterChain().view({ to: "counter.near", method: "increment" });
    expect(view.reason).toBe("predecessor_account_id is not allowed in view calls");
    expect(counterChain().view({ to: "alice.near", method: "a" }).reason).toBe("alice.near has no contract");
    expect(counterChain().view({ to: "bob.near", method: "a" }).reason).toBe("bob.near does not exist");
  });

  it("lets time pass", () => {
    const chain = new Simulator({ accounts: { "app.near": { code: tricky } }, blockTimestamp: 5n });
    chain.wait("2 days");
    chain.wait("10 blocks");
    const { value } = chain.view({ to: "app.near", method: "time" });
    expect(Buffer.from(value).readBigUInt64LE()).toBe(5n + (2n * 86_400n + 6n) * 10n ** 9n);
    expect(() => chain.wait("10")).toThrow("a length of time");
    expect(() => chain.wait("999999 days")).toThrow("past the last time");
  });

  it("gives runs that the gas snapshots read", () => {
    const chain = counterChain();
    const [first, second] = [chain.call(increment), chain.call(increment)];
    // Only the second has an old value to read and evict.
    expect(checkGasSnapshot(gasSnapshot({ count: first }), { count: second }).failures).toEqual([
      expect.stringContaining("count rose"),
    ]);
  });
});

describe("a yield", () => {
  const to = { from: "alice.near", to: "oracle.near" };
  const start = () => new Simulator({ accounts: { "alice.near": {}, "oracle.near": { code: oracle } } });

  function askAndAnswer(gas) {
    const chain = start();
    const asked = chain.call({ ...to, method: "ask", gas });
    chain.wait("50 blocks");
    expect(chain.call({ ...to, method: "answer" }).status).toBe("succeeded");
    return [asked, chain.revisit(asked)];
  }

  it("shows its time-out until a later step resumes it", () => {
    const [asked, resumed] = askAndAnswer();
    expect([asked.timedOut, text(asked.value)]).toEqual([true, ""]);
    expect([resumed.timedOut, text(resumed.value)]).toEqual([false, "abc"]);
  });

  it("needs the gas for what its callback does when resumed", () => {
    const { least } = askAndAnswer()[1].gasToAttach;
    expect([least, least - 1n].map((gas) => askAndAnswer(gas)[1].status)).toEqual(["succeeded", "failed"]);
  });

  it("can't be resumed after 200 blocks", () => {
    const chain = start();
    const asked = chain.call({ ...to, method: "ask" });
    chain.wait("205 blocks");
    expect(chain.call({ ...to, method: "answer" }).status).toBe("failed");
    expect(chain.revisit(asked)).toMatchObject({ timedOut: true, fee: asked.fee });
  });
});

describe("gas by function", () => {
  const accounts = { "alice.near": {}, "counter.near": { code }, "proxy.near": { code: example("proxy") } };
  const forward = (options) =>
    new Simulator({ accounts }).call({ from: "alice.near", to: "proxy.near", method: "forward" }, options);

  it("is off by default, and changes no figure", () => {
    expect(forward()).toEqual({ ...forward({ stacks: true }), stacks: undefined });
  });

  it("accounts for all that the calls burnt after loading", () => {
    const run = forward({ stacks: true });
    const lines = foldedStacks(run).trimEnd().split("\n");
    const work = run.profile.outcomes.flatMap((outcome) => outcome.work);
    const total = (amounts) => amounts.reduce((sum, gas) => sum + gas, 0n);
    expect(total(lines.map((line) => BigInt(line.split(" ")[1])))).toBe(
      total(work.map(({ category, gas }) => (category === "contract loading" ? 0n : gas))),
    );
    expect(lines).toContainEqual(
      expect.stringMatching(/^counter.near;increment;add;load;env.storage_read \d+$/),
    );
  });
});
