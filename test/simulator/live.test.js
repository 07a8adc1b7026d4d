import { describe, expect, it } from "vitest";
import { readState, scheduleFor, settle } from "../../src/index.ts";
import { toBase64 } from "../../src/input/base64.ts";
import { RpcClient } from "../../src/rpc/index.ts";
import { actionView } from "../../src/transaction/view.ts";
import { dryRunCall, dryRunView, wasmExecutor } from "../../src/vm.ts";
import { nearCostAsync } from "../support/cli.js";
import { accountView, codeHash, startNode } from "../support/node-server.js";
import { projectPath } from "../support/records.js";
import { call, keyEntry, signedDelegate, TGAS } from "../support/world.js";
import { example, tricky } from "./contracts.js";

const counter = example("counter");
const code = { [codeHash(counter)]: toBase64(counter) };
const entry = (key, count) => ({ key: btoa(key), value: toBase64(Uint8Array.of(count, 0, 0, 0)) });
const deployed = (values, storage_usage) =>
  accountView({ code_hash: codeHash(counter), values, storage_usage });

/** For each nibble of the text, a text that differs from it first there. */
const forks = (text) =>
  [...text].flatMap((symbol, index) =>
    [0x10, 0x01].map((bit) => text.slice(0, index) + String.fromCharCode(symbol.charCodeAt(0) ^ bit)),
  );

/** A trie that forks nearly everywhere on the way to alice.near's count, and too large to fetch whole. */
function crowded() {
  const neighbours = forks("counter.near").filter((id) => /^[a-z]+(?:\.[a-z]+)?$/.test(id));
  const values = [entry("alice.near", 7), ...forks("alice.near").map((key) => entry(key, 1))];
  return {
    accounts: {
      "alice.near": accountView({ keys: [keyEntry()] }),
      "relay.near": accountView(),
      "counter.near": deployed(values, 1_000_000),
      ...Object.fromEntries(neighbours.map((id) => [`${id}z`, deployed([entry("k", 1)], 1000)])),
    },
  };
}

const increment = { from: "alice.near", to: "counter.near", method: "increment" };
const exactly = (request = increment, options = {}) =>
  dryRunCall(request, { ...options, state: readState({ ...crowded(), code }) });

async function onNode(work) {
  const node = await startNode({ state: crowded(), code });
  const snapshot = await new RpcClient({ url: node.url }).snapshot();
  return { result: await snapshot.resolve((state) => work({ state })), node };
}

describe("on a node's state", () => {
  it("brackets what the whole trie would cost, having fetched one value", async () => {
    const { result, node } = await onNode((options) => dryRunCall(increment, options));
    const whole = exactly();
    expect(result.json).toBe(8);
    for (const figure of ["gasBurnt", "fee"]) {
      expect(result[figure].min).toBeLessThan(whole[figure].max);
      expect(result[figure].max).toBeGreaterThan(whole[figure].max);
    }
    // The key is 1 + 13 + 10 bytes: a node for each nibble and a leaf, less the two counted.
    expect(result.gasBurnt.max - result.gasBurnt.min).toBe((2n * 24n + 1n - 2n) * 2_280_000_000n);
    expect(result.gasToAttach.least - whole.gasToAttach.least).toBe(result.gasBurnt.max - whole.gasBurnt.max);
    expect(result.notes).toEqual([expect.stringContaining("there is no proof of them")]);
    expect(node.requests.filter(({ params }) => params.request_type === "view_state")).toHaveLength(1);
  });

  it("allows for the cache under a schedule that prices it", async () => {
    const usual = scheduleFor();
    const wasm_touching_trie_node = { gas: 16_000_000_000n, compute: 16_000_000_000n };
    const schedule = { ...usual, params: { ...usual.params, wasm_touching_trie_node } };
    const { result } = await onNode((options) => dryRunCall(increment, { ...options, schedule }));
    expect(result.gasBurnt.min).toBeLessThan(exactly().gasBurnt.max);
    expect(result.gasBurnt.max).toBeGreaterThan(exactly(increment, { schedule }).gasBurnt.max);
    expect(result.profile.unexplainedGas).toBe(0n);
  });

  it("says when the trie decides whether the gas is enough", async () => {
    const request = { ...increment, gas: exactly().gasToAttach.least };
    const { result } = await onNode((options) => dryRunCall(request, options));
    expect(result.notes).toEqual([expect.stringContaining("how it ends depends on the depth")]);
    expect(result.gasToAttach.least).toBeGreaterThan(request.gas);
  });

  it("gives a view's gas exactly", async () => {
    const view = { to: "counter.near", method: "count_of", args: "alice.near" };
    const { result } = await onNode((options) => dryRunView(view, options));
    expect(result).toEqual(dryRunView(view, { state: readState({ ...crowded(), code }) }));
  });

  it("puts local code over the account's data", async () => {
    const view = { code: tricky, to: "counter.near", method: "reads", args: "alice.near" };
    const { result } = await onNode((options) => dryRunView(view, options));
    expect([...result.value]).toEqual([7, 0, 0, 0]);
  });
});

