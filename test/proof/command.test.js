import { join } from "node:path";
import { expect, it } from "vitest";
import { batch, nearCost, nearCostAsync, scratchFolder } from "../support/cli.js";
import { accountView, startNode } from "../support/node-server.js";
import { vectors } from "../support/records.js";

const entry = (key, value) => ({ key: btoa(key), value: btoa(value) });
const values = [entry("a", "1"), entry("b", "2")];
/** An extension of one nibble (46), a branch of two (75), and two leaves (50) with a byte of value each. */
const STEPS = [
  [172, 2172],
  [223, 4223],
];

it("answers a whole trie and counts in batch", () => {
  const [{ account_id, state, ops, ...recorded }] = vectors("tries");
  const answers = batch([
    { op: "proof", account_id, state, ops },
    { op: "proof", recorded: 10, removals: 2, protocol_version: 69 },
    { op: "proof", reads: 4, value_size: 1_229_682 },
    { op: "proof", state: { values }, removals: 2 },
  ]);
  expect(answers).toMatchObject([
    recorded,
    { upper_bound: { min: "4010", max: "4010" }, chunk: { soft_limit: "3000000" } },
    { verdict: "exceeds" },
    { fault: { code: "INVALID_FIELD", path: "removals" } },
  ]);
});

it("joins pages from several files", () => {
  const folder = scratchFolder({
    "1.json": JSON.stringify({ values: [values[0]], last_key: values[0].key }),
    "2.json": JSON.stringify({ jsonrpc: "2.0", result: { values: [values[1]] } }),
  });
  const { stdout } = nearCost([
    "proof",
    join(folder, "1.json"),
    join(folder, "2.json"),
    "--each",
    "remove",
    "--json",
  ]);
  expect(JSON.parse(stdout).steps).toEqual(STEPS);
});

it("exits with 1 over the limit, and names the flag that is wrong", () => {
  expect(nearCost(["proof", "--removals", "2001", "--value-size", "1"]).status).toBe(1);
  expect(nearCost(["proof", "--reads", "1"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--value-size: missing"),
  });
});

it("asks a node for the data with its proof, and for pages if that is too large", async () => {
  const node = await startNode({ state: { accounts: { "app.near": accountView({ values }) } }, version: 84 });
  const ask = async () =>
    JSON.parse(
      (
        await nearCostAsync([
          "proof",
          "--account",
          "app.near",
          "--each",
          "remove",
          "--json",
          "--rpc",
          node.url,
        ])
      ).stdout,
    );
  expect(await ask()).toMatchObject({ protocol_version: 84, steps: STEPS });
  expect(node.requests.at(-1).params).toMatchObject({ include_proof: true, block_id: node.hash });

  const many = Array.from({ length: 30 }, (_, index) => entry(`${index}`, "x".repeat(5000)));
  node.state.accounts["app.near"] = accountView({ values: many, storage_usage: 160_000 });
  expect((await ask()).entries).toBe(30);
  expect(node.requests.at(-1).params.after_key_base64).toBeTypeOf("string");
});
