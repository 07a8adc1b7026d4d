import { createHash } from "node:crypto";
import { expect, it } from "vitest";
import { fromBase58 } from "../../src/input/base58.ts";
import { formatKey } from "../../src/transaction/keys.ts";
import { contractDataKey } from "../../src/trie/keys.ts";
import { decodeProof, proofUnder } from "../../src/trie/proof.ts";
import { tricky, writer } from "../simulator/contracts.js";
import { describeShared, readJson, sharedPath } from "../support/records.js";
import { accountRecords, base64, sandboxWith } from "../support/sandbox.js";
import { call, KEY, NEAR, SOME_CODE_HASH, TGAS, transfer } from "../support/world.js";

const sha256 = (bytes) => createHash("sha256").update(bytes).digest();
const keysOf = ({ values }) => values.map(({ key }) => Buffer.from(key, "base64").toString());

it("counts a genesis account's storage anew, and takes a patch's usage as it is given", async () => {
  const node = await sandboxWith({ accounts: { "app.near": { code: writer, values: { ab: "cde" } } } });
  // The account, its key (33 + 9 + 40), its code and one record (2 + 3 + 40).
  expect((await node.query("view_account", "app.near")).storage_usage).toBe(100 + 82 + writer.length + 45);
  await node.result("sandbox_patch_state", {
    records: accountRecords("app.near", { code: tricky, values: { f: "g" } }),
  });
  expect((await node.query("view_account", "app.near")).storage_usage).toBe(182);
  expect(`${await node.view("app.near", "reads", "ab")}${await node.view("app.near", "reads", "f")}`).toBe(
    "cdeg",
  );
});

it("keeps nothing of a patch with a bad record", async () => {
  const node = await sandboxWith();
  const records = [...accountRecords("carol.near"), { Contract: { account_id: "nobody.near", code: "" } }];
  expect(await node.ask("sandbox_patch_state", { records })).toMatchObject({
    http: 400,
    error: { data: expect.stringContaining("records[2].Contract") },
  });
  expect((await node.askQuery("view_account", "carol.near")).error.cause.name).toBe("UNKNOWN_ACCOUNT");
});

it("fails a call to code that a patch only names, as a node does", async () => {
  const node = await sandboxWith();
  const account = { amount: `${NEAR}`, code_hash: SOME_CODE_HASH, storage_usage: 100 };
  await node.result("sandbox_patch_state", { records: [{ Account: { account_id: "app.near", account } }] });
  expect(
    (await node.send("alice.near", "app.near", call("a", TGAS))).status.Failure.ActionError.kind,
  ).toEqual({
    FunctionCallError: { CompilationError: { CodeDoesNotExist: { account_id: "app.near" } } },
  });
  expect((await node.askQuery("view_code", "app.near")).error.cause.name).toBe("NO_CONTRACT_CODE");
});

it("pages a contract's data by count and by size, and refuses it whole once it is large", async () => {
  const values = Object.fromEntries(["a", "b", "ba", "c", "d"].map((key) => [key, "x".repeat(25_000)]));
  const node = await sandboxWith({ accounts: { "app.near": { values } } });
  const page = (more) => node.query("view_state", "app.near", { prefix_base64: "", ...more });
  const first = await page({ limit: 4 });
  expect([keysOf(first), first.last_key]).toEqual([["a", "b"], base64("b")]);
  expect(keysOf(await page({ after_key_base64: first.last_key, limit: 1 }))).toEqual(["ba"]);
  expect(await page({ prefix_base64: base64("b"), limit: 2 })).not.toHaveProperty("last_key");
  expect(
    (await node.askQuery("view_state", "app.near", { prefix_base64: base64("zz") })).error.cause.name,
  ).toBe("TOO_LARGE_CONTRACT_STATE");
  expect(
    (await node.askQuery("view_state", "app.near", { prefix_base64: "", limit: 1, include_proof: true }))
      .http,
  ).toBe(400);
});

