// Upper bounds on the proof bytes of trie nodes that we can't see.
import { MAX_ACCOUNT_ID_LENGTH } from "../../transaction/account-id.ts";
import { contractDataKey } from "../../trie/keys.ts";
import { BRANCH_WIDTH, branchSize, extensionSize, leafSize } from "../../trie/sizes.ts";

/** The characters of an account id in a trie key, and the comma that ends it. */
const ID_CHARACTERS = "abcdefghijklmnopqrstuvwxyz0123456789_-.,";
/** The id with the largest path: the longest, made of a character whose branches are the widest. */
const WIDEST_ID = /* @__PURE__ */ "a".repeat(MAX_ACCOUNT_ID_LENGTH);

/** The most bytes of the two branches for a trie key's first byte, its column. There are fewer than 32 columns. */
export const COLUMN_BYTES =
  /* @__PURE__ */ branchSize(2, false) + /* @__PURE__ */ branchSize(BRANCH_WIDTH, false);

/** The most bytes of the two branches, one for each nibble, at this character of an account id. */
function widestBranches(character: string): number {
  const highNibble = (symbol: string): number => symbol.charCodeAt(0) >> 4;
  const nibbles = Array.from(ID_CHARACTERS, highNibble);
  const groups = new Set(nibbles).size;
  const inGroup = nibbles.filter((nibble) => nibble === highNibble(character)).length;
  return branchSize(groups, false) + branchSize(inGroup, false);
}

/**
 * The most bytes of the path from a shard's root to a contract's data. That depends on the names of the shard's other
 * contracts: at worst, the path has the widest possible branch at every nibble.
 */
export function maxBytesAbove(accountId: string = WIDEST_ID): number {
  return [...contractDataKey(accountId).slice(1)].reduce(
    (sum, next) => sum + widestBranches(next),
    COLUMN_BYTES,
  );
}

/** Levels added to those of a balanced trie, since real keys, such as names, don't fill branches evenly. */
const SPARE_LEVELS = 1;

export interface Collection {
  readonly entries: number;
  /** Bytes. */
  readonly keySize: number;
}

/** The most levels of branches that a lookup is assumed to pass. */
export function maxDepth({ entries, keySize }: Collection): number {
  let levels = 0;
  for (let held = 1; held < entries; held *= BRANCH_WIDTH) levels++;
  return Math.min(levels + SPARE_LEVELS, 2 * keySize);
}

/** The most bytes of a leaf for a key of this size. */
export const maxLeafBytes = (keySize: number): number => leafSize(2 * keySize);

/**
 * The most bytes of the branches and extensions on the paths to `lookups` scattered keys. Every branch is assumed to
 * be full, which is the worst case. Lookups share the upper levels, and can't record more nodes than exist.
 */
export function maxInnerBytes(lookups: number, collection: Collection): number {
  const { entries, keySize } = collection;
  let branches = 0;
  for (let level = 0; level < maxDepth(collection); level++) {
    branches += Math.min(lookups, BRANCH_WIDTH ** level);
  }
  const everyFork = Math.max(entries - 1, 0) * (branchSize(2, false) + extensionSize(0));
  const forks = Math.min(branches * (branchSize(BRANCH_WIDTH, false) + extensionSize(0)), everyFork);
  // The extensions on one path hold at most one key's bytes in all.
  return forks + lookups * keySize;
}
