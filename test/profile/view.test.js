import { expect, it } from "vitest";
import { profileOutcome } from "../../src/profile/index.ts";
import { renderText } from "../../src/report/text.ts";
import { profileReport } from "../../src/report/views/profile.ts";
import { RECORDED, recorded, sum } from "./support.js";

const blockOf = (report, kind) => report.blocks.find((block) => block.kind === kind);
const child = (frame, name) => frame.children.find((found) => found.name.includes(name));

it("draws the paid gas as a flame, and the hold as fee, refund and deposit", () => {
  for (const { name, result, cost } of RECORDED.filter(({ error }) => !error)) {
    const profile = profileOutcome(result);
    const report = profileReport(profile);
    expect(blockOf(report, "flame").root.gas, name).toBe(profile.paidGas);
    expect(sum(blockOf(report, "split").parts.map(({ amount }) => amount)), name).toBe(
      BigInt(cost.total_cost),
    );
    expect(renderText(report, { width: 80 }), name).not.toMatch(/undefined|NaN|\[object/);
  }
});

it("puts a dry run's wasm functions under their receipt, action and category", () => {
  const { result } = recorded("storage#1");
  const { id, outcome } = result.receipts_outcome[0];
  const wasm = BigInt(outcome.metadata.gas_profile.find(({ cost }) => cost === "WASM_INSTRUCTION").gas_used);
  const stacks = new Map([
    [
      id,
      new Map([
        ["main", 10n],
        ["main;parse", 30n],
      ]),
    ],
  ]);
  const { root } = blockOf(profileReport(profileOutcome(result), { stacks }), "flame");
  expect(child(child(child(root, outcome.executor_id), "calls"), "wasm")).toEqual({
    name: "wasm",
    gas: wasm,
    children: [{ name: "main", gas: 40n, children: [{ name: "parse", gas: 30n, children: [] }] }],
  });
});
