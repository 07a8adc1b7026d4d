// Blocks on one shard, with no other traffic: receipts run in the block after the one that made them.
import { sha256 } from "@noble/hashes/sha2.js";
import { checkGasPrice, type TransactionCost } from "../fees/cost.ts";
import { checkedCost } from "../fees/validate.ts";
import { toByteString, utf8Bytes } from "../input/bytes.ts";
import { NearCostError } from "../input/error.ts";
import type { Schedule } from "../schedule/schedule.ts";
import type { StateSource } from "../state/state.ts";
import { Overlay } from "../state/update.ts";
import type { ChainError } from "../transaction/chain-error.ts";
import { codeHash, isComplete, transactionDigest } from "../transaction/hashes.ts";
import type { Transaction } from "../transaction/model.ts";
import type { Setting } from "./actions/run.ts";
import type { CallExecutor } from "./call.ts";
import { executeReceipt, type ReceiptOutcome } from "./execute.ts";
import { Mailbox } from "./mailbox.ts";
import {
  type ActionReceipt,
  type Draft,
  derivedId,
  NO_KEY,
  type Publication,
  type WithId,
} from "./receipt.ts";
import { chargeSigner } from "./signer.ts";

export interface ChainOptions {
  readonly schedule: Schedule;
  /** YoctoNEAR per gas. */
  readonly gasPrice: bigint;
  /** The price in every block after the one that accepts a transaction. Default: `gasPrice`. */
  readonly laterGasPrice?: bigint | undefined;
  /** Of the first block. Without it, no nonce is too large and no delegate action has expired. */
  readonly blockHeight?: number | undefined;
  /** Of the first block, in nanoseconds since 1970. Default: 0. */
  readonly blockTimestamp?: bigint | undefined;
  /** Default: 1. */
  readonly epochHeight?: number | undefined;
  /** 32 bytes, the same in every block. Default: zeros. */
  readonly randomSeed?: Uint8Array | undefined;
  /** The least that a validator may stake, in yoctoNEAR. Default: 0. */
  readonly minimumStake?: bigint | undefined;
  /** Takes each delegate action's signature as good. */
  readonly trustSignatures?: boolean | undefined;
  /** What carries out a call to an account that has code. Without one, such a call is an error. */
  readonly execute?: CallExecutor | undefined;
}

/** What became of a transaction when it was offered. */
export interface Submission {
  readonly transaction: Transaction;
  /** A stand-in, if the transaction lacks its key, nonce or block hash. */
  readonly hash: Uint8Array;
  readonly height: number;
  /** Absent if it is invalid whatever the state. */
  readonly cost: TransactionCost | undefined;
  readonly error: ChainError | undefined;
  /** Whether the signer paid: true with an error only for a gas key whose account lacks the deposit. */
  readonly paid: boolean;
  readonly receiptId: Uint8Array | undefined;
}

/** What mainnet aims at. It is a setting of the nodes, not of the protocol. */
export const MAINNET_BLOCK_TIME_MS = 600;
export const BLOCK_NANOSECONDS = /* @__PURE__ */ BigInt(MAINNET_BLOCK_TIME_MS * 1_000_000);

const needsExecutor: CallExecutor = ({ accountId }) => {
  throw new NearCostError(
    "MISSING_STATE",
    `a contract runs on ${accountId}, and nothing was given to run it`,
    {
      hint: "Pass execute: assumeGasBurnt(...), or the executor of near-cost/vm",
    },
  );
};

export class Chain {
  /** All that has changed in the blocks so far. */
  readonly state: Overlay;
  readonly #options: ChainOptions;
  #mailbox = new Mailbox();
  #outcomes = new Map<string, ReceiptOutcome>();
  #inTransit: WithId<Draft>[] = [];
  #blocks = 0;

  constructor(state: StateSource, options: ChainOptions) {
    checkGasPrice(options.gasPrice);
    checkGasPrice(options.laterGasPrice ?? 0n);
    this.state = new Overlay(state);
    this.#options = options;
  }

