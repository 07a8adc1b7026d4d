import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { NearCostError } from "../../src/input/error.ts";
import { profileOutcome, profileOutcomes, repriceOutcome } from "../../src/profile/index.ts";
import { profileReport } from "../../src/report/views/profile.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import { entriesOf, errorOf, RECORDED, recorded, withoutReceipts } from "./support.js";

const { result } = recorded("joins#129");
const changed = (change) => {
  const copy = structuredClone(result);
  change(copy);
  return copy;
};
const receiptOf = (id) => result.receipts.find(({ receipt_id }) => receipt_id === id);

function camelCased(value) {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(camelCased);
  const camel = (key) => key.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [camel(key), camelCased(member)]));
}

describe("shapes", () => {
  const text = JSON.stringify(result);
  const fastNear = {
    transaction: result.transaction,
    execution_outcome: result.transaction_outcome,
    receipts: result.receipts_outcome
      .map((entry) => ({ execution_outcome: entry, receipt: receiptOf(entry.id) }))
      .reverse(),
  };

  it.each([
    ["text", text],
    ["an envelope", { jsonrpc: "2.0", id: 1, result }],
    ["a capture with notes", { captured: "today", result }],
    ["gzipped UTF-16", gzipSync(Buffer.from(`\ufeff${text}`, "utf16le"))],
    ["camelCase", camelCased(result)],
    ["FastNear's list", { transactions: [fastNear] }],
    ["outcomes in another order", changed((copy) => copy.receipts_outcome.reverse())],
  ])("reads %s alike", (_, input) => {
    expect(profileOutcome(input)).toEqual(profileOutcome(result));
  });

  it("reads a list, and refuses it where one outcome is wanted", () => {
    expect(profileOutcomes([result, { jsonrpc: "2.0", result }])).toHaveLength(2);
    expect(errorOf(() => profileOutcome([result, result])).message).toBe("expected one outcome, found 2");
  });

  it("reads an indexer's block", () => {
    const shard = {
      chunk: {
        transactions: [
          { transaction: result.transaction, outcome: { execution_outcome: result.transaction_outcome } },
        ],
      },
      receipt_execution_outcomes: fastNear.receipts,
    };
    const header = { hash: "block", height: 7, latest_protocol_version: 86 };
    const block = profileOutcome({
      block: { header },
      shards: [shard, { chunk: null, receipt_execution_outcomes: [] }],
    });
    const whole = profileOutcome(result);
    expect(block).toMatchObject({
      subject: { kind: "block", height: 7 },
      disagreements: [],
      paidGas: whole.paidGas,
      categories: whole.categories,
    });
    expect(block.protocol.fitting).toEqual([85, 86]);
  });

  it("works out the static fees of calls whose receipts an answer of tx leaves out", () => {
    expect(profileOutcome(withoutReceipts(result)).parameters).toEqual(profileOutcome(result).parameters);
  });

  it("works out what is in a promise from its parent's profile", () => {
    const upgrade = recorded("self_upgrade#216").result;
    expect(profileOutcome(withoutReceipts(upgrade)).parameters).toEqual(profileOutcome(upgrade).parameters);
  });

  it("does not mind a nonce that an SDK has rounded", () => {
    const relayed = recorded("storage#21").result;
    relayed.transaction.actions[0].Delegate.delegate_action.max_block_height = 2 ** 64;
    expect(profileOutcome(relayed).disagreements).toEqual([]);
  });
});

