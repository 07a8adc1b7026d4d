// A chain that makes its own blocks: at once when there is work, and slowly while there is none.

import { Chain } from "../chain/chain.ts";
import type { ChainBlock } from "../chain/history.ts";
import { toByteString } from "../input/bytes.ts";
import { NearCostError } from "../input/error.ts";
import type { CheckedTransaction } from "../runtime/apply-block.ts";
import { checkedTransaction } from "../runtime/apply-block.ts";
import type { CallExecutor, CallResult } from "../runtime/call.ts";
import { failedForFree } from "../runtime/call.ts";
import type { View } from "../runtime/view-call.ts";
import { callView } from "../runtime/view-call.ts";
import { scheduleFor } from "../schedule/built-in.ts";
import type { Schedule } from "../schedule/schedule.ts";
import { deepFreeze } from "../schedule/schedule.ts";
import { shallowestExecutor } from "../simulator/executors.ts";
import { State } from "../state/state.ts";
import type { StateUpdate } from "../state/update.ts";
import type { ChainError } from "../transaction/chain-error.ts";
import type { Transaction } from "../transaction/model.ts";
import { wasmExecutor } from "../vm/executor.ts";
import { admit } from "./admission.ts";
import type { Fork } from "./fork.ts";
import type { Genesis, NodeConfig } from "./genesis.ts";
import type { Pooled } from "./pool.ts";
import { TransactionPool } from "./pool.ts";
import { type Journal, Recorder } from "./recorder.ts";
import { applyGenesis } from "./records.ts";
import type { RpcError } from "./rpc-error.ts";
import { internalError, invalidTransaction } from "./rpc-error.ts";

interface NodeOptions {
  readonly genesis: Genesis;
  readonly config: NodeConfig;
  readonly schedule: Schedule;
  readonly fork?: Fork | undefined;
  /** Gets each call before it is answered. */
  readonly journal?: Journal | undefined;
}

/** A block is final once this many more are built on it. */
export const FINALITY_BLOCKS = 2;
/** The pace of a real sandbox, so nothing expires sooner than there while a test sleeps. */
const IDLE_BLOCK_MS = 120;
/** Five short epochs are some sixty transactions here, and most of a minute on a real node. So more are kept. */
const LEAST_BLOCKS_KEPT = 2000;
const MOST_FAULTS_KEPT = 1000;

/** The wallet contract that nearcore gives the 0x accounts of any network but mainnet and testnet. */
const LOCAL_ETH_WALLET = "FAq9tQRbwJPTV3PQLn2F7AUD3FW2Fw1V8ZeZuazfeu1v";

export function localSchedule(version: number): Schedule {
  const schedule = scheduleFor(version);
  return deepFreeze({ ...schedule, params: { ...schedule.params, eth_wallet_code_hash: LOCAL_ETH_WALLET } });
}

/** A patch may name code that it does not bring, and no local network has the wallet contract until someone publishes it. */
function failingWithoutCode(execute: CallExecutor): CallExecutor {
  return (call) => {
    try {
      return execute(call);
    } catch (error) {
      const isMissing =
        error instanceof NearCostError && error.code === "MISSING_STATE" && call.block.start.isWhole;
      if (!isMissing) throw error;
      return failedForFree({ CompilationError: { CodeDoesNotExist: { account_id: call.accountId } } });
    }
  };
}

/** Goes on until the last block in which anything happened is final. */
function finalize(chain: Chain): void {
  const hadWork = ({ commits, receipts, waiting }: ChainBlock): boolean =>
    commits.length > 0 || receipts.length > 0 || waiting.incoming.length > 0;
  while (chain.history.blocks.slice(-FINALITY_BLOCKS).some(hadWork)) chain.produceBlock();
}

