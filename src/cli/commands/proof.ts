import { type Command, Option } from "commander";
import { readYamlOrJson } from "../../input/document.ts";
import { readAnswer } from "../../input/envelope.ts";
import { NearCostError } from "../../input/error.ts";
import { Field } from "../../input/field.ts";
import { COUNT_KEYS } from "../../plan/proof/counts.ts";
import { OP_KINDS } from "../../plan/proof/ops.ts";
import { planProof } from "../../plan/proof/request.ts";
import { proofReport } from "../../report/views/proof.ts";
import { EXIT } from "../exit.ts";
import { nameOf, readFile } from "../files.ts";
import { blamingFlags, flagFor } from "../flag-paths.ts";
import { addExamples, addOutputOptions, type OutputFlags, print } from "../output.ts";
import { addScheduleOptions, chosenSchedule, type ScheduleFlags } from "../schedule-options.ts";

interface Flags extends ScheduleFlags, OutputFlags {
  readonly account?: string;
  readonly ops?: string;
  readonly each?: string;
  readonly prefix?: string;
}

const FLAG_FIELDS = [...COUNT_KEYS, "recorded"];

function refuse(problem: string, hint: string): never {
  throw new NearCostError("INVALID_FIELD", problem, { hint });
}

function chosenOps({ ops, each, prefix }: Flags, hasState: boolean): unknown {
  if (prefix !== undefined && each === undefined)
    refuse("--prefix narrows --each", "Add --each read or --each remove");
  if (each !== undefined) return [{ op: each, prefix_text: prefix ?? "" }];
  if (ops !== undefined) return readFile(ops, readYamlOrJson);
  return hasState
    ? refuse("no operations were given", "List them with --ops FILE, or use --each")
    : undefined;
}

/** One file may hold a list of pages, or the pairs of a whole trie. */
function stateIn(paths: readonly string[]): unknown {
  const contents = paths.map((path) => readFile(path, readAnswer));
  return contents.length > 1 ? contents : contents[0];
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const schedule = chosenSchedule(flags);
  const state = stateIn(paths);
  const given = new Field(flags);
  const request = {
    ...Object.fromEntries(FLAG_FIELDS.map((name) => [name, given.get(name).value])),
    account_id: flags.account,
    state,
    ops: chosenOps(flags, paths.length > 0),
  };
  const places = new Map([
    ...FLAG_FIELDS.map((name) => [name, flagFor(name)] as const),
    ...paths.map((path, index) => [paths.length > 1 ? `state[${index}]` : "state", nameOf(path)] as const),
    ["account_id", "--account"],
    ...(flags.each
      ? ([
          ["ops[0].prefix_text", "--prefix"],
          ["ops", "--each"],
        ] as const)
      : []),
  ]);
  const plan = blamingFlags(places, () => planProof(new Field(request), schedule));
  await print(plan, proofReport, flags);
  if (plan.verdict === "exceeds") process.exitCode = EXIT.refused;
}

export function define(command: Command): void {
  command
    .argument("[state...]", "the contract's data: a view_state answer, or its pages")
    .option("--account <id>", "the contract's account")
    .optionsGroup("From real state:")
    .option("--ops <file>", "the operations, in YAML or JSON")
    .addOption(new Option("--each <op>", "do this to every key").choices(OP_KINDS).conflicts("ops"))
    .option("--prefix <text>", "with --each: only the keys that start so")
    .optionsGroup("From counts:")
    .option("--reads <n>", "keys read")
    .option("--writes <n>", "keys overwritten")
    .option("--inserts <n>", "new keys written")
    .option("--removals <n>", "keys removed")
    .option("--checks <n>", "keys checked with storage_has_key")
    .option("--key-size <bytes>", "of a key, with its prefix")
    .option("--value-size <bytes>", "of a value")
    .option("--entries <n>", "keys in the contract")
    .option("--values <kind>", "distinct or equal")
    .option("--recorded <bytes>", "a recorded size that you know, with --removals")
    .action(run);
  addOutputOptions(addScheduleOptions(command));
  addExamples(
    command,
    "near-cost proof --removals 1500 --key-size 40 --value-size 16 --entries 100000",
    "near-cost proof state.json --account app.near --each remove",
  );
}
