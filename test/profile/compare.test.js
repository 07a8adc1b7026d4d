import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  checkGasSnapshot,
  diffProfiles,
  gasSnapshot,
  ProfileTally,
  profileOutcome,
} from "../../src/profile/index.ts";
import { Quantiles } from "../../src/profile/quantiles.ts";
import { errorOf, forged, RECORDED, recorded, sum, withoutReceipts } from "./support.js";

const WRITE = 64_196_736_000n;
const { result: few } = recorded("storage#11");

/** The same call with more storage writes. */
function withWrites(extra) {
  const copy = withoutReceipts(forged(few, 1, extra * WRITE));
  const entry = copy.receipts_outcome[0].outcome.metadata.gas_profile.find(
    ({ cost }) => cost === "STORAGE_WRITE_BASE",
  );
  entry.gas_used = `${BigInt(entry.gas_used) + extra * WRITE}`;
  return copy;
}

describe("a diff", () => {
  it("of an outcome with itself is empty", () => {
    for (const { name, result } of RECORDED) {
      const diff = diffProfiles(profileOutcome(result), profileOutcome(result));
      expect(diff, name).toMatchObject({
        categories: [],
        parameters: [],
        gas: { change: 0n },
        fee: { change: 0n },
      });
    }
  });

  it("names the category and the parameter that changed", () => {
    expect(diffProfiles(profileOutcome(few), profileOutcome(withWrites(3n)))).toMatchObject({
      gas: { change: 3n * WRITE },
      compute: { change: 3n * 200_000_000_000n },
      categories: [{ category: "storage", change: 3n * WRITE }],
      parameters: [{ parameter: "wasm_storage_write_base", countBefore: 2n, countAfter: 5n }],
    });
  });

  it("adds up between any two outcomes", () => {
    const profiles = fc.constantFrom(...RECORDED).map(({ result }) => profileOutcome(result));
    fc.assert(
      fc.property(profiles, profiles, (a, b) => {
        const { gas, categories, parameters } = diffProfiles(a, b);
        const totals = [[gas], categories, parameters].map((changes) =>
          sum(changes.map(({ change }) => change)),
        );
        expect(totals).toEqual(Array(3).fill(b.paidGas - a.paidGas));
      }),
    );
  });
});

describe("a gas snapshot", () => {
  const saved = gasSnapshot({ store: few });
  const check = (outcome, tolerance) => checkGasSnapshot(saved, { store: outcome }, { tolerance });

  it("is JSON with a cost a line, and does not depend on order or on the answer's shape", () => {
    expect(saved).toContain(`        "wasm_storage_write_base": { "count": 2, "gas": ${2n * WRITE} },\n`);
    expect(JSON.parse(saved).version).toBe(1);
    const other = recorded("joins#129").result;
    expect(gasSnapshot({ b: few, a: other })).toBe(
      gasSnapshot(
        new Map([
          ["a", withoutReceipts(other)],
          ["b", JSON.stringify(few)],
        ]),
      ),
    );
  });

  it("passes on what it was made from, even where that does not reconcile", () => {
    const outcomes = new Map([
      ...RECORDED.map(({ name, result }) => [name, result]),
      ["__proto__", forged(few, 0, -5n)],
    ]);
    const { passed, entries } = checkGasSnapshot(gasSnapshot(outcomes), outcomes);
    expect(passed).toBe(true);
    expect(entries.filter(({ status }) => status === "same")).toHaveLength(outcomes.size);
  });

  it("fails on a rise, and names the parameter", () => {
    expect(check(withWrites(1n))).toMatchObject({
      passed: false,
      failures: ["store rose by 0.064196736 Tgas: wasm_storage_write_base +0.064196736 Tgas (2 to 3)"],
    });
  });

  // One write is 2.73% of the 2.35 Tgas that the call burns.
  it.each([
    ["2.8%", "tolerated"],
    ["2.7 %", "rose"],
    [`${WRITE} gas`, "tolerated"],
    [`${WRITE - 1n} gas`, "rose"],
    ["0", "rose"],
  ])("with a tolerance of %s finds that one more write is %s", (tolerance, status) => {
    expect(check(withWrites(1n), tolerance)).toMatchObject({
      passed: status !== "rose",
      entries: [{ status }],
    });
  });

  it("passes on a fall, fails on an outcome that it lacks, and notes one that was not run", () => {
    expect(check(withWrites(-1n))).toMatchObject({ passed: true, entries: [{ status: "fell" }] });
    expect(checkGasSnapshot(saved, { other: few })).toMatchObject({
      failures: ["other is not in the snapshot"],
      entries: [
        { name: "other", status: "new" },
        { name: "store", status: "not run" },
      ],
    });
  });

  it.each([
    [() => check(few, "2"), /tolerance: "2" has no unit/],
    [() => checkGasSnapshot(saved, {}), /at least one outcome/],
    [
      () => checkGasSnapshot(saved.replace('"version": 1', '"version": 2'), { store: few }),
      /version 1 of this format/,
    ],
    [() => checkGasSnapshot(saved.replace('"storage"', '"storge"'), { store: few }), /unknown key.*storage/],
    [
      () => checkGasSnapshot(saved.replace(`${2n * WRITE}`, "1"), { store: few }),
      /store.gas: the costs add up to/,
    ],
    [
      () => gasSnapshot({ late: { final_execution_status: "NONE" } }),
      /late: the transaction is still pending/,
    ],
  ])("refuses what it can't use (%#)", (run, message) => {
    expect(errorOf(run).message).toMatch(message);
  });
});

describe("a summary", () => {
  it("has the count, total, median, p95 and maximum of each method", () => {
    const tally = new ProfileTally();
    const extras = Array.from({ length: 20 }, (_, index) => BigInt((index * 7) % 20));
    for (const extra of extras) tally.add(profileOutcome(withWrites(extra)));
    const { executor_id, gas_burnt } = few.receipts_outcome[0].outcome;
    const gasWith = (extra) => BigInt(gas_burnt) + extra * WRITE;
    const exactly = (extra) => ({ min: gasWith(extra), max: gasWith(extra) });
    expect(tally.summary()).toMatchObject({
      records: 20,
      disagreeing: 0,
      methods: [
        {
          contract: executor_id,
          method: "run",
          count: 20,
          gas: sum(extras.map(gasWith)),
          median: exactly(9n),
          p95: exactly(18n),
          max: gasWith(19n),
        },
      ],
    });
  });

  it("brackets its quantiles closely once there are too many values to keep", () => {
    const quantiles = new Quantiles();
    const valueAt = (rank) => 10n ** 12n + BigInt(rank) * 987_654_321n;
    for (let index = 0; index < 50_000; index++) quantiles.add(valueAt(((index * 7919) % 50_000) + 1));
    const [median, p95] = quantiles.at(50, 95);
    for (const [{ min, max }, exact] of [
      [median, valueAt(25_000)],
      [p95, valueAt(47_500)],
    ]) {
      expect(min <= exact && exact <= max).toBe(true);
      expect(Number(max - min) / Number(exact)).toBeLessThan(0.002);
    }
  });
});
