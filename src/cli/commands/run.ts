// Adds the target, which may be a contract, a scenario or a transaction, and the files that a run can write.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { optional } from "../../api/request.ts";
import { type Run, request } from "../../api/run.ts";
import { TEXT } from "../../api/types.ts";
import { stringifyJson } from "../../input/json.ts";
import type { ScenarioRun } from "../../simulator/scenario/run.ts";
import { foldedStacks } from "../../simulator/stacks.ts";
import type { DryRun } from "../../simulator/types.ts";
import { commandFor } from "../command.ts";
import { fileError, refuseOverwrite, writeAtomically } from "../files.ts";
import { misuse, PATH } from "../flags.ts";
import { contractOf, workIn } from "../run-target.ts";

const FIELDS = {
  target: optional(TEXT, "a wasm file, a contract's account, a scenario or a transaction", {
    flag: "[target]",
  }),
  folded: optional(PATH, "write the gas by wasm function as folded stacks, for a flame graph"),
  save: optional(PATH, "write the outcome, for profile; for a scenario, a folder of them", {
    flag: "--save <path>",
    conflicts: ["view"],
  }),
};

const saveOutcome = (path: string, { result }: DryRun): void =>
  writeAtomically(path, `${stringifyJson(result, 2)}\n`);

/** A file for each transaction, named after its step, which is then its name in a gas snapshot. */
function saveSteps(folder: string, { steps }: ScenarioRun): void {
  const files = new Map<string, DryRun>();
  for (const { name, run } of steps) {
    if (run.kind === "view" || run.status === "refused") continue;
    const words = name.toLowerCase().match(/[\p{L}\p{N}_]+/gu) ?? ["step"];
    const file = `${words.join("-")}.json`;
    if (files.has(file)) throw misuse(`two steps would be saved as ${file}`);
    files.set(file, run);
  }
  try {
    mkdirSync(folder, { recursive: true });
  } catch (cause) {
    throw fileError("create", folder, cause);
  }
  for (const [file, run] of files) saveOutcome(join(folder, file), run);
}

function writeFiles(result: Run, folded: string | undefined, save: string | undefined): void {
  const runs = result.kind === "scenario" ? result.steps.map(({ run }) => run) : [result];
  if (folded !== undefined) refuseOverwrite(folded, "--folded");
  if (save !== undefined) refuseOverwrite(save, "--save", "outcome");
  if (folded !== undefined) writeAtomically(folded, foldedStacks(...runs));
  if (save !== undefined && result.kind === "scenario") saveSteps(save, result);
  if (save !== undefined && result.kind === "transaction") saveOutcome(save, result);
}

/** What the Rust and JavaScript SDKs say when a contract is called before it is set up. */
const lacksState = (result: Run): boolean =>
  result.kind !== "scenario" && /contract (?:is not|must be) initialized/i.test(result.reason ?? "");

export const command = commandFor(request, {
  fields: FIELDS,
  async run(given, door) {
    const { target, method, init, folded, save } = given;
    const isCall = target !== undefined && method !== undefined;
    const work = isCall ? contractOf(target, given.to) : workIn(target, given.relayer, door.files);
    const run = await door.answer({ ...given, ...work, stacks: given.stacks || folded !== undefined });
    writeFiles(run.result, folded, save);
    const hint = "set the contract up first, as in --init new --init-args '{...}'";
    return isCall && !init && lacksState(run.result) ? { ...run, hint } : run;
  },
});
