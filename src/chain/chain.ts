// Blocks one after another. The head is an immutable value, so a fork copies nothing.

import { max, sumOf } from "../input/integers.ts";
import type { Commit } from "../runtime/actions/run.ts";
import type { CheckedTransaction } from "../runtime/apply-block.ts";
import {
  type AppliedBlock,
  applyBlock,
  checkedTransaction,
  type TransactionOutcome,
} from "../runtime/apply-block.ts";
import { type ApplyState, applyStateAt, type ChainOptions, firstHeight } from "../runtime/apply-state.ts";
import { nextBusyHeight, noReceipts } from "../runtime/postponed.ts";
import { derivedId } from "../runtime/receipt.ts";
import { type FinalOutcome, finalOutcome } from "../runtime/settle.ts";
import type { StateSource } from "../state/source.ts";
import type { State } from "../state/state.ts";
import { asState, StateUpdate } from "../state/update.ts";
import { HASH_BYTES } from "../transaction/layout.ts";
import type { Transaction } from "../transaction/model.ts";
import type { EpochConfig } from "./epochs.ts";
import { advanceEpoch, firstEpoch, withProposals } from "./epochs.ts";
import type { ChainBlock } from "./history.ts";
import { History } from "./history.ts";

interface ChainConfig extends Omit<ChainOptions, "laterGasPrice"> {
  /** A block's time, given how many heights have been fast-forwarded. Default: blocks come at mainnet's pace. */
  readonly clock?: ((forwarded: number) => bigint) | undefined;
  /** Without it, the first epoch never ends. */
  readonly epochs?: EpochConfig | undefined;
  /** Takes each block's random seed from the block before it, in place of `randomSeed`. */
  readonly varySeed?: boolean | undefined;
}

/** What the next block builds on. */
interface Head
  extends Pick<ChainBlock, "height" | "hash" | "state" | "waiting" | "ordinal" | "epoch" | "totalBurnt"> {
  readonly timestamp: bigint;
  readonly forwarded: number;
}

interface BlockOptions extends Partial<Pick<ApplyState, "trustSignatures">> {
  /** Changes the state directly, before the block's transactions. */
  readonly patch?: ((state: StateUpdate) => void) | undefined;
}

const burntIn = ({ transactions, receipts }: AppliedBlock): bigint =>
  sumOf(transactions, ({ cost, paid }) => (paid && cost ? cost.burntAmount : 0n)) +
  sumOf(receipts, ({ bill, burn, subsidy }) => bill.paid - bill.reward + burn - subsidy);

/** One shard with no other traffic. */
export class Chain {
  readonly config: ChainConfig;
  /** A fork's history starts at the fork. */
  readonly history = new History();
  #head: Head;

  /** `head` is for `fork`. */
  constructor(state: StateSource, config: ChainConfig, head?: Head) {
    this.config = config;
    this.#head = head ?? {
      height: firstHeight(config) - 1,
      hash: new Uint8Array(HASH_BYTES),
      state: asState(state),
      waiting: noReceipts(),
      ordinal: 0,
      epoch: firstEpoch(config.epochs?.genesisStakes),
      totalBurnt: 0n,
      timestamp: 0n,
      forwarded: 0,
    };
  }

  get state(): State {
    return this.#head.state;
  }

  /** The height, time and epoch of the next block, and the rest that it is applied under. */
  get nextBlock(): ApplyState {
    const [{ clock, varySeed }, head] = [this.config, this.#head];
    const steady = applyStateAt(this.config, head.height + 1);
    return {
      ...steady,
      timestamp: clock ? max(head.timestamp + 1n, clock(head.forwarded)) : steady.timestamp,
      epochHeight: steady.epochHeight + this.#epochIndexAt(steady.height),
      randomSeed: varySeed ? head.hash : steady.randomSeed,
    };
  }

  /** Whether any receipt is on its way, or any yield waits. */
  get isBusy(): boolean {
    return this.#nextBusyHeight() !== undefined;
  }

  /** A chain that goes on from this head by itself. */
  fork(config: Partial<ChainConfig> = {}): Chain {
    return new Chain(this.state, { ...this.config, ...config }, this.#head);
  }

  /** Takes over the head and the blocks of a fork that was made at this head. */
  adopt(fork: Chain): void {
    for (const block of fork.history.blocks) this.history.add(block);
    this.#head = fork.#head;
  }

  /** Changes the state directly, with no transaction and no block. */
  patch(edit: (state: StateUpdate) => void): void {
    const update = new StateUpdate(this.state);
    edit(update);
    this.#head = { ...this.#head, state: update.toState() };
  }

  produceBlock(
    transactions: readonly CheckedTransaction[] = [],
    { patch, ...overrides }: BlockOptions = {},
  ): ChainBlock {
    const [head, applyState] = [this.#head, { ...this.nextBlock, ...overrides }];
    const commits: Commit[] = [];
    let { state, epoch } = head;
    const change = (cause: Commit["cause"], edit: (update: StateUpdate) => void): void => {
      const update = new StateUpdate(state);
      edit(update);
      commits.push({ cause, changes: update.changes });
      state = update.toState();
    };
    const index = this.#epochIndexAt(applyState.height);
    if (index > epoch.index)
      change("validator_accounts_update", (update) => {
        epoch = advanceEpoch(epoch, index, update);
      });
    if (patch) change("migration", patch);

    const applied = applyBlock(state, head.waiting, transactions, applyState);
    const burnt = burntIn(applied);
    const block: ChainBlock = {
      ...applied,
      commits: [...commits, ...applied.commits],
      hash: derivedId(head.hash, applyState.height, applyState.timestamp),
      prevHash: head.hash,
      prevState: head.state,
      applyState,
      ordinal: head.ordinal + 1,
      epoch: withProposals(epoch, applied.receipts),
      burnt,
      totalBurnt: head.totalBurnt + burnt,
    };
    this.#head = { ...block, timestamp: applyState.timestamp, forwarded: head.forwarded };
    this.history.add(block);
    return block;
  }

  /** Makes blocks until no receipt is on its way. Yields may still wait. */
  drain(options?: BlockOptions): void {
    while (this.#head.waiting.incoming.length > 0) this.produceBlock([], options);
  }

  /** Offers a transaction in a block of its own, and drains its receipts. */
  send(transaction: Transaction, options?: Omit<BlockOptions, "patch">): TransactionOutcome {
    const [outcome] = this.produceBlock([checkedTransaction(transaction, this.config)], options).transactions;
    this.drain(options);
    return outcome as TransactionOutcome;
  }

  /** Lets this many heights pass. Only the blocks in which something happens are made. */
  fastForward(heights: number): void {
    const last = this.#head.height + heights;
    this.#runThrough(last);
    this.#skipTo(last);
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
      this.#skipTo(next - 1);
      this.#head = { ...this.#head, forwarded: this.#head.forwarded + 1 };
      this.produceBlock();
    }
  }

  #skipTo(height: number): void {
    this.#head = { ...this.#head, height, forwarded: this.#head.forwarded + height - this.#head.height };
  }

  #epochIndexAt(height: number): number {
    const { epochs } = this.config;
    return epochs ? Math.floor(Math.max(0, height - firstHeight(this.config) - 1) / epochs.length) : 0;
  }
}