export class SandboxNode {
  readonly genesis: Genesis;
  readonly config: NodeConfig;
  readonly fork: Fork | undefined;
  readonly chain: Chain;
  readonly #executeView: CallExecutor;
  readonly #recorder: Recorder | undefined;
  /** It is never dropped. */
  genesisBlock!: ChainBlock;
  #pool: TransactionPool | undefined;
  /** By hash: the transactions on their way to a block. */
  readonly #submitted = new Map<string, Promise<void>>();
  /** By hash: those that the sandbox could not run, for a client that sent one without waiting. */
  readonly #faults = new Map<string, RpcError>();
  readonly #waiters = new Set<() => void>();
  /** Blocks are made by one task at a time. */
  #tasks: Promise<unknown> = Promise.resolve();
  #cancelTimer: (() => void) | undefined;
  #isStopped = false;

  private constructor({ genesis, config, schedule, fork, journal }: NodeOptions) {
    const { chainId, validator, epochLength } = genesis;
    const validators = new Map([[validator.accountId, validator.stake]]);
    const state = fork?.snapshot.state ?? new State();
    [this.genesis, this.config, this.fork] = [genesis, config, fork];
    this.#recorder = journal && new Recorder(journal, schedule, fork);
    const executor = (make: typeof wasmExecutor, view: boolean): CallExecutor => {
      const options = { chainId, validators, view };
      return failingWithoutCode(this.#recorder?.watch(make, options) ?? make(options));
    };
    this.#executeView = executor(wasmExecutor, true);
    this.chain = new Chain(state, {
      schedule,
      gasPrice: genesis.gasPrice,
      blockHeight: fork?.snapshot.blockHeight ?? genesis.height,
      epochHeight: fork?.epochHeight,
      minimumStake: genesis.minimumStake,
      execute: executor((options) => shallowestExecutor(state, options), false),
      clock: (forwarded) =>
        (BigInt(Date.now()) + BigInt(Math.round(forwarded * config.msPerHeight))) * 1_000_000n,
      epochs: { length: epochLength, genesisStakes: validators },
      varySeed: true,
    });
  }

  static async start(options: NodeOptions): Promise<SandboxNode> {
    const node = new SandboxNode(options);
    await node.patch((state) => applyGenesis(state, options.genesis.records, node.schedule.params));
    node.genesisBlock = node.chain.history.blocks[0] as ChainBlock;
    return node;
  }

  stop(): void {
    this.#isStopped = true;
    this.#cancelTimer?.();
  }

  get schedule(): Schedule {
    return this.chain.config.schedule;
  }

  /** The newest block, or the one so many blocks before it. */
  behindHead(blocks = 0): ChainBlock {
    return this.chain.history.blocks.at(-1 - blocks) as ChainBlock;
  }

  get finalBlock(): ChainBlock {
    return this.behindHead(FINALITY_BLOCKS);
  }

  /** The result of synchronous work that reads state. On a fork it runs again each time that more had to be fetched. */
  async read<T>(work: () => T, transaction?: Transaction): Promise<T> {
    return this.fork ? this.fork.snapshot.resolve(work, { transaction }) : work();
  }

  /** Runs a view on what a block left. */
  async view(view: View, { state, applyState }: ChainBlock): Promise<CallResult> {
    const result = await this.read(() =>
      callView(view, state, { ...applyState, execute: this.#executeView }),
    );
    this.#recorder?.addView(result);
    return result;
  }

  /** Resolves once the transaction is in a block. The same bytes again wait for the first, and do not run again. */
  async submit(transaction: Transaction): Promise<void> {
    const checked = checkedTransaction(transaction, this.chain.config);
    const hash = checked.hash as Uint8Array;
    // The hash does not cover the signature, and a forged copy must not pass for the real one.
    const nameOf = ({ signature }: Transaction): string =>
      toByteString(hash) + toByteString(signature?.bytes ?? hash);
    const [name, included] = [nameOf(transaction), this.chain.history.transaction(hash)];
    if (included && nameOf(included.transaction) === name) return;
    const submitted =
      this.#submitted.get(name) ?? this.#include(checked).finally(() => this.#submitted.delete(name));
    this.#submitted.set(name, submitted);
    return submitted;
  }

  /** Why the sandbox could not run a transaction that the chain would have taken. */
  faultOf(hash: Uint8Array): RpcError | undefined {
    return this.#faults.get(toByteString(hash));
  }

  /** What `look` gives, as soon as that is anything. It looks now and after each new block, until the time-out. */
  async until<T>(look: () => T | undefined): Promise<T | undefined> {
    const deadline = performance.now() + this.config.timeoutMs;
    for (;;) {
      const found = look();
      if (found !== undefined || performance.now() >= deadline || this.#isStopped) return found;
      await new Promise<void>((wake) => this.#waiters.add(wake));
    }
  }

  /** Changes the state directly, in a block that is final when this resolves. */
  patch(patch: (state: StateUpdate) => void): Promise<void> {
    return this.#inTurn(() => this.#extend((chain) => chain.produceBlock([], { patch })));
  }

  /** Afterwards the final block is so many heights past the present head. */
  fastForward(heights: number): Promise<void> {
    return this.#inTurn(() =>
      this.#extend((chain) => {
        chain.fastForward(heights);
        for (let block = 0; block <= FINALITY_BLOCKS; block++) chain.produceBlock();
      }),
    );
  }

  async #include(checked: CheckedTransaction): Promise<void> {
    const admitted = await this.read(
      () => admit(checked, this.chain, this.genesis.validityPeriod),
      checked.transaction,
    );
    return new Promise((resolve, reject) => {
      this.#pool ??= new TransactionPool();
      this.#produceIn(this.#pool.add({ ...admitted, done: (error) => (error ? reject(error) : resolve()) }));
    });
  }

  #produceIn(ms: number): void {
    this.#cancelTimer?.();
    if (this.#isStopped) return;
    const produce = (): void => {
      const pooled = this.#pool?.inOrder() ?? [];
      this.#pool = undefined;
      void this.#inTurn(() => this.#produceWith(pooled));
    };
    // An immediate lets the requests that have already arrived join the block, and saves a timer's millisecond.
    const [immediate, timer] = ms === 0 ? [setImmediate(produce)] : [undefined, setTimeout(produce, ms)];
    this.#cancelTimer = () => {
      clearImmediate(immediate);
      clearTimeout(timer);
    };
  }

