// Deleting an account removes each of its keys. For the rest of the block, those are found without the trie.
import { expect, it } from "vitest";
import { assumeGasBurnt, scheduleFor, settle } from "../../src/index.ts";
import { Simulator, wasmExecutor } from "../../src/vm.ts";
import { writer } from "../simulator/contracts.js";
import { call, NEAR, PRICE, TGAS, transfer } from "../support/world.js";

const NODE_GAS = 2_280_000_000n;
const { state } = new Simulator({
  accounts: {
    "app.near": { code: writer },
    "sub.app.near": { code: writer, storage: { a: "first", b: "second" } },
  },
});

/** In one block, sub.app.near deletes itself, and its parent makes it again and calls `method`. */
function recreateAndCall(method) {
  const anew = [{ type: "CreateAccount" }, transfer(NEAR), { type: "DeployContract", code: writer }];
  const batchesOf = {
    reset: [[call("quit", 10n * TGAS)], [...anew, call(method, 10n * TGAS)]],
    quit: [[{ type: "DeleteAccount", beneficiaryId: "app.near" }]],
  };
  const runWasm = wasmExecutor();
  function execute(call) {
    const batches = batchesOf[call.action.methodName];
    if (!batches) return runWasm(call);
    const idle = assumeGasBurnt(0n)(call);
    const promise = { receiverId: "sub.app.near", inputDataIds: [], dataReceivers: [] };
    const promises = batches.map((actions) => ({ ...promise, actions }));
    return { ...idle, gasUsed: call.action.gas, effects: { ...idle.effects, promises } };
  }
  const reset = { signerId: "app.near", receiverId: "app.near", actions: [call("reset", 100n * TGAS)] };
  const settled = settle(reset, state, { schedule: scheduleFor(), gasPrice: PRICE, execute });
  const [deleted, created] = ["DeleteAccount", "CreateAccount"].map((type) =>
    settled.receipts.find(({ receipt }) => receipt.actions[0].type === type),
  );
  expect([deleted, created]).toMatchObject(Array(2).fill({ height: 2, failure: undefined }));
  return { profile: created.profile, after: settled.state };
}

it("pays for no trie node, and evicts nothing, at a key that the old account had", () => {
  const { profile } = recreateAndCall("a");
  expect(profile.get("TOUCHING_TRIE_NODE") ?? 0n).toBe(0n);
  expect(profile.get("STORAGE_WRITE_EVICTED_BYTE") ?? 0n).toBe(0n);
});

it("searches the old account's trie for a key that it did not have", () => {
  // The root, the branch of the columns, the extension along the account's id, and the branch of "a" and "b".
  expect(recreateAndCall("c").profile.get("TOUCHING_TRIE_NODE")).toBe(4n * NODE_GAS);
});

it("keeps none of the old data", () => {
  expect([...recreateAndCall("c").after.values("sub.app.near").keys()]).toEqual(["c"]);
});
