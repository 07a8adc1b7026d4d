import { describe, expect, it } from "vitest";
import { readSnapshot, snapshotText } from "../../src/profile/snapshot/file.ts";
import { checkSuite, suiteSnapshot } from "../../src/profile/suite/snapshot.ts";
import { summarizeSuite } from "../../src/profile/suite/summary.ts";
import { SuiteTally } from "../../src/profile/suite/tally.ts";

/** For each method, how many writes of 1 Tgas each call made. A call of none failed. */
function suite(methods) {
  const tally = new SuiteTally();
  const add = tally.reader();
  add({ kind: "code", hash: "H", size: 1, accountId: "a.near" });
  add({ kind: "parameter", category: "storage", parameter: "wasm_storage_write_base" });
  for (const [method, calls] of Object.entries(methods)) {
    for (const writes of calls) {
      const gas = writes * 1e12;
      const call = { hash: "H", method, gas, costs: [[0, writes, gas]], promises: 0 };
      add({ kind: "receipt", gas, failed: writes === 0, isCallback: false, calls: [call] });
    }
  }
  return summarizeSuite(tally, new Map([["H", { name: "app", namedBy: "file" }]])).measured;
}

const check = (before, after) =>
  checkSuite(readSnapshot(snapshotText(suiteSnapshot(suite(before)))), suite(after), "5%");

describe("a suite's check", () => {
  it.each([
    ["a rise up to the tolerance", { a: [100] }, { a: [105] }],
    ["a fall", { a: [100, 200] }, { a: [50, 60] }],
    ["more calls of the same kinds", { a: [100] }, { a: [100, 0, 100, 100] }],
    ["a part of the suite", { a: [100, 200], b: [1, 2] }, { a: [100] }],
    ["a new method that only fails", { a: [100] }, { a: [100], b: [0] }],
  ])("passes %s", (_, before, after) => {
    expect(check(before, after)).toMatchObject({ passed: true, failures: [] });
  });

  const rose = (name, by, counts) =>
    `${name} rose by ${by} Tgas: wasm_storage_write_base +${by} Tgas (${counts})`;
  it.each([
    ["a dearer median, once", { a: [100, 200] }, { a: [106, 300] }, rose("app a", 6, "100 to 106")],
    ["a dearer rare path", { a: [1, 1, 20] }, { a: [1, 1, 30] }, rose("app a (most)", 10, "20 to 30")],
    ["a new, dear path", { a: [1] }, { a: [1, 1, 30] }, rose("app a (most)", 29, "1 to 30")],
    ["a new method", { a: [1] }, { a: [1], b: [1, 2] }, "app b is not in the snapshot"],
    ["a method that broke", { a: [1], b: [1] }, { a: [1], b: [0, 0] }, "app b failed in every call"],
    ["a run with no calls", { a: [1] }, {}, "no call succeeded, so nothing was checked"],
  ])("fails %s", (_, before, after, failure) => {
    expect(check(before, after)).toMatchObject({ passed: false, failures: [failure] });
  });

  it("lists a method that was not called", () => {
    const { entries } = check({ a: [1], b: [1, 2] }, { a: [1] });
    expect(entries.map(({ name, status }) => [name, status])).toEqual([
      ["app a", "same"],
      ["app b", "not run"],
    ]);
  });
});
