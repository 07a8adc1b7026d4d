// Follows a key down through encoded nodes, such as those in the `proof` of a `view_state` answer.
import { toByteString } from "../input/bytes.ts";
import { HASH_BYTES } from "../transaction/layout.ts";
import { digest, hashOf, TAGS } from "./hash.ts";
import { toNibbles, unpackNibbles } from "./nibbles.ts";
import { behind, type TrieNode } from "./node.ts";

interface Descent {
  readonly hash: string;
  /** What is left of the path. */
  readonly rest: string;
}

const hashAt = (node: Uint8Array, at: number): string => toByteString(node.subarray(at, at + HASH_BYTES));

/** The child that `path` leads to. No value lies above a contract's data, so only two kinds of node can. */
function descend(node: Uint8Array, path: string): Descent | undefined {
  const [tag, low = 0, high = 0] = node;
  // After the tag, a branch has a bitmap of its children and an extension the u32 length of its path.
  const field = low | (high << 8);
  if (tag === TAGS.extension) {
    const through = unpackNibbles(node.subarray(5, 5 + field));
    if (through === "" || !path.startsWith(through)) return undefined;
    return { hash: hashAt(node, 5 + field), rest: path.slice(through.length) };
  }
  const nibble = path.charCodeAt(0);
  if (tag !== TAGS.branch || path === "" || !(field & (1 << nibble))) return undefined;
  const earlierChildren = (field & ((1 << nibble) - 1)).toString(2).replaceAll("0", "").length;
  return { hash: hashAt(node, 3 + earlierChildren * HASH_BYTES), rest: path.slice(1) };
}

/**
 * The bytes that a lookup under `prefix` records before it reaches `subtree`, the trie of what lies
 * there. Undefined unless the nodes lead to exactly that trie, so an answer vouches for its content too.
 */
export function bytesAbove(
  nodes: readonly Uint8Array[],
  prefix: string,
  subtree: TrieNode,
): number | undefined {
  const byHash = new Map(nodes.map((node) => [digest(node), node]));
  // Nothing marks the root, but only from there does the whole prefix lead anywhere.
  for (const hash of byHash.keys()) {
    let bytes = 0;
    for (let at: Descent | undefined = { hash, rest: toNibbles(prefix) }; at; ) {
      const top = behind(at.rest, subtree);
      // The end of the prefix gets a node of its own above a branch, and merges into any other node.
      const merged = top === subtree || subtree.kind !== "branch";
      if (at.hash === hashOf(top)) return bytes + top.size - (merged ? subtree.size : 0);
      const node = byHash.get(at.hash);
      bytes += node?.length ?? 0;
      at = node && descend(node, at.rest);
    }
  }
  return undefined;
}