describe("one block gives one gas", () => {
  const figures = (state) => [
    dryRunCall(increment, { state, search: false }).gasBurnt,
    settle(incrementing, state, { schedule: scheduleFor(), gasPrice: 1n, execute: wasmExecutor() }).fee,
  ];
  const incrementing = {
    signerId: "alice.near",
    receiverId: "counter.near",
    actions: [call("increment", 5n * TGAS)],
  };
  const readEverything = (known) =>
    Object.entries(crowded().accounts).map(([id, { values = [] }]) =>
      values.map(({ key }) => known.value(id, atob(key))),
    );

  it.each([
    ["small", 1000],
    ["small once the code is taken off", 50_000 + counter.length],
    ["large", 50_001 + counter.length],
  ])("whatever was fetched or compiled before, if the data is %s", async (_, usage) => {
    const state = crowded();
    state.accounts["counter.near"].storage_usage = usage;
    const { url } = await startNode({ state, code });
    const client = new RpcClient({ url });
    const first = await (await client.snapshot()).resolve(figures);
    const used = await new RpcClient({ url }).snapshot();
    await used.resolve(readEverything);
    expect(await used.resolve(figures)).toEqual(first);
    const shared = await client.snapshot();
    expect((await Promise.all([shared.resolve(readEverything), shared.resolve(figures)]))[1]).toEqual(first);
    expect(shared.state.hasAllValues("counter.near")).toBe(usage - counter.length <= 50_000);
  });
});

describe("with --rpc", () => {
  async function answerOf(...args) {
    const { url } = await startNode({ state: crowded(), code });
    const { stdout, stderr } = await nearCostAsync([...args, "--rpc", url, "--json"]);
    return stdout ? JSON.parse(stdout) : stderr;
  }
  const expectAround = ({ min, max }, { fee }) =>
    expect([BigInt(min) < fee.min, fee.max < BigInt(max)]).toEqual([true, true]);
  const ESTIMATE = "estimate --from alice.near --to counter.near --call increment --dry-run --gas".split(" ");

  it("run calls a contract by its account, or a file in its place", async () => {
    const from = ["--from", "alice.near"];
    expectAround((await answerOf("run", "counter.near", "increment", ...from)).fee, exactly());
    const file = projectPath("examples", "counter.wasm");
    expect((await answerOf("run", file, "decrement", "--to", "counter.near", ...from)).json).toBe(6);
    expect(await answerOf("run", file, "decrement", ...from)).toContain("to: name the account");
  });

  it("estimate gives the expected fee as a range", async () => {
    expectAround((await answerOf(...ESTIMATE, "5 Tgas")).expected_fee, exactly());
  });

  it("estimate gives none if the gas may run out", async () => {
    const answer = await answerOf(...ESTIMATE, `${exactly().gasToAttach.least} gas`);
    expect([answer.expected_fee, answer.warnings]).toEqual([
      undefined,
      [expect.stringContaining("may run out")],
    ]);
  });

  it("relay gives the expected fee, and rejects a call that would fail", async () => {
    const relay = (method) => {
      const delegate = signedDelegate("alice.near", "counter.near", [call(method, 5n * TGAS)], {
        maxBlockHeight: 2000n,
      });
      return answerOf("relay", JSON.stringify(actionView(delegate)), "--relayer", "relay.near", "--dry-run");
    };
    const whole = exactly({ ...increment, relayer: "relay.near" });
    expectAround((await relay("increment")).estimate.expected_fee, whole);
    expect((await relay("no_such_method")).rejections).toMatchObject([{ code: "WOULD_FAIL" }]);
  });
});
