import { createHash } from "node:crypto";
import { expect, it } from "vitest";
import { MAINNET_LAYOUT, readShardLayout, shardOf } from "../../src/plan/capacity/shard-layout.ts";
import { describeShared, readText, sharedPath, vectors } from "../support/records.js";

it("puts every recorded account on nearcore's shard", () => {
  for (const { layout, shards } of vectors("shards")) {
    const read = readShardLayout(layout);
    expect(Object.fromEntries(Object.keys(shards).map((id) => [id, shardOf(id, read)]))).toEqual(shards);
  }
});

it("has mainnet's last static layout built in", () => {
  expect(MAINNET_LAYOUT).toEqual(readShardLayout(vectors("shards").at(-1).layout));
});

it("goes by the id's hash in the oldest layout", () => {
  const layout = readShardLayout({ V0: { num_shards: 7, version: 0 } });
  for (const id of ["aa", "alice.near", "bob.near", "constructor"]) {
    expect(shardOf(id, layout)).toBe(Number(createHash("sha256").update(id).digest().readBigUInt64LE() % 7n));
  }
});

it("reads a dynamic layout from a node's answer, and starts a shard at its boundary", () => {
  const V3 = { boundary_accounts: ["mm"], shard_ids: [13, 12], last_split: 5 };
  const layout = readShardLayout(JSON.stringify({ jsonrpc: "2.0", result: { shard_layout: { V3 } } }));
  expect(["ml.near", "mm", "mm.near"].map((id) => shardOf(id, layout))).toEqual([13, 12, 12]);
});

it.each([
  [{ V0: { num_shards: 0 } }, "1 to 1024 shards"],
  [{ V1: { boundary_accounts: ["bb", "aa"] } }, "V1.boundary_accounts[1]: the boundary accounts are not in"],
  [{ V1: { boundary_accounts: [], fixed_shards: ["aa"] } }, "fixed accounts"],
  [{ V2: { boundary_accounts: ["aa"], shard_ids: [1, 1] } }, "need 2 different shard ids"],
  [{ dynamic_resharding_config: {} }, "its shards split dynamically"],
  [{ V4: {} }, "not a shard layout"],
])("refuses %j", (layout, message) => {
  expect(() => readShardLayout(layout)).toThrow(message);
});

describeShared("real configs", () => {
  it("give their layouts", () => {
    const shardsIn = (...path) => readShardLayout(readText(sharedPath(...path))).shardIds.length;
    const epochs = [48, 64, 65, 75, 76, 78].map((n) => shardsIn("nearcore", "epoch-configs", `${n}.json`));
    expect(epochs).toEqual([4, 5, 6, 7, 8, 9]);
    expect(shardsIn("chain", "configs", "testnet-pv29-genesis-config.json")).toBe(1);
  });
});
