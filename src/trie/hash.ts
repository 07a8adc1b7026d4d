// A node's borsh encoding, and its hash.
import { sha256 } from "@noble/hashes/sha2.js";
import { toBase58 } from "../input/base58.ts";
import { fromByteString, toByteString } from "../input/bytes.ts";
import { HASH_BYTES } from "../transaction/layout.ts";
import { packNibbles } from "./keys.ts";
import { childrenOf, opened, type Trie, type TrieItem, type TrieNode, type TrieValue } from "./node.ts";

export const TAGS = { leaf: 0, branch: 1, branchWithValue: 2, extension: 3 } as const;

class NodeWriter {
  readonly bytes: Uint8Array;
  #at = 0;

  constructor(size: number) {
    this.bytes = new Uint8Array(size);
  }

  /** Little-endian. */
  integer(value: number, width: number): void {
    for (let i = 0, rest = value; i < width; i++, rest = Math.floor(rest / 256)) {
      this.bytes[this.#at++] = rest % 256;
    }
  }

  path(path: string, isLeaf: boolean): void {
    const packed = packNibbles(path, isLeaf);
    this.integer(packed.length, 4);
    this.bytes.set(packed, this.#at);
    this.#at += packed.length;
  }

  hash(item: TrieItem): void {
    const hash = hashOf(item);
    for (let i = 0; i < HASH_BYTES; i++) this.bytes[this.#at++] = hash.charCodeAt(i);
  }

  reference(value: TrieValue): void {
    this.integer(value.size, 4);
    this.hash(value);
  }
}

/** A node as the store and a proof have it. */
export function encodeNode(known: TrieNode): Uint8Array {
  const node = opened(known);
  const writer = new NodeWriter(node.size);
  if (node.kind === "branch") {
    writer.integer(node.value ? TAGS.branchWithValue : TAGS.branch, 1);
    if (node.value) writer.reference(node.value);
    const bitmap = node.children.reduce((bits, child, nibble) => (child ? bits | (1 << nibble) : bits), 0);
    writer.integer(bitmap, 2);
  } else {
    writer.integer(TAGS[node.kind], 1);
    writer.path(node.path, node.kind === "leaf");
    if (node.kind === "leaf") writer.reference(node.value);
  }
  for (const child of childrenOf(node)) writer.hash(child);
  writer.integer(node.memoryUsage, 8);
  return writer.bytes;
}

export const digest = (bytes: Uint8Array): string => toByteString(sha256(bytes));

/** The SHA-256 that an item is stored under, as a byte string. Equal items have equal hashes wherever they are. */
export function hashOf(item: TrieItem): string {
  if (item.cachedHash !== undefined) return item.cachedHash;
  if (item.kind === "value") {
    item.cachedHash = digest(item.bytes as Uint8Array);
    return item.cachedHash;
  }
  // Parents come before their children here, so hashing backwards never recurses: a trie can be 4,000 deep.
  const unhashed = [item];
  for (const node of unhashed) {
    for (const child of childrenOf(node)) if (child.cachedHash === undefined) unhashed.push(child);
  }
  for (const node of unhashed.reverse()) node.cachedHash ??= digest(encodeNode(node));
  return hashOf(item);
}

/** The state root in base58. That of the empty trie is all zeros. */
export const stateRoot = (trie: Trie): string =>
  toBase58(trie ? fromByteString(hashOf(trie)) : new Uint8Array(HASH_BYTES));
