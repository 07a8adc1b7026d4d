// The nodes of nearcore's state trie. They never change, so tries share them freely.
import { branchSize, extensionSize, leafSize, NODE_MEMORY, pathMemory, valueMemory } from "./sizes.ts";

interface Stored {
  /** Bytes in a storage proof. */
  readonly size: number;
  /** nearcore's `memory_usage` of this and everything under it. */
  readonly memoryUsage: number;
  /** Read it with `hashOf`, which fills it in at first need. */
  cachedHash: string | undefined;
}

export interface TrieValue extends Stored {
  readonly kind: "value";
  /** Absent if a proof gives only its size and hash. */
  readonly bytes: Uint8Array | undefined;
}

export interface Leaf extends Stored {
  readonly kind: "leaf";
  readonly path: string;
  readonly value: TrieValue;
}

export interface Extension extends Stored {
  readonly kind: "extension";
  readonly path: string;
  readonly child: TrieNode;
}

export interface Branch extends Stored {
  readonly kind: "branch";
  /** By nibble. */
  readonly children: readonly Trie[];
  readonly value: TrieValue | undefined;
  /** The memory usage of its pruned children together: a proof does not give that of each. */
  readonly prunedMemory: number;
}

/** A node that a proof names by its hash and does not include. Nothing under it can be looked up. */
export interface Pruned extends Stored {
  readonly kind: "pruned";
}

export type TrieNode = Leaf | Extension | Branch | Pruned;

/** A trie is its root node. The empty trie has none. */
export type Trie = TrieNode | undefined;

/** What the store keeps under a hash, and so what a proof is made of. */
export type TrieItem = TrieNode | TrieValue;

export function trieValue(bytes: Uint8Array): TrieValue {
  const size = bytes.length;
  return { kind: "value", size, memoryUsage: valueMemory(size), cachedHash: undefined, bytes };
}

export function leaf(path: string, value: TrieValue): Leaf {
  const memoryUsage = pathMemory(path.length) + value.memoryUsage;
  return { kind: "leaf", size: leafSize(path.length), memoryUsage, cachedHash: undefined, path, value };
}

export function extension(path: string, child: TrieNode): Extension {
  const memoryUsage = pathMemory(path.length) + child.memoryUsage;
  return {
    kind: "extension",
    size: extensionSize(path.length),
    memoryUsage,
    cachedHash: undefined,
    path,
    child,
  };
}

export function branch(children: readonly Trie[], value: TrieValue | undefined, prunedMemory = 0): Branch {
  let count = 0;
  let memoryUsage = NODE_MEMORY + prunedMemory + (value?.memoryUsage ?? 0);
  for (const child of children) {
    if (!child) continue;
    count++;
    memoryUsage += child.memoryUsage;
  }
  const size = branchSize(count, value !== undefined);
  return { kind: "branch", size, memoryUsage, cachedHash: undefined, children, value, prunedMemory };
}

/** Thrown by a lookup or an update that needs the content of a pruned node. */
export class MissingTrieNode extends Error {}

/** What `work` gives, or undefined if it meets a pruned node. */
export function unlessPruned<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof MissingTrieNode) return undefined;
    throw error;
  }
}

export function opened(node: TrieNode): Exclude<TrieNode, Pruned> {
  if (node.kind === "pruned") throw new MissingTrieNode("the proof lacks a node on the way to this key");
  return node;
}

/** The node that leads along `path` to what `node` holds. Paths merge, which keeps a trie canonical. */
export function behind(path: string, node: TrieNode): TrieNode {
  if (path === "") return node;
  if (node.kind === "leaf") return leaf(path + node.path, node.value);
  return node.kind === "extension" ? extension(path + node.path, node.child) : extension(path, node);
}

/** The nodes right under a node, in order. */
export function childrenOf(node: TrieNode): TrieNode[] {
  if (node.kind === "branch") return node.children.filter((child) => child !== undefined);
  return node.kind === "extension" ? [node.child] : [];
}
