import { Field } from "../input/field.ts";
import type { Account, StateSource } from "../state/state.ts";
import { accountIdIn } from "../transaction/account-id.ts";
import type { Transaction } from "../transaction/model.ts";
import { setupIn, setupsIn } from "./accounts.ts";
import { blocksIn } from "./duration.ts";
import { firstMoment } from "./moment.ts";
import {
  ARGS_KEYS,
  actionsIn,
  CALL_KEYS,
  callIn,
  IN_PROGRAM,
  PARTY_KEYS,
  requestIn,
  viewIn,
} from "./requests.ts";
import { Timeline } from "./timeline.ts";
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

/** `search` and `stacks` here hold for every step that does not say otherwise. */
export interface SimulatorOptions extends ChainSetup, RunOptions {
  /** Put in place before the first step, by account id. */
  readonly accounts?: Readonly<Record<string, AccountSetup>> | undefined;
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
  #timeline: Timeline;
  readonly #options: RunOptions;

  constructor({ accounts, search, stacks, ...chain }: SimulatorOptions = {}) {
    this.#options = { search, stacks };
    this.#timeline = new Timeline(firstMoment(chain));
    if (accounts) this.#timeline.setUp(setupsIn(new Field(accounts, "accounts"), IN_PROGRAM));
  }

  /** The state as it is now. Later steps leave it alone. */
  get state(): StateSource {
    return this.#timeline.now.state;
  }

  /** Balances and storage usage, or undefined if there is no such account. */
  account(accountId: string): Account | undefined {
    return this.state.account(accountId);
  }

  /** Creates or changes an account directly, with no transaction. */
  setAccount(accountId: string, setup: AccountSetup = {}): void {
    const id = accountIdIn(new Field(accountId, "accountId"));
    this.#timeline.setUp([setupIn(id, new Field(setup), IN_PROGRAM)]);
  }

  /** Sends one function call. */
  call(request: CallRequest, options?: RunOptions): DryRun {
    const field = new Field(request).only(["method", ...PARTY_KEYS, ...CALL_KEYS]);
    const action = callIn(field, field.get("method"), IN_PROGRAM);
    return this.#timeline.send(requestIn(field, [action]), { ...this.#options, ...options });
  }

  /** Sends any actions in one transaction: `{ from, to, actions: [{ transfer: "1 NEAR" }] }`. */
  send(request: BatchRequest, options?: RunOptions): DryRun {
    const field = new Field(request).only(["actions", ...PARTY_KEYS]);
    const actions = actionsIn(field.get("actions"), IN_PROGRAM);
    return this.#timeline.send(requestIn(field, actions), { ...this.#options, ...options });
  }

  /** Sends a transaction as `readTransaction` gives it. Its key, nonce and delegate signatures are checked. */
  submit(transaction: Transaction, options?: RunOptions): DryRun {
    return this.#timeline.submit({ transaction, trustSignatures: false }, { ...this.#options, ...options });
  }

  /** Calls a method as a view, which changes nothing. */
  view(request: ViewRequest, options?: RunOptions): ViewRun {
    const field = new Field(request).only(["to", "method", ...ARGS_KEYS]);
    const view = viewIn(field, field.get("method"), IN_PROGRAM);
    return this.#timeline.view(view, { ...this.#options, ...options });
  }

  /** Lets time pass: `"10 blocks"`, `"2 days"`. The yields that fall due time out. */
  wait(duration: string): void {
    this.#timeline.wait(blocksIn(new Field(duration, "duration"), this.#timeline.now.chain.timestamp));
  }

  /** A run whose yield was still waiting shows its time-out. This gives it anew, with the steps made since. */
  revisit(run: DryRun): DryRun {
    return this.#timeline.revisit(run);
  }

  /** A copy that goes on by itself, at no cost: set a chain up once, and fork it for each test. */
  fork(): Simulator {
    const fork = new Simulator(this.#options);
    fork.#timeline = new Timeline(this.#timeline.now);
    return fork;
  }
}
