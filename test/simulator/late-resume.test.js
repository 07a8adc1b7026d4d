// A transaction in block 100 yields in 101. The time-out is sent 200 blocks later, in 301, and arrives in 302.
import { expect, it } from "vitest";
import { dryRunReport, renderText } from "../../src/report/index.ts";
import { Simulator } from "../../src/vm.ts";
import { numberFrom, oracle } from "./contracts.js";

const parties = { from: "alice.near", to: "oracle.near" };

/** The answer's call runs in the block after `height`, and its resume arrives in the one after that. */
function answerIn(height) {
  const accounts = { "alice.near": {}, "oracle.near": { code: oracle } };
  const chain = new Simulator({ accounts, blockHeight: 100, search: false });
  const asked = chain.call({ ...parties, method: "ask" });
  chain.wait(`${height - numberFrom(chain.view({ to: "oracle.near", method: "height" }))} blocks`);
  const { status } = chain.call({ ...parties, method: "answer" });
  return { status, result: new TextDecoder().decode(chain.revisit(asked).value) };
}

it("resumes a yield when it arrives just ahead of the time-out", () => {
  expect(answerIn(300)).toEqual({ status: "succeeded", result: "abc" });
});

it("resumes a yield whose time-out arrives while the resume is on its way", () => {
  expect(answerIn(301)).toEqual({ status: "succeeded", result: "abc" });
});

it("finds no yield one block later", () => {
  expect(answerIn(302)).toEqual({ status: "failed", result: "" });
});

it("says that its gas covers only the time-out, until a later step resumes the yield", () => {
  const chain = new Simulator({ accounts: { "alice.near": {}, "oracle.near": { code: oracle } } });
  const asked = chain.call({ ...parties, method: "ask" });
  expect(asked.gasToAttach.coversOnlyTimeout).toBe(true);
  expect(renderText(dryRunReport(asked))).not.toMatch(/^Attach/m);
  chain.call({ ...parties, method: "answer" });
  const resumed = chain.revisit(asked);
  expect([resumed.gasToAttach.coversOnlyTimeout, resumed.notes]).toEqual([undefined, []]);
  expect(renderText(dryRunReport(resumed))).toMatch(/^Attach/m);
  expect(resumed.gasToAttach.least).toBeGreaterThan(asked.gasToAttach.suggested);
});
