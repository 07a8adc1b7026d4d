// What a command knows of the chain: the schedule and gas price, and perhaps a block and its state.
import type { Command } from "commander";
import type { StateSource } from "../runtime/state.ts";
import { readState } from "../runtime/state-json.ts";
import type { Schedule } from "../schedule/schedule.ts";
import { parseGasPrice } from "../units/parse.ts";
import { readFile } from "./files.ts";
import { countFlag, parsed } from "./flags.ts";
import { addScheduleOptions, chosenSchedule, type ScheduleFlags } from "./schedule-options.ts";

export interface ChainFlags extends ScheduleFlags {
  readonly gasPrice?: bigint;
  readonly blockHeight?: number;
  readonly state?: string;
}

/** Fits the options of `estimate` and its like. */
export interface ChainFacts {
  readonly schedule: Schedule;
  readonly gasPrice: bigint;
  readonly blockHeight?: number | undefined;
  readonly blockTimestamp?: bigint | undefined;
  readonly state?: StateSource | undefined;
}

export const addGasPriceOption = (command: Command): Command =>
  command.option(
    "--gas-price <price>",
    'yoctoNEAR per gas, or "0.0001 NEAR/Tgas" (default: the minimum)',
    parsed("--gas-price", parseGasPrice),
  );

export function addChainOptions(command: Command): Command {
  return addGasPriceOption(addScheduleOptions(command).optionsGroup("State:"))
    .option("--state <file>", "a whole state in JSON: accounts with their keys and data")
    .option(
      "--block-height <height>",
      "the height at which nonces and expiry are judged",
      countFlag("--block-height"),
    )
    .optionsGroup("Options:");
}

/** Works out an answer from the chain that the flags describe. `answer` must be pure: it may be run again with more state. */
export async function withChain<T>(flags: ChainFlags, answer: (chain: ChainFacts) => T): Promise<T> {
  const schedule = chosenSchedule(flags);
  const state = flags.state === undefined ? undefined : readFile(flags.state, readState);
  return answer({
    schedule,
    gasPrice: flags.gasPrice ?? schedule.params.min_gas_price,
    blockHeight: flags.blockHeight,
    state,
  });
}
