import { dirname, resolve } from "node:path";
import { type Command, Option } from "commander";
import { readYamlOrJson } from "../../input/document.ts";
import { outOfEnvelope } from "../../input/envelope.ts";
import { NearCostError } from "../../input/error.ts";
import { Field } from "../../input/field.ts";
import { kindOfJson } from "../../input/kinds.ts";
import { type CapacityPlan, planCapacity } from "../../plan/capacity/plan.ts";
import { readShardLayout } from "../../plan/capacity/shard-layout.ts";
import { capacityReport } from "../../report/views/capacity.ts";
import { addGasPriceOption } from "../chain-options.ts";
import { EXIT } from "../exit.ts";
import { expecting, ofKind } from "../file-kinds.ts";
import { nameOf, readBytes, readFile } from "../files.ts";
import { blamingFlags, flagFor } from "../flag-paths.ts";
import { addExamples, addOutputOptions, type OutputFlags, print } from "../output.ts";
import { addScheduleOptions, chosenSchedule, type ScheduleFlags } from "../schedule-options.ts";

interface Flags extends ScheduleFlags, OutputFlags {
  readonly gasPrice?: bigint;
  readonly tps?: string;
  readonly perDay?: string;
  readonly blockTime?: string;
  readonly layout?: string;
  readonly outcome?: string;
  readonly transaction?: string;
}

/** The fields of an entry that a flag can give. */
const ENTRY_FIELDS = [
  "outcome",
  "transaction",
  "burns",
  "convert",
  "execute",
  "compute",
  "from",
  "to",
  "size",
  "entries",
];
const FILE_FIELDS = ["outcome", "transaction"];

function entryOfFlags(flags: Flags): Record<string, unknown> {
  const given = ENTRY_FIELDS.map((name) => [name, new Field(flags).get(name).value] as const);
  return Object.fromEntries(
    given.flatMap(([name, value]) => {
      if (value === undefined) return [];
      return [[name, FILE_FIELDS.includes(name) ? readBytes(String(value)) : value]];
    }),
  );
}

/** The workload in a file, which may as well be one outcome or transaction. */
function workloadIn(path: string, entry: Record<string, unknown>): unknown {
  const content = readFile(path, (bytes) =>
    outOfEnvelope(readYamlOrJson(ofKind(bytes, "workload", "outcome", "transaction"))),
  );
  const kind = kindOfJson(content);
  if (kind === "outcome" || kind === "transaction") return { mix: [{ ...entry, [kind]: content }] };
  const [flag] = Object.keys(entry);
  if (typeof content !== "object" || content === null || Array.isArray(content) || kind) {
    const hint = "A workload lists its transactions under mix; give others with --outcome or --transaction";
    throw new NearCostError("WRONG_INPUT", "this is not a workload", { path: nameOf(path), hint });
  }
  if (flag === undefined) return content;
  throw new NearCostError("INVALID_FIELD", "with a workload file, this belongs in its mix", {
    path: flagFor(flag),
  });
}

function plan(path: string | undefined, flags: Flags): CapacityPlan {
  const entry = entryOfFlags(flags);
  if (path === undefined && Object.keys(entry).length === 0) {
    const hint = "Give a workload file, --outcome, --transaction, or --convert with --execute";
    throw new NearCostError("INVALID_FIELD", "no workload was given", { hint });
  }
  const schedule = chosenSchedule(flags);
  const workload = path === undefined ? { mix: [entry] } : workloadIn(path, entry);
  const { tps, perDay, blockTime, gasPrice } = flags;
  const options = {
    tps,
    perDay,
    blockTime,
    gasPrice,
    layout:
      flags.layout === undefined ? undefined : readFile(flags.layout, expecting(readShardLayout, "schedule")),
    readFile: (name: string) => readBytes(resolve(dirname(path ?? "."), name)),
  };
  const paceFlags = Object.entries({ tps, per_day: perDay, block_time: blockTime }).filter(
    ([, value]) => value !== undefined,
  );
  const places = new Map([
    ...paceFlags.map(([name]) => [name, flagFor(name)] as const),
    ...(path === undefined ? ENTRY_FIELDS : Object.keys(entry)).map(
      (name) => [`mix[0].${name}`, flagFor(name)] as const,
    ),
  ]);
  const file = path === undefined ? undefined : { name: nameOf(path), under: "" };
  return blamingFlags(places, () => planCapacity(workload, { ...options, schedule }), file);
}

async function run(path: string | undefined, flags: Flags): Promise<void> {
  const result = plan(path, flags);
  await print(result, capacityReport, flags);
  if (result.verdict === "exceeds") process.exitCode = EXIT.refused;
}

export function define(command: Command): void {
  command
    .argument("[workload]", "a workload in YAML or JSON, or one outcome; - for standard input")
    .option("--tps <n>", "transactions a second (default: the most that fit)")
    .addOption(new Option("--per-day <n>", "transactions a day").conflicts("tps"))
    .option("--block-time <time>", 'such as "1.3 s" (default: 600 ms)')
    .option("--layout <file>", "a shard layout, or a config with one (default: mainnet's last static one)")
    .optionsGroup("In place of a workload file:")
    .option("--outcome <file>", "finished transactions")
    .option("--entries <n>", "with --outcome: keys in each contract")
    .option("--transaction <file>", "transactions: one, a list, or one a line")
    .option("--burns <gas>", "with --transaction: what each call burns")
    .option("--convert <gas>", "gas to convert one transaction")
    .option("--execute <gas>", "gas to execute it")
    .option("--compute <gas>", "the compute of executing it, or of each call")
    .option("--size <bytes>", "of one transaction")
    .option("--from <place>", 'the senders: an account, "shard 4" or "all shards"')
    .option("--to <place>", "the receivers, likewise")
    .action(run);
  addOutputOptions(addGasPriceOption(addScheduleOptions(command)));
  addExamples(
    command,
    'near-cost capacity --convert "2.4 Tgas" --execute "3 Tgas" --tps 250',
    'near-cost capacity outcome.json --from "all shards" --per-day 20000000',
    "near-cost capacity workload.yaml",
  );
}
