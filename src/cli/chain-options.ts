// What a command knows of the chain: the schedule and gas price, and perhaps a block and its state.

import { type Command, Option } from "commander";
import { escapeControls } from "../report/escape.ts";
import type { Schedule } from "../schedule/schedule.ts";
import { readState } from "../state/json.ts";
import type { StateSource } from "../state/source.ts";
import type { Transaction } from "../transaction/model.ts";
import { parseGasPrice } from "../units/parse.ts";
import { expecting } from "./file-kinds.ts";
import { readFile } from "./files.ts";
import { countFlag, parsed, repeated } from "./flags.ts";
import { addRpcOptions, type RpcFlags, takeSnapshot, usesNode } from "./rpc-options.ts";
import { addScheduleOptions, chosenSchedule, type ScheduleFlags } from "./schedule-options.ts";

export interface ChainFlags extends ScheduleFlags, RpcFlags {
  readonly gasPrice?: bigint;
  readonly blockHeight?: number;
  readonly state?: string;
  readonly answer?: readonly string[];
}

/** Fits the options of `estimate` and its like. */
export interface ChainFacts {
  readonly schedule: Schedule;
  readonly gasPrice: bigint;
  readonly blockHeight?: number | undefined;
  readonly blockTimestamp?: bigint | undefined;
  readonly epochHeight?: number | undefined;
  readonly state?: StateSource | undefined;
}

export const addGasPriceOption = (command: Command): Command =>
  command.option(
    "--gas-price <price>",
    'yoctoNEAR per gas, or "0.0001 NEAR/Tgas" (default: the minimum)',
    parsed("--gas-price", parseGasPrice),
  );

export function addChainOptions(command: Command): Command {
  addGasPriceOption(addScheduleOptions(command).optionsGroup("State:"))
    .addOption(
      new Option("--state <file>", "a whole state in JSON: accounts with their keys and data").conflicts(
        "rpc",
      ),
    )
    .addOption(
      new Option("--answer <account=file>", "a node's saved answer about an account; may be repeated")
        .argParser(repeated)
        .conflicts(["rpc", "state"]),
    )
    .option(
      "--block-height <height>",
      "the height at which nonces and expiry are judged",
      countFlag("--block-height"),
    );
  return addRpcOptions(command);
}

/** What an answer is known to need, so that it can be fetched ahead. */
interface Needs {
  readonly transaction?: Transaction | undefined;
  /** Contracts run, and may read the epoch's height. */
  readonly runsContracts?: boolean | undefined;
}

function givenFacts(flags: ChainFlags): ChainFacts {
  const schedule = chosenSchedule(flags);
  const least = schedule.params.min_gas_price;
  if (flags.gasPrice !== undefined && flags.gasPrice < least) {
    warn(`--gas-price ${flags.gasPrice} is below the chain's minimum of ${least} yoctoNEAR per gas`);
  }
  return {
    schedule,
    gasPrice: flags.gasPrice ?? schedule.params.min_gas_price,
    blockHeight: flags.blockHeight,
    state: flags.state === undefined ? undefined : readFile(flags.state, expecting(readState, "state")),
  };
}

function warn(warning: string): undefined {
  process.stderr.write(`warning: ${escapeControls(warning)}\n`);
}

async function withNode<T>(flags: ChainFlags, answer: (chain: ChainFacts) => T, needs: Needs): Promise<T> {
  const snapshot = await takeSnapshot(flags);
  const epochHeight = needs.runsContracts
    ? await snapshot
        .epochHeight()
        .catch(({ message }) => warn(`contracts will see a made-up epoch. ${message}`))
    : undefined;
  const facts = {
    schedule: chosenSchedule(flags, snapshot.schedule),
    gasPrice: flags.gasPrice ?? snapshot.gasPrice,
    // The state is as that block left it, so the transaction goes in the next.
    blockHeight: flags.blockHeight ?? snapshot.blockHeight + 1,
    blockTimestamp: snapshot.blockTimestamp,
    epochHeight,
  };
  const result = await snapshot.resolve((state) => answer({ ...facts, state }), needs);
  for (const warning of snapshot.warnings) warn(warning);
  return result;
}

/** Works out an answer from the chain that the flags describe. `answer` must be pure: it may be run again with more state. */
export async function withChain<T>(
  flags: ChainFlags,
  answer: (chain: ChainFacts) => T,
  needs: Needs = {},
): Promise<T> {
  if (usesNode(flags)) return withNode(flags, answer, needs);
  const facts = givenFacts(flags);
  if (flags.answer === undefined) return answer(facts);
  const { withSavedAnswers } = await import("./saved-answers.ts");
  return withSavedAnswers(flags.answer, needs.transaction, (state) => answer({ ...facts, state }));
}
