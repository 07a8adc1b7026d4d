// The trie nodes that `view_state` gave with `include_proof`: the real way from a shard's root to a contract's data.

import { digest, hashOf } from "../trie/hash.ts";
import { contractDataKey, trieKey } from "../trie/keys.ts";
import { lookUp } from "../trie/lookup.ts";
import type { Trie, TrieNode } from "../trie/node.ts";
import { unlessPruned } from "../trie/node.ts";
import { decodeProof } from "../trie/proof.ts";
import { withSubtree } from "../trie/update.ts";

/** A proof starts at the root of a shard, which forks into columns at its first or second node. */
function isShardRoot(root: TrieNode): boolean {
  const { nodes } = lookUp(root, trieKey("contractData"));
  return nodes[1]?.kind === "branch" && (nodes[0]?.kind === "branch" || nodes[0]?.path === "\0");
}

/** Whether the nodes lead from this root to exactly this data. Putting it in place then changes no hash. */
function leadsTo(root: TrieNode, accountId: string, data: Trie): boolean {
  const rebuilt = unlessPruned(
    () => isShardRoot(root) && withSubtree(root, contractDataKey(accountId), data),
  );
  return !!rebuilt && hashOf(rebuilt) === hashOf(root);
}

export class KnownProofs {
  /** The hash of each contract's shard root. */
  readonly #roots = new Map<string, string>();
  /** By the root's hash: the nodes of all proofs in that shard, and the trie that they make together. */
  readonly #shards = new Map<string, { readonly nodes: readonly Uint8Array[]; root?: Trie }>();

  /** False, and nothing is kept, unless the proof is of exactly this data: all that the contract has. */
  add(accountId: string, data: Trie, proof: readonly Uint8Array[]): boolean {
    const hash = digest(proof[0] ?? new Uint8Array());
    const root = decodeProof(proof).get(hash);
    if (!root || !leadsTo(root, accountId, data)) return false;
    const others = this.#shards.get(hash)?.nodes;
    this.#roots.set(accountId, hash);
    this.#shards.set(hash, others ? { nodes: [...others, ...proof] } : { nodes: proof, root });
    return true;
  }

  /** The trie of the contract's shard, as far as proofs show it. Contracts of one shard get the same object. */
  shardOf(accountId: string): Trie {
    const hash = this.#roots.get(accountId) ?? "";
    const shard = this.#shards.get(hash);
    if (shard) shard.root ??= decodeProof(shard.nodes).get(hash);
    return shard?.root;
  }
}
