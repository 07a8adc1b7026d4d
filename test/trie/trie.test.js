import { createHash } from "node:crypto";
import fc from "fast-check";
import { expect, it } from "vitest";
import { buildTrie } from "../../src/trie/build.ts";
import { encodeNode, stateRoot } from "../../src/trie/hash.ts";
import { contractDataKey, trieKey } from "../../src/trie/keys.ts";
import { lookUp } from "../../src/trie/lookup.ts";
import { ProofRecorder } from "../../src/trie/proof.ts";
import { applyChanges, withSubtree } from "../../src/trie/update.ts";
import { changed, changes, entries, key } from "./arbitraries.js";

const ONE = Uint8Array.of(1);

it("encodes a leaf as nearcore does", () => {
  const valueHash = createHash("sha256").update(ONE).digest();
  // Memory: 50 for the node, 2 for each of 2 path bytes, and 50 + 1 for the value.
  const expected = [0, 2, 0, 0, 0, 0x20, 0xab, 1, 0, 0, 0, ...valueHash, 105, 0, 0, 0, 0, 0, 0, 0];
  expect([...encodeNode(buildTrie([["\xab", ONE]]))]).toEqual(expected);
});

it("gives the empty trie a root of zeros", () => {
  expect(stateRoot(buildTrie([]))).toBe("1".repeat(32));
  expect(lookUp(undefined, "a")).toEqual({ nodes: [], value: undefined });
});

it("finds what it was built from, and nothing else", () => {
  fc.assert(
    fc.property(entries, fc.array(key), (values, others) => {
      const trie = buildTrie(values);
      for (const name of [...values.keys(), ...others]) {
        expect(lookUp(trie, name).value?.bytes).toBe(values.get(name));
      }
    }),
  );
});

it("comes to the same root by changes as by building, and leaves the old trie as it was", () => {
  fc.assert(
    fc.property(entries, changes, (values, edits) => {
      const trie = buildTrie(values);
      expect(stateRoot(applyChanges(trie, edits))).toBe(stateRoot(buildTrie(changed(values, edits))));
      expect(stateRoot(trie)).toBe(stateRoot(buildTrie(values)));
    }),
  );
});

it("puts a contract's data in place whole as it would key by key, and takes it out again", () => {
  const others = [trieKey("account", "ab"), contractDataKey("ab.c", "x"), contractDataKey("aa")];
  fc.assert(
    fc.property(entries, entries, fc.subarray(others), (before, after, keys) => {
      const around = keys.map((name) => [name, ONE]);
      const flat = (values) =>
        buildTrie([...around, ...[...values].map(([name, bytes]) => [contractDataKey("ab", name), bytes])]);
      const replaced = withSubtree(flat(before), contractDataKey("ab"), buildTrie(after));
      expect(stateRoot(replaced)).toBe(stateRoot(flat(after)));
    }),
  );
});

it("handles a branch at every nibble of the longest key", () => {
  const stems = Array.from({ length: 2048 }, (_, length) => "\0".repeat(length));
  const trie = buildTrie(stems.flatMap((stem) => ["\x10", "\x01"].map((end) => [stem + end, ONE])));
  const deepest = `${stems.at(-1)}\x01`;
  expect(lookUp(trie, deepest).nodes).toHaveLength(2 * 2048);
  const without = applyChanges(trie, new Map([[deepest, undefined]]));
  expect(stateRoot(without)).not.toBe(stateRoot(trie));
  expect(stateRoot(applyChanges(without, new Map([[deepest, ONE]])))).toBe(stateRoot(trie));
});

it("records equal nodes and values once", () => {
  const trie = buildTrie([
    ["\x10", ONE],
    ["\x20", Uint8Array.of(1)],
  ]);
  const recorder = new ProofRecorder();
  for (const { nodes, value } of [lookUp(trie, "\x10"), lookUp(trie, "\x20")]) {
    for (const item of [...nodes, value]) recorder.record(item);
  }
  recorder.surcharge(2000);
  // A branch of two (11 + 2 * 32), one leaf (49 + 1) and one byte of value.
  expect([recorder.size, recorder.upperBound]).toEqual([126, 2126]);
});
