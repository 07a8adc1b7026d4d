import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { splitUnusedGas } from "../../src/plan/weights/flow.ts";
import { planWeights } from "../../src/plan/weights/plan.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";

const schedule = scheduleFor(88);
const U64_MAX = 2n ** 64n - 1n;
const sum = (amounts) => amounts.reduce((a, b) => a + b, 0n);

/** With free promises the amounts are small, so every one of them can be tried. */
const NOTHING = { gas: 0n, compute: 0n };
const FREE = { send_sir: NOTHING, send_not_sir: NOTHING, execution: NOTHING };
const free = {
  ...schedule,
  params: {
    ...schedule.params,
    action_receipt_creation: FREE,
    action_function_call: FREE,
    action_function_call_per_byte: FREE,
  },
};

const call = (fields) => ({ account: "a.near", method: "m", ...fields });

/** NEP-264 once more, for free promises. */
function works({ burns, promises = [] }, gas) {
  const unused = gas - burns - sum(promises.map((promise) => promise.gas ?? 0n));
  if (gas === 0n || unused < 0n) return false;
  const total = sum(promises.map(({ weight }) => weight));
  let left = unused;
  return promises.every((promise, index) => {
    const isLast = promises.slice(index + 1).every(({ weight }) => weight === 0n);
    const share = promise.weight === 0n ? 0n : isLast ? left : (unused * promise.weight) / total;
    left -= share;
    return works(promise, (promise.gas ?? 0n) + share);
  });
}

function plans(depth, figures) {
  const promises = depth === 0 ? fc.constant([]) : fc.array(plans(depth - 1, figures), { maxLength: 4 });
  return fc.record({ ...figures, promises }, { noNullPrototype: true }).map(call);
}

const upTo = (max, min = 0n) => fc.bigInt({ min, max });
const smallPlans = plans(2, { burns: upTo(12n), gas: upTo(3n), weight: upTo(4n, 1n) });
const realPlans = plans(2, {
  burns: upTo(3n * 10n ** 12n),
  gas: fc.oneof(fc.constant(0n), upTo(5n * 10n ** 12n)),
  weight: fc.oneof(upTo(5n), upTo(5n, 1n), upTo(5n, 1n), upTo(5n, 1n)),
  argsBytes: fc.nat(500),
});

describe("sharing by weight", () => {
  const shares = (gas, weights) => splitUnusedGas(gas, weights).shares.map((share) => share.gas);

  it("gives 5, 25 and 10 of 40 gas at weights 1, 5 and 2", () => {
    expect(shares(40n, [1n, 5n, 2n])).toEqual([5n, 25n, 10n]);
  });

  it("gives the remainder to the last call that has a weight", () => {
    expect(shares(11n, [1n, 1n, 1n, 0n])).toEqual([3n, 3n, 5n, 0n]);
  });

  it("takes weights up to 2^64 - 1, and no more", () => {
    // 10 × (2^64 − 1) / (2^65 − 1) is just under 5.
    expect(shares(10n, [U64_MAX, U64_MAX, 1n])).toEqual([4n, 4n, 2n]);
    expect(() => shares(10n, [U64_MAX + 1n])).toThrow(/weights\[0\]/);
  });

  it("refunds the gas if nothing has a weight", () => {
    expect(splitUnusedGas(7n, [0n]).refunded).toBe(7n);
  });
});

describe("the least gas", () => {
  it("is found below amounts that fail", () => {
    // Of 8, 9, 10 and 11 gas the last of three equals gets 4, 3, 4 and 5.
    const promises = [1n, 1n, 4n].map((burns) => call({ burns, weight: 1n }));
    const at = (gas) => planWeights(call({ burns: 0n, promises }), { schedule: free, gas });
    expect(at()).toMatchObject({ least: 8n, safe: 10n });
    expect([7n, 8n, 9n, 10n].map((gas) => at(gas).works)).toEqual([false, true, false, true]);
  });

  it("is the first that works when every amount is tried, and all from the safe one work", () => {
    fc.assert(
      fc.property(smallPlans, (plan) => {
        const { least, safe } = planWeights(plan, { schedule: free });
        let first = 0n;
        while (!works(plan, first)) first++;
        expect(least).toBe(first);
        for (let gas = safe; gas < safe + 60n; gas++) expect(works(plan, gas)).toBe(true);
      }),
    );
  });

  it("works at real fees, and one gas less does not", () => {
    fc.assert(
      fc.property(realPlans, (plan) => {
        const at = (gas) => planWeights(plan, { schedule, gas });
        const { least, safe, obstacles } = at();
        if (least === undefined) {
          expect(obstacles.map(({ kind }) => kind)).not.toContain("search-limit");
          expect(at(schedule.params.max_total_prepaid_gas).works).toBe(false);
        } else {
          expect([least - 1n, least, safe].map((gas) => at(gas).works)).toEqual([false, true, true]);
        }
      }),
    );
  });

  it("is found for hundreds of promises", () => {
    const promises = Array.from({ length: 500 }, (_, i) =>
      call({ burns: i === 499 ? 10n ** 9n : 1n, weight: 1n }),
    );
    // The last gets the quotient and the remainder, so the least has the largest remainder.
    expect(planWeights(call({ promises }), { schedule: free }).least).toBe((10n ** 9n - 499n) * 500n + 499n);
  });

  it("is given as bounds where the search would be too long", () => {
    const promises = [call({ weight: 10n ** 9n }), call({ weight: 1n }), call({ weight: 1n, burns: 1000n })];
    const { least, safe, obstacles } = planWeights(call({ promises }), { schedule: free });
    expect(least).toBeUndefined();
    expect(safe).toBe(999n * (10n ** 9n + 2n) + 1n);
    expect(obstacles).toMatchObject([{ kind: "search-limit", limit: safe }]);
  }, 60_000);
});

describe("gas in a plan", () => {
  it("is neither created nor lost", () => {
    fc.assert(
      fc.property(realPlans, upTo(10n ** 15n), (plan, gas) => {
        const { calls, totals } = planWeights(plan, { schedule, gas });
        if (totals) expect(sum(Object.values(totals))).toBe(gas);
        const [first] = calls;
        if (first.status !== "ok") return;
        const passedOn = sum(calls.filter(({ depth }) => depth === 1).map((each) => each.gas));
        expect(first.burns + first.fees.burnt + first.fees.setAside + passedOn + first.unused).toBe(gas);
      }),
    );
  });
});
