import { describe, expect, it } from "vitest";
import { planWeights } from "../../src/plan/weights/plan.ts";
import { readCallPlan } from "../../src/plan/weights/read.ts";
import { renderText } from "../../src/report/text.ts";
import { weightsReport } from "../../src/report/views/weights.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";

const TGAS = 10n ** 12n;
const schedule = scheduleFor(88);

const planOf = (promises, first = {}, options = {}) =>
  planWeights(readCallPlan({ account: "a.near", method: "go", burns: "1 Tgas", promises, ...first }), {
    schedule,
    ...options,
  });
const promise = (fields) => ({ account: "b.near", method: "m", burns: "1 Tgas", weight: 1, ...fields });
const statuses = ({ calls }) => calls.map(({ status }) => status);
const shown = (plan) => renderText(weightsReport(plan), { width: 200, color: false });

// At protocol 88. A call to another account with a one-letter method and no arguments:
const SEND = 108_059_500_000n + 200_000_000_000n + 47_683_715n;
const EXEC = 108_059_500_000n + 780_000_000_000n + 2_235_934n;
const DATA_BASE = 2n * 36_486_732_312n;
const DATA_BYTE = 47_683_715n + 17_212_011n;

describe("the fees of promises", () => {
  it("burns the send fee and sets the exec fee aside", () => {
    const { calls, least } = planOf([promise()], {}, { gas: 10n * TGAS });
    expect(calls[0].fees).toEqual({ burnt: SEND, setAside: EXEC });
    expect(calls[1].gas).toBe(9n * TGAS - SEND - EXEC);
    expect(least).toBe(2n * TGAS + SEND + EXEC);
  });

  it("charges the caller for each result that a callback waits for, and the callee for its bytes", () => {
    const { calls } = planOf([
      promise({ name: "x", result_bytes: 100 }),
      promise({ name: "y" }),
      promise({ account: "c.near", after: ["x", "y"] }),
    ]);
    expect(calls[0].fees).toEqual({ burnt: 3n * SEND + 2n * DATA_BASE, setAside: 3n * EXEC });
    expect(calls[1].fees.burnt).toBe(100n * DATA_BYTE);
  });

  it("passes the bytes' fee on with a returned promise", () => {
    const inner = promise({ account: "c.near", result_bytes: 10 });
    const { calls } = planOf([
      promise({ name: "x", returns: "m", promises: [inner] }),
      promise({ after: "x" }),
    ]);
    expect(calls.map(({ fees }) => fees.burnt)).toEqual([2n * SEND + DATA_BASE, SEND, 10n * DATA_BYTE, 0n]);
  });

  it("pays for one receipt for a batch, and for its other actions", () => {
    const transfer = { name: "pay", account: "b.near", actions: [{ Transfer: { deposit: "1" } }] };
    const { calls } = planOf([transfer, promise({ with: "pay" })]);
    expect(calls).toHaveLength(2);
    expect(calls[0].fees).toEqual({ burnt: SEND + 115_123_062_500n, setAside: EXEC + 115_123_062_500n });
  });
});

describe("who starves", () => {
  const nested = promise({ name: "x", burns: "50 Tgas", promises: [promise()] });

  it("is named with what it lacks; its promises are not made, and its callback still runs", () => {
    const plan = planOf([nested, promise({ after: "x" })], {}, { gas: 20n * TGAS });
    expect(statuses(plan)).toEqual(["ok", "starved", "not-run", "ok"]);
    expect(shown(plan)).toMatch(/x gets .* and needs .* short/);
  });

  it("takes the rest of its batch with it, and the promises of the calls before it", () => {
    const batch = [
      promise({ name: "x", promises: [promise()] }),
      promise({ with: "x", burns: "50 Tgas" }),
      promise({ with: "x" }),
    ];
    expect(statuses(planOf(batch, { gas: "30 Tgas" }))).toEqual([
      "ok",
      "ok",
      "not-run",
      "starved",
      "not-run",
    ]);
  });

  it("fails the caller if a promise is left with no gas", () => {
    const plan = planOf([promise()], {}, { gas: TGAS + SEND + EXEC });
    expect(statuses(plan)).toEqual(["empty-promise", "starved"]);
  });

  it("counts what a method requires beyond what it burns", () => {
    expect(planOf([promise({ requires: "30 Tgas" })]).least).toBe(31n * TGAS + SEND + EXEC);
  });
});

