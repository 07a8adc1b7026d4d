import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { transactionCost } from "../../src/fees/cost.ts";
import { checkedCost } from "../../src/fees/validate.ts";
import { sumOf } from "../../src/input/integers.ts";
import { toJson } from "../../src/input/json.ts";
import { gasItems } from "../../src/quote/estimate/items.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import { transactionHash } from "../../src/transaction/hashes.ts";
import { readTransaction } from "../../src/transaction/read.ts";
import { modestTransactions } from "../support/arbitraries.js";
import { vectors } from "../support/records.js";
import { call, NEAR, PRICE, send, signedDelegate, TGAS, thrownBy, transfer } from "../support/world.js";

const RECEIPT = 108_059_500_000n;
const TRANSFER = 115_123_062_500n;
const FULL_KEY = 101_765_125_000n;

const costAt = (version, receiverId, ...actions) =>
  transactionCost(send("alice.near", receiverId, ...actions), scheduleFor(version), PRICE);
// From 77, where all three eras of pricing are, and a global deploy no longer overflows.
const versions = fc.integer({ min: 77, max: 88 });

it("gives nearcore's cost or error for each recorded case", () => {
  for (const { name, signed_tx, protocol_version, gas_price, hash, cost, error } of vectors("costs")) {
    const transaction = readTransaction(signed_tx);
    const answer = toJson(checkedCost(transaction, scheduleFor(protocol_version), BigInt(gas_price)));
    expect(answer, name).toEqual(error ? { error } : { cost });
    if (!error) expect(transactionHash(transaction), name).toBe(hash);
  }
});

describe("known holds", () => {
  it("a transfer at 88", () =>
    expect(costAt(88, "bob.near", transfer(0n)).gasCost).toBe(245500818750000000000n));

  it("staking with a pool at 88", () => {
    expect(costAt(88, "pool.near", call("deposit_and_stake", 125n * TGAS)).totalCost).toBe(
      125918998531804500000000n,
    );
  });

  it("a call at 54, with pessimistic pricing", () => {
    const action = call("m".repeat(18), 300n * TGAS, (19n * NEAR) / 100n, "a".repeat(100));
    expect(costAt(54, "bob.near", action).totalCost).toBe(379272583759051470676888n);
  });
});

describe("the purchase price", () => {
  it.each([
    [77, "bob.near", transfer(1n), 103_000_000n],
    [77, "alice.near", transfer(1n), PRICE],
    [77, "bob.near", call("a", 30n * TGAS), 122_987_387n],
    [77, "bob.near", call("a", 300n * TGAS), 625_040_174n],
    [78, "bob.near", call("a", 300n * TGAS), PRICE],
    [84, "bob.near", transfer(1n), PRICE],
    [85, "alice.near", transfer(1n), 10n ** 9n],
  ])("at %i to %s, case %#", (version, receiverId, action, price) =>
    expect(costAt(version, receiverId, action).receiptGasPrice).toBe(price),
  );

  it("counts a delegate action's second send among the gas that travels", () => {
    // 4.7 Tgas is under one hop of 4.855842; with the call's 0.2 Tgas send fee it is over.
    const delegate = signedDelegate("bob.near", "app.near", [call("a", 4_700_000_000_000n)]);
    expect(costAt(77, "bob.near", delegate).receiptGasPrice).toBe((PRICE * 103n * 103n) / 10_000n);
  });

  it("overflows past 255 hops", () => {
    expect(costAt(77, "bob.near", call("a", 254n * 4_855_842_000_000n)).gasBurnt).toBeGreaterThan(0n);
    expect(thrownBy(() => costAt(77, "bob.near", call("a", 255n * 4_855_842_000_000n))).code).toBe(
      "COST_OVERFLOW",
    );
  });

  it("must be a bigint", () => {
    expect(() => transactionCost(send("aa", "bb"), scheduleFor(), 1e8)).toThrow(
      /gasPrice: expected yoctoNEAR per gas as a bigint/,
    );
  });
});

it.each([
  ["ab".repeat(32), 35, 99_607_375_000n + FULL_KEY],
  [`0x${"ab".repeat(20)}`, 70, 3_850_000_000_000n],
  [`0s${"ab".repeat(20)}`, 82, 3_850_000_000_000n],
  [`0u${"ab".repeat(25)}cg`, 88, 500_000_000_000n],
])("a transfer to %s pays for creating it from %i", (receiverId, version, extra) => {
  expect(costAt(version - 1, receiverId, transfer(1n)).gasBurnt).toBe(RECEIPT + TRANSFER);
  expect(costAt(version, receiverId, transfer(1n)).gasBurnt).toBe(RECEIPT + TRANSFER + extra);
});

