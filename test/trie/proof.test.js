import fc from "fast-check";
import { expect, it } from "vitest";
import { buildTrie } from "../../src/trie/build.ts";
import { encodeNode, hashOf, stateRoot } from "../../src/trie/hash.ts";
import { lookUp } from "../../src/trie/lookup.ts";
import { branch, leaf, MissingTrieNode, trieValue } from "../../src/trie/node.ts";
import { decodeProof } from "../../src/trie/proof.ts";
import { applyChanges } from "../../src/trie/update.ts";
import { changed, changes, entries } from "./arbitraries.js";

const [ONE, TWO] = [Uint8Array.of(1), Uint8Array.of(2)];
const proven = (trie, nodes) => decodeProof(nodes.map(encodeNode)).get(hashOf(trie));

it("comes to the whole trie's new root from only the nodes that the changes open", () => {
  fc.assert(
    fc.property(entries, changes, (values, edits) => {
      fc.pre(values.size > 0);
      const [trie, opened] = [buildTrie(values), []];
      applyChanges(trie, edits, (node) => opened.push(node));
      const partial = proven(trie, opened);
      expect(partial.memoryUsage).toBe(trie.memoryUsage);
      expect(stateRoot(applyChanges(partial, edits))).toBe(stateRoot(buildTrie(changed(values, edits))));
    }),
    { numRuns: 500 },
  );
});

it("tells a key that is proven absent from one that the proof does not reach", () => {
  const trie = buildTrie([
    ["\x10", ONE],
    ["\x20", TWO],
  ]);
  const partial = proven(trie, lookUp(trie, "\x10").nodes);
  expect(lookUp(partial, "\x10").value).toMatchObject({
    size: 1,
    bytes: undefined,
    cachedHash: hashOf(trieValue(ONE)),
  });
  expect(lookUp(partial, "\x30").value).toBeUndefined();
  expect(() => lookUp(partial, "\x20")).toThrow(MissingTrieNode);
  // Removing one of two children merges the branch with the other, which must be opened for that.
  expect(() => applyChanges(partial, new Map([["\x10", undefined]]))).toThrow(MissingTrieNode);
});

it("does not link a node whose bytes were changed", () => {
  const trie = buildTrie([
    ["\x10", ONE],
    ["\x20", TWO],
  ]);
  const [root, found] = lookUp(trie, "\x10").nodes.map(encodeNode);
  const partial = decodeProof([root, found.with(10, found[10] ^ 1)]).get(hashOf(trie));
  expect(() => lookUp(partial, "\x10")).toThrow(MissingTrieNode);
});

it("decodes a proof that is very deep, and in which every child of a branch is the same node", () => {
  const nodes = [leaf("", trieValue(ONE))];
  for (let depth = 0; depth < 4096; depth++)
    nodes.push(branch(Array(depth < 8 ? 16 : 1).fill(nodes.at(-1)), undefined));
  expect(lookUp(proven(nodes.at(-1), nodes), "\0".repeat(2048)).nodes).toHaveLength(4097);
});
