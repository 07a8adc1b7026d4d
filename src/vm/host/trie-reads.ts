import { compareBytes } from "../../input/bytes.ts";
import type { Call } from "../../runtime/call.ts";
import { trieKey } from "../../trie/keys.ts";
import { lookUp } from "../../trie/lookup.ts";
import type { Trie } from "../../trie/node.ts";
import { ProofRecorder } from "../../trie/proof.ts";

/** The trie as a block found it, and what the block's calls have read of it. */
export class TrieReads {
  /** The hashes of the nodes and values that contracts have fetched: fetching one again is cheaper. */
  readonly cached = new Set<string>();
  readonly proof = new ProofRecorder();
  readonly #getRoot: () => Trie;
  #root: Trie;
  #receiptId: Uint8Array | undefined;
  #proofStart = 0;

  /** `getRoot` is called at the first lookup, so a block that reads no storage builds no trie. */
  constructor(getRoot: () => Trie) {
    this.#getRoot = getRoot;
  }

  get root(): Trie {
    if (this.#root) return this.#root;
    this.#root = this.#getRoot();
    // The runtime has been through the top of the trie before any receipt, so no call's proof grows by it.
    const before = this.proof.upperBound;
    for (const node of lookUp(this.#root, trieKey("bandwidthScheduler")).nodes) this.proof.record(node);
    this.#proofStart += this.proof.upperBound - before;
    return this.#root;
  }

  /** The bytes of proof that count against the running call's limit. */
  get proofUsed(): number {
    return this.proof.upperBound - this.#proofStart;
  }

  beginCall({ receiptId, schedule }: Call): void {
    const sameReceipt = this.#receiptId && compareBytes(this.#receiptId, receiptId) === 0;
    if (!sameReceipt || !schedule.params.proof_limit_from_receipt_start)
      this.#proofStart = this.proof.upperBound;
    this.#receiptId = receiptId;
  }
}
