import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { projectPath, readJson } from "./records.js";

export const BIN = projectPath(readJson(projectPath("package.json")).bin["near-cost"]);

/** Runs the built command to its end: `{ status, stdout, stderr }`. */
export const nearCost = (args, options = {}) =>
  spawnSync(process.execPath, [BIN, ...args], { encoding: "utf8", maxBuffer: 2 ** 28, ...options });

/** Runs any program to its end, and leaves the event loop free meanwhile: `{ status, stdout, stderr }`. */
export function runProgram(program, args, { input = "", ...options } = {}) {
  const child = spawn(program, args, options);
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  child.stdin.on("error", () => {}).end(input);
  return new Promise((resolve) => child.on("close", (status) => resolve({ status, ...output })));
}

/** As `nearCost`, but leaves the event loop free for a server in the same test. */
export const nearCostAsync = (args, options) => runProgram(process.execPath, [BIN, ...args], options);

/** The answers of `batch` to the requests. */
export function batch(requests, args = []) {
  const { stdout } = nearCost(["batch", ...args], {
    input: requests.map((r) => JSON.stringify(r)).join("\n"),
  });
  return stdout.trimEnd().split("\n").map(JSON.parse);
}

/** A folder with these files in it, removed when the test ends. */
export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "near-cost-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}
