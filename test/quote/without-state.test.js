import fc from "fast-check";
import { expect, it } from "vitest";
import {
  estimate,
  estimateWithoutState,
  explainError,
  NEWEST_VERSION,
  OLDEST_VERSION,
  parseRate,
  readState,
  scheduleFor,
} from "../../src/index.ts";
import { explainStatelessError } from "../../src/transaction/chain-error.ts";
import { modestTransactions, transactions } from "../support/arbitraries.js";
import { projectPath, readText } from "../support/records.js";
import { send, thrownBy, transfer } from "../support/world.js";

const versions = fc.oneof(
  fc.constant(NEWEST_VERSION),
  fc.integer({ min: OLDEST_VERSION, max: NEWEST_VERSION }),
);
const options = fc.record(
  {
    schedule: versions.map((version) => scheduleFor(version)),
    gasPrice: fc.bigInt(0n, 10n ** 10n),
    signerHasContract: fc.boolean(),
    gasBurnt: fc.bigInt(0n, 10n ** 13n),
    rate: fc.constant(parseRate("2.35 USD")),
  },
  { requiredKeys: [] },
);

it("answers exactly as estimate does", () => {
  const seen = new Set();
  fc.assert(
    fc.property(fc.oneof(modestTransactions, transactions()), options, (transaction, given) => {
      const result = estimateWithoutState(transaction, given);
      expect(result).toStrictEqual(estimate(transaction, given));
      for (const { error, reason } of result.failures ?? [result]) expect(reason).toBe(explainError(error));
      seen.add(result.accepted ? result.failures.length : "refused");
    }),
    { numRuns: 400 },
  );
  expect(seen).toEqual(new Set([0, 1, "refused"]));
});

it("has the words for each error that validation and the bounds name", () => {
  const files = ["fees/validate.ts", "fees/validate-action.ts", "quote/estimate/bounds.ts"];
  const names = files.flatMap((file) => readText(projectPath("src", file)).match(/\b[A-Z]\w+/g));
  expect(names).toContain("UnsuitableStakingKey");
  expect(names.filter((name) => explainStatelessError(name) !== explainError(name))).toEqual([]);
});

const payment = send("alice.near", "bob.near", transfer(1n));

it.each([
  ["state", readState({ accounts: {} })],
  ["execute", []],
  ["blockHeight", 5],
  ["blockTimestamp", 5n],
  ["epochHeight", 5],
  ["minimumStake", 5n],
  ["trustSignatures", true],
])("refuses %s, even on a prototype", (name, value) => {
  for (const given of [{ [name]: value }, Object.create({ [name]: value })])
    expect(thrownBy(() => estimateWithoutState(payment, given))).toMatchObject({
      path: name,
      hint: "estimate() takes it",
    });
});

it("can be given to map", () => {
  expect([payment, payment].map(estimateWithoutState)[1]).toEqual(estimate(payment));
});
