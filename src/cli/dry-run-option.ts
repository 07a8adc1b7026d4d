// `--dry-run` on the commands that otherwise only bound what a contract does.
import type { Command } from "commander";
import type { EstimateOptions } from "../quote/estimate/types.ts";
import type { Transaction } from "../transaction/model.ts";
import { type ChainFacts, type ChainFlags, withChain } from "./chain-options.ts";

export interface DryRunFlags extends ChainFlags {
  readonly dryRun?: boolean;
}

export const addDryRunOption = (command: Command): Command =>
  command.option("--dry-run", "run the contracts, for an expected fee; needs state");

/** As `withChain`, with the executors if they were asked for. The VM is loaded only then. */
export async function withChainAndVm<T>(
  flags: DryRunFlags,
  transaction: Transaction,
  answer: (chain: ChainFacts & Pick<EstimateOptions, "execute">) => T,
): Promise<T> {
  if (!flags.dryRun) return withChain(flags, answer, { transaction });
  const { executorsFor } = await import("../simulator/executors.ts");
  return withChain(flags, (chain) => answer({ ...chain, execute: executorsFor(chain.state) }), {
    transaction,
    runsContracts: true,
  });
}
