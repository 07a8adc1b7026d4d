import { describe, expect, it } from "vitest";
import { profileOutcome, RepricingTally, repriceOutcome } from "../../src/profile/index.ts";
import { outcomeView } from "../../src/runtime/outcome-view.ts";
import { settle } from "../../src/runtime/settle.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import { readSchedule } from "../../src/schedule/read.ts";
import { readState } from "../../src/state/json.ts";
import { decodeTransaction } from "../../src/transaction/decode.ts";
import { wasmExecutor } from "../../src/vm/executor.ts";
import { describeShared, readJson, readLines, sharedPath } from "../support/records.js";
import {
  CODE_BYTES,
  DEPLOY,
  PRICE,
  RECORDED,
  recorded,
  selfUpgrade,
  TGAS,
  UPGRADE_BURN,
  withoutReceipts,
} from "./support.js";

const exactly = (amount) => ({ min: amount, max: amount });
const changeIn = ({ before, after }) => ({ min: after.min - before, max: after.max - before });
const custom = (changes, version = 85) => readSchedule(changes, { base: scheduleFor(version) });

it("changes nothing under an outcome's own version", () => {
  for (const { name, result, protocol_version, error } of [
    ...RECORDED,
    { result: selfUpgrade(20n * TGAS), protocol_version: 50 },
  ]) {
    for (const answer of [result, withoutReceipts(result)]) {
      const repricing = repriceOutcome(answer, scheduleFor(protocol_version));
      expect(repricing, name).toMatchObject({ verdict: "fits", parameters: [], refusals: [], caveats: [] });
      const figures = [
        repricing.gas,
        repricing.tokens,
        repricing.compute,
        ...(error ? [] : [repricing.hold]),
      ];
      for (const figure of figures) expect(changeIn(figure), name).toEqual(exactly(0n));
    }
  }
});

describe("protocol 53, on a contract that deploys 416 KB to itself", () => {
  const rise = CODE_BYTES * (64_572_944n - 6_812_999n);
  const needed = UPGRADE_BURN + 108_059_500_000n + DEPLOY + rise;

  it("breaks one with a fixed amount of gas, and names the receipt and the parameter", () => {
    const repricing = repriceOutcome(selfUpgrade(20n * TGAS), scheduleFor(53));
    expect(changeIn(repricing.gas)).toEqual(exactly(rise));
    expect(changeIn(repricing.tokens)).toEqual(exactly(rise * PRICE));
    expect(repricing.parameters).toMatchObject([
      { parameter: "action_deploy_contract_per_byte.execution", count: CODE_BYTES },
    ]);
    expect(repricing.outcomes[1]).toMatchObject({
      method: "upgrade",
      verdict: "runs out",
      shortBy: needed - 20n * TGAS,
    });
  });

  it("draws the line to the unit of gas", () => {
    const verdicts = [needed - 1n, needed].map(
      (gas) => repriceOutcome(selfUpgrade(gas), scheduleFor(53)).verdict,
    );
    expect(verdicts).toEqual(["runs out", "fits"]);
  });

  it("is found from the profile alone, and is undecided where that is not enough", () => {
    const verdicts = [needed - 1n, needed].map((gas) =>
      repriceOutcome(withoutReceipts(selfUpgrade(gas)), scheduleFor(53)),
    );
    expect(verdicts.map(({ verdict }) => verdict)).toEqual(["runs out", "unknown"]);
    expect(changeIn(verdicts[0].gas)).toEqual(exactly(rise));
  });

  it("is found in a block that has only the call, which fits 53 as well", () => {
    const { transaction, receipts_outcome } = selfUpgrade(20n * TGAS);
    const receipt = {
      predecessor_id: "owner.near",
      receiver_id: "dao.near",
      receipt: { Action: transaction },
    };
    const shards = [{ receipt_execution_outcomes: [{ execution_outcome: receipts_outcome[0], receipt }] }];
    const repricing = repriceOutcome(
      { block: { header: { hash: "block", height: 1 } }, shards },
      scheduleFor(53),
    );
    expect(repricing.from.fitting).toContain(53);
    expect(repricing.verdict).toBe("runs out");
    expect(repricing.caveats[0]).toContain("The cheapest, 52, is assumed");
  });

  it("is listed among others that do not break", () => {
    const tally = new RepricingTally();
    for (const gas of [300n, 20n, 100n]) tally.add(repriceOutcome(selfUpgrade(gas * TGAS), scheduleFor(53)));
    const { records, broken, gas } = tally.summary();
    expect({ records, broken }).toMatchObject({ records: 3, broken: [{ receipts: [{ id: "call" }] }] });
    expect(changeIn(gas)).toEqual(exactly(3n * rise));
  });
});

