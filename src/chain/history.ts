import { toByteString } from "../input/bytes.ts";
import type { AppliedBlock } from "../runtime/apply-block.ts";
import type { ReceiptOutcome } from "../runtime/execute.ts";

/** The blocks that a chain has made, and the outcomes in them. */
export class History {
  readonly #blocks: AppliedBlock[] = [];
  readonly #outcomes = new Map<string, ReceiptOutcome>();

  /** The oldest first. Heights at which nothing happened may have no block. */
  get blocks(): readonly AppliedBlock[] {
    return this.#blocks;
  }

  add(block: AppliedBlock): void {
    this.#blocks.push(block);
    for (const outcome of block.receipts) this.#outcomes.set(toByteString(outcome.receipt.id), outcome);
  }

  /** Undefined for a receipt that has not run. */
  outcome(receiptId: Uint8Array): ReceiptOutcome | undefined {
    return this.#outcomes.get(toByteString(receiptId));
  }
}
