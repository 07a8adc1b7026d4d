// An attempt is one use of the product on one surface. It gives the error's message, or undefined if there was none.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { NearCostError, stringifyJson } from "../../src/index.ts";
import { answer } from "../../src/web/answer.ts";
import { stateJson } from "../library/calls.js";
import { BIN, nearCostAsync, runProgram } from "../support/cli.js";
import { startNode } from "../support/node-server.js";
import { FILES, outcome } from "./inputs.js";

const attempt = (surface, run) => ({ surface, run });

/** A node on loopback that has the accounts and the outcome of inputs.js. */
export const nodeUrl = async (settings) =>
  (await startNode({ state: stateJson, code: stateJson.code, outcomes: [outcome], ...settings })).url;

export const library = (work) =>
  attempt("library", async () => {
    try {
      await work();
    } catch (error) {
      if (error instanceof NearCostError) return error.message;
      throw error;
    }
  });

const SETTINGS = { protocol: "", network: "mainnet", gasPrice: "", relayer: "", reprice: "" };

export const page = (input, settings) =>
  attempt("page", async () => {
    const text = typeof input === "string" ? input : stringifyJson(input);
    return (await answer({ input: text, signer: "", settings: { ...SETTINGS, ...settings } })).problem;
  });

let folder;

function cwd() {
  if (folder) return folder;
  folder = mkdtempSync(join(tmpdir(), "near-cost-"));
  mkdirSync(join(folder, "lake"));
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(folder, name), content);
  for (const name of ["block.json", "shard_0.json"]) writeFileSync(join(folder, "lake", name), FILES[name]);
  return folder;
}

export const removeFiles = () => folder && rmSync(folder, { recursive: true });

/** A command line as a shell splits it, in a folder with the files of inputs.js. NODE stands for a node's URL. */
export const command = (line, { program = BIN, nodeFlags = [] } = {}) =>
  attempt("command", async () => {
    const typed = line.includes("NODE") ? line.replace("NODE", await nodeUrl()) : line;
    const args = typed.match(/'[^']*'|\S+/g).map((word) => word.replace(/^'(.*)'$/, "$1"));
    const { status, stderr } = await runProgram(process.execPath, [...nodeFlags, program, ...args], {
      cwd: cwd(),
    });
    return status > 1 || stderr.includes("hint: ") ? stderr : undefined;
  });

const lines = [];
let answers;

const faultsOf = async (requests, flags = []) =>
  (
    await nearCostAsync(["batch", ...flags], {
      cwd: cwd(),
      input: requests.map((one) => stringifyJson(one)).join("\n"),
    })
  ).stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line).fault?.message);

/** All requests that need no flag share one process. */
export function batch(request, flags) {
  if (flags) return attempt("batch", async () => (await faultsOf([request], flags))[0]);
  const index = lines.push(request) - 1;
  return attempt("batch", async () => {
    answers ??= faultsOf(lines);
    return (await answers)[index];
  });
}
