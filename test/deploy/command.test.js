import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { batch, nearCost, nearCostAsync, scratchFolder } from "../support/cli.js";
import { accountView, codeHash, startNode } from "../support/node-server.js";
import { projectPath } from "../support/records.js";

const WASM = projectPath("examples", "upgradable.wasm");
const wasm = readFileSync(WASM);
const json = (args) => JSON.parse(nearCost(["deploy", ...args, "--json"]).stdout);

describe("near-cost deploy", () => {
  it("gives the same answer as its op", () => {
    const flags = ["--creator", "me.near", "--init", "migrate", "--gas", "30 Tgas", "--attached", "50 Tgas"];
    const [answer] = batch([
      {
        op: "deploy",
        wasm: wasm.toString("base64"),
        creator_id: "me.near",
        init: { method: "migrate", args: "{}", gas: "30000000000000" },
        deployer: { gas: "50000000000000" },
      },
    ]);
    expect(answer).toMatchObject({ works: true, account_id: "contract.me.near", code_hash: codeHash(wasm) });
    expect(json([WASM, ...flags])).toEqual(answer);
  });

  it("takes the code that it replaces as a file or a size", () => {
    for (const old of [WASM, `${wasm.length}`]) {
      expect(json(["--size", "1000", "--replaces", old]).storage.replaced_code).toBe(wasm.length);
    }
  });

  it("exits with 1 for code that can't run, and says why", () => {
    const { status, stdout } = nearCost(["deploy", join(scratchFolder({ "a.wasm": "hello" }), "a.wasm")]);
    expect([status, stdout]).toEqual([1, expect.stringMatching(/not WebAssembly/)]);
  });

  it.each([
    [[], /--size: missing: expected a size, since no wasm/],
    [[WASM, "--size", "1"], /<file> cannot be used with --size/],
    [["--size", "1.5"], /--size: expected a whole number/],
    [[WASM, "--init", "new"], /--init needs --gas/],
    [[WASM, "--gas", "1 Tgas"], /--gas needs --init/],
  ])("exits with 2 for bad arguments (%#)", (args, message) => {
    expect(nearCost(["deploy", ...args])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });

  it("takes only the schedule and gas price from a node if no account is named", async () => {
    const node = await startNode({ version: 84, gasPrice: 200_000_000n });
    const { stdout } = await nearCostAsync(["deploy", WASM, "--rpc", node.url, "--json"]);
    expect(JSON.parse(stdout)).toMatchObject({ works: true, protocol_version: 84, gas_price: "200000000" });
  });

  it("reads a live account's code, data and balance", async () => {
    const hash = codeHash(wasm);
    const account = accountView({ amount: "1", code_hash: hash, storage_usage: 5000 + wasm.length });
    const node = await startNode({
      state: { accounts: { "app.near": account } },
      code: { [hash]: wasm.toString("base64") },
    });
    const flags = ["--size", "1000", "--account", "app.near", "--rpc", node.url, "--json"];
    const { status, stdout } = await nearCostAsync(["deploy", ...flags]);
    const plan = JSON.parse(stdout);
    expect([status, plan.storage.usage_after]).toEqual([1, 6000]);
    expect(BigInt(plan.shortfall)).toBe(BigInt(plan.hold) + 6000n * 10n ** 19n - 1n);
  });
});
