import { type Command, Option } from "commander";
import { readYamlOrJson } from "../../input/document.ts";
import { readAnswer } from "../../input/envelope.ts";
import { NearCostError } from "../../input/error.ts";
import { Field } from "../../input/field.ts";
import { COUNT_KEYS } from "../../plan/proof/counts.ts";
import { OP_KINDS } from "../../plan/proof/ops.ts";
import { planProof } from "../../plan/proof/request.ts";
import { proofReport } from "../../report/views/proof.ts";
import { viewWholeState } from "../../rpc/client.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { accountIdIn } from "../../transaction/account-id.ts";
import { EXIT } from "../exit.ts";
import { expecting, ofKind } from "../file-kinds.ts";
import { nameOf, readFile } from "../files.ts";
import { blamingFlags, flagFor } from "../flag-paths.ts";
import { fieldFlag } from "../flags.ts";
import { addExamples, addOutputOptions, type OutputFlags, print } from "../output.ts";
import { addRpcOptions, connect, type RpcFlags, usesNode } from "../rpc-options.ts";
import { addScheduleOptions, chosenSchedule, type ScheduleFlags } from "../schedule-options.ts";

interface Flags extends ScheduleFlags, RpcFlags, OutputFlags {
  readonly account?: string;
  readonly ops?: string;
  readonly each?: string;
  readonly prefix?: string;
}

interface Source {
  readonly schedule: Schedule;
  readonly state: unknown;
}

const FLAG_FIELDS = [...COUNT_KEYS, "recorded"];

function refuse(problem: string, hint: string): never {
  throw new NearCostError("INVALID_FIELD", problem, { hint });
}

function chosenOps({ ops, each, prefix }: Flags, hasState: boolean): unknown {
  if (prefix !== undefined && each === undefined)
    refuse("--prefix narrows --each", "Add --each read or --each remove");
  if (each !== undefined) return [{ op: each, prefix_text: prefix ?? "" }];
  if (ops !== undefined) return readFile(ops, (bytes) => readYamlOrJson(ofKind(bytes, "operations")));
  return hasState
    ? refuse("no operations were given", "List them with --ops FILE, or use --each")
    : undefined;
}

/** One file may hold a list of pages, or the pairs of a whole trie. */
function fromFiles(paths: readonly string[], flags: Flags): Source {
  const contents = paths.map((path) =>
    readFile(path, (bytes) => ofKind(expecting(readAnswer, "data")(bytes), "data")),
  );
  return { schedule: chosenSchedule(flags), state: contents.length > 1 ? contents : contents[0] };
}

async function fromNode(paths: readonly string[], flags: Flags): Promise<Source> {
  if (paths.length > 0 || flags.account === undefined) {
    refuse("--rpc fetches the data of --account", "Give the account, and no file");
  }
  const client = await connect(flags);
  const { schedule, blockHash } = await client.snapshot(flags.block);
  return {
    schedule: chosenSchedule(flags, schedule),
    state: await viewWholeState(client, flags.account, blockHash),
  };
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const isLive = usesNode(flags);
  const ops = chosenOps(flags, isLive || paths.length > 0);
  const { schedule, state } = isLive ? await fromNode(paths, flags) : fromFiles(paths, flags);
  const given = new Field(flags);
  const request = {
    ...Object.fromEntries(FLAG_FIELDS.map((name) => [name, given.get(name).value])),
    account_id: flags.account,
    state,
    ops,
  };
  const places = new Map([
    ...FLAG_FIELDS.map((name) => [name, flagFor(name)] as const),
    ...paths.map((path, index) => [paths.length > 1 ? `state[${index}]` : "state", nameOf(path)] as const),
    ...(flags.each
      ? ([
          ["ops[0].prefix_text", "--prefix"],
          ["ops", "--each"],
        ] as const)
      : []),
  ]);
  const file = flags.ops === undefined ? undefined : { name: nameOf(flags.ops), under: "ops" };
  const plan = blamingFlags(places, () => planProof(new Field(request), schedule), file);
  await print(plan, proofReport, flags);
  if (plan.verdict === "exceeds") process.exitCode = EXIT.refused;
}

export function define(command: Command): void {
  command
    .argument("[state...]", "the contract's data: a view_state answer, or its pages")
    .option("--account <id>", "the contract's account", fieldFlag("--account", accountIdIn))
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
  addOutputOptions(addRpcOptions(addScheduleOptions(command)));
  addExamples(
    command,
    "near-cost proof --removals 1500 --key-size 40 --value-size 16 --entries 100000",
    "near-cost proof state.json --account app.near --each remove",
  );
}
