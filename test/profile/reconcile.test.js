import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { profileOutcome } from "../../src/profile/index.ts";
import { exactCounts } from "../../src/profile/reconcile/exact-counts.ts";
import { erasOf } from "../../src/profile/version/eras.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import {
  CODE_BYTES,
  entriesOf,
  forged,
  outcomesOf,
  RECORDED,
  recorded,
  selfUpgrade,
  sum,
  TGAS,
  withoutReceipts,
} from "./support.js";

const ownSchedule = ({ protocol_version }) => ({ schedule: scheduleFor(protocol_version) });
const gasIn = (lines) => sum(lines.map(({ gas }) => gas));
const deploys = ({ result }) => /"Deploy(Global)?Contract/.test(JSON.stringify(result));
const ACCEPTED = RECORDED.filter(({ error }) => !error);

describe("nearcore's own outcomes", () => {
  it("agree with the formulas in gas and tokens, and leave nothing unitemized", () => {
    for (const entry of RECORDED) {
      const profile = profileOutcome(entry.result, ownSchedule(entry));
      const outcomes = outcomesOf(entry.result);
      expect(profile, entry.name).toMatchObject({
        disagreements: [],
        unitemizedGas: 0n,
        gasBurnt: sum(outcomes.map((outcome) => outcome.gas_burnt)),
        tokensBurnt: sum(outcomes.map((outcome) => outcome.tokens_burnt)),
      });
    }
  });

  it("fit the version that made them, with or without their receipts", () => {
    for (const { name, result, protocol_version } of RECORDED) {
      for (const answer of [result, withoutReceipts(result)]) {
        const { protocol, disagreements } = profileOutcome(answer);
        expect(protocol.fitting, name).toContain(protocol_version);
        expect(disagreements, name).toEqual([]);
      }
    }
  });

  it("have nearcore's compute usage, or a lower bound that says it is one", () => {
    for (const entry of RECORDED) {
      for (const [index, outcome] of profileOutcome(entry.result, ownSchedule(entry)).outcomes.entries()) {
        const expected = BigInt(entry.compute[index]);
        if (outcome.computeIsPartial) expect(outcome.compute, entry.name).toBeLessThanOrEqual(expected);
        else expect(outcome.compute, entry.name).toBe(expected);
      }
    }
  });

  it("have nearcore's hold, and a fee of its gas part less the gas refunds that arrived", () => {
    for (const entry of ACCEPTED) {
      const { cost, result } = entry;
      const failed = new Set(
        entriesOf(result).flatMap(({ id, outcome }) => (outcome.status.Failure ? [id] : [])),
      );
      const refunds = result.receipts
        .filter(
          (r) =>
            r.predecessor_id === "system" &&
            r.receipt.Action.signer_id !== "system" &&
            !failed.has(r.receipt_id),
        )
        .map((r) => r.receipt.Action.actions[0].Transfer.deposit);
      const money = {
        hold: BigInt(cost.total_cost),
        fee: BigInt(cost.gas_cost) - sum(refunds),
        refunded: sum(refunds),
      };
      expect(profileOutcome(result, ownSchedule(entry)).money, entry.name).toMatchObject(money);
      const blind = profileOutcome(withoutReceipts(result), ownSchedule(entry)).money;
      expect(blind.fee, entry.name).toBeLessThanOrEqual(money.fee);
      expect(blind.feeAtMost ?? blind.fee, entry.name).toBeGreaterThanOrEqual(money.fee);
    }
  });
});

