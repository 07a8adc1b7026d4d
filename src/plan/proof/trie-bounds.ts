// How large the parts of a trie that we can't see may be, in proof bytes.
import { MAX_ACCOUNT_ID_LENGTH } from "../../transaction/account-id.ts";
import { contractDataKey } from "../../trie/keys.ts";
import { BRANCH_WIDTH, branchSize, extensionSize, leafSize } from "../../trie/sizes.ts";

/** The characters that can stand at a place of an account id in a key, the comma that ends it included. */
const ID_CHARACTERS = "abcdefghijklmnopqrstuvwxyz0123456789_-.,";
/** The longest id, of the characters at which the trie can fork most widely. */
const WIDEST_ID = /* @__PURE__ */ "a".repeat(MAX_ACCOUNT_ID_LENGTH);

/** The most that the two branches for a key's first byte can weigh. There are fewer than 32 columns. */
export const COLUMN_BYTES =
  /* @__PURE__ */ branchSize(2, false) + /* @__PURE__ */ branchSize(BRANCH_WIDTH, false);

/** The widest that the two branches at a character of an account id can be. */
function widestBranches(character: string): number {
  const highNibble = (symbol: string): number => symbol.charCodeAt(0) >> 4;
  const nibbles = Array.from(ID_CHARACTERS, highNibble);
  const groups = new Set(nibbles).size;
  const inGroup = nibbles.filter((nibble) => nibble === highNibble(character)).length;
  return branchSize(groups, false) + branchSize(inGroup, false);
}

/**
 * The most that the path from a shard's root to a contract's data can record. It depends on the names
 * of the shard's other contracts; at worst they make it fork as widely as it can at every nibble.
 */
export function mostBytesAbove(accountId: string = WIDEST_ID): number {
  return [...contractDataKey(accountId).slice(1)].reduce(
    (sum, next) => sum + widestBranches(next),
    COLUMN_BYTES,
  );
}

/** Levels beyond those of a full tree, for keys that don't fill their branches evenly, as names don't. */
const SPARE_LEVELS = 1;

export interface Collection {
  readonly entries: number;
  /** Bytes. */
  readonly keySize: number;
}

/** The levels of branches that a lookup is taken to pass at most. */
export function deepestLevel({ entries, keySize }: Collection): number {
  let levels = 0;
  for (let held = 1; held < entries; held *= BRANCH_WIDTH) levels++;
  return Math.min(levels + SPARE_LEVELS, 2 * keySize);
}

/** The most that a leaf for a key of this many bytes can weigh. */
export const largestLeaf = (keySize: number): number => leafSize(2 * keySize);

/**
 * The most that the branches and extensions on the way to `lookups` scattered keys can record. Each
 * level is taken to be of full branches, which cost the most for the keys that they tell apart.
 * Lookups share the upper levels, and can't record more than there is.
 */
export function mostInnerBytes(lookups: number, collection: Collection): number {
  const { entries, keySize } = collection;
  let branches = 0;
  for (let level = 0; level < deepestLevel(collection); level++) {
    branches += Math.min(lookups, BRANCH_WIDTH ** level);
  }
  const everyFork = Math.max(entries - 1, 0) * (branchSize(2, false) + extensionSize(0));
  const forks = Math.min(branches * (branchSize(BRANCH_WIDTH, false) + extensionSize(0)), everyFork);
  // The extensions on one path hold one key's bytes between them.
  return forks + lookups * keySize;
}
