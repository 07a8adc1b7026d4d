import { describe, expect, it } from "vitest";
import { planCapacity } from "../../src/plan/capacity/plan.ts";
import { MAINNET_LAYOUT, shardOf } from "../../src/plan/capacity/shard-layout.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import { describeShared, sharedFiles, vectors } from "../support/records.js";

const exactly = (value) => ({ min: value, max: value });
const sum = (amounts) => amounts.reduce((total, amount) => total + BigInt(amount), 0n);

/** With one transaction a block and one block a second, a day has 86,400. */
const onePerBlock = (entry, version, gasPrice) =>
  planCapacity({ tps: 1, block_time: "1 s", mix: [entry] }, { schedule: scheduleFor(version), gasPrice });

describe("a transaction that has not run", () => {
  const sending = (actions, receiver_id = "wrap.near") => ({ signer_id: "alice.near", receiver_id, actions });
  const transfer = sending([{ Transfer: { deposit: "1" } }]);
  const call = sending([{ FunctionCall: { method_name: "f", args: "", gas: 30e12, deposit: "0" } }]);
  const gasOn = ({ shards }, id) => shards.find(({ shardId }) => shardId === id).gas;
  // A receipt and a transfer, to send or to execute.
  const STEP = 108_059_500_000n + 115_123_062_500n;

  it("has a refund on the signer's shard where gas is bought above its price", () => {
    expect(gasOn(onePerBlock({ transaction: transfer }, 84), 11)).toEqual(exactly(STEP));
    expect(gasOn(onePerBlock({ transaction: transfer }, 88), 11)).toEqual(exactly(2n * STEP));
    expect(gasOn(onePerBlock({ transaction: transfer }, 88), 5)).toEqual(exactly(STEP));
  });

  it("burns from none to all of a call's gas, unless told", () => {
    const { min, max } = gasOn(onePerBlock({ transaction: call }, 88), 5);
    expect(max - min).toBe(30n * 10n ** 12n);
    expect(gasOn(onePerBlock({ transaction: call, burns: "2 Tgas" }, 88), 5)).toEqual(
      exactly(min + 2n * 10n ** 12n),
    );
  });

  it("may be one of a list, or of a file's lines", () => {
    const lines = [transfer, transfer, transfer, call].map((transaction) => JSON.stringify(transaction));
    for (const transaction of [lines, lines.join("\r\n"), `[${lines}]`]) {
      expect(onePerBlock({ transaction }, 88).mix).toMatchObject([
        { name: "Transfer", share: 0.75 },
        { name: "f", share: 0.25 },
      ]);
    }
  });

  it("is refused if it can't succeed", () => {
    expect(() => onePerBlock({ transaction: sending(["CreateAccount"]) }, 88)).toThrow(
      "mix[0].transaction: this transaction can't succeed",
    );
  });
});

describe("nearcore's records", () => {
  const sample = (kind) =>
    vectors(kind).filter((record) => record.result && !record.error && !record.later_gas_price);
  const outcomesOf = ({ result }) =>
    [result.transaction_outcome, ...result.receipts_outcome].map(({ outcome }) => outcome);
  const usageOf = ({ accounts }) => sum(Object.values(accounts).map((account) => account.storage_usage));
  const has = ({ result }, pattern) =>
    pattern.test(JSON.stringify([result.transaction.actions, result.receipts, result.receipts_outcome]));

  /** Each shard's recorded gas and compute, as the plan has them. */
  function recordedShards(record) {
    const outcomes = outcomesOf(record).map((outcome, index) => ({
      ...outcome,
      compute: record.compute[index],
    }));
    return MAINNET_LAYOUT.shardIds.map((shardId) => {
      const here = outcomes.filter((outcome) => shardOf(outcome.executor_id) === shardId);
      const total = (name) => exactly(sum(here.map((outcome) => outcome[name])));
      return { shardId, gas: total("gas_burnt"), compute: total("compute") };
    });
  }

  const planOf = (record, entry) => onePerBlock(entry, record.protocol_version, BigInt(record.gas_price));

  it("give each shard's gas and compute from an outcome, and bracket the growth", () => {
    // Neither the compute of removing a gas key's nonces nor what deletions free is in an outcome.
    const records = [...sample("actions"), ...sample("calls")].filter(
      (record) => !has(record, /"Delete(Key|Account)"/),
    );
    expect(records.length).toBeGreaterThan(100);
    for (const record of records) {
      const plan = planOf(record, { outcome: record.result });
      expect.soft(plan.shards, record.name).toMatchObject(recordedShards(record));
      if (has(record, /Global|"Deploy/)) continue;
      const fee = sum(outcomesOf(record).map((outcome) => outcome.tokens_burnt)) * 86_400n;
      expect.soft(plan.feePerDay.min <= fee && fee <= plan.feePerDay.max, `${record.name} fee`).toBe(true);
      const grown = (usageOf(record.state_after) - usageOf(record.state)) * 86_400n;
      const { min, max } = plan.growthPerDay.storageBytes;
      expect.soft(min <= grown && grown <= max, `${record.name}: ${grown} in ${min} to ${max}`).toBe(true);
    }
  });

  it("give the same gas from an answer of tx, which leaves out the receipts' actions", () => {
    const gasOf = (shards) => shards.map(({ gas }) => gas);
    for (const record of sample("calls")) {
      const { shards } = planOf(record, { outcome: { ...record.result, receipts: undefined } });
      expect.soft(gasOf(shards), record.name).toEqual(gasOf(recordedShards(record)));
    }
  });

  it("give the same from the transaction alone, where it succeeds and runs no code", () => {
    const records = sample("actions").filter(
      (record) => !has(record, /Failure|"Delete|"FunctionCall":\{"args|StateInit/),
    );
    expect(records.length).toBeGreaterThan(20);
    for (const record of records) {
      expect
        .soft(planOf(record, { transaction: record.signed_tx }).shards, record.name)
        .toMatchObject(recordedShards(record));
    }
  });

  it("are repriced to the version asked for", () => {
    const record = sample("actions").find(
      (candidate) =>
        candidate.protocol_version === 84 &&
        candidate.name.startsWith("create_account") &&
        !has(candidate, /Failure/),
    );
    const creating = (version) => {
      const { send_not_sir, execution } = scheduleFor(version).params.action_create_account;
      return send_not_sir.gas + execution.gas;
    };
    const { shards, assumptions } = onePerBlock({ outcome: record.result }, 58);
    const recorded = sum(outcomesOf(record).map((outcome) => outcome.gas_burnt));
    expect(sum(shards.map(({ gas }) => gas.max))).toBe(recorded - creating(84) + creating(58));
    expect(assumptions.join(" ")).toContain("repriced");
  });
});

describeShared("real outcomes", () => {
  it("each make a workload", () => {
    for (const [name, outcome] of sharedFiles("chain", "outcomes")) {
      expect(onePerBlock({ outcome }, 88).maxTps.min, name).toBeGreaterThan(0);
    }
  });
});
