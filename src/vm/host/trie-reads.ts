import { compareBytes } from "../../input/bytes.ts";
import type { Call } from "../../runtime/call.ts";
import { trieKey } from "../../trie/keys.ts";
import { lookUp } from "../../trie/lookup.ts";
import type { Trie } from "../../trie/node.ts";
import { unlessPruned } from "../../trie/node.ts";
import { ProofRecorder } from "../../trie/proof.ts";

/** The trie as a block found it, and what the block's calls have read of it. */
export class TrieReads {
  /** The hashes of the nodes and values that contracts have fetched: fetching one again is cheaper. */
  readonly cached = new Set<string>();
  readonly proof = new ProofRecorder();
  readonly #getRoot: () => { root: Trie; isProven: boolean };
  #isProven = false;
  #root: Trie;
  #receiptId: Uint8Array | undefined;
  #proofStart = 0;

  /** `getRoot` is called at the first lookup, so a block that reads no storage builds no trie. */
  constructor(getRoot: () => { root: Trie; isProven: boolean }) {
    this.#getRoot = getRoot;
  }

  get root(): Trie {
    if (this.#root) return this.#root;
    ({ root: this.#root, isProven: this.#isProven } = this.#getRoot());
    // The runtime has been through the top of the trie before any receipt, so no call's proof grows by it.
    const before = this.proof.upperBound;
    const top = unlessPruned(() => lookUp(this.#root, trieKey("bandwidthScheduler")).nodes);
    for (const node of top ?? lookUp(this.#root, trieKey("contractData")).nodes.slice(0, 2))
      this.proof.record(node);
    this.#proofStart += this.proof.upperBound - before;
    return this.#root;
  }

  /** Whether `root` is a real shard's, so that no node on the way to a key is unseen. */
  get isProven(): boolean {
    return this.root !== undefined && this.#isProven;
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
