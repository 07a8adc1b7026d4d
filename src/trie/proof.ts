// Storage proofs: the trie that a proof's nodes make, and the size of a proof as it is recorded.

import { toByteString } from "../input/bytes.ts";
import { HASH_BYTES } from "../transaction/layout.ts";
import { digest, encodeNode, hashOf, TAGS } from "./hash.ts";
import { toNibbles, unpackNibbles } from "./keys.ts";
import { lookUp } from "./lookup.ts";
import {
  behind,
  branch,
  childrenOf,
  extension,
  leaf,
  type Trie,
  type TrieItem,
  type TrieNode,
  type TrieValue,
} from "./node.ts";
import { BRANCH_WIDTH, pathMemory, valueMemory } from "./sizes.ts";

/** Undefined if the bytes are not a node: a proof holds values too. */
function decodeNode(
  bytes: Uint8Array,
  nodeOf: (hash: string) => TrieNode | undefined,
  bytesOf: (hash: string) => Uint8Array | undefined,
): TrieNode | undefined {
  let at = 0;
  const take = (length: number): Uint8Array => {
    at += length;
    return bytes.subarray(at - length, at);
  };
  const integer = (part: Uint8Array): number => part.reduceRight((sum, byte) => sum * 256 + byte, 0);
  const child = (memoryUsage: number): TrieNode => {
    const cachedHash = toByteString(take(HASH_BYTES));
    return nodeOf(cachedHash) ?? { kind: "pruned", size: 0, memoryUsage, cachedHash };
  };
  const value = (): TrieValue => {
    const [size, cachedHash] = [integer(take(4)), toByteString(take(HASH_BYTES))];
    return { kind: "value", size, memoryUsage: valueMemory(size), cachedHash, bytes: bytesOf(cachedHash) };
  };

  const [[tag], memoryUsage] = [take(1), integer(bytes.subarray(-8))];
  let node: TrieNode | undefined;
  if (tag === TAGS.leaf || tag === TAGS.extension) {
    const path = unpackNibbles(take(integer(take(4))));
    node =
      tag === TAGS.leaf ? leaf(path, value()) : extension(path, child(memoryUsage - pathMemory(path.length)));
  } else if (tag === TAGS.branch || tag === TAGS.branchWithValue) {
    const [own, bitmap] = [tag === TAGS.branch ? undefined : value(), integer(take(2))];
    const children = Array.from({ length: BRANCH_WIDTH }, (_, nibble) =>
      bitmap & (1 << nibble) ? child(0) : undefined,
    );
    node = branch(children, own, memoryUsage - branch(children, own).memoryUsage);
  }
  return node?.size === bytes.length ? node : undefined;
}

/**
 * The nodes of a proof by their hashes, each with all that the proof has under it. A node is linked by the
 * hash of its bytes, so nothing can be slipped in under a root. The children that the proof lacks are pruned.
 */
export function decodeProof(encoded: readonly Uint8Array[]): Map<string, TrieNode | undefined> {
  const items = new Map(encoded.map((item) => [digest(item), item]));
  const nodes = new Map<string, TrieNode | undefined>();
  // Children are decoded first, from a stack: a trie can be 4,000 deep.
  const stack = [...items.keys()];
  const nodeOf = (hash: string): TrieNode | undefined => {
    if (items.has(hash) && !nodes.has(hash)) stack.push(hash);
    return nodes.get(hash);
  };
  for (let hash = stack.at(-1); hash !== undefined; hash = stack.at(-1)) {
    const height = stack.length;
    const node = nodes.get(hash) ?? decodeNode(items.get(hash) as Uint8Array, nodeOf, (of) => items.get(of));
    if (stack.length > height) continue;
    if (node) node.cachedHash = hash;
    nodes.set(hash, node);
    stack.pop();
  }
  return nodes;
}

/** The bytes of the nodes from `root` down to `subtree`, if `path` leads to exactly that trie. */
function bytesOnPath(root: Trie, path: string, subtree: TrieNode): number | undefined {
  let bytes = 0;
  for (let [node, rest]: [Trie, string] = [root, path]; node; ) {
    const top = behind(rest, subtree);
    // The end of the path gets a node of its own above a branch, and merges into any other node.
    const isMerged = top === subtree || subtree.kind !== "branch";
    if (hashOf(node) === hashOf(top)) return bytes + top.size - (isMerged ? subtree.size : 0);
    bytes += node.size;
    if (node.kind === "branch") [node, rest] = [node.children[rest.charCodeAt(0)], rest.slice(1)];
    else if (node.kind === "extension" && rest.startsWith(node.path))
      [node, rest] = [node.child, rest.slice(node.path.length)];
    else break;
  }
  return undefined;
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
  const path = toNibbles(prefix);
  // Nothing marks the root, but only from there does the whole prefix lead anywhere.
  for (const root of decodeProof(nodes).values()) {
    const bytes = bytesOnPath(root, path, subtree);
    if (bytes !== undefined) return bytes;
  }
  return undefined;
}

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

/** The nodes that a node visits to list the keys under `prefix`: the proof of a `view_state` answer. */
export function proofUnder(trie: Trie, prefix: string): Uint8Array[] {
  const { nodes } = lookUp(trie, prefix);
  const [last, path] = [nodes.at(-1), toNibbles(prefix)];
  const depth = nodes
    .slice(0, -1)
    .reduce((sum, node) => sum + (node.kind === "branch" ? 1 : node.path.length), 0);
  const rest = path.slice(depth);
  const isUnder = last && (last.kind === "branch" ? rest === "" : last.path.startsWith(rest));
  const visited: TrieNode[] = [...nodes];
  const unvisited = isUnder ? childrenOf(last).reverse() : [];
  for (let node = unvisited.pop(); node; node = unvisited.pop()) {
    visited.push(node);
    unvisited.push(...childrenOf(node).reverse());
  }
  return visited.map(encodeNode);
}
