import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { promiseDeployGas } from "../../src/plan/deploy/by-promise.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import { describeShared, readJson, readLines, sharedPath, vectors } from "../support/records.js";
import { tracePromises } from "../weights/trace.js";

const TGAS = 10n ** 12n;
const length = (base64) => Buffer.from(base64, "base64").length;
const sum = (entries) => entries.reduce((total, entry) => total + BigInt(entry.gas_used), 0n);
const MIGRATION = { method: "migrate", burns: 0n };

/** Holds the model against a record, told only what the contract's own instructions burnt. */
function checkRecord(record, code) {
  const { receipts, receipts_outcome: outcomes } = record.result;
  const first = receipts.find(({ receipt }) => receipt.Action.actions[0].FunctionCall);
  const call = first.receipt.Action.actions[0].FunctionCall;
  const { outcome } = outcomes.find(({ id }) => id === first.receipt_id);
  const profile = outcome.metadata.gas_profile;
  const wasm = code[record.state.accounts[first.receiver_id].code_hash];
  const gas = promiseDeployGas(
    {
      size: length(call.args),
      signerId: first.predecessor_id,
      method: call.method_name,
      accountId: first.receiver_id,
      accountCodeSize: length(wasm),
      receiverId: first.receiver_id,
      gas: BigInt(call.gas),
      throughMemory: false,
      otherGas: sum(profile.filter(({ cost }) => cost === "WASM_INSTRUCTION")),
      migration: MIGRATION,
    },
    scheduleFor(record.protocol_version),
  );
  // Some of the contracts give the migration static gas too, and run out where less than that is left.
  const [{ gas: staticGas }] = tracePromises(wasm, call.method_name).promises;
  expect(gas.burnt, record.name).toBe(sum(profile));
  expect(gas.left < staticGas, record.name).toBe("Failure" in outcome.status);
  if (outcome.status.Failure) return;
  const promise = receipts.find(({ receipt_id }) => receipt_id === outcome.receipt_ids[0]);
  const left = BigInt(promise.receipt.Action.actions[1].FunctionCall.gas);
  expect(gas, record.name).toMatchObject({ used: BigInt(call.gas) - left, left, fits: true });
}

const isUpgrade = ({ name }) => name.startsWith("self_upgrade#");

describe("a self-upgrade", () => {
  it.each(vectors("promises").filter(isUpgrade))("burns and leaves what nearcore did in $name", (record) => {
    checkRecord(record, record.code);
  });

  const upgrade = (fields, version = 88) =>
    promiseDeployGas(
      {
        size: 100_000,
        signerId: "me.near",
        method: "upgrade",
        accountId: "app.near",
        accountCodeSize: 100_000,
        receiverId: "app.near",
        gas: 300n * TGAS,
        throughMemory: false,
        otherGas: 0n,
        migration: MIGRATION,
        ...fields,
      },
      scheduleFor(version),
    );

  it("has a largest code that leaves enough for the migration, where one byte more does not", () => {
    fc.assert(
      fc.property(fc.bigInt(10n * TGAS, 100n * TGAS), fc.bigInt(0n, 5n * TGAS), (gas, burns) => {
        const at = (size) => upgrade({ gas, size, migration: { ...MIGRATION, burns } });
        const { bytes, limit } = at(1).largest;
        const needs = (size) => 35_445_963n + 1_089_295n * BigInt(size) + burns;
        expect(limit).toBe("attached-gas");
        expect(at(bytes).left).toBeGreaterThanOrEqual(needs(bytes));
        expect(at(bytes + 1).left ?? 0n).toBeLessThan(needs(bytes + 1));
      }),
    );
  });

  it("is bounded by the transaction's size when there is gas enough", () => {
    // Ids, key, nonce, block hash, the list, the call without its arguments, and the signature.
    const envelope = 11 + 12 + 33 + 8 + 32 + 4 + (1 + 11 + 4 + 8 + 16) + 65;
    expect(upgrade({}).largest).toEqual({ limit: "transaction", bytes: 1_572_864 - envelope });
  });

  it("paid for each byte of its input before protocol 82", () => {
    expect(upgrade({}, 81).burnt - upgrade({}, 82).burnt).toBe(100_000n * 3_801_564n);
  });
});

describeShared("all of nearcore's self-upgrades", () => {
  it("burn and leave what the model says, or run out where it says", () => {
    const records = readLines(sharedPath("reference", "calls.ndjson.gz")).filter(isUpgrade);
    const code = readJson(sharedPath("reference", "calls.code.json.gz"));
    expect(records.length).toBeGreaterThan(0);
    for (const record of records) checkRecord(record, code);
  }, 60_000);
});
