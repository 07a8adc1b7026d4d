import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { batch, nearCost, nearCostAsync, scratchFolder } from "../support/cli.js";
import { startNode } from "../support/node-server.js";
import { projectPath } from "../support/records.js";

const WHAT_IF = projectPath("examples", "what-if.yaml");
const json = (...args) => JSON.parse(nearCost(["params", ...args, "--json"]).stdout);
const changed = ({ changes }) => changes.map(({ name }) => name);

describe("near-cost params", () => {
  it("shows compute beside gas, with the factor", () => {
    const { stdout } = nearCost(["params", "--protocol", "61"]);
    expect(stdout).toMatch(/^wasm_touching_trie_node +16,101,955,926 +110,000,000,000 +6\.83$/m);
    expect(stdout).toMatch(/^wasm_storage_has_key_base +54,039,896,625 +200,000,000,000 +3\.70$/m);
  });

  it("gives every digit in JSON", () => {
    expect(json("global", "amount", "--protocol", "76")).toEqual({
      protocol_version: 76,
      network: "mainnet",
      parameters: [
        {
          name: "global_contract_storage_amount_per_byte",
          kind: "integer",
          unit: "yoctoNEAR",
          value: "9".repeat(27),
        },
      ],
      warnings: [],
    });
  });

  it("compares two versions, a version and a file, or one side with the chosen schedule", () => {
    expect(changed(json("--diff", "78", "79"))).toEqual(["max_congestion_missed_chunks"]);
    expect(changed(json("--diff", "84", "85", "create", "account"))).toEqual(["action_create_account"]);
    const whatIf = ["action_transfer", "storage_amount_per_byte"];
    expect(changed(json("--diff", "88", WHAT_IF))).toEqual(whatIf);
    expect(changed(json("--diff", "88", "--schedule", WHAT_IF))).toEqual(whatIf);
  });

  it("writes a file that it reads back", () => {
    const { stdout } = nearCost(["params", "--yaml", "--protocol", "45", "--network", "testnet"]);
    const file = join(scratchFolder({ "mine.yaml": stdout }), "mine.yaml");
    expect(json("--diff", "45", file, "--network", "testnet")).toMatchObject({ changes: [], warnings: [] });
  });

  it("compares a node's schedule with a built-in one", async () => {
    const config = { protocol_version: 89, runtime_config: { account_creation_charge: "5" } };
    const { url } = await startNode({ config });
    const { stdout } = await nearCostAsync(["params", "--diff", "88", "--rpc", url, "--json"]);
    expect(JSON.parse(stdout)).toMatchObject({
      to: { protocol_version: 89, source: url },
      changes: [{ name: "account_creation_charge", old: "7000000000000000000000", new: "5" }],
      warnings: [expect.stringContaining("Protocol 89 is newer")],
    });
  });

  it.each([
    [["--protocol", "89"], "EXPERIMENTAL_protocol_config"],
    [["--diff", "88", "89"], "--diff: no schedule is built in for protocol 89"],
    [["--diff", "88", "missing.yaml"], "can't read missing.yaml"],
    [["--diff", "84", "85", "--schedule", WHAT_IF], "takes only the old side"],
    [["--history", "--protocol", "80"], "cannot be used with"],
    [["--yaml", "storage"], "writes every parameter"],
    [["stroage"], 'Did you mean "storage"?'],
    [["61"], "--protocol 61"],
  ])("refuses %j", (args, message) => {
    expect(nearCost(["params", ...args])).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });
});

it("answers the params op as the command does", () => {
  const answers = batch([
    { op: "params", protocol_version: 61, search: "trie" },
    { op: "params", diff: [84, 85] },
    { op: "params", history: true, search: "max_gas_burnt" },
    { op: "params", diff: [88, { wasm_base: "1" }] },
    { op: "params", diff: [88, { wasm_bass: "1" }] },
    { op: "params", serach: "trie" },
  ]);
  expect(answers.slice(0, 3)).toEqual([
    json("trie", "--protocol", "61"),
    json("--diff", "84", "85"),
    json("max_gas_burnt", "--history"),
  ]);
  expect(changed(answers[3])).toEqual(["wasm_base"]);
  expect(answers[4].fault.message).toMatch(/^diff\[1\]\.wasm_bass: unknown parameter/);
  expect(answers[5].fault.message).toContain('Did you mean "search"?');
});
