// Runs a contract's own tests on the sandbox, and reports the gas of the calls that they made.

import { expecting } from "../../api/kinds.ts";
import { optional, section, type Type, type Values } from "../../api/request.ts";
import { listOf, TEXT } from "../../api/types.ts";
import { FORMAT_VERSION } from "../../input/document.ts";
import { within } from "../../input/error.ts";
import { toJson } from "../../input/json.ts";
import { readSnapshot, snapshotText } from "../../profile/snapshot/file.ts";
import { readTolerance } from "../../profile/snapshot/snapshot.ts";
import { checkSuite, SUITE_TOLERANCE, suiteSnapshot } from "../../profile/suite/snapshot.ts";
import { type Measured, summarizeSuite } from "../../profile/suite/summary.ts";
import { escapeControls } from "../../report/escape.ts";
import { capped } from "../../report/views/phrases.ts";
import { suiteReport } from "../../report/views/suite.ts";
import { NEWEST_VERSION } from "../../schedule/built-in.ts";
import { plural } from "../../units/format.ts";
import { checkSupport } from "../../vm/wasm/contract.ts";
import type { Command } from "../command.ts";
import { checkWritable, readFile, refuseOverwrite, writeAtomically } from "../files.ts";
import { misuse, PATH } from "../flags.ts";
import { API_KEY_VARIABLE } from "../node.ts";
import { EXIT, OUTPUT, print, warn, writeError, writeOut } from "../output.ts";
import { flagsIn, type ScheduleFile, type Settings } from "../sandbox/link.ts";
import { chainOf, SANDBOX } from "../sandbox/options.ts";
import { NAME, namesOf } from "../test/names.ts";
import { Suite } from "../test/processes.ts";
import { whyNoNode } from "../test/project.ts";
import { TestRun } from "../test/run.ts";

/** Read once and handed to each node, since it may be a pipe, or change during the run. */
const SCHEDULE_FILE: Type<ScheduleFile> = {
  name: "a schedule file",
  placeholder: "<file>",
  read: (flag) =>
    readFile(flag.string(), (bytes, name) => ({ name, content: Buffer.from(bytes).toString("base64") })),
};

const FIELDS = {
  words: optional(
    listOf({ ...TEXT, read: ({ value }) => value }),
    "the command that runs the tests, after --",
    { flag: "[command...]" },
  ),
  name: optional(
    listOf(NAME),
    "name the contract of a wasm file, an account or a code hash; may be repeated",
  ),
  ...section("Snapshot", {
    snapshot: optional(PATH, "write each method's gas to this file", { conflicts: ["check"] }),
    check: optional(PATH, "fail if a method costs more than this snapshot says"),
    tolerance: optional(TEXT, `how far gas may rise, as 2% or "0.1 Tgas" (default: ${SUITE_TOLERANCE})`, {
      flag: "--tolerance <rise>",
      needs: ["check"],
    }),
  }),
  ...OUTPUT,
  ...section("Output", { output: optional(PATH, "write the report here, apart from the suite's output") }),
  ...SANDBOX,
  schedule: { ...SANDBOX.schedule, type: listOf(SCHEDULE_FILE) },
};

type Given = Values<typeof FIELDS>;

/** Without `--`, a flag of the suite's could be taken for one of ours. */
function commandIn({ words = [] }: Given): string[] {
  const dashes = process.argv.indexOf("--");
  const command = dashes < 0 ? [] : process.argv.slice(dashes + 1);
  if (command[0] && command.length === words.length) return command;
  throw misuse("the command that runs the tests goes after --", "As in near-cost test -- cargo test");
}

/** Tries the flags before the suite starts, and pins a fork's block so that all nodes have the same. */
async function settingsOf(given: Given): Promise<Settings> {
  const { protocolVersion, fork, block, rpcHeader, rpcTimeout, schedule: schedules = [], html } = given;
  const flags = { protocolVersion, fork, block, rpcHeader, rpcTimeout };
  const settings = {
    flags,
    schedules,
    apiKey: fork && process.env[API_KEY_VARIABLE],
    wantsStacks: html !== undefined,
  };
  const chain = await chainOf(flagsIn(settings), NEWEST_VERSION);
  checkSupport(chain.schedule);
  return { ...settings, flags: { ...flags, block: chain.fork?.snapshot.blockHash } };
}

