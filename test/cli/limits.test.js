// Input past the limits is refused under a cap on memory. The cap on time only stops a hang.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { writeAtomically } from "../../src/cli/files.ts";
import {
  INPUT_LIMITS,
  readCallPlan,
  readCode,
  readDelegate,
  readPolicy,
  readSchedule,
  readState,
  readTransaction,
} from "../../src/index.ts";
import { BIN, nearCost, scratchFolder } from "../support/cli.js";
import { projectPath } from "../support/records.js";

const MIB = 2 ** 20;
const capped = (args, options) =>
  nearCost(args, {
    env: { ...process.env, NODE_OPTIONS: "--max-old-space-size=128" },
    timeout: 60_000,
    ...options,
  });
const aliasBomb = [
  "a0: &a0 [x]",
  ...Array.from({ length: 40 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}, *a${i}]`),
].join("\n");
const relay = ["relay", projectPath("examples", "delegate.txt"), "--relayer", "relay.near", "--policy"];

it.each([
  ["deep JSON", ["estimate"], () => "[".repeat(10 * MIB) + "]".repeat(10 * MIB), /nesting of the JSON/],
  [
    "deep JSON after a plain start",
    ["estimate"],
    () => `{"a":1,"b":${"[0,".repeat(5 * MIB)}0${"]".repeat(5 * MIB)}}`,
    /nesting of the JSON/,
  ],
  [
    "a very long number",
    ["estimate"],
    () => `{"nonce":${"9".repeat(10 * MIB)}}`,
    /a number is over the limit/,
  ],
  [
    "a gzip bomb",
    ["estimate"],
    () => Buffer.concat(Array(40).fill(gzipSync(Buffer.alloc(32 * MIB)))),
    /unzipped input is over the limit/,
  ],
  [
    "a small gzip body of spaced digits",
    ["estimate"],
    () => gzipSync("0 ".repeat(4 * MIB)),
    /not a transaction|is not an account id/,
  ],
  ["a record of many short lines", ["profile"], () => gzipSync(`[\n${"10\n".repeat(8 * MIB)}]`), /not JSON/],
  ["a list of millions", ["estimate"], () => gzipSync("A".repeat(64) + ",A".repeat(3 * MIB)), /\[0\]/],
  ["a YAML alias bomb", relay, () => aliasBomb, /YAML aliases/],
  ["deep YAML", relay, () => `a: ${"[".repeat(MIB)}`, /nesting of the YAML/],
  ["a huge YAML file", relay, () => "a: b\n".repeat(MIB), /the YAML is over the limit/],
])("refuses %s", (_, args, content, message) => {
  const { status, stderr } = capped([...args, "input"], { cwd: scratchFolder({ input: content() }) });
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

const over = (limit) => gzipSync(Buffer.alloc(INPUT_LIMITS[limit] + 1, " "));

it.each([
  ["transactionBytes", readTransaction, ["estimate"]],
  ["transactionBytes", readDelegate, ["relay", "--relayer", "relay.near"]],
  ["settingsBytes", readPolicy, relay],
  ["settingsBytes", readCallPlan, ["weights"]],
  ["settingsBytes", readSchedule, ["params", "--schedule"]],
  ["codeBytes", readCode, ["deploy"]],
])("unzips no more than %s for %o", (limit, read, args) => {
  const [input, message] = [over(limit), `unzipped input is over the limit of ${INPUT_LIMITS[limit]} bytes`];
  expect(() => read(input)).toThrow(message);
  const { status, stderr } = capped([...args, "input"], { cwd: scratchFolder({ input }) });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

it("reads a larger file once it is unzipped, and a document even before", () => {
  const padded = (text) => Buffer.from(text.padEnd(INPUT_LIMITS.codeBytes + 1));
  expect(readPolicy(padded('{"max_gas": "1 gas"}')).maxGas).toBe(1n);
  const state = gzipSync(padded('{"accounts": {"a.near": {"amount": "7", "storage_usage": 100}}}'));
  expect(readState(state).account("a.near").amount).toBe(7n);
});

it("has each limit in the manual's table, with its figure", () => {
  const manual = readFileSync(projectPath("docs", "formats.md"), "utf8");
  const rows = manual
    .split("## Limits")[1]
    .split("\n## ")[0]
    .matchAll(/`(\w+)` *\| ([\d,]+)( MiB)?/g);
  const figures = [...rows].map(([, name, figure, unit]) => [
    name,
    figure.replace(",", "") * (unit ? MIB : 1),
  ]);
  expect(Object.fromEntries(figures)).toEqual(INPUT_LIMITS);
});

const outcome = JSON.stringify(
  JSON.parse(readFileSync(projectPath("examples", "outcomes", "store.json"), "utf8")),
);

it.each([
  [1, [...relay.slice(0, -1), "--budget", "1 yoctoNEAR"]],
  [1, ["run", projectPath("examples", "counter.wasm"), "decrement", "--json"]],
  [2, ["profile", "stream.ndjson"]],
  [2, ["estimate", "missing.json"]],
  [2, ["estimate", "--no-such-flag"]],
  [0, ["params"]],
  [0, ["estimate", "--from", "a.near", "--to", "b.near", "--transfer", "1 NEAR", "--gas-price", "1"]],
])("exits with %i for %j, whether or not its output is read", async (status, args) => {
  const cwd = scratchFolder({ "stream.ndjson": `${outcome}\n{}\n${outcome}\n` });
  expect(nearCost(args, { cwd }).status).toBe(status);
  const child = spawn(process.execPath, [BIN, ...args], { cwd, stdio: ["ignore", "pipe", "pipe"] });
  child.stdout.destroy();
  child.stderr.destroy();
  expect(await once(child, "exit")).toEqual([status, null]);
});

it("refuses a line that is too long, and answers the next", () => {
  const input = Buffer.concat([Buffer.alloc(200 * MIB, "x"), Buffer.from('\n{"id":2}\n')]);
  const answers = capped(["batch"], { input }).stdout.trimEnd().split("\n").map(JSON.parse);
  expect(answers).toMatchObject([{ fault: { code: "LIMIT_EXCEEDED" } }, { id: 2 }]);
});

it("replaces a file whole, and leaves it alone when the write fails", () => {
  const folder = scratchFolder({ "out.txt": "old" });
  expect(() => writeAtomically(join(folder, "out.txt"), undefined)).toThrow(/can't write/);
  expect([readdirSync(folder), readFileSync(join(folder, "out.txt"), "utf8")]).toEqual([["out.txt"], "old"]);
  writeAtomically(join(folder, "out.txt"), "new");
  expect([readdirSync(folder), readFileSync(join(folder, "out.txt"), "utf8")]).toEqual([["out.txt"], "new"]);
});
