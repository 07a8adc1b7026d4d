import { toNibbles } from "./keys.ts";
import { type Branch, type Extension, type Leaf, opened, type Trie, type TrieValue } from "./node.ts";

interface Lookup {
  /** Every node that the search opens, from the root down. A missing key opens nodes too. */
  readonly nodes: readonly (Leaf | Extension | Branch)[];
  /** Stored apart from its node: fetching it is one more access. */
  readonly value: TrieValue | undefined;
}

/** Searches for a key, which is a byte string. */
export function lookUp(trie: Trie, key: string): Lookup {
  const path = toNibbles(key);
  const nodes: Lookup["nodes"][number][] = [];
  let depth = 0;
  for (let next = trie; next; ) {
    const node = opened(next);
    nodes.push(node);
    if (node.kind === "leaf")
      return { nodes, value: node.path === path.slice(depth) ? node.value : undefined };
    if (node.kind === "extension") {
      if (!path.startsWith(node.path, depth)) break;
      depth += node.path.length;
      next = node.child;
    } else {
      if (depth === path.length) return { nodes, value: node.value };
      next = node.children[path.charCodeAt(depth++)];
    }
  }
  return { nodes, value: undefined };
}
