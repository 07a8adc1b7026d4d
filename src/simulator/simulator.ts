import { Chain } from "../chain/chain.ts";
import { checkMadeBy } from "../input/arguments.ts";
import { Field } from "../input/field.ts";
import { pricesOf } from "../quote/arguments.ts";
import type { View } from "../runtime/view-call.ts";
import type { Account, StateSource } from "../state/source.ts";
import { State } from "../state/state.ts";
import { accountIdIn } from "../transaction/account-id.ts";
import { checkTransaction } from "../transaction/check.ts";
import type { Transaction } from "../transaction/model.ts";
import { type Setup, setUp, setupIn, setupsIn } from "./accounts.ts";
import { dryRunOf } from "./dry-run.ts";
import { shallowestExecutor } from "./executors.ts";
import { readRunOptions } from "./options.ts";
import {
  ARGS_KEYS,
  actionsIn,
  blocksIn,
  CALL_KEYS,
  callIn,
  IN_PROGRAM,
  PARTY_KEYS,
  type Request,
  requestIn,
  viewIn,
} from "./requests.ts";
import type { Simulation, Step } from "./simulation.ts";
import { addStandInKey, transactionFor } from "./transactions.ts";
import type {
  AccountSetup,
  BatchRequest,
  CallRequest,
  ChainSetup,
  DryRun,
  RunOptions,
  ViewRequest,
  ViewRun,
} from "./types.ts";
import { viewRunOf } from "./view-call.ts";

/** `search` and `stacks` here hold for every step that does not say otherwise. */
export interface SimulatorOptions extends ChainSetup, RunOptions {
  /** Put in place before the first step, by account id. */
  readonly accounts?: Readonly<Record<string, AccountSetup>> | undefined;
}

/** A run whose yield was still waiting. The steps since then are those of `steps` from `from` on. */
interface Unfinished {
  readonly simulation: Simulation;
  readonly options: RunOptions;
  readonly steps: readonly Step[];
  readonly from: number;
}

/**
 * A chain in memory, on which each transaction finds what the last one left. Nothing needs a key, and a
 * failure is a result, never an exception.
 *
 * @example
 * const chain = new Simulator({ accounts: { "alice.near": {}, "counter.near": { code } } });
 * const run = chain.call({ from: "alice.near", to: "counter.near", method: "increment" });
 * expect(run.gasToAttach.least).toBeLessThan(parseGas("2 Tgas"));
 */
export class Simulator {
  /** Never changed in place: each step works on a fork, so one that throws leaves no trace. */
  #chain: Chain;
  readonly #options: RunOptions;
  /** The steps since the last time that no yield waited. */
  #steps: Step[] = [];
  readonly #unfinished = new WeakMap<DryRun, Unfinished>();

  constructor(options: SimulatorOptions = {}) {
    const { accounts, search, stacks, state = new State(), ...setup } = readRunOptions(options);
    const { blockHeight, blockTimestamp, epochHeight, randomSeed } = setup;
    const block = { blockHeight, blockTimestamp, epochHeight, randomSeed };
    this.#options = { search, stacks };
    this.#chain = new Chain(state, { ...pricesOf(setup), ...block, execute: shallowestExecutor(state) });
    if (accounts) this.setUp(setupsIn(new Field(accounts, "accounts"), IN_PROGRAM));
  }

  /** The state as it is now. Later steps leave it alone. */
  get state(): StateSource {
    return this.#chain.state;
  }

  /** Balances and storage usage, or undefined if there is no such account. */
  account(accountId: string): Account | undefined {
    return this.state.account(accountId);
  }

  /** Creates or changes an account directly, with no transaction. */
  setAccount(accountId: string, setup: AccountSetup = {}): void {
    const id = accountIdIn(new Field(accountId, "accountId"));
    this.setUp([setupIn(id, new Field(setup), IN_PROGRAM)]);
  }

  /** Sends one function call. */
  call(request: CallRequest, options?: RunOptions): DryRun {
    const field = new Field(request).only(["method", ...PARTY_KEYS, ...CALL_KEYS]);
    return this.sendRequest(requestIn(field, [callIn(field, field.get("method"), IN_PROGRAM)]), options);
  }