it.each(["", "b", "bb", "z"])(
  "serves a proof for the prefix '%s' that is linked by hashes to the next block",
  async (prefix) => {
    const accounts = {
      "app.near": { code: writer, values: { b: "1", ba: "2", bb: "3" } },
      "apt.near": { values: { a: "4" } },
    };
    const node = await sandboxWith({ accounts });
    await node.send("alice.near", "app.near", call("a", 10n * TGAS));
    const answer = await node.query("view_state", "app.near", {
      prefix_base64: base64(prefix),
      include_proof: true,
    });
    expect(keysOf(answer)).toEqual(["a", "b", "ba", "bb"].filter((key) => key.startsWith(prefix)));
    const [root, ...nodes] = answer.proof.map((encoded) => Buffer.from(encoded, "base64"));
    const { header, chunks } = await node.result("block", { block_id: answer.block_height + 1 });
    expect(sha256(root)).toEqual(Buffer.from(fromBase58(chunks[0].prev_state_root)));
    expect(sha256(sha256(root))).toEqual(Buffer.from(fromBase58(header.prev_state_root)));
    for (const [index, bytes] of nodes.entries())
      expect([root, ...nodes.slice(0, index)].some((parent) => parent.includes(sha256(bytes)))).toBe(true);
    for (const { value } of answer.values)
      expect(nodes.some((bytes) => bytes.includes(sha256(Buffer.from(value, "base64"))))).toBe(true);
  },
);

describeShared("the proofs of a real node", () => {
  it("have the nodes that ours would have for the same trie, in the same order", () => {
    const answers = readJson(sharedPath("node", "proofs.json.gz")).flatMap((recorded) => recorded.answers);
    const proven = answers.filter(({ result }) => result?.proof);
    expect(proven.length).toBeGreaterThanOrEqual(5);
    for (const { query, result } of proven) {
      const encoded = result.proof.map((node) => Buffer.from(node, "base64"));
      const root = decodeProof(encoded).get(sha256(encoded[0]).toString("latin1"));
      expect(proofUnder(root, contractDataKey(query.account_id)).map(base64)).toEqual(result.proof);
    }
  });
});

it("lists a block's changes by record and cause, deletions included", async () => {
  const node = await sandboxWith({ accounts: { "app.near": { code: writer, values: { b: "1" } } } });
  const { receipts_outcome } = await node.send("app.near", "app.near", {
    type: "DeleteAccount",
    beneficiaryId: "bob.near",
  });
  const [{ block_hash: block_id, id }] = receipts_outcome;
  const changes = async (changes_type, more) =>
    (
      await node.result("changes", { changes_type, block_id, account_ids: ["app.near"], ...more })
    ).changes.map(({ type, cause }) => [type, cause.type]);
  const [signing, running] = ["transaction_processing", "receipt_processing"];
  expect(await changes("account_changes")).toEqual([
    ["account_update", signing],
    ["account_deletion", running],
  ]);
  expect(
    await changes("single_access_key_changes", {
      keys: [{ account_id: "app.near", public_key: formatKey(KEY) }],
    }),
  ).toEqual([
    ["access_key_update", signing],
    ["access_key_deletion", running],
  ]);
  expect(await changes("contract_code_changes")).toEqual([["contract_code_deletion", running]]);
  expect(
    (
      await node.result("changes", {
        changes_type: "data_changes",
        block_id,
        account_ids: ["app.near"],
        key_prefix_base64: "",
      })
    ).changes,
  ).toEqual([
    {
      cause: { type: running, receipt_hash: id },
      type: "data_deletion",
      change: { account_id: "app.near", key_base64: base64("b") },
    },
  ]);
  expect(
    (await node.result("EXPERIMENTAL_changes_in_block", { block_id })).changes.map(({ type }) => type),
  ).toEqual(["account", "contract_code", "access_key", "data"].map((kind) => `${kind}_touched`));
});

it("takes what is burnt off the total supply", async () => {
  const node = await sandboxWith({ genesis: { min_gas_price: "2000000000" } });
  const before = await node.header();
  await node.send("alice.near", "bob.near", transfer(1n));
  const burnt = 2n * (108_059_500_000n + 115_123_062_500n) * 2_000_000_000n;
  expect(BigInt(before.total_supply) - BigInt((await node.header()).total_supply)).toBe(burnt);
});
