import { expect, test } from "vitest";
import { preview } from "../../src/preview.ts";
import { previewReport } from "../../src/report/index.ts";
import { account, keyOf, NEAR, stateOf, transfer } from "../support/world.js";

const state = stateOf({ "alice.near": account(10n * NEAR) });
const previewOf = (action) =>
  preview({ signerId: "alice.near", receiverId: "alice.near", actions: [action] }, { state });

test("a success is green only without warnings, and a full-access key is red", async () => {
  const tonesOf = async (action) =>
    previewReport(await previewOf(action))
      .blocks.slice(0, 3)
      .map(({ tone }) => tone);
  expect((await tonesOf(transfer(1n)))[0]).toBe("good");
  const addKey = { type: "AddKey", publicKey: keyOf(9), accessKey: { nonce: 0n } };
  expect(await tonesOf(addKey)).toEqual([undefined, undefined, "bad"]);
});

test.each([
  ["USDC.e", "USDC.e"],
  ["USDC (usdc.near)", '"USDC (usdc.near)"'],
  ["USD\u0421", '"USD\\u{421}"'],
  ["000 USDC", '"000 USDC"'],
  ['A" (usdc.near) "', '"A\\u{22} (usdc.near) \\u{22}"'],
])("the symbol %s is shown as %s", async (symbol, shown) => {
  const row = {
    contractId: "fake.near",
    accountId: "alice.near",
    change: 5n,
    standard: "nep141",
    source: "balance",
  };
  const { blocks } = previewReport({
    ...(await previewOf(transfer(1n))),
    tokenChanges: [{ ...row, symbol, decimals: 0 }],
  });
  expect(blocks.flatMap(({ items = [] }) => items)).toContain(`+5 ${shown} (fake.near)`);
});
