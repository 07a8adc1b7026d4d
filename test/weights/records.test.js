import { describe, expect, it } from "vitest";
import { planWeights } from "../../src/plan/weights/plan.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import { describeShared, readJson, readLines, sharedPath, vectors } from "../support/records.js";
import { profiled, tracePromises } from "./trace.js";

const RECORDED_STATUS = [
  [/^{"Success/, "ok"],
  [/Exceeded the prepaid gas/, "starved"],
  [/FunctionCallZeroAttachedGas/, "empty-promise"],
];

/** The plan of a record's receipt, and what nearcore did with each of its calls, depth first. */
function planOf(record, code, id, actionIndex, found) {
  const { receiver_id: account, receipt } = record.result.receipts.find((each) => each.receipt_id === id);
  const { outcome } = record.result.receipts_outcome.find((each) => each.id === id);
  const { actions } = receipt.Action;
  const { method_name: method, gas } = actions[actionIndex].FunctionCall;
  const status = RECORDED_STATUS.find(([pattern]) => pattern.test(JSON.stringify(outcome.status)))?.[1];
  const seen = { gas: BigInt(gas) };
  found.push(seen);
  // A batch has one profile for all its calls, and these two methods never finish.
  if (actions.length > 1 || method === "spin" || method === "fail" || !status) return { account, method };

  seen.status = status;
  if (status === "ok") seen.fees = { burnt: profiled(outcome, "ACTION_COST") };
  const traced = tracePromises(code[record.state.accounts[account].code_hash], method);
  const added = new Map();
  const promises = traced.promises.map((promise) => {
    added.set(promise.receipt, (added.get(promise.receipt) ?? -1) + 1);
    if (status === "ok") {
      const child = outcome.receipt_ids[promise.receipt];
      return { ...planOf(record, code, child, added.get(promise.receipt), found), ...promise };
    }
    found.push({});
    return promise;
  });
  const burnt = profiled(outcome, "WASM_HOST_COST");
  // The charge that runs a call out of gas is cut down to what was left, so the call wanted more.
  const wasCut = status === "starved" && burnt + profiled(outcome, "ACTION_COST") === seen.gas;
  return { ...traced, account, method, promises, burns: wasCut ? burnt + 1n : burnt };
}

function checkRecords(records, code) {
  const fates = new Set();
  for (const record of records) {
    // Some calls arrive inside a meta transaction.
    const first = record.result.receipts.find(({ receipt }) => receipt.Action.actions[0].FunctionCall);
    const found = [];
    const plan = planOf(record, code ?? record.code, first.receipt_id, 0, found);
    const { calls } = planWeights(plan, {
      schedule: scheduleFor(record.protocol_version),
      gas: found[0].gas,
    });
    expect(calls, record.name).toMatchObject(found);
    fates.add(found[0].status);
  }
  expect(fates).toEqual(new Set(["ok", "starved", "empty-promise"]));
}

const makesPromises = ({ name, result }) => /^(weights|joins)#/.test(name) && result;

describe("nearcore's records of weights and joins", () => {
  it("have the gas, the burnt fees and the fate that the plan gives each call", () => {
    checkRecords(vectors("promises").filter(makesPromises));
  }, 60_000);
});

describeShared("all of nearcore's weights and joins", () => {
  it("agree as well", () => {
    const records = readLines(sharedPath("reference", "calls.ndjson.gz")).filter(makesPromises);
    checkRecords(records, readJson(sharedPath("reference", "calls.code.json.gz")));
  }, 60_000);
});