describe("the account", () => {
  it("adds up in every receipt and every total, even where the record is forged or lacks receipts", () => {
    for (const { name, result } of ACCEPTED) {
      const profile = profileOutcome(withoutReceipts(forged(result, 1, 12_345n)));
      for (const { fees, work, unitemized, unexplained, gasBurnt } of profile.outcomes) {
        expect(gasIn(fees) + gasIn(work) + unitemized + unexplained, name).toBe(gasBurnt);
      }
      const totals = [
        gasIn(profile.categories),
        gasIn(profile.parameters),
        gasIn(profile.methods) + profile.conversionGas,
      ];
      expect(totals, name).toEqual(Array(3).fill(profile.paidGas));
    }
  });

  it("splits each receipt's prepaid gas into burnt, passed on and refunded", () => {
    const receipts = ACCEPTED.flatMap(({ result }) => profileOutcome(result).outcomes).filter(
      ({ gasPrepaid }) => gasPrepaid !== undefined,
    );
    expect(receipts.length).toBeGreaterThan(ACCEPTED.length);
    for (const { gasPrepaid, gasBurnt, gasPassedOn, gasRefunded } of receipts) {
      expect(gasBurnt + gasPassedOn + gasRefunded).toBe(gasPrepaid);
    }
  });

  it("prices a relayed call at its gas only once the refunds' gas is left out", () => {
    const { result, gas_price } = recorded("storage#21");
    const price = BigInt(gas_price);
    const refunds = BigInt(result.receipts.filter((receipt) => receipt.predecessor_id === "system").length);
    const { money, gasBurnt, freeGas, outcomes } = profileOutcome(result);
    expect(outcomes[1].method).toBe("(Delegate)");
    expect(refunds).toBeGreaterThan(1n);
    expect(freeGas).toBe(refunds * 223_182_562_500n);
    expect(money.fee).toBe((gasBurnt - refunds * 223_182_562_500n) * price);
    expect(money.fee).toBeLessThan(gasBurnt * price);
  });

  it("works counts back from the schedule", () => {
    const { result } = recorded("storage#1");
    const entry = result.receipts_outcome[0].outcome.metadata.gas_profile.find(
      ({ cost }) => cost === "STORAGE_READ_BASE",
    );
    expect(entry.gas_used).toBe(`${4n * 56_356_845_749n}`);
    const reads = profileOutcome(result).outcomes[1].work.find(
      ({ parameter }) => parameter === "wasm_storage_read_base",
    );
    expect(reads).toMatchObject({ count: 4n, category: "storage", compute: 4n * 159_000_000_000n });
  });

  it("recovers a deploy's size from its gas", () => {
    const bytes = profileOutcome(selfUpgrade(20n * TGAS)).outcomes[2].fees.at(-1);
    expect(bytes).toMatchObject({ parameter: "action_deploy_contract_per_byte", count: CODE_BYTES });
  });

  it("sets the charge for a new account and a global contract's burn apart from gas", () => {
    const usual = (prefix) =>
      ACCEPTED.find(
        (entry) =>
          entry.name.startsWith(prefix) &&
          entry.protocol_version === 85 &&
          !entry.later_gas_price &&
          !JSON.stringify(entry.result).includes("Failure"),
      );
    const created = usual("create_account");
    const gasPart = 7_200_000_000_000n * BigInt(created.gas_price);
    expect(profileOutcome(created.result).money.creationCharge).toBe(
      gasPart < 7n * 10n ** 21n ? 7n * 10n ** 21n - gasPart : 0n,
    );
    const published = usual("global_deploy");
    const { money, paidGas, tokensBurnt } = profileOutcome(published.result);
    expect(money.fee).toBe(paidGas * BigInt(published.gas_price));
    expect(money.burn).toBe(tokensBurnt - money.fee);
    expect(money.burn % 10n ** 20n === 0n && money.burn > 0n).toBe(true);
  });
});

describe("a record that disagrees", () => {
  it("has forged gas found exactly, in whichever outcome, with no version given", () => {
    for (const { name, result } of ACCEPTED.filter((entry) => !deploys(entry))) {
      for (const [index, { id }] of entriesOf(result).entries()) {
        const gas = index % 2 === 0 ? 1_000_000_000n : -1_000_000_000n;
        const { disagreements, unexplainedGas } = profileOutcome(forged(result, index, gas));
        expect(unexplainedGas, name).toBe(1_000_000_000n);
        expect(disagreements, name).toContainEqual({
          outcomeId: id,
          figure: "gas_burnt",
          unit: "gas",
          difference: gas,
        });
      }
    }
  });

  it("can't pass forged gas off as a deploy's bytes, since sending and executing must agree", () => {
    const { result } = ACCEPTED.find(
      ({ name, result }) => name.startsWith("deploy_code") && !result.status.Failure,
    );
    for (const index of [0, 1])
      expect(profileOutcome(forged(result, index, 1_000_000_000n)).unexplainedGas).toBe(1_000_000_000n);
    expect(profileOutcome(forged(result, 1, 10n * 64_572_944n)).unexplainedGas).toBe(10n * 64_572_944n);
  });

  it("names a profile entry that is no multiple of its price", () => {
    const result = forged(recorded("storage#1").result, 1, 5n);
    const entry = result.receipts_outcome[0].outcome.metadata.gas_profile.find(
      ({ cost }) => cost === "STORAGE_WRITE_BASE",
    );
    entry.gas_used = `${BigInt(entry.gas_used) + 5n}`;
    expect(profileOutcome(result).disagreements[0]).toMatchObject({
      figure: "wasm_storage_write_base",
      difference: 5n,
    });
  });

  it.each([
    ["tokens_burnt", (result) => [result.receipts_outcome[0].outcome, "tokens_burnt"]],
    ["tokens_burnt", (result) => [result.receipts_outcome.at(-1).outcome, "tokens_burnt"]],
    ["gas refund", (result) => [result.receipts.at(-1).receipt.Action.actions[0].Transfer, "deposit"]],
  ])("reports one yoctoNEAR too many in %s", (figure, place) => {
    const { result } = recorded("joins#129");
    const [holder, key] = place(result);
    holder[key] = `${BigInt(holder[key]) + 1n}`;
    const { disagreements, unexplainedTokens } = profileOutcome(result);
    expect(disagreements).toMatchObject([{ figure, unit: "yoctoNEAR", difference: 1n }]);
    expect(unexplainedTokens).toBe(1n);
  });

  it("says which versions it would agree with", () => {
    const { protocol, unexplainedGas } = profileOutcome(recorded("storage#1").result, {
      schedule: scheduleFor(60),
    });
    expect(unexplainedGas).toBeGreaterThan(0n);
    expect(protocol.betterFit).toEqual([85, 86, 87, 88]);
  });
});

