// Transactions that wait for the next block.

import type { CheckedTransaction } from "../runtime/apply-block.ts";
import type { RpcError } from "./rpc-error.ts";

export interface Pooled {
  readonly checked: CheckedTransaction;
  /** Names the sequence of nonces that it draws on: its signer, key and nonce index. */
  readonly sequence: string;
  readonly nonce: bigint;
  /** Whether nonces that come before its own were still unused when it arrived. */
  readonly isAhead: boolean;
  /** Whether more than half of its block hash's validity was used up by then. */
  readonly isAging: boolean;
  /** Called once it is in a block, or with the error that kept it out. */
  readonly done: (error?: RpcError) => void;
}

/** How long the pool waits after an arrival, for a missing nonce or for more transactions with an aging hash. */
const GATHER_MS = 100;
const LONGEST_WAIT_MS = 1000;

/**
 * A real node gathers transactions for a block's time, and clients rely on that in two ways. Those sent
 * together may overtake each other. And many may carry one block hash, which a few blocks for each would
 * soon expire. So the pool is taken at once, unless it shows a sign of either.
 */
export class TransactionPool {
  readonly #entries: Pooled[] = [];
  readonly #since = performance.now();
  readonly #nonces = new Set<string>();
  /** The nonces just below those in the pool that are neither used nor here. */
  readonly #missing = new Set<string>();
  #isAging = false;

  /** Gives the milliseconds to wait for more. */
  add(entry: Pooled): number {
    const [own, previous] = [entry.nonce, entry.nonce - 1n].map((nonce) => `${entry.sequence} ${nonce}`) as [
      string,
      string,
    ];
    this.#entries.push(entry);
    this.#nonces.add(own);
    this.#missing.delete(own);
    if (entry.isAhead && !this.#nonces.has(previous)) this.#missing.add(previous);
    this.#isAging ||= entry.isAging;
    const wait = this.#missing.size > 0 || this.#isAging ? GATHER_MS : 0;
    return Math.min(wait, Math.max(0, this.#since + LONGEST_WAIT_MS - performance.now()));
  }

  /** In the order of their arrival, except that each key's are in the order of their nonces. */
  inOrder(): Pooled[] {
    const bySequence = new Map<string, Pooled[]>(this.#entries.map(({ sequence }) => [sequence, []]));
    for (const entry of this.#entries.toSorted((a, b) => Number(a.nonce - b.nonce)).reverse())
      bySequence.get(entry.sequence)?.push(entry);
    return this.#entries.map(({ sequence }) => bySequence.get(sequence)?.pop() as Pooled);
  }
}