describe("another schedule", () => {
  it("may charge for a new account, if the record can't show that one was made", () => {
    const { result, gas_price } = RECORDED.find(
      (entry) =>
        entry.name.startsWith("transfer_new_implicit") &&
        entry.protocol_version < 85 &&
        !entry.later_gas_price &&
        entry.result.status.SuccessValue === "",
    );
    const { gas, tokens } = repriceOutcome(result, scheduleFor(85));
    const charge = 7n * 10n ** 21n - 7_200_000_000_000n * BigInt(gas_price);
    const forGas = gas.after.min * BigInt(gas_price);
    expect(tokens.after).toEqual({ min: forGas, max: forGas + (charge > 0n ? charge : 0n) });
  });

  it("may lack a feature, or count differently", () => {
    const { refusals, caveats } = repriceOutcome(recorded("storage#21").result, scheduleFor(58));
    expect(refusals).toEqual(["it needs delegate_actions"]);
    expect(caveats.join()).toMatch(/Wasm is metered differently.*Trie nodes/);
  });

  it("takes a rise out of the promises that got what was left", () => {
    const verdictsAt = (gas) =>
      repriceOutcome(
        recorded("weights#37").result,
        custom({ wasm_contract_loading_base: `${gas}` }),
      ).outcomes.map(({ verdict }) => verdict);
    expect(verdictsAt(TGAS)).toEqual([undefined, "probably fits", "fits", "fits"]);
    expect(verdictsAt(2n * TGAS)).toEqual([undefined, "probably fits", "may run out", "fits"]);
    expect(verdictsAt(30n * TGAS)).toEqual([undefined, "runs out", "runs out", "runs out"]);
  });

  it("stops a call at its limit on burning, whatever is attached", () => {
    expect(repriceOutcome(recorded("storage#1").result, custom({ max_gas_burnt: 1000 })).verdict).toBe(
      "runs out",
    );
  });
});

describeShared("running the contracts again under the other schedule", () => {
  const fee = (sir, notSir, execution) => ({ send_sir: sir, send_not_sir: notSir, execution });
  const CHANGES = {
    wasm_storage_write_base: 9_000_000_000_001,
    wasm_read_memory_base: 300_000_000_007,
    wasm_touching_trie_node: 1_000_003,
    action_function_call: fee(300_000_000_001, 400_000_000_003, 2_000_000_000_007),
    action_function_call_per_byte: fee(3_000_017, 50_000_021, 4_000_037),
    action_transfer: fee(100_000_000_003, 200_000_000_041, 300_000_000_077),
    data_receipt_creation_per_byte: fee(20_000_003, 90_000_049, 10_000_019),
  };

  it("burns what repricing says where it fits, and fails where it runs out", () => {
    const code = readJson(sharedPath("reference", "calls.code.json.gz"));
    const cases = readLines(sharedPath("reference", "calls.ndjson.gz")).filter(
      ({ name, result, later_gas_price }) =>
        /^(storage|joins|factory|weights)/.test(name) &&
        !later_gas_price &&
        !JSON.stringify(result ?? "Failure").includes("Failure"),
    );
    const codeOf = ({ accounts, global_contracts }) =>
      Object.fromEntries(
        [...Object.values(accounts), ...global_contracts].flatMap(({ code_hash }) =>
          code[code_hash] ? [[code_hash, code[code_hash]]] : [],
        ),
      );
    const seen = new Set();
    for (const {
      name,
      result,
      signed_tx,
      state,
      protocol_version,
      gas_price,
      block_height,
      block_timestamp,
    } of cases) {
      const schedule = custom(CHANGES, protocol_version);
      const { verdict, gas, tokens, hold } = repriceOutcome(result, schedule);
      const options = {
        schedule,
        gasPrice: BigInt(gas_price),
        blockHeight: block_height,
        blockTimestamp: BigInt(block_timestamp),
        execute: wasmExecutor(),
      };
      const rerun = settle(
        decodeTransaction(Buffer.from(signed_tx, "base64")),
        readState({ ...state, code: codeOf(state) }),
        options,
      );
      const profile = profileOutcome(outcomeView(rerun), { schedule });
      const ranOut = profile.advice.some(({ kind }) => kind === "out of gas");
      seen.add(verdict);
      expect(profile.disagreements, name).toEqual([]);
      expect(hold.after, name).toEqual(exactly(rerun.cost.totalCost));
      if (verdict === "runs out" || verdict === "fits") expect(ranOut, name).toBe(verdict === "runs out");
      if (ranOut) continue;
      for (const [{ after }, actual] of [
        [gas, profile.paidGas],
        [tokens, rerun.fee],
      ]) {
        expect(actual, name).toBeGreaterThanOrEqual(after.min);
        expect(actual, name).toBeLessThanOrEqual(after.max);
      }
    }
    expect([...seen]).toEqual(expect.arrayContaining(["fits", "runs out"]));
  });
});
