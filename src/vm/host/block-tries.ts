// The state trie of each block that an executor works in, and what its calls have read of it.
import { compareBytes } from "../../input/bytes.ts";
import type { Block, Call } from "../../runtime/call.ts";
import type { StateSource } from "../../state/state.ts";
import { buildTrie, type TrieEntry } from "../../trie/build.ts";
import { contractDataTrie } from "../../trie/contract-data.ts";
import { contractDataKey, trieKey } from "../../trie/keys.ts";
import { lookUp } from "../../trie/lookup.ts";
import type { Trie } from "../../trie/node.ts";
import { ProofRecorder } from "../../trie/recorder.ts";

/** What the calls of one block share. */
export class BlockTrie {
  /** The hashes of the nodes and values that contracts have fetched: fetching one again is cheaper. */
  readonly cached = new Set<string>();
  readonly proof = new ProofRecorder();
  readonly #build: () => Trie;
  #root: Trie;
  #receiptId: Uint8Array | undefined;
  #proofStart = 0;

  constructor(build: () => Trie) {
    this.#build = build;
  }

  get root(): Trie {
    if (this.#root) return this.#root;
    this.#root = this.#build();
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

/**
 * A search for contract data passes two nodes before it reaches that column, whatever the other columns
 * hold. A shard always has these two, and an empty record in each gives the same shape.
 */
const otherColumns = (): TrieEntry[] => [
  [trieKey("account"), new Uint8Array()],
  [trieKey("bandwidthScheduler"), new Uint8Array()],
];

/** Each trie is built when first searched, and shares what has not changed with the one before. */
export class BlockTries {
  readonly #blocks = new WeakMap<Block, BlockTrie>();
  #lastValues = new Map<string, ReadonlyMap<string, Uint8Array>>();

  of(block: Block): BlockTrie {
    const trie = this.#blocks.get(block) ?? new BlockTrie(() => this.#build(block.start));
    this.#blocks.set(block, trie);
    return trie;
  }

  #build(state: StateSource): Trie {
    const entries = otherColumns();
    const earlier = this.#lastValues;
    this.#lastValues = new Map();
    for (const accountId of state.accountIds()) {
      const values = state.values(accountId);
      const data = values.size > 0 && contractDataTrie(values, earlier.get(accountId));
      if (!data) continue;
      entries.push([contractDataKey(accountId), data]);
      this.#lastValues.set(accountId, values);
    }
    return buildTrie(entries);
  }
}
