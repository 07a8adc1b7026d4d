// Blocks one after another. The head is an immutable value, so a fork copies nothing.
import {
  type AppliedBlock,
  applyBlock,
  checkedTransaction,
  type TransactionOutcome,
} from "../runtime/apply-block.ts";
import {
  type ApplyState,
  applyStateAt,
  type ChainOptions,
  checkGasPrices,
  firstHeight,
} from "../runtime/apply-state.ts";
import { nextBusyHeight, noReceipts } from "../runtime/postponed.ts";
import { type FinalOutcome, finalOutcome } from "../runtime/settle.ts";
import type { StateSource } from "../state/source.ts";
import type { State } from "../state/state.ts";
import { asState, StateUpdate } from "../state/update.ts";
import type { Transaction } from "../transaction/model.ts";
import { History } from "./history.ts";

type ChainConfig = Omit<ChainOptions, "laterGasPrice">;

/** The height of the last block, and what it left. */
type Head = Pick<AppliedBlock, "height" | "state" | "waiting">;

/** One shard with no other traffic, whose blocks come at mainnet's pace. */
export class Chain {
  readonly config: ChainConfig;
  /** A fork's history starts at the fork. */
  readonly history = new History();
  #head: Head;

  constructor(state: StateSource, config: ChainConfig) {
    checkGasPrices(config);
    this.config = config;
    this.#head = { height: firstHeight(config) - 1, state: asState(state), waiting: noReceipts() };
  }

  get state(): State {
    return this.#head.state;
  }

  /** The height, time and epoch of the next block, and the rest that it is applied under. */
  get nextBlock(): ApplyState {
    return applyStateAt(this.config, this.#head.height + 1);
  }

  /** Whether any receipt is on its way, or any yield waits. */
  get isBusy(): boolean {
    return this.#nextBusyHeight() !== undefined;
  }

  /** A chain that goes on from this head by itself. */
  fork(config: Partial<ChainConfig> = {}): Chain {
    const fork = new Chain(this.state, { ...this.config, ...config });
    fork.#head = this.#head;
    return fork;
  }

  /** Changes the state directly, with no transaction and no block. */
  patch(edit: (state: StateUpdate) => void): void {
    const update = new StateUpdate(this.state);
    edit(update);
    this.#head = { ...this.#head, state: update.toState() };
  }

  produceBlock(transactions: readonly Transaction[] = [], overrides?: Partial<ApplyState>): AppliedBlock {
    const applyState = { ...this.nextBlock, ...overrides };
    const checked = transactions.map((transaction) => checkedTransaction(transaction, applyState));
    const block = applyBlock(this.state, this.#head.waiting, checked, applyState);
    this.#head = block;
    this.history.add(block);
    return block;
  }

  /** Makes blocks until no receipt is on its way. Yields may still wait. */
  drain(overrides?: Partial<ApplyState>): void {
    while (this.#head.waiting.incoming.length > 0) this.produceBlock([], overrides);
  }

  /** Offers a transaction in a block of its own, and drains its receipts. */
  send(transaction: Transaction, overrides?: Partial<ApplyState>): TransactionOutcome {
    const [outcome] = this.produceBlock([transaction], overrides).transactions;
    this.drain(overrides);
    return outcome as TransactionOutcome;
  }

  /** Lets this many heights pass. Only the blocks in which something happens are made. */
  fastForward(heights: number): void {
    const height = this.#head.height + heights;
    this.#runThrough(height);
    this.#head = { ...this.#head, height };
  }

  /** Lets every yield that still waits time out, and what follows from that run. */
  finish(): void {
    this.#runThrough(Number.POSITIVE_INFINITY);
  }

  /** Undefined while one of the transaction's receipts still waits. */
  finalOutcome(converted: TransactionOutcome): FinalOutcome | undefined {
    return finalOutcome(converted, (id) => this.history.outcome(id), this.config.schedule);
  }

  #nextBusyHeight(): number | undefined {
    return nextBusyHeight(this.#head.waiting, this.#head.height + 1);
  }

  #runThrough(last: number): void {
    for (
      let next = this.#nextBusyHeight();
      next !== undefined && next <= last;
      next = this.#nextBusyHeight()
    ) {
      this.#head = { ...this.#head, height: next - 1 };
      this.produceBlock();
    }
  }
}
