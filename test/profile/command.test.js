import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { batch, nearCost, nearCostAsync, scratchFolder } from "../support/cli.js";
import { startNode } from "../support/node-server.js";
import { forged, outcomesOf, recorded, selfUpgrade, sum, TGAS } from "./support.js";

const [few, many] = ["storage#11", "storage#1"].map((name) => recorded(name).result);
const lines = (...values) => values.map((value) => JSON.stringify(value)).join("\n");
const gasOf = (...results) => `${sum(results.flatMap(outcomesOf).map(({ gas_burnt }) => gas_burnt))}`;

function profile(args, files = {}, input = "") {
  const cwd = scratchFolder(files);
  const run = (more) => nearCost(["profile", ...more], { cwd, input });
  return { ...run(args), cwd, run };
}

describe("near-cost profile", () => {
  it("explains one outcome in 80 columns, with counts", () => {
    const { status, stdout } = profile([], {}, JSON.stringify(many, undefined, 2));
    expect(status).toBe(0);
    expect(stdout).toMatch(/storage_read_base +4 reads +0\.225/);
    expect(stdout).toMatch(/gas refund to \S+ +free/);
    expect(stdout).toContain("fits protocol 85 to 88");
    expect(stdout.split("\n").filter((line) => line.length > 80)).toEqual([]);
  });

  it("lets --protocol choose", () => {
    const rewardAt = (version) =>
      JSON.parse(profile(["--json", "--protocol", version], {}, lines(few)).stdout).money.reward;
    expect(rewardAt("87")).toBe("0");
    expect(rewardAt("85")).not.toBe("0");
  });

  it("keeps a stranger's method name and message as text", () => {
    const hostile = recorded("joins#191").result;
    const text = "<script>\u001b[2J";
    hostile.transaction.actions[0].FunctionCall.method_name = text;
    hostile.receipts_outcome[0].outcome.status.Failure.ActionError.kind.FunctionCallError.ExecutionError =
      text;
    const { stdout, cwd } = profile(["--html", "out.html"], {}, lines(hostile));
    expect(stdout).toContain("<script>");
    expect(stdout).not.toContain("\u001b");
    expect(readFileSync(join(cwd, "out.html"), "utf8")).not.toContain(text);
  });

  it("sums a folder of files and gzipped streams", () => {
    const files = {
      "a.json": JSON.stringify(few, undefined, 1),
      "b.ndjson.gz": gzipSync(lines(few, many)),
      "notes.txt": "",
    };
    const summary = JSON.parse(profile([".", "--json"], files).stdout);
    expect(summary).toMatchObject({ records: 3, skipped: 0, gas_burnt: gasOf(few, few, many) });
    expect(summary.methods.map(({ count }) => count)).toEqual([2, 1]);
  });

  it("sums indented documents that follow one another", () => {
    const input = [few, many].map((result) => JSON.stringify(result, undefined, 2)).join("\n");
    expect(JSON.parse(profile(["--json"], {}, input).stdout)).toMatchObject({
      records: 2,
      gas_burnt: gasOf(few, many),
    });
  });

  it("names and counts a record that it can't use, and goes on", () => {
    const { status, stdout, stderr } = profile(
      ["--json"],
      {},
      lines(few, { ...few, status: "Started" }, many),
    );
    expect(status).toBe(2);
    expect(stderr).toContain("standard input, record 2: the transaction is still pending");
    expect(JSON.parse(stdout)).toMatchObject({ records: 2, skipped: 1, gas_burnt: gasOf(few, many) });
  });

  it("lists the transactions of a stream that would break", () => {
    const { stdout } = profile(
      ["--reprice", "53"],
      {},
      lines(selfUpgrade(20n * TGAS), selfUpgrade(300n * TGAS)),
    );
    expect(stdout).toMatch(/Would break, or may +1 of 2/);
    expect(stdout).toContain("tx: dao.near upgrade runs out");
  });

  it("reprices under a file laid over a version", () => {
    const files = { "free.yaml": "wasm_storage_write_base: 0" };
    const { gas, to } = JSON.parse(
      profile(["--json", "--reprice", "85", "--reprice", "free.yaml"], files, lines(few)).stdout,
    );
    expect(to).toEqual({ version: 85, source: "free.yaml" });
    expect(BigInt(gas.before) - BigInt(gas.after.max)).toBe(2n * 64_196_736_000n);
  });

  it("compares two outcomes", () => {
    const { stdout } = profile(["--diff", "a.json", "b.json"], {
      "a.json": lines(few),
      "b.json": lines(many),
    });
    expect(stdout).toMatch(/storage_write_base +storage +2 → 4 +\+0\.128/);
  });

  it("writes a snapshot beside its outcomes, and fails a check against it in Markdown", () => {
    const { run, status } = profile([".", "--snapshot", "gas.json"], {
      "store.json": lines(few),
      "later.txt": lines({ name: "store", result: many }),
    });
    expect(status).toBe(0);
    expect(run([".", "--check", "gas.json"]).status).toBe(0);
    const failed = run(["later.txt", "--check", "gas.json", "--markdown"]);
    expect(failed.status).toBe(1);
    expect(failed.stdout.replaceAll("\\", "")).toMatch(/store rose by .*wasm_storage_read_base/);
    expect(run(["later.txt", "--check", "gas.json", "--tolerance", "50%"]).status).toBe(0);
  });

  it("fetches a hash from a node", async () => {
    const node = await startNode({ outcomes: [few] });
    const { stdout } = await nearCostAsync(["profile", few.transaction.hash, "--rpc", node.url, "--json"]);
    expect(JSON.parse(stdout).gas_burnt).toBe(gasOf(few));
    // The outcome is final already, so there is nothing to wait for.
    expect(node.requests).toMatchObject([
      { method: "EXPERIMENTAL_tx_status", params: { wait_until: "NONE" } },
    ]);
  });

  it.each([
    [[few.transaction.hash], /add --rpc/],
    [["missing.json"], /can't read missing.json/],
    [["code.wasm"], /Give it to near-cost deploy/],
    [["a.json", "--diff"], /exactly two/],
    [["a.json", "--tolerance", "1%"], /--tolerance needs --check/],
    [["a.json", "--reprice", "12"], /--reprice: no schedule is built in/],
    [["a.json", "--reprice", "88", "--diff"], /cannot be used with/],
    [["a.json", "a.json", "--snapshot", "gas.json"], /two outcomes are named "a"/],
    [["--snapshot", "a.json", "b.json"], /a.json is a finished .*, and would be overwritten/],
    [[], /the input is empty/],
  ])("refuses %j", (args, message) => {
    const { status, stderr } = profile(args, {
      "a.json": lines(few),
      "code.wasm": Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 0xff),
    });
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(message) });
  });
});

it("answers each kind of question in batch", () => {
  const [snapshot, ...answers] = batch(
    [
      { outcomes: { store: few } },
      { result: forged(few, 1, 9n), protocol_version: 85 },
      { result: [few, many] },
      { result: selfUpgrade(20n * TGAS), reprice: 53 },
      { result: few, reprice: { max_gas_burnt: 1000 } },
      { result: few, diff: few },
      { result: { ...few, receipts_outcome: [] } },
      { result: few, reprise: 53 },
    ].map((request) => ({ op: "profile", ...request })),
  );
  expect(answers).toMatchObject([
    { unexplained_gas: "9", gas_burnt: `${BigInt(gasOf(few)) + 9n}` },
    { records: 2, gas_burnt: gasOf(few, many) },
    { verdict: "runs out" },
    { verdict: "runs out" },
    { parameters: [] },
    { fault: { code: "INCOMPLETE_OUTCOME" } },
    { fault: { message: expect.stringContaining("reprice") } },
  ]);
  const [check] = batch([
    { op: "profile", outcomes: { store: many }, check: snapshot.snapshot, tolerance: "1%" },
  ]);
  expect(check).toMatchObject({ passed: false, entries: [{ name: "store", status: "rose" }] });
});