  /** Sends any actions in one transaction: `{ from, to, actions: [{ transfer: "1 NEAR" }] }`. */
  send(request: BatchRequest, options?: RunOptions): DryRun {
    const field = new Field(request).only(["actions", ...PARTY_KEYS]);
    return this.sendRequest(requestIn(field, actionsIn(field.get("actions"), IN_PROGRAM)), options);
  }

  /** Sends a transaction as `readTransaction` gives it. Its key, nonce and delegate signatures are checked. */
  submit(transaction: Transaction, options?: RunOptions): DryRun {
    checkTransaction(transaction);
    return this.#run(transaction, false, options);
  }

  /** Calls a method as a view, which changes nothing. */
  view(request: ViewRequest, options?: RunOptions): ViewRun {
    const field = new Field(request).only(["to", "method", ...ARGS_KEYS]);
    return this.runView(viewIn(field, field.get("method"), IN_PROGRAM), options);
  }

  /** Lets time pass: `"10 blocks"`, `"2 days"`. The yields that fall due time out. */
  wait(duration: string): void {
    this.waitFor(new Field(duration, "duration"));
  }

  /** A run whose yield was still waiting shows its time-out. This gives it anew, with the steps made since. */
  revisit(run: DryRun): DryRun {
    checkMadeBy("Simulator.call", run, "run", "gasBurnt");
    const unfinished = this.#unfinished.get(run);
    if (!unfinished) return run;
    const { simulation, options, steps, from } = unfinished;
    const revisited = dryRunOf({ ...simulation, later: steps.slice(from) }, options).run;
    this.#unfinished.set(revisited, unfinished);
    return revisited;
  }

  /** A copy that goes on by itself, at no cost: set a chain up once, and fork it for each test. */
  fork(): Simulator {
    const fork = new Simulator(this.#options);
    fork.#chain = this.#chain;
    return fork;
  }

  /** @internal This and the next three take steps that have been read, from a program or from a scenario. */
  setUp(setups: readonly Setup[]): void {
    this.#take((chain) =>
      chain.patch((state) => {
        for (const setup of setups) setUp(state, setup, chain.config.schedule.params);
      }),
    );
  }

  /** @internal */
  sendRequest(request: Request, options?: RunOptions): DryRun {
    const isRelayed = request.relayerId !== undefined;
    if (isRelayed) this.#take((chain) => addStandInKey(chain, request.senderId));
    return this.#run(transactionFor(request, this.#chain), isRelayed, options);
  }

  /** @internal */
  runView(view: View, options?: RunOptions): ViewRun {
    return viewRunOf(view, this.#chain, this.#optionsWith(options));
  }

  /** @internal */
  waitFor(duration: Field): void {
    const blocks = blocksIn(duration, this.#chain.nextBlock.timestamp);
    this.#take((chain) => {
      chain.fastForward(blocks);
      chain.drain();
    });
  }

  #optionsWith(given: RunOptions | undefined): RunOptions {
    const { search = this.#options.search, stacks = this.#options.stacks } = readRunOptions(given);
    return { search, stacks };
  }

  #run(transaction: Transaction, trustSignatures: boolean, given?: RunOptions): DryRun {
    const simulation = { chain: this.#chain, transaction, trustSignatures, later: [] };
    const options = this.#optionsWith(given);
    const { run, shown } = dryRunOf(simulation, options);
    this.#note((again) => again.send(transaction, { trustSignatures }), shown.next);
    if (run.timedOut)
      this.#unfinished.set(run, { simulation, options, steps: this.#steps, from: this.#steps.length });
    return run;
  }

  #take(step: Step): void {
    const chain = this.#chain.fork();
    step(chain);
    this.#note(step, chain);
  }

  #note(step: Step, after: Chain): void {
    this.#chain = after;
    this.#steps.push(step);
    if (!after.isBusy) this.#steps = [];
  }
}
