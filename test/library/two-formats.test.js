// A program may load both module formats. Here the values come from src, and the CommonJS build is handed them.
import { expect, it } from "vitest";
import * as near from "../../dist/cjs/index.js";
import { preview } from "../../dist/cjs/preview.js";
import * as report from "../../dist/cjs/report/index.js";
import * as rpc from "../../dist/cjs/rpc/index.js";
import * as vm from "../../dist/cjs/vm.js";
import { thrownBy } from "../support/world.js";
import { CALLS, client, ENTRY_POINTS as ours, stateJson } from "./calls.js";

const other = { ...near, ...vm, ...rpc, ...report };
const plainCalls = Object.entries(CALLS).filter(([name, { run }]) => run === ours[name]);

it.each(plainCalls)("%s answers the same for the other format's values", async (name, { args, run }) => {
  const values = Object.values(args);
  expect(other[name]).not.toBe(run);
  expect(ours.toJson(await other[name](...values))).toEqual(ours.toJson(await run(...values)));
});

it("knows the other format's errors, and no others", () => {
  class Special extends ours.NearCostError {}
  const error = thrownBy(() => other.parseNear("1"));
  expect([error instanceof ours.NearCostError, error instanceof Special]).toEqual([true, false]);
  expect(new Special("MALFORMED", "mine")).toBeInstanceOf(Special);
  const lookalike = Object.assign(new Error(), { name: "NearCostError", code: "MALFORMED" });
  expect([lookalike, null, "text"].filter((value) => value instanceof ours.NearCostError)).toEqual([]);
});

it("writes out the other format's state whole, with a global contract that nobody uses", () => {
  const published = [{ account_id: "app.near", code_hash: Object.keys(stateJson.code)[0] }];
  const state = ours.readState({ ...stateJson, global_contracts: published });
  expect(other.stateView(state).global_contracts).toEqual(published);
  expect([...new other.Simulator({ state }).state.codes.keys()]).toEqual(Object.keys(stateJson.code));
});

it("runs a contract on the other format's KnownState as on its own", () => {
  const known = ({ KnownState, learn }) => {
    const state = new KnownState();
    for (const [account_id, account] of Object.entries(stateJson.accounts)) {
      const ask = (request_type, answer) => learn(state, { request_type, account_id }, answer);
      ask("view_account", account);
      ask("view_access_key_list", { keys: account.keys ?? [] });
      ask("view_state", { values: [] });
    }
    const [[hash, code_base64]] = Object.entries(stateJson.code);
    learn(state, { request_type: "view_code", account_id: "app.near" }, { hash, code_base64 });
    return state;
  };
  const { transaction } = CALLS.estimate.args;
  const feeOn = (state) =>
    ours.estimate(transaction, { state, execute: ours.executorsFor(state) }).expectedFee;
  expect(feeOn(known(ours))).toBeDefined();
  expect(feeOn(known(other))).toEqual(feeOn(known(ours)));
  expect(feeOn(known({ ...ours, learn: other.learn }))).toEqual(feeOn(known(ours)));
});

it("previews with the other format's client, and on its state", async () => {
  const { transaction, options } = CALLS.estimate.args;
  const payment = { ...transaction, actions: transaction.actions.slice(0, 1) };
  expect(await preview(payment, { rpc: client })).toEqual(await ours.preview(payment, { rpc: client }));
  const { state } = options;
  expect(await preview(transaction, { state })).toEqual(await ours.preview(transaction, { state }));
});
