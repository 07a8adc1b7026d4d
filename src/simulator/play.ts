// One transaction from a moment to its last receipt, which may come only after later transactions.
import { NearCostError } from "../input/error.ts";
import type { CallExecutor } from "../runtime/call.ts";
import type { Chain, Submission } from "../runtime/chain.ts";
import { type Settlement, settlementOf } from "../runtime/settle.ts";
import type { Overlay } from "../state/update.ts";
import { type Event, type Moment, type Order, reached, submit } from "./moment.ts";

export interface Episode {
  readonly start: Moment;
  readonly order: Order;
  /** What has happened since, while a yield waited. */
  readonly later: readonly Event[];
}

export interface Played {
  readonly settlement: Settlement;
  /** The chain once nothing of the transaction is left but yields that wait. */
  readonly paused: Chain;
  /** What it changed. What runs among later transactions counts as theirs. */
  readonly changes: Overlay;
}

function settledOn(chain: Chain, submission: Submission, { terms }: Moment): Settlement | undefined {
  try {
    return settlementOf(chain, submission, terms.schedule);
  } catch (error) {
    if (error instanceof NearCostError && error.code === "INCOMPLETE_OUTCOME") return undefined;
    throw error;
  }
}

export function play({ start, order, later }: Episode, execute: CallExecutor): Played {
  const { chain: paused, submission } = submit(start, order, execute);
  const played = { paused, changes: paused.state };
  let settlement = settledOn(paused, submission, start);
  if (settlement) return { ...played, settlement };

  let moment = reached(start, paused);
  for (const event of later) {
    moment = event(moment, execute);
    settlement = settledOn(moment.chain, submission, start);
    if (settlement) return { ...played, settlement };
  }
  const rest = moment.chain.fork(later.length === 0 ? start.state : moment.state, { execute });
  if (later.length === 0) paused.state.commitTo(rest.state);
  rest.finish();
  return {
    paused,
    settlement: settlementOf(rest, submission, start.terms.schedule),
    changes: later.length === 0 ? rest.state : paused.state,
  };
}