describe("a plan that no amount can carry", () => {
  it.each([
    [{ weight: 0, gas: "0.5 Tgas" }, { kind: "static-gas", gas: TGAS, limit: TGAS / 2n }, /Give it 1 Tgas/],
    [{ burns: "1001 Tgas" }, { kind: "burn-limit", path: "promises[0]" }, /more than 1000 Tgas/],
    [{ burns: "999 Tgas" }, { kind: "prepaid-limit", gas: 1000n * TGAS + SEND + EXEC }, /may attach 1000/],
  ])("says why: %j", (fields, obstacle, words) => {
    const plan = planOf([promise(fields)]);
    expect(plan).toMatchObject({ least: undefined, works: false, obstacles: [obstacle] });
    expect(shown(plan)).toMatch(words);
  });

  it("has nearcore's error for more gas than may be attached", () => {
    expect(planOf([], { gas: "301 Tgas" }, { schedule: scheduleFor(82) }).error).toEqual({
      ActionsValidation: { TotalPrepaidGasExceeded: { total_prepaid_gas: 301e12, limit: 300e12 } },
    });
  });
});

describe("a plan file", () => {
  it("warns of calls whose burn it does not give", () => {
    expect(planOf([promise({ burns: undefined })]).warnings).toEqual([expect.stringMatching(/what m burns/)]);
  });

  it("takes any text as a name", () => {
    expect(planOf([promise({ name: "__proto__" }), promise({ after: "__proto__" })]).works).toBe(true);
  });

  it.each([
    [[promise({ wieght: 1 })], /promises\[0\]\.wieght: unknown key. Did you mean "weight"/],
    [[promise({ gas: 30 })], /promises\[0\]\.gas: "30" has no unit/],
    [[promise({ weight: `${2n ** 64n}` })], /weight: expected a whole number from 0 to 18446744073709551615/],
    [[promise({ name: "price" }), promise({ after: "prize" })], /promises\[1\]\.after.*Did you mean "price"/],
    [[promise({ after: "m" })], /no promise named "m"/],
    [[promise(), promise(), promise({ after: "m" })], /several promises are named "m"/],
    [[promise(), promise({ with: "m", account: "c.near" })], /a batch has one receiver/],
    [[promise({ method: undefined })], /promises\[0\]\.method: missing/],
    [[promise({ method: "m".repeat(257) })], /FunctionCallMethodNameLengthExceeded/],
    [[promise({ args_bytes: 2 ** 40 })], /args_bytes.*limit of 4194304/],
    [
      [promise({ args_bytes: 3e6 }), promise({ args_bytes: 3e6, with: "m" })],
      /promises\[1\]: \d+ bytes of actions/,
    ],
    [[promise({ returns: "m", result_bytes: 1 })], /a value or a promise/],
    [Array.from({ length: 1025 }, () => promise()), /1025 promises are over the chain's limit of 1024/],
  ])("is refused with the place and the cause (%#)", (promises, message) => {
    expect(() => planOf(promises)).toThrow(message);
  });

  it("holds a promise's whole receipt against the size limit", () => {
    // Two ids, the receipt's id, two tags, the shortest signer with its key and price, and two empty lists.
    const header = 10 + 10 + 32 + 2 + (6 + 33 + 16) + 4 + 4;
    // The list, the action's tag, the method, the arguments' length, the gas and the deposit.
    const largest = 4_194_304 - header - (4 + 1 + 5 + 4 + 8 + 16);
    expect(planOf([promise({ args_bytes: largest })]).calls).toHaveLength(2);
    expect(() => planOf([promise({ args_bytes: largest + 1 })])).toThrow(
      "promises[0]: 4194305 bytes of receipt are over the chain's limit of 4194304",
    );
  });

  it("can't have weights before protocol 53", () => {
    expect(() => planOf([promise()], {}, { schedule: scheduleFor(52) })).toThrow(/52 has no gas weights/);
  });
});

it("does not tell a promise to take more static gas than a transaction may attach", () => {
  const heavy = promise({ burns: "600 Tgas" });
  const { obstacles } = planOf([
    promise({ name: "inner", gas: "5 Tgas", weight: 0, promises: [heavy, heavy] }),
  ]);
  expect(obstacles).toMatchObject([{ kind: "prepaid-limit", name: "inner", limit: 1000n * TGAS }]);
});