describe("gas that a record can't break down", () => {
  const stripped = (change) => {
    const { result } = recorded("storage#1");
    const { outcome } = result.receipts_outcome[0];
    const burnt = sum(outcome.metadata.gas_profile.map(({ gas_used }) => gas_used));
    change(outcome);
    return { result, burnt };
  };

  it.each([
    ["no metadata", (outcome) => delete outcome.metadata],
    ["a null profile", (outcome) => Object.assign(outcome.metadata, { gas_profile: null })],
    ["an emptied profile", (outcome) => Object.assign(outcome.metadata, { gas_profile: [] })],
  ])("has its own label with %s", (_, change) => {
    const { result, burnt } = stripped(change);
    expect(profileOutcome(result)).toMatchObject({
      unitemizedGas: burnt,
      unexplainedGas: 0n,
      computeIsPartial: true,
    });
  });

  it("is no more than was attached", () => {
    const { result, burnt } = stripped((outcome) => delete outcome.metadata);
    const attached = sum(result.transaction.actions.map((action) => action.FunctionCall?.gas ?? 0));
    expect(
      profileOutcome(forged(result, 1, attached - burnt + 7n), { schedule: scheduleFor(85) }).unexplainedGas,
    ).toBe(7n);
  });

  it("does not include the wasm instructions that early profiles left out", () => {
    const result = selfUpgrade(20n * TGAS);
    result.receipts_outcome[0].outcome.metadata.gas_profile.pop();
    const instructions = profileOutcome(result).parameters.find(({ category }) => category === "wasm");
    expect(instructions.count).toBe(1000n);
  });
});

describe("the versions that fit", () => {
  it("are told apart by their figures, and say where they would differ", () => {
    const { result, gas_price } = recorded("storage#1");
    const burntInCalls = sum(
      result.receipts_outcome[0].outcome.metadata.gas_profile.map(({ gas_used }) => gas_used),
    );
    const reward = ((burntInCalls * 3n) / 10n) * BigInt(gas_price);
    expect(profileOutcome(result).protocol).toMatchObject({
      version: 88,
      fitting: [85, 86, 87, 88],
      ambiguities: [
        {
          figure: "reward",
          values: [
            { versions: [85, 86], value: reward },
            { versions: [87, 88], value: 0n },
          ],
        },
      ],
    });
    expect(profileOutcome(selfUpgrade(20n * TGAS)).protocol.fitting).toEqual([49, 50, 51, 52]);
  });

  it("give the same account throughout an era", () => {
    const answers = [
      selfUpgrade(20n * TGAS),
      ...RECORDED.filter((_, index) => index % 20 === 0).map(({ result }) => result),
    ];
    for (const { first, schedule } of erasOf("mainnet")) {
      for (const answer of first === schedule.version ? [] : answers) {
        const [earliest, last] = [scheduleFor(first), schedule].map(
          (chosen) => profileOutcome(answer, { schedule: chosen }).outcomes,
        );
        expect(earliest).toEqual(last);
      }
    }
  });
});

it("finds two counts from their total just when trying all finds one answer", () => {
  const small = (max) => fc.bigInt({ min: 1n, max });
  fc.assert(
    fc.property(small(600n), small(40n), small(40n), (total, first, second) => {
      const answers = [];
      for (let x = 0n; x * first <= total; x++) {
        if ((total - x * first) % second === 0n) answers.push([x, (total - x * first) / second]);
      }
      expect(exactCounts(total, first, second)).toEqual(answers.length === 1 ? answers[0] : undefined);
    }),
  );
});
