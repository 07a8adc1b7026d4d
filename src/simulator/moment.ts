// A chain between two transactions. A moment never changes, so a transaction can be tried from it again and again.

import { checkState } from "../quote/arguments.ts";
import { type Prices, pricesOf } from "../quote/prices.ts";
import type { CallExecutor } from "../runtime/call.ts";
import { Chain, type Submission } from "../runtime/chain.ts";
import { State, type StateSource } from "../state/state.ts";
import { Overlay } from "../state/update.ts";
import type { Transaction } from "../transaction/model.ts";
import { type PartialState, partOf } from "./executors.ts";
import type { ChainSetup } from "./types.ts";

/** What stays the same from moment to moment. */
export interface Terms extends Omit<ChainSetup, keyof Prices>, Prices {
  /** Present if the state is only a part of a real chain's. */
  readonly live: PartialState | undefined;
}

export interface Moment {
  readonly terms: Terms;
  readonly state: StateSource;
  /** What `state` lies on. */
  readonly origin: StateSource;
  /** It has the height and the yields that wait. Only its forks make blocks. */
  readonly chain: Chain;
}

/** Something that happens on a chain, in a form that can be done again. */
export type Event = (moment: Moment, execute: CallExecutor) => Moment;

/** A transaction, and whether we made its delegate action, so that it has no signature to check. */
export interface Order {
  readonly transaction: Transaction;
  readonly trustSignatures: boolean;
}

export function firstMoment(setup: ChainSetup): Moment {
  const { state = new State(), blockHeight, blockTimestamp, epochHeight, randomSeed } = setup;
  checkState(state);
  const options = { ...pricesOf(setup), blockHeight, blockTimestamp, epochHeight, randomSeed };
  return {
    terms: { ...options, live: partOf(state) },
    state,
    origin: state,
    chain: new Chain(state, options),
  };
}

/** Keeps the state one layer deep however many steps there are. */
function flattened({ state, origin }: Moment, changes: Overlay): StateSource {
  if (state instanceof State) return changes.toState(state);
  const all = new Overlay(origin);
  if (state !== origin) (state as Overlay).commitTo(all);
  changes.commitTo(all);
  return all;
}

/** The moment that a fork of `moment`'s chain has reached. */
export const reached = (moment: Moment, chain: Chain): Moment => ({
  ...moment,
  state: flattened(moment, chain.state),
  chain,
});

/** Changes the state directly, with no transaction and no block. */
export function edited(moment: Moment, edit: (state: Overlay) => void): Moment {
  const changes = new Overlay(moment.state);
  edit(changes);
  return { ...moment, state: flattened(moment, changes) };
}

export function submit(
  moment: Moment,
  { transaction, trustSignatures }: Order,
  execute: CallExecutor,
): { chain: Chain; submission: Submission } {
  const chain = moment.chain.fork(moment.state, { execute, trustSignatures });
  return { chain, submission: chain.submit(transaction) };
}

export function waited(moment: Moment, blocks: number, execute: CallExecutor): Moment {
  const chain = moment.chain.fork(moment.state, { execute });
  chain.wait(blocks);
  return reached(moment, chain);
}
