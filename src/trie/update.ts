// Writes and removals. Each makes new nodes along its key's path and shares the rest.

import { sharedLength } from "../input/bytes.ts";
import { toNibbles } from "./keys.ts";
import { lookUp } from "./lookup.ts";
import {
  type Branch,
  behind,
  branch,
  childrenOf,
  type Extension,
  type Leaf,
  leaf,
  opened,
  type Trie,
  type TrieNode,
  type TrieValue,
  trieValue,
} from "./node.ts";
import { BRANCH_WIDTH } from "./sizes.ts";

/** Told of each node whose content an update needs. */
type Opener = (node: TrieNode) => void;

type BranchContent = Pick<Branch, "children" | "value" | "prunedMemory">;

/** A branch with this in place of its child at `nibble`. */
function withChild(node: BranchContent, nibble: number, child: Trie): Branch {
  const children = node.children.slice();
  children[nibble] = child;
  return branch(children, node.value, node.prunedMemory);
}

/** `node` with a value added at `path`, which is empty or leads to a free place. */
function withValue(node: BranchContent, path: string, value: TrieValue): Branch {
  if (path === "") return branch(node.children, value, node.prunedMemory);
  return withChild(node, path.charCodeAt(0), leaf(path.slice(1), value));
}

/** What takes the place of `node`, the last on the way to a key, once the key is written. `path` is what is left. */
function written(node: Leaf | Extension | Branch | undefined, path: string, value: TrieValue): TrieNode {
  if (!node || (node.kind === "leaf" && node.path === path)) return leaf(path, value);
  if (node.kind === "branch") return withValue(node, path, value);
  const fork = sharedLength(node.path, path);
  return behind(path.slice(0, fork), withValue(splitAt(node, fork), path.slice(fork), value));
}

/** A branch `fork` nibbles along a node's path, holding what the node held. */
function splitAt(node: Leaf | Extension, fork: number): BranchContent {
  const children = new Array<Trie>(BRANCH_WIDTH);
  if (node.kind === "leaf" && fork === node.path.length)
    return { children, value: node.value, prunedMemory: 0 };
  const held = node.kind === "leaf" ? leaf("", node.value) : node.child;
  children[node.path.charCodeAt(fork)] = behind(node.path.slice(fork + 1), held);
  return { children, value: undefined, prunedMemory: 0 };
}

/**
 * A branch that no longer forks gives way to what is left in it. A lone child must be opened to merge
 * with it, though no lookup went there: this is what a removal's surcharge in the proof pays for.
 */
function collapsed(node: Branch, open: Opener): Trie {
  const [child, second] = childrenOf(node);
  if (!child) return node.value && leaf("", node.value);
  if (second || node.value) return node;
  open(child);
  return behind(String.fromCharCode(node.children.indexOf(child)), opened(child));
}

const nibblesThrough = (node: Leaf | Extension | Branch): number =>
  node.kind === "branch" ? 1 : node.path.length;

function applyChange(trie: Trie, key: string, bytes: Uint8Array | undefined, open: Opener): Trie {
  const { nodes, value } = lookUp(trie, key);
  for (const node of nodes) open(node);
  if (!bytes && !value) return trie;

  const path = toNibbles(key);
  const [last, above] = [nodes.at(-1), nodes.slice(0, -1)];
  let depth = above.reduce((sum, node) => sum + nibblesThrough(node), 0);
  let changed: Trie;
  if (bytes) changed = written(last, path.slice(depth), trieValue(bytes));
  else if (last?.kind === "branch")
    changed = collapsed(branch(last.children, undefined, last.prunedMemory), open);

  for (const node of above.reverse()) {
    depth -= nibblesThrough(node);
    if (node.kind !== "branch") changed = changed && behind(node.path, changed);
    else if (changed) changed = withChild(node, path.charCodeAt(depth), changed);
    else changed = collapsed(withChild(node, path.charCodeAt(depth), undefined), open);
  }
  return changed;
}

/** Passes on each node of `trie` once, and none of those that the update itself makes. */
function originalsOnly(trie: TrieNode, open: Opener): Opener {
  const unopened = new Set([trie]);
  return (node) => {
    if (!unopened.delete(node)) return;
    open(node);
    for (const child of childrenOf(node)) unopened.add(child);
  };
}

/**
 * The trie after a chunk's changes, where `undefined` removes a key. `onOpen` is given each node of the
 * old trie that nearcore would record for them. That depends on their order, which is by key.
 */
export function applyChanges(
  trie: Trie,
  changes: ReadonlyMap<string, Uint8Array | undefined>,
  onOpen?: Opener,
): Trie {
  const open = trie && onOpen ? originalsOnly(trie, onOpen) : () => {};
  if (trie) open(trie);
  let current = trie;
  for (const key of [...changes.keys()].sort()) current = applyChange(current, key, changes.get(key), open);
  return current;
}

function grafted(trie: Trie, path: string, subtree: Trie): Trie {
  if (!trie || path === "") return subtree && behind(path, subtree);
  const node = opened(trie);
  if (node.kind === "branch") {
    const nibble = path.charCodeAt(0);
    const child = grafted(node.children[nibble], path.slice(1), subtree);
    return collapsed(withChild(node, nibble, child), () => {});
  }
  const fork = sharedLength(node.path, path);
  if (fork === path.length) return subtree && behind(path, subtree);
  if (node.kind === "extension" && fork === node.path.length) {
    const child = grafted(node.child, path.slice(fork), subtree);
    return child && behind(node.path, child);
  }
  if (!subtree) return node;
  const added = behind(path.slice(fork + 1), subtree);
  return behind(path.slice(0, fork), withChild(splitAt(node, fork), path.charCodeAt(fork), added));
}

/** The trie with `subtree` in place of all that lies under `prefix`, a byte string. The subtree is shared. */
export const withSubtree = (trie: Trie, prefix: string, subtree: Trie): Trie =>
  grafted(trie, toNibbles(prefix), subtree);
