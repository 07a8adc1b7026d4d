import { describe, expect, it } from "vitest";
import { profileOutcome } from "../../src/profile/index.ts";
import { profileReport, renderText } from "../../src/report/index.ts";
import { outcomeView } from "../../src/runtime/outcome-view.ts";
import { assumeGasBurnt, settle } from "../../src/runtime/settle.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import { dryRunCall } from "../../src/vm.ts";
import { tricky } from "../simulator/contracts.js";
import { account, call, contract, NEAR, send, stateOf } from "../support/world.js";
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

describe("the budget that ran out", () => {
  const outcome = (method, gas, options) =>
    dryRunCall({ code: tricky, method, gas }, { search: false, ...options }).result;
  const budgetOf = (result) => adviceOf(result, "out of gas")[0].budget;
  const textOf = (result) => renderText(profileReport(profileOutcome(result))).replace(/\s+/g, " ");
  const room = (gas) => ({ min: gas, max: gas });

  it("is the signer's for the transaction's own call", () => {
    const result = outcome("b", TGAS / 100n);
    expect(budgetOf(result)).toEqual({
      source: "transaction",
      accountId: "alice.near",
      room: room(1000n * TGAS - TGAS / 100n),
    });
    expect(textOf(result)).toContain(
      "alice.near set that budget when signing. There was room for 999.99 Tgas more gas.",
    );
  });

  it("is the user's, not the relayer's, inside a delegate action", () => {
    const request = { code: tricky, method: "b", gas: TGAS / 100n, relayer: "relay.near" };
    const { result } = dryRunCall(request, { search: false });
    for (const answer of [result, withoutReceipts(result)])
      expect(budgetOf(answer)).toMatchObject({ source: "transaction", accountId: "alice.near" });
  });

  it.each([
    ["a fixed amount", "starves", 100n * TGAS],
    ["a share by weight", "weighs", 4n * TGAS],
  ])("is the contract's for a promise with %s, and no more gas is advised", (_, method, gas) => {
    const result = outcome(method, gas);
    for (const answer of [result, withoutReceipts(result)]) {
      const maker = {
        source: "contract",
        accountId: "contract.near",
        outcomeId: result.receipts_outcome[0].id,
      };
      expect(budgetOf(answer)).toMatchObject(maker);
      expect(textOf(answer)).toContain("The contract on contract.near set that budget, in #1");
      expect(textOf(answer)).not.toMatch(/attach more|more gas/i);
    }
  });

  it("can't grow once the transaction has the most that is allowed", () => {
    expect(textOf(outcome("starves", 1000n * TGAS))).toContain("attached the most that the protocol allows");
  });

  it("has a range of room where the versions that fit have different limits", () => {
    const schedule = scheduleFor(82);
    const state = stateOf({ "alice.near": account(NEAR), "app.near": contract(NEAR) });
    const execute = assumeGasBurnt(301n * TGAS);
    const settled = settle(send("alice.near", "app.near", call("go", 300n * TGAS)), state, {
      schedule,
      gasPrice: PRICE,
      execute,
    });
    const result = outcomeView(settled);
    expect(budgetOf(result).room).toEqual({ min: 0n, max: 700n * TGAS });
    expect(profileOutcome(result, { schedule }).advice[0].budget.room).toEqual(room(0n));
  });
});

it("does not call the gas that was used enough, since a contract may demand more", () => {
  const run = (gas) => dryRunCall({ code: tricky, method: "gated", gas }, { search: false });
  const { profile } = run(100n * TGAS);
  expect(run(profile.advice.find(({ kind }) => kind === "attach less").enough).status).toBe("failed");
  expect(renderText(profileReport(profile))).not.toMatch(/enough/);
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