function checkOutputs({ snapshot, check, output, html }: Given): void {
  const written = Object.entries({ "--snapshot": snapshot, "--output": output, "--html": html });
  for (const [index, [flag, path]] of written.entries()) {
    if (path === undefined) continue;
    if (path === check || written.slice(0, index).some(([, other]) => other === path))
      throw misuse(`${flag} needs a file of its own`);
    refuseOverwrite(path, flag, flag === "--snapshot" ? "snapshot" : undefined);
    checkWritable(path);
  }
}

const whyEmpty = (nodes: number, exitCode: number): string =>
  nodes > 0 ? `The suite started ${plural(nodes, "node")}, but called no contract.` : whyNoNode(exitCode);

/** Runs the suite, and leaves nothing of it behind. */
async function measure(command: readonly string[], given: Given) {
  const settings = await settingsOf(given);
  const suite = new Suite();
  const run = await TestRun.start(settings);
  try {
    // Standard output is kept for a report that a program will read.
    const stdout = (given.json || given.markdown) && given.output === undefined ? 2 : 1;
    const exitCode = await suite
      .run(command, { variables: run.variables, stdout, sweeper: run.sweeper })
      .finally(() => run.endSandboxes());
    const tally = await run.tally();
    const { names, notes } = namesOf([...tally.codes.values()], given.name ?? [], run.folder);
    const { summary, measured } = summarizeSuite(tally, names);
    const faults = capped([...run.faults].map((fault) => `A sandbox gave an error: ${fault}`));
    const emptiness = measured.length > 0 || faults.length > 0 ? [] : [whyEmpty(summary.nodes, exitCode)];
    return {
      exitCode,
      isWhole: exitCode === 0 && !suite.interruption,
      measured,
      summary: { ...summary, notes: [...emptiness, ...faults, ...notes, ...summary.notes] },
    };
  } finally {
    await run.remove();
    suite.release();
  }
}

/** Gives whether it was written. Part of a suite's calls must not replace a good snapshot. */
function writeSnapshot(path: string, measured: readonly Measured[], isWhole: boolean): boolean {
  const snapshot = suiteSnapshot(measured);
  const obstacle = isWhole ? snapshot.size === 0 && "no call succeeded" : "the suite did not pass";
  if (obstacle) return warn(`${path} was not written, since ${obstacle}`) ?? false;
  writeAtomically(path, snapshotText(snapshot));
  writeError(`Wrote ${plural(snapshot.size, "entry", "entries")} to ${escapeControls(path)}\n`);
  return true;
}

export const command: Command<typeof FIELDS> = {
  fields: FIELDS,
  note: "The exit code is the suite's, or 1 if that passed and the check did not.\nWith --json or --markdown and no --output, the suite's output goes to stderr.",
  examples: ["-- cargo test", "--check gas.json -- npm test"],
  async run(given) {
    const { tolerance = SUITE_TOLERANCE, snapshot } = given;
    const words = commandIn(given);
    within("--tolerance", () => readTolerance(tolerance));
    const saved =
      given.check === undefined ? undefined : readFile(given.check, expecting(readSnapshot, "snapshot"));
    checkOutputs(given);

    const { exitCode, isWhole, summary, measured } = await measure(words, given);
    const check = saved && checkSuite(saved, measured, tolerance);
    const isDone =
      snapshot === undefined ? check?.passed !== false : writeSnapshot(snapshot, measured, isWhole);
    process.exitCode = exitCode || (isDone ? EXIT.success : EXIT.refused);
    if (!given.json && !given.markdown && given.output === undefined) writeOut("\n");
    await print(
      {
        result: summary,
        json: () => toJson({ version: FORMAT_VERSION, exitCode, ...summary, check }),
        report: () => suiteReport(summary, check, given.html === undefined ? [] : measured),
      },
      given,
    );
    if (given.output !== undefined)
      for (const problem of [...(measured.length > 0 ? [] : summary.notes), ...(check?.failures ?? [])])
        warn(problem);
  },
};