  /** Of the next block. */
  get height(): number {
    return (this.#options.blockHeight ?? 1) + this.#blocks;
  }

  /** Of the next block, in nanoseconds since 1970. */
  get timestamp(): bigint {
    return (this.#options.blockTimestamp ?? 0n) + BigInt(this.#blocks) * BLOCK_NANOSECONDS;
  }

  /** Whether a yield waits to be resumed. */
  get isWaiting(): boolean {
    return this.#mailbox.nextTimeout() !== undefined;
  }

  /** A chain that goes on from here on `state`, with the receipts that still wait. This one stays as it is. */
  fork(state: StateSource, options: Partial<ChainOptions> = {}): Chain {
    const fork = new Chain(state, { ...this.#options, ...options });
    fork.#blocks = this.#blocks;
    if (this.isWaiting) {
      fork.#mailbox = this.#mailbox.copy();
      fork.#outcomes = new Map(this.#outcomes);
    }
    return fork;
  }

  /** Undefined while the receipt waits for a yield. */
  outcome(receiptId: Uint8Array): ReceiptOutcome | undefined {
    return this.#outcomes.get(toByteString(receiptId));
  }

  /** Offers a transaction, and makes blocks until nothing is left but yields that wait. */
  submit(transaction: Transaction): Submission {
    const { schedule, gasPrice } = this.#options;
    const setting = this.#openBlock(gasPrice);
    const { height } = setting.block;
    const hash = isComplete(transaction)
      ? transactionDigest(transaction)
      : sha256(utf8Bytes(`${transaction.signerId} at ${height}`));
    const { cost, error: invalid } = checkedCost(transaction, schedule, gasPrice);
    const signing = cost && { transaction, cost, params: schedule.params, height: setting.knownHeight };
    const { error, paid } = signing
      ? chargeSigner(signing, setting.blockState)
      : { error: invalid, paid: false };
    const receipt = cost && !error ? firstReceipt(transaction, cost, derivedId(hash, height, 0)) : undefined;
    const isLocal = transaction.signerId === transaction.receiverId;
    if (receipt && !isLocal) this.#inTransit.push(receipt);
    this.#closeBlock(setting, receipt && isLocal ? [receipt] : []);
    this.#drain();
    return { transaction, hash, height, cost, error, paid, receiptId: receipt?.id };
  }

  /** Lets every yield that still waits time out, and what follows from that run. */
  finish(): void {
    this.#timeOutBefore(Number.POSITIVE_INFINITY);
  }

  /** Lets blocks pass with no transaction. The yields that fall due in them time out. */
  wait(blocks: number): void {
    const end = this.height + blocks;
    this.#timeOutBefore(end);
    this.#blocks += Math.max(0, end - this.height);
  }

  #timeOutBefore(end: number): void {
    for (let due = this.#mailbox.nextTimeout() ?? end; due < end; due = this.#mailbox.nextTimeout() ?? end) {
      this.#blocks += Math.max(0, due - this.height);
      this.#nextBlock();
      this.#drain();
    }
  }

  #drain(): void {
    while (this.#inTransit.length > 0) this.#nextBlock();
  }

  #nextBlock(): void {
    const arriving = this.#inTransit;
    this.#inTransit = [];
    this.#closeBlock(this.#openBlock(this.#options.laterGasPrice ?? this.#options.gasPrice), arriving);
  }

  #openBlock(gasPrice: bigint): Setting {
    const options = this.#options;
    const block = {
      height: this.height,
      timestamp: this.timestamp,
      epochHeight: options.epochHeight ?? 1,
      randomSeed: options.randomSeed ?? new Uint8Array(32),
      start: this.state,
    };
    return {
      schedule: options.schedule,
      block,
      gasPrice,
      knownHeight: options.blockHeight === undefined ? undefined : block.height,
      minimumStake: options.minimumStake ?? 0n,
      trustSignatures: options.trustSignatures ?? false,
      execute: options.execute ?? needsExecutor,
      yields: this.#mailbox.yields,
      blockState: new Overlay(this.state),
    };
  }

  #closeBlock(setting: Setting, receipts: readonly WithId<Draft>[]): void {
    for (const arrival of receipts) {
      const now = [arrival];
      for (const receipt of now) {
        for (const made of this.#receive(receipt, setting))
          (isInstant(made, setting) ? now : this.#inTransit).push(made);
      }
    }
    for (const timeout of this.#mailbox.timeouts(setting.block.height)) this.#inTransit.push(timeout);
    setting.blockState.commitTo(this.state);
    this.#blocks++;
  }

  #receive(receipt: WithId<Draft>, setting: Setting): readonly WithId<Draft>[] {
    if (receipt.kind === "publication") return publish(receipt, setting.blockState);
    const expiry = setting.block.height + Number(setting.schedule.params.yield_timeout_length_in_blocks);
    const ready = this.#mailbox.deliver(receipt, expiry);
    if (!ready) return [];
    const outcome = executeReceipt(ready.receipt, ready.results, setting);
    this.#outcomes.set(toByteString(ready.receipt.id), outcome);
    return outcome.made;
  }
}

function firstReceipt(
  transaction: Transaction,
  cost: TransactionCost,
  id: Uint8Array,
): WithId<ActionReceipt> {
  const { signerId, receiverId, actions } = transaction;
  const signer = {
    signerId,
    signerPublicKey: transaction.publicKey ?? NO_KEY,
    gasPrice: cost.receiptGasPrice,
  };
  return {
    kind: "action",
    id,
    predecessorId: signerId,
    receiverId,
    actions,
    inputDataIds: [],
    dataReceivers: [],
    ...signer,
  };
}

/** Whether a new receipt runs straight after the one that made it. */
function isInstant(receipt: Draft, { schedule }: Setting): boolean {
  if (receipt.kind !== "action" || !schedule.params.instant_receipts) return false;
  const { actions, inputDataIds, isYield } = receipt;
  return (
    isYield === true ||
    (actions.length === 1 && actions[0]?.type === "DeleteAccount" && inputDataIds.length === 0)
  );
}

function publish({ contractId, code }: Publication, state: Overlay): [] {
  const hash = codeHash(code);
  if (code instanceof Uint8Array) state.addCode(hash, code);
  state.publish({ id: contractId, codeHash: hash });
  return [];
}