describe("an outcome that is not whole", () => {
  const [first, promise] = result.receipts_outcome;
  const without = (id) => (copy) => {
    copy.receipts_outcome = copy.receipts_outcome.filter((entry) => entry.id !== id);
  };

  it.each([
    ["only its finality", { final_execution_status: "INCLUDED" }, /still pending/],
    ["a status of Started", { ...result, status: "Started" }, /still pending/],
    [
      "an Unknown receipt",
      changed((copy) => Object.assign(copy.receipts_outcome[1].outcome, { status: "Unknown" })),
      /still pending/,
    ],
    ["a missing receipt", changed(without(promise.id)), /pending or truncated: receipt .* has no outcome/],
    ["a missing refund", changed((copy) => copy.receipts_outcome.pop()), /pending or truncated/],
    ["no receipts", { ...result, receipts_outcome: [] }, /pending or truncated/],
    [
      "no list of outcomes",
      { ...result, receipts_outcome: undefined },
      /truncated: it has no receipts_outcome/,
    ],
    ["text that is cut short", JSON.stringify(result).slice(0, 900), /truncated: its JSON does not end/],
    ["a cycle", changed((copy) => copy.receipts_outcome[1].outcome.receipt_ids.push(first.id)), /cycle/],
    [
      "a link to the transaction",
      changed((copy) => copy.receipts_outcome[1].outcome.receipt_ids.push(copy.transaction_outcome.id)),
      /cycle/,
    ],
    ["a lost link", changed((copy) => copy.receipts_outcome[0].outcome.receipt_ids.pop()), /nothing leads/],
    ["a repeated outcome", changed((copy) => copy.receipts_outcome.push(promise)), /two outcomes/],
    [
      "a promise cut out with its link",
      changed((copy) => {
        copy.receipts_outcome.splice(1, 2);
        copy.receipts_outcome[0].outcome.receipt_ids.shift();
      }),
      /a promise of .* has no outcome/,
    ],
  ])("is refused with %s", (_, input, message) => {
    expect(errorOf(() => profileOutcome(input))).toMatchObject({
      code: "INCOMPLETE_OUTCOME",
      message: expect.stringMatching(message),
    });
  });

  it("is accepted if the node says that only refunds are left, as near-api-js gets it", () => {
    const early = (copy) => ({ ...withoutReceipts(copy), final_execution_status: "EXECUTED_OPTIMISTIC" });
    const paid = result.receipts_outcome.filter(({ id }) => receiptOf(id).predecessor_id !== "system");
    const { money, freeGas, notes } = profileOutcome(early({ ...result, receipts_outcome: paid }));
    const { fee, refunded } = profileOutcome(result).money;
    expect({ money, freeGas }).toMatchObject({ money: { fee, refunded }, freeGas: 0n });
    expect(notes[0]).toContain("Refunds still on their way: 3");
    expect(errorOf(() => profileOutcome(early({ ...result, receipts_outcome: paid.slice(0, 2) }))).code).toBe(
      "INCOMPLETE_OUTCOME",
    );
  });
});

describe("other input", () => {
  it.each([
    [{ signer_id: "a.near", receiver_id: "b.near", actions: [] }, "WRONG_INPUT", /readTransaction\(\)/],
    [Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0), "WRONG_INPUT", /readCode\(\)/],
    [
      { jsonrpc: "2.0", error: { cause: { name: "UNKNOWN_TRANSACTION" } } },
      "RPC_ERROR",
      /UNKNOWN_TRANSACTION/,
    ],
    [null, "WRONG_INPUT", /EXPERIMENTAL_tx_status/],
    ["", "MALFORMED", /empty/],
    [
      changed((copy) => Object.assign(copy.receipts_outcome[1].outcome, { gas_burnt: -1 })),
      "INVALID_FIELD",
      /receipts_outcome\[1\].outcome.gas_burnt/,
    ],
  ])("is named for what it is (%#)", (input, code, message) => {
    expect(errorOf(() => profileOutcome(input))).toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });

  it("may be a chain of callbacks of any length", () => {
    const length = 12_000;
    const link = (index) => ({
      id: `r${index}`,
      outcome: {
        ...result.receipts_outcome[0].outcome,
        metadata: undefined,
        receipt_ids: index + 1 < length ? [`r${index + 1}`] : [],
      },
    });
    const chain = changed((copy) => Object.assign(copy.transaction_outcome.outcome, { receipt_ids: ["r0"] }));
    chain.receipts_outcome = Array.from({ length }, (_, index) => link(index));
    expect(profileOutcome(chain, { schedule: scheduleFor(85) }).outcomes.at(-1).depth).toBe(length);
  });

  it("gives a profile or our own error, whatever one field of a record is replaced by", () => {
    const places = (value) =>
      typeof value === "object" && value !== null
        ? Object.keys(value).flatMap((key) => [[value, key], ...places(value[key])])
        : [];
    const values = fc.oneof(
      fc.constantFrom(
        0,
        1,
        "0",
        null,
        [],
        {},
        "system",
        "__proto__",
        2 ** 53 - 1,
        `${2n ** 64n - 1n}`,
        `${2n ** 127n}`,
      ),
      fc.jsonValue({ maxDepth: 1 }),
    );
    fc.assert(
      fc.property(fc.constantFrom(...RECORDED), fc.nat(), values, (entry, index, value) => {
        const copy = structuredClone(entry.result);
        const all = places([copy.transaction, copy.receipts, ...entriesOf(copy)]);
        const [holder, key] = all[index % all.length];
        holder[key] = value;
        try {
          profileReport(profileOutcome(copy));
          repriceOutcome(copy, scheduleFor(60));
        } catch (error) {
          expect(error).toBeInstanceOf(NearCostError);
        }
      }),
    );
  });
});
