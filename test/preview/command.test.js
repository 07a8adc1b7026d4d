import { join } from "node:path";
import { expect, it } from "vitest";
import { stateView, toJson } from "../../src/index.ts";
import { preview } from "../../src/preview.ts";
import { codeHash } from "../../src/transaction/hashes.ts";
import { Simulator } from "../../src/vm.ts";
import { batch, nearCost, nearCostAsync, scratchFolder } from "../support/cli.js";
import { base64, sandboxWith } from "../support/sandbox.js";
import { NEAR } from "../support/world.js";
import { acting, keyOfView, puppet, setAnswer } from "./puppet.js";

const code = puppet({ ft_balance_of: '"0"', ft_metadata: undefined });
const storage = {
  [keyOfView("ft_balance_of", { account_id: "alice.near" })]: '"2500000"',
  [keyOfView("ft_metadata")]: JSON.stringify({ symbol: "USDC\u001b[2J", decimals: 6 }),
};
const { signerId, ...sending } = acting(
  "token.near",
  setAnswer("ft_balance_of", { account_id: "alice.near" }, "1000000"),
);
const request = JSON.parse(JSON.stringify({ transactions: [sending] }));

it("answers as the library does, on the command line and in batch", async () => {
  const { state } = new Simulator({ accounts: { "alice.near": {}, "token.near": { code, storage } } });
  const file = { ...stateView(state), code: { [codeHash(code)]: base64(code) } };
  const path = join(scratchFolder({ "state.json": JSON.stringify(file) }), "state.json");
  const run = (input, ...flags) =>
    nearCost(["preview", "--from", "alice.near", "--state", path, ...flags], {
      input: JSON.stringify(input),
    });
  const expected = toJson(await preview(request, { state, signerId }));
  expect(expected.token_changes).toMatchObject([
    { contract_id: "token.near", account_id: "alice.near", change: "-1500000" },
  ]);
  expect(JSON.parse(run(request, "--json").stdout)).toEqual(expected);
  expect(batch([{ op: "preview", transactions: request, signer_id: signerId, state: file }])).toEqual([
    expected,
  ]);

  const { status, stdout } = run(request);
  expect([status, stdout.includes("\u001b")]).toEqual([0, false]);
  expect(stdout).toMatch(/-1\.5 "USDC\\u\{1b\}\[2J" \(token\.near\)/);
  expect(
    run({ receiverId: "token.near", actions: [{ type: "Transfer", params: { deposit: `${1000n * NEAR}` } }] })
      .status,
  ).toBe(1);
});

it("reads a node, and sends it nothing", async () => {
  const node = await sandboxWith({ accounts: { "token.near": { code, values: storage } } });
  const { stdout } = await nearCostAsync([
    "preview",
    JSON.stringify(request),
    "--from",
    "alice.near",
    "--rpc",
    node.url,
    "--json",
  ]);
  const { fee, token_changes } = JSON.parse(stdout);
  expect([fee.min === fee.max, token_changes[0].change, await node.balance("alice.near")]).toEqual([
    true,
    "-1500000",
    1000n * NEAR,
  ]);
});
