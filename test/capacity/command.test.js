import { join } from "node:path";
import { expect, it } from "vitest";
import { batch, nearCost, scratchFolder } from "../support/cli.js";
import { vectors } from "../support/records.js";

const figures = { convert: "2.4 Tgas", execute: "3 Tgas" };
const gasByShard = ({ shards }) => shards.map(({ gas }) => gas.max).filter((gas) => gas !== "0");

it("answers shard and capacity in batch", () => {
  const [{ layout, shards }] = vectors("shards");
  const [found, builtIn, plan] = batch([
    { op: "shard", layout, accounts: Object.keys(shards) },
    { op: "shard", accounts: ["aurora", "constructor"] },
    { op: "capacity", tps: 250, block_time: "1.3 s", mix: [figures] },
  ]);
  expect(found).toEqual({ shards });
  expect(builtIn).toEqual({ shards: { aurora: 1, constructor: 8 } });
  expect(gasByShard(plan)).toEqual(["780000000000000", "975000000000000"]);
});

it("reads the files that a workload names from beside it, and lets flags override it", () => {
  const folder = scratchFolder({
    "load.yaml":
      "tps: 1\nblock_time: 1 s\nlayout: { file: genesis.json }\nmix:\n  - transaction: { file: tx.json }\n",
    "genesis.json": JSON.stringify({ shard_layout: { V0: { num_shards: 1 } } }),
    "tx.json": JSON.stringify({
      signer_id: "aa",
      receiver_id: "bb",
      actions: [{ Transfer: { deposit: "1" } }],
    }),
  });
  const { stdout } = nearCost([
    "capacity",
    join(folder, "load.yaml"),
    "--tps",
    "10",
    "--protocol",
    "84",
    "--json",
  ]);
  expect(gasByShard(JSON.parse(stdout))).toEqual([`${10 * 2 * 223_182_562_500}`]);
});

it("exits with 1 if the workload does not fit, and names the flag that is wrong", () => {
  const flags = ["capacity", "--convert", figures.convert, "--execute"];
  expect(nearCost([...flags, figures.execute, "--tps", "1000"]).status).toBe(1);
  expect(nearCost([...flags, "3"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--execute: "3" has no unit'),
  });
});
