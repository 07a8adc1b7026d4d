import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder } from "./support/cli.js";
import { projectPath } from "./support/records.js";

it("the folder-order check finds a wrong import and an impure name, and not a local one", () => {
  const source = scratchFolder();
  mkdirSync(join(source, "fees"));
  const text =
    'import "../vm/a.ts"; import "node:fs"; import "../units/b.ts"; const window = Date.now(); window;';
  writeFileSync(join(source, "fees", "bad.ts"), text);
  const { status, stdout } = spawnSync(
    process.execPath,
    [projectPath("scripts", "check-layers.mjs"), source],
    { encoding: "utf8" },
  );
  expect(status).toBe(1);
  expect(stdout.trim().split("\n")).toEqual(
    [/fees may not use vm/, /node:fs/, /uses Date/].map((text) => expect.stringMatching(text)),
  );
});
