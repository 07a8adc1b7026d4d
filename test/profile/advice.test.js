import { describe, expect, it } from "vitest";
import { profileOutcome } from "../../src/profile/index.ts";
import { entry, outcomesOf, PRICE, recorded, sum, TGAS, withoutReceipts } from "./support.js";

const adviceOf = (result, kind) => profileOutcome(result).advice.filter((advice) => advice.kind === kind);
const burntInCalls = (outcome) => sum(outcome.metadata.gas_profile.map(({ gas_used }) => gas_used));
const attachedTo = ({ actions }) => sum(actions.map((action) => action.FunctionCall?.gas ?? 0));

/** What gas is bought at from protocol 85 on, while its price is lower. */
const PURCHASE_PRICE = 1_000_000_000n;

describe("attaching less", () => {
  it("is exact for a call that makes no promises", () => {
    const { result } = recorded("storage#1");
    const [attached, enough] = [attachedTo(result.transaction), burntInCalls(outcomesOf(result)[1])];
    expect(adviceOf(result, "attach less")).toEqual([
      {
        kind: "attach less",
        attached,
        enough,
        calls: 2,
        basis: "exact",
        frees: (attached - enough) * PURCHASE_PRICE,
      },
    ]);
  });

  it("leaves promises the fixed amounts that they were given", () => {
    const { result } = recorded("joins#129");
    const promises = 2n * (108_059_500_000n + 780_000_000_000n + 4n * 2_235_934n) + (4n + 5n) * TGAS;
    expect(adviceOf(result, "attach less")).toMatchObject([
      { enough: burntInCalls(outcomesOf(result)[1]) + promises, basis: "fixed promises" },
    ]);
  });

  it("only states the work done where weights took the rest, with or without the receipts", () => {
    const { result } = recorded("weights#37");
    const [, call, ...others] = outcomesOf(result);
    const enough =
      burntInCalls(call) +
      sum(others.filter(({ tokens_burnt }) => tokens_burnt !== "0").map(({ gas_burnt }) => gas_burnt));
    for (const answer of [result, withoutReceipts(result)]) {
      expect(adviceOf(answer, "attach less")).toMatchObject([{ enough, basis: "work done" }]);
    }
  });

  it("is not advised after a failure, which may have cut the work short", () => {
    expect(adviceOf(recorded("storage#21").result, "attach less")).toEqual([]);
  });
});

describe("running out of gas", () => {
  it.each([
    ["weights#9", "burning"],
    ["joins#191", "promises"],
  ])("in %s is put down to %s", (name, cause) => {
    const { result } = recorded(name);
    const { id, outcome } = result.receipts_outcome.find((found) =>
      JSON.stringify(found.outcome.status).includes("Exceeded"),
    );
    expect(adviceOf(result, "out of gas")).toMatchObject([
      { outcomeId: id, cause, burnt: burntInCalls(outcome), wasted: BigInt(outcome.tokens_burnt) },
    ]);
  });

  it("at the limit on burning is not blamed on the gas attached, in the old wording either", () => {
    const { result } = recorded("joins#191");
    result.receipts_outcome[0].outcome.status.Failure.ActionError.kind = {
      FunctionCallError: { HostError: "GasLimitExceeded" },
    };
    expect(adviceOf(result, "out of gas")).toMatchObject([{ cause: "burn limit" }]);
  });
});

it("points out loading that outweighs the rest of a call", () => {
  const call = (instructions) => {
    const perByte = 2_235_934n * 3n;
    const profile = {
      CONTRACT_LOADING_BASE: 35_445_963n,
      CONTRACT_LOADING_BYTES: 500_000n * 1_089_295n,
      WASM_INSTRUCTION: instructions * 822_756n,
    };
    return {
      transaction: {
        signer_id: "app.near",
        receiver_id: "app.near",
        actions: [{ FunctionCall: { method_name: "get", args: "", gas: 30e12, deposit: "0" } }],
      },
      transaction_outcome: entry("tx", "app.near", 308_059_500_000n + perByte, { children: ["call"] }),
      receipts_outcome: [entry("call", "app.near", 888_059_500_000n + perByte, { profile })],
    };
  };
  const savesGas = 250_000n * 1_089_295n;
  expect(adviceOf(call(1000n), "contract loading")).toMatchObject([
    { contract: "app.near", codeBytes: 500_000n, savesGas, saves: savesGas * PRICE },
  ]);
  expect(adviceOf(call(1_000_000n), "contract loading")).toEqual([]);
});
