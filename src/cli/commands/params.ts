import { type Command, Option } from "commander";
import { NearCostError, within } from "../../input/error.ts";
import { parameterHistoryReport, parametersReport, scheduleDiffReport } from "../../report/views/params.ts";
import { scheduleFor } from "../../schedule/built-in.ts";
import { diffSchedules, listParameters, parameterHistory } from "../../schedule/listing.ts";
import { writeSchedule } from "../../schedule/parameter-file.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { addExamples, addOutputOptions, type OutputFlags, print } from "../output.ts";
import { addRpcOptions, type RpcFlags, takeSnapshot, usesNode } from "../rpc-options.ts";
import { addScheduleOptions, chosenSchedule, type ScheduleFlags } from "../schedule-options.ts";
import { writeOut } from "../stdout.ts";

interface Flags extends ScheduleFlags, RpcFlags, OutputFlags {
  readonly diff?: readonly string[];
  readonly history?: boolean;
  readonly yaml?: boolean;
}

const isVersion = (word: string): boolean => /^\d+$/.test(word);

/** One side of a diff: a built-in version, or a file on top of the version that `--protocol` names. */
const sideOf = (word: string, { protocol, network }: Flags): Schedule =>
  isVersion(word)
    ? within("--diff", () => scheduleFor(Number(word), network))
    : chosenSchedule({ protocol, network, schedule: [word] });

async function shownSchedule(flags: Flags): Promise<Schedule> {
  return chosenSchedule(flags, usesNode(flags) ? (await takeSnapshot(flags)).schedule : undefined);
}

async function printDiff([from = "", to, ...rest]: readonly string[], words: string[], flags: Flags) {
  if (to !== undefined && (flags.schedule || usesNode(flags))) {
    throw new NearCostError("INVALID_FIELD", "with --schedule or --rpc, --diff takes only the old side");
  }
  const [before, after] = [
    sideOf(from, flags),
    to === undefined ? await shownSchedule(flags) : sideOf(to, flags),
  ];
  // Commander gives --diff every word that follows it.
  await print(diffSchedules(before, after, [...words, ...rest].join(" ")), scheduleDiffReport, flags);
}

async function run(words: string[], flags: Flags): Promise<void> {
  const search = words.join(" ");
  if (/^\d\d$/.test(search)) {
    throw new NearCostError("INVALID_FIELD", `${search} looks like a version, not a name`, {
      hint: `Write --protocol ${search}`,
    });
  }
  if (flags.diff) return printDiff(flags.diff, words, flags);
  if (flags.history) return print(parameterHistory(search, flags.network), parameterHistoryReport, flags);
  if (flags.yaml && search !== "") throw new NearCostError("INVALID_FIELD", "--yaml writes every parameter");
  const schedule = await shownSchedule(flags);
  if (!flags.yaml) return print(listParameters(schedule, search), parametersReport, flags);
  writeOut(writeSchedule(schedule));
}

export function define(command: Command): void {
  const history = new Option("--history", "what each built-in version changed");
  const yaml = new Option("--yaml", "print the whole schedule as a file for --schedule");
  command
    .argument("[words...]", "show only parameters whose names have all of these")
    .option("--diff <sides...>", "compare two versions or files, or one with the chosen schedule")
    .addOption(history.conflicts(["diff", "protocol", "schedule", "rpc"]))
    .addOption(yaml.conflicts(["diff", "history", "json", "markdown", "html"]))
    .action(run);
  addOutputOptions(addRpcOptions(addScheduleOptions(command)));
  addExamples(
    command,
    "near-cost params storage write --protocol 61",
    "near-cost params --diff 84 85",
    "near-cost params function_call --history",
  );
}
