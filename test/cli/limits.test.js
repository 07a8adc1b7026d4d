// Input past the limits is refused under a cap on memory. The cap on time only stops a hang.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { writeAtomically } from "../../src/cli/files.ts";
import { nearCost, scratchFolder } from "../support/cli.js";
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
  ["a YAML alias bomb", relay, () => aliasBomb, /YAML aliases/],
  ["deep YAML", relay, () => `a: ${"[".repeat(MIB)}`, /nesting of the YAML/],
  ["a huge YAML file", relay, () => "a: b\n".repeat(MIB), /the YAML is over the limit/],
])("refuses %s", (_, args, content, message) => {
  const { status, stderr } = capped([...args, "input"], { cwd: scratchFolder({ input: content() }) });
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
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