it("prices a universal state init by its bytes, entries and keys", () => {
  const stateInit = Uint8Array.of(
    0,
    0,
    1,
    0,
    0,
    0,
    1,
    0,
    0,
    0,
    7,
    0,
    0,
    0,
    0,
    1,
    0,
    0,
    0,
    0,
    ...Array(32).fill(1),
  );
  const cost = costAt(88, "bob.near", { type: "UniversalStateInit", stateInit, deposit: 3n });
  expect(cost.gasBurnt).toBe(RECEIPT + 500_000_000_000n + 78_000_000n * 52n + 3_100_000_000n + FULL_KEY);
  expect(cost.gasRemaining).toBe(
    RECEIPT + 7_430_000_000_000n + 74_000_000n * 52n + 200_000_000_000n + FULL_KEY,
  );
  expect(cost.depositCost).toBe(3n);
});

/** The totals of the itemised terms, which are worked out in bigint alone. */
function summed(transaction, params) {
  const items = gasItems(transaction, params);
  const terms = items.flatMap((item) => item.terms);
  return {
    gasBurnt: sumOf(terms, (term) => term.sendGas),
    gasRemaining: sumOf(terms, (term) => term.execGas) + sumOf(items, (item) => item.attachedGas),
  };
}

function withFees(change) {
  const schedule = scheduleFor(88);
  const fees = Object.entries(schedule.params).filter(([name]) => name.startsWith("action_"));
  const changed = fees.map(([name, fee], index) => [name, change(fee, index, name)]);
  return { ...schedule, params: { ...schedule.params, ...Object.fromEntries(changed) } };
}

const flatFee = (gas) =>
  Object.fromEntries(["send_sir", "send_not_sir", "execution"].map((step) => [step, { gas, compute: gas }]));

describe("properties", () => {
  it("the terms sum to the total", () => {
    fc.assert(
      fc.property(modestTransactions, versions, (transaction, version) => {
        const schedule = scheduleFor(version);
        expect(transactionCost(transaction, schedule, PRICE)).toMatchObject(
          summed(transaction, schedule.params),
        );
      }),
    );
  });

  it("doubles agree with bigint on both sides of 2^53", () => {
    fc.assert(
      fc.property(
        modestTransactions,
        fc.bigInt(-3n, 3n),
        fc.constantFrom("gasBurnt", "gasRemaining"),
        (transaction, offset, total) => {
          const free = {
            ...transaction,
            actions: transaction.actions.filter(({ type }) => type !== "FunctionCall"),
          };
          const withReceiptFee = (gas) =>
            withFees((fee, _, name) => (name === "action_receipt_creation" ? flatFee(gas) : fee));
          const rest = summed(free, withReceiptFee(0n).params)[total];
          const schedule = withReceiptFee(2n ** 53n + offset - rest);
          expect(transactionCost(free, schedule, PRICE)).toMatchObject(summed(free, schedule.params));
        },
      ),
    );
  });

  it("and under extreme schedules, or the cost overflows", () => {
    const rate = fc.nat(64).chain((bits) => fc.bigInt(0n, 2n ** BigInt(bits) - 1n));
    fc.assert(
      fc.property(
        modestTransactions,
        fc.array(rate, { minLength: 1, maxLength: 5 }),
        (transaction, rates) => {
          const schedule = withFees((_, index) => flatFee(rates[index % rates.length]));
          const expected = summed(transaction, schedule.params);
          const price = () => transactionCost(transaction, schedule, 1n);
          if (expected.gasBurnt < 2n ** 64n && expected.gasRemaining < 2n ** 64n) {
            expect(price()).toMatchObject({ ...expected, computeBurnt: expected.gasBurnt });
          } else {
            expect(thrownBy(price).code).toBe("COST_OVERFLOW");
          }
        },
      ),
      { numRuns: 300 },
    );
  });

  it("cost never falls as bytes, nonces or actions grow", () => {
    const longer = (bytes) => new Uint8Array(bytes.length + 1);
    function grown(action) {
      if (action.actions) return { ...action, actions: action.actions.map(grown) };
      if (action.args) return { ...action, args: longer(action.args) };
      if (action.code) return { ...action, code: longer(action.code) };
      const gasKey = action.accessKey?.gasKey;
      return gasKey
        ? {
            ...action,
            accessKey: { ...action.accessKey, gasKey: { ...gasKey, numNonces: gasKey.numNonces + 1 } },
          }
        : action;
    }
    fc.assert(
      fc.property(modestTransactions, versions, (transaction, version) => {
        const hold = (actions) =>
          transactionCost({ ...transaction, actions }, scheduleFor(version), PRICE).totalCost;
        const { actions } = transaction;
        expect(hold(actions.map(grown))).toBeGreaterThanOrEqual(hold(actions));
        expect(hold([...actions, transfer(0n)])).toBeGreaterThan(hold(actions));
      }),
    );
  });
});
