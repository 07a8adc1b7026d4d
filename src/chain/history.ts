import { toByteString } from "../input/bytes.ts";
import type { AppliedBlock, TransactionOutcome } from "../runtime/apply-block.ts";
import type { ApplyState } from "../runtime/apply-state.ts";
import type { ReceiptOutcome } from "../runtime/execute.ts";
import type { State } from "../state/state.ts";
import type { Epoch } from "./epochs.ts";

export interface ChainBlock extends AppliedBlock {
  /** It stands for the block on this chain alone: it is no hash of a header. */
  readonly hash: Uint8Array;
  readonly prevHash: Uint8Array;
  /** What the block before it left. */
  readonly prevState: State;
  readonly applyState: ApplyState;
  /** How many blocks the chain has made, this one included. */
  readonly ordinal: number;
  /** With the proposals up to this block. */
  readonly epoch: Epoch;
  /** YoctoNEAR destroyed in this block, and in all so far. */
  readonly burnt: bigint;
  readonly totalBurnt: bigint;
}

/** The blocks that a chain has made, and what is in them. Hashes and ids are looked up by their bytes. */
export class History {
  readonly #blocks: ChainBlock[] = [];
  /** By height and by hash. */
  readonly #index = new Map<number | string, ChainBlock>();
  readonly #transactions = new Map<string, TransactionOutcome>();
  readonly #outcomes = new Map<string, ReceiptOutcome>();

  /** The oldest first. A height that was fast-forwarded over has no block. */
  get blocks(): readonly ChainBlock[] {
    return this.#blocks;
  }

  add(block: ChainBlock): void {
    this.#blocks.push(block);
    this.#index.set(block.height, block).set(toByteString(block.hash), block);
    for (const outcome of block.transactions)
      if (outcome.paid) this.#transactions.set(toByteString(outcome.hash), outcome);
    for (const outcome of block.receipts) this.#outcomes.set(toByteString(outcome.receipt.id), outcome);
  }

  /** Forgets the oldest block, as a node's garbage collection does. */
  dropOldest(): void {
    const block = this.#blocks.shift();
    if (!block) return;
    this.#index.delete(block.height);
    this.#index.delete(toByteString(block.hash));
    for (const { hash, paid } of block.transactions) if (paid) this.#transactions.delete(toByteString(hash));
    for (const { receipt } of block.receipts) this.#outcomes.delete(toByteString(receipt.id));
  }

  block(id: number | Uint8Array): ChainBlock | undefined {
    return this.#index.get(typeof id === "number" ? id : toByteString(id));
  }

  /** Undefined for one that was refused: it is in no block. */
  transaction(hash: Uint8Array): TransactionOutcome | undefined {
    return this.#transactions.get(toByteString(hash));
  }

  /** Undefined for a receipt that has not run. */
  outcome(receiptId: Uint8Array): ReceiptOutcome | undefined {
    return this.#outcomes.get(toByteString(receiptId));
  }
}
