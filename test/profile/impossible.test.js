// Records in which each outcome fits the formulas by itself, but which no chain can have made.
import fc from "fast-check";
import { expect, it } from "vitest";
import { profileOutcome } from "../../src/profile/index.ts";
import { outcomeView } from "../../src/runtime/outcome-view.ts";
import { assumeGasBurnt, settle } from "../../src/runtime/settle.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import { account, call, contract, NEAR, send, stateOf } from "../support/world.js";
import { outcomesOf, PRICE, RECORDED, recorded, TGAS, withoutReceipts } from "./support.js";

const figuresOf = (result, options) =>
  profileOutcome(result, options).disagreements.map(({ figure }) => figure);

/** Whole instructions: about 5 Tgas. */
const BURNT = 6_000_000n * 822_756n;

function called(version, gasPrice) {
  const state = stateOf({ "alice.near": account(100n * NEAR), "app.near": contract(NEAR) });
  const options = { schedule: scheduleFor(version), gasPrice, execute: assumeGasBurnt(BURNT) };
  return withoutReceipts(
    outcomeView(settle(send("alice.near", "app.near", call("go", 10n * TGAS)), state, options)),
  );
}

function pricedAt(result, index, price) {
  const outcome = outcomesOf(result)[index];
  outcome.tokens_burnt = `${BigInt(outcome.gas_burnt) * price}`;
  return result;
}

it.each([70, 84, 88])(
  "finds a gas price outside the network's range, beside one inside it, at %i",
  (version) => {
    for (const index of [0, 1]) {
      for (const price of [0n, 1n, PRICE - 1n, 20n * PRICE + 1n])
        expect(figuresOf(pricedAt(called(version, PRICE), index, price)), `${index} ${price}`).not.toEqual(
          [],
        );
    }
  },
);

it("takes a chain with prices of its own, but not one whose gas is free in one block only", () => {
  for (const price of [0n, 5000n, 1000n * PRICE]) expect(figuresOf(called(88, price))).toEqual([]);
  expect(figuresOf(pricedAt(called(88, 5000n), 1, 0n))).toEqual(["tokens_burnt"]);
});

it("finds a call that burnt more than was attached, by how much", () => {
  const result = called(88, PRICE);
  result.transaction.actions[0].FunctionCall.gas = Number(3n * TGAS);
  expect(profileOutcome(result, { schedule: scheduleFor(88) })).toMatchObject({
    disagreements: [{ figure: "gas beyond what was prepaid", difference: (BURNT - 3n * TGAS) * 10n ** 9n }],
    money: { refunded: expect.toSatisfy((refunded) => refunded === undefined || refunded >= 0n) },
  });
});

it("finds promises that burnt more than their maker had, without their receipts", () => {
  const result = withoutReceipts(recorded("weights#37").result);
  const [, first] = outcomesOf(result);
  result.transaction.actions[0].FunctionCall.gas = first.gas_burnt;
  expect(figuresOf(result)).toContain("gas beyond what was prepaid");
});

it("never reconciles a fee above the hold, or a refund below nothing", () => {
  const edits = fc.record({
    source: fc.constantFrom(...RECORDED),
    place: fc.nat(),
    times: fc.constantFrom(0n, 2n, 15n, 1000n),
    gas: fc.option(fc.integer({ min: 1, max: 5e12 })),
  });
  fc.assert(
    fc.property(edits, ({ source, place, times, gas }) => {
      const result = withoutReceipts(structuredClone(source.result));
      const outcome = outcomesOf(result).at(place % outcomesOf(result).length);
      outcome.tokens_burnt = `${BigInt(outcome.tokens_burnt) * times}`;
      for (const { FunctionCall } of result.transaction.actions)
        if (FunctionCall && gas) FunctionCall.gas = gas;
      let profile;
      try {
        profile = profileOutcome(result);
      } catch (error) {
        return void expect(error.code).toBe("INCOMPLETE_OUTCOME");
      }
      const { hold = 0n, fee, refunded = 0n } = profile.money;
      expect(refunded).toBeGreaterThanOrEqual(0n);
      if (profile.disagreements.length === 0 && hold > 0n) expect(fee).toBeLessThanOrEqual(hold);
    }),
  );
});
