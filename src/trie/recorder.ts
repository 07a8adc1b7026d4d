import { hashOf } from "./hash.ts";
import type { TrieItem } from "./node.ts";

/** Measures a chunk's storage proof as it grows, in bytes. */
export class ProofRecorder {
  readonly #seen = new Set<string>();
  #size = 0;
  #surcharge = 0;

  /** The nodes and values recorded so far. */
  get size(): number {
    return this.#size;
  }

  /** What the limits are held against: the size, and the surcharges. */
  get upperBound(): number {
    return this.#size + this.#surcharge;
  }

  /** Adds a node or value, unless one with its hash is there already. */
  record(item: TrieItem): void {
    const hash = hashOf(item);
    if (this.#seen.has(hash)) return;
    this.#seen.add(hash);
    this.#size += item.size;
  }

  /** Adds to the bound alone: `storage_proof_bytes_per_removal` for each removal of contract data, found or not. */
  surcharge(bytes: number): void {
    this.#surcharge += bytes;
  }
}
