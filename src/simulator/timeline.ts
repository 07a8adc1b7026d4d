// Steps, one after another, each on the state that the last one left.
import type { CallExecutor } from "../runtime/call.ts";
import { type Setup, setUp } from "./accounts.ts";
import { dryRunOf, usualExecutor } from "./dry-run.ts";
import { type Event, edited, type Moment, type Order, reached, submit, waited } from "./moment.ts";
import { orderFor, withStandInKey } from "./order.ts";
import type { Episode } from "./play.ts";
import type { Request, View } from "./requests.ts";
import type { DryRun, RunOptions, ViewRun } from "./types.ts";
import { viewRunOf } from "./view-call.ts";

/** A transaction with a yield, and where its successors start in a list that grows while yields wait. */
interface Unfinished {
  readonly episode: Episode;
  readonly options: RunOptions;
  readonly events: readonly Event[];
  readonly from: number;
}

export class Timeline {
  #now: Moment;
  readonly #execute: CallExecutor;
  /** What has happened since the last moment at which no yield waited. */
  #events: Event[] = [];
  readonly #unfinished = new WeakMap<DryRun, Unfinished>();

  constructor(start: Moment) {
    this.#now = start;
    this.#execute = usualExecutor(start.terms);
  }

  get now(): Moment {
    return this.#now;
  }

  setUp(setups: readonly Setup[]): void {
    const { params } = this.#now.terms.schedule;
    this.#advance((moment) =>
      edited(moment, (state) => {
        for (const setup of setups) setUp(state, setup, params);
      }),
    );
  }

  wait(blocks: number): void {
    this.#advance((moment, execute) => waited(moment, blocks, execute));
  }

  view(view: View, options: RunOptions): ViewRun {
    return viewRunOf(view, this.#now, options);
  }

  send(request: Request, options: RunOptions): DryRun {
    if (request.relayerId !== undefined) this.#advance((moment) => withStandInKey(moment, request.senderId));
    return this.submit(orderFor(request, this.#now), options);
  }

  submit(order: Order, options: RunOptions): DryRun {
    const episode = { start: this.#now, order, later: [] };
    const { run, chain } = dryRunOf(episode, this.#execute, options);
    const again: Event = (moment, execute) => reached(moment, submit(moment, order, execute).chain);
    this.#advance(again, reached(this.#now, chain));
    const events = this.#events;
    if (run.timedOut) this.#unfinished.set(run, { episode, options, events, from: events.length });
    return run;
  }

  /** The same run, with what has become of its yields since. */
  revisit(run: DryRun): DryRun {
    const unfinished = this.#unfinished.get(run);
    if (!unfinished) return run;
    const { episode, options, events, from } = unfinished;
    const revisited = dryRunOf({ ...episode, later: events.slice(from) }, this.#execute, options).run;
    this.#unfinished.set(revisited, unfinished);
    return revisited;
  }

  #advance(event: Event, after = event(this.#now, this.#execute)): void {
    this.#now = after;
    this.#events.push(event);
    if (!after.chain.isWaiting) this.#events = [];
  }
}
