// One transaction on a fork of a chain, followed to its last receipt.
import type { Chain } from "../chain/chain.ts";
import type { AppliedBlock } from "../runtime/apply-block.ts";
import type { CallExecutor } from "../runtime/call.ts";
import type { FinalOutcome } from "../runtime/settle.ts";
import type { State } from "../state/state.ts";
import type { Transaction } from "../transaction/model.ts";

/** Something done to a chain, in a form that can be done again on a fork of it. */
export type Step = (chain: Chain) => void;

/** All that it takes to run a transaction, as often as the search for the least gas needs to. */
export interface Simulation {
  /** As the transaction finds it. Only its forks make blocks. */
  readonly chain: Chain;
  readonly transaction: Transaction;
  /** True if we made its delegate action, which then has no real signature. */
  readonly trustSignatures: boolean;
  /** The steps that came after it, while one of its yields waited. */
  readonly later: readonly Step[];
}

export interface Simulated {
  readonly outcome: FinalOutcome;
  /** After its last receipt. */
  readonly state: State;
  /** The blocks that were its own. What runs among later steps counts as theirs. */
  readonly blocks: readonly AppliedBlock[];
  /** For the next transaction: the chain once nothing is left of this one but yields that wait. */
  readonly next: Chain;
}

export function simulate(simulation: Simulation, execute: CallExecutor): Simulated {
  const { transaction, trustSignatures, later } = simulation;
  const chain = simulation.chain.fork({ execute });
  const converted = chain.send(transaction, { trustSignatures });
  const [next, ownBlocks] = [chain.fork(simulation.chain.config), chain.history.blocks.length];
  let outcome = chain.finalOutcome(converted);
  for (const step of [...later, () => chain.finish()]) {
    if (outcome) break;
    step(chain);
    outcome = chain.finalOutcome(converted);
  }
  const blocks = later.length === 0 ? chain.history.blocks : chain.history.blocks.slice(0, ownBlocks);
  return { outcome: outcome as FinalOutcome, state: chain.state, blocks, next };
}
