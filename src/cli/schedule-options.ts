import type { Command } from "commander";
import type { Field } from "../input/field.ts";
import { scheduleFor } from "../schedule/built-in.ts";
import { type ReadScheduleOptions, readSchedule } from "../schedule/read.ts";
import type { Network, Schedule } from "../schedule/schedule.ts";
import { expecting } from "./file-kinds.ts";
import { nameOf, readBytes } from "./files.ts";
import { countFlag, fieldFlag, repeated } from "./flags.ts";

export interface ScheduleFlags {
  readonly protocol?: number | undefined;
  readonly network?: Network | undefined;
  readonly schedule?: readonly string[] | undefined;
}

export const networkIn = (field: Field): Network => field.oneOf(["mainnet", "testnet"]);

export function addScheduleOptions(command: Command): Command {
  return command
    .optionsGroup("Schedule:")
    .option("--protocol <version>", "the protocol version (default: the newest)", countFlag("--protocol"))
    .option("--network <name>", "mainnet (default) or testnet", fieldFlag("--network", networkIn))
    .option("--schedule <file>", "your own parameters, config or diff; may be repeated", repeated)
    .optionsGroup("Options:");
}

export function scheduleInFile(path: string, options: ReadScheduleOptions): Schedule {
  const source = nameOf(path);
  const read = (bytes: Uint8Array): Schedule => readSchedule(bytes, { ...options, source });
  return expecting(read, "schedule")(readBytes(path));
}

/**
 * The schedule that the flags choose: a built-in one, with each file laid over it in turn. A node's
 * schedule takes the built-in one's place, unless the flags name a version.
 */
export function chosenSchedule(flags: ScheduleFlags, live?: Schedule): Schedule {
  const { protocol: version, network = live?.network, schedule: files = [] } = flags;
  let base = version === undefined ? live : undefined;
  for (const path of files) base = scheduleInFile(path, base ? { base } : { version, network });
  return base ?? scheduleFor(version, network);
}
