import type { Command } from "commander";
import { NearCostError } from "../../input/error.ts";
import { Field } from "../../input/field.ts";
import { splitUnusedGas } from "../../plan/weights/flow.ts";
import { planWeights } from "../../plan/weights/plan.ts";
import { readCallPlan } from "../../plan/weights/read.ts";
import { sharesReport, weightsReport } from "../../report/views/weights.ts";
import { parseGas } from "../../units/parse.ts";
import { EXIT } from "../exit.ts";
import { expecting } from "../file-kinds.ts";
import { readArgument } from "../files.ts";
import { parsed } from "../flags.ts";
import { addExamples, addOutputOptions, type OutputFlags, print } from "../output.ts";
import { addScheduleOptions, chosenSchedule, type ScheduleFlags } from "../schedule-options.ts";

interface Flags extends ScheduleFlags, OutputFlags {
  readonly gas?: bigint;
  readonly unused?: bigint;
  readonly weights?: readonly bigint[];
}

const parseWeights = (text: string): bigint[] =>
  text.split(",").map((weight) => new Field(weight.trim()).u64());

async function run(argument: string | undefined, flags: Flags): Promise<void> {
  const { gas, unused, weights } = flags;
  if (unused === undefined && weights === undefined) {
    const schedule = chosenSchedule(flags);
    const plan = readArgument(argument, "plan", (input) =>
      planWeights(expecting(readCallPlan, "plan")(input), { schedule, gas }),
    );
    if (!plan.works) process.exitCode = EXIT.refused;
    return print(plan, weightsReport, flags);
  }
  if (unused === undefined || weights === undefined || argument !== undefined || gas !== undefined) {
    throw new NearCostError("INVALID_FIELD", "give a plan, or --unused with --weights", {
      hint: "See --help",
    });
  }
  return print(splitUnusedGas(unused, weights), sharesReport, flags);
}

export function define(command: Command): void {
  command
    .argument("[plan]", "calls and callbacks in YAML or JSON, or - for standard input")
    .option(
      "--gas <gas>",
      "follow this much attached gas (default: the plan's, or the least)",
      parsed("--gas", parseGas),
    )
    .optionsGroup("Or share gas by weight alone:")
    .option("--unused <gas>", "what the caller has left", parsed("--unused", parseGas))
    .option("--weights <a,b>", "the weights of its calls, in order", parsed("--weights", parseWeights))
    .action(run);
  addOutputOptions(addScheduleOptions(command));
  addExamples(
    command,
    "near-cost weights plan.yaml",
    'near-cost weights plan.yaml --gas "30 Tgas"',
    'near-cost weights --unused "40 gas" --weights 1,5,2',
  );
}