  async #produceWith(pooled: readonly Pooled[]): Promise<void> {
    try {
      const block = await this.#extend((chain) => chain.produceBlock(pooled.map(({ checked }) => checked)));
      for (const [index, { paid, error }] of block.transactions.entries())
        pooled[index]?.done(paid ? undefined : invalidTransaction(error as ChainError));
    } catch (error) {
      const [only, ...others] = pooled;
      // Nothing was kept. One at a time, only the transaction that can't be run is lost.
      if (others.length > 0) for (const entry of pooled) await this.#produceWith([entry]);
      else if (only) this.#fail(only, error);
    }
  }

  #fail({ checked, done }: Pooled, error: unknown): void {
    const fault = internalError(error);
    this.#recorder?.addFault(error);
    this.#faults.set(toByteString(checked.hash as Uint8Array), fault);
    if (this.#faults.size > MOST_FAULTS_KEPT) this.#faults.delete(this.#faults.keys().next().value as string);
    done(fault);
  }

  async #inTurn(task: () => Promise<unknown>): Promise<void> {
    const turn = this.#tasks.then(task).finally(() => {
      if (!this.#pool) this.#produceIn(IDLE_BLOCK_MS);
      for (const wake of this.#waiters) wake();
      this.#waiters.clear();
    });
    this.#tasks = turn.catch(() => {});
    await turn;
  }

  /** Makes blocks on a fork of the chain until their work is final. If that throws, the chain stays as it was. */
  async #extend<T>(work: (chain: Chain) => T): Promise<T> {
    const { chain, result } = await this.read(() => {
      const chain = this.chain.fork();
      const result = work(chain);
      finalize(chain);
      return { chain, result };
    });
    this.chain.adopt(chain);
    this.#recorder?.addBlocks(chain.history.blocks);
    this.#collectGarbage();
    return result;
  }

  #collectGarbage(): void {
    const { history } = this.chain;
    const heights = Math.max(
      this.config.epochsToKeep * this.genesis.epochLength,
      this.genesis.validityPeriod,
    );
    const oldest = this.behindHead().height - heights;
    while (history.blocks.length > LEAST_BLOCKS_KEPT && (history.blocks[0] as ChainBlock).height < oldest)
      history.dropOldest();
  }
}
