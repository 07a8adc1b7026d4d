// A node does not show its trie, so on its state a write costs a range. These tests give both ends exactly.
import { describe, expect, it } from "vitest";
import { estimate, readSchedule, readState } from "../../src/index.ts";
import { KnownState, learn } from "../../src/rpc/index.ts";
import { dryRun, executorsFor } from "../../src/vm.ts";
import { accountView, codeHash } from "../support/node-server.js";
import { call, PRICE, TGAS } from "../support/world.js";
import { writer } from "./contracts.js";

const code_base64 = Buffer.from(writer).toString("base64");
const values = Object.entries({ a: "first", b: "second" }).map(([key, value]) => ({
  key: btoa(key),
  value: btoa(value),
}));
const app = accountView({ code_hash: codeHash(writer), storage_usage: 1000, values });
const ALONE = { "alice.near": accountView(), "app.near": app };
const WITH_NEIGHBOUR = { ...ALONE, "apq.near": app };

const transaction = {
  signerId: "alice.near",
  receiverId: "app.near",
  actions: [call("a_and_b", 10n * TGAS)],
};
const whole = (accounts) => readState({ accounts, code: { [codeHash(writer)]: code_base64 } });

function fromNode(accounts) {
  const state = new KnownState();
  for (const [account_id, view] of Object.entries(accounts)) {
    learn(state, { request_type: "view_account", account_id }, view);
    learn(state, { request_type: "view_code", account_id }, { code_base64 });
    learn(
      state,
      { request_type: "view_state", account_id, prefix_base64: "" },
      { values: view.values ?? [] },
    );
  }
  return state;
}

const pricing = (fresh, cached) =>
  readSchedule(`wasm_touching_trie_node: ${fresh}\nwasm_read_cached_trie_node: ${cached}`);
const run = (state, schedule) => dryRun(transaction, { state, schedule, search: false });
const withFreeNodes = run(whole(ALONE), pricing(0, 0));

// Each of the two writes fetches the root, the branch of the columns, an extension, a branch, a leaf and a value.
const FEWEST = 2n * 6n;
// At worst, each nibble of the 10 bytes "\x09app.near," has a node, and two of those are counted above.
const MOST = FEWEST + 2n * (20n - 2n);
const [CHEAP, DEAR] = [1_000_000n, 7_000_000_000n];

/** The gas that is paid for trie nodes, as a dry run and as an estimate give it. */
function nodeGas(state, schedule) {
  const { gasBurnt } = run(state, schedule);
  const { expectedFee } = estimate(transaction, { state, schedule, execute: executorsFor(state) });
  const gasOf = (end) => gasBurnt[end] - withFreeNodes.gasBurnt[end];
  const feeOf = (end) => expectedFee[end] - withFreeNodes.fee[end];
  expect([feeOf("min"), feeOf("max")]).toEqual([gasOf("min") * PRICE, gasOf("max") * PRICE]);
  return [gasOf("min"), gasOf("max")];
}

describe("where a cached node has a price of its own", () => {
  it("a whole state knows that the second write finds four nodes cached", () => {
    const gas = (FEWEST - 4n) * DEAR + 4n * CHEAP;
    expect(nodeGas(whole(ALONE), pricing(DEAR, CHEAP))).toEqual([gas, gas]);
  });

  it.each([
    ["lower", pricing(DEAR, CHEAP)],
    ["higher", pricing(CHEAP, DEAR)],
  ])("and it is the %s, a node's state runs from all nodes cheap to all nodes dear", (_, schedule) => {
    expect(nodeGas(fromNode(ALONE), schedule)).toEqual([FEWEST * CHEAP, MOST * DEAR]);
  });

  it("the profile of a node's state is priced as the cheap end was", () => {
    const { profile } = run(fromNode(ALONE), pricing(DEAR, CHEAP));
    expect(profile.disagreements).toEqual([]);
    expect(profile.parameters).toContainEqual(
      expect.objectContaining({ parameter: "wasm_touching_trie_node", count: FEWEST - 4n }),
    );
  });
});

describe("another contract's data", () => {
  const schedule = pricing(DEAR, DEAR);

  it("lengthens each way in a whole state, by an extension and the branch where the two ids part", () => {
    const gas = (FEWEST + 2n * 2n) * DEAR;
    expect(nodeGas(whole(WITH_NEIGHBOUR), schedule)).toEqual([gas, gas]);
  });

  it("moves neither end on a node's state, since it may be on another shard", () => {
    expect(nodeGas(fromNode(WITH_NEIGHBOUR), schedule)).toEqual([FEWEST * DEAR, MOST * DEAR]);
  });
});
