// Where things are in the state trie. A key is a byte string, which an account id already is. Its path is a
// string of one character for each half byte, so paths sort as their keys do.
import { toByteString } from "../input/bytes.ts";

/** The first byte of a key says what kind of record it names. These are the kinds that we model. */
const COLUMNS = { account: 0, contractData: 9, bandwidthScheduler: 15 } as const;

/** A key in a column: `trieKey("account", accountId)`. */
export const trieKey = (column: keyof typeof COLUMNS, rest = ""): string =>
  String.fromCharCode(COLUMNS[column]) + rest;

/** The key of a contract's storage key. With none, the prefix of all the contract's data. */
export const contractDataKey = (accountId: string, key = ""): string =>
  trieKey("contractData", `${accountId},${key}`);

const PAIRS = /* @__PURE__ */ Array.from({ length: 256 }, (_, byte) =>
  String.fromCharCode(byte >> 4, byte & 15),
);

/** The path of a key, which is a byte string (see `toByteString`). */
export function toNibbles(key: string): string {
  const pairs = new Array<string>(key.length);
  for (let i = 0; i < key.length; i++) pairs[i] = PAIRS[key.charCodeAt(i)] as string;
  return pairs.join("");
}

/** The bytes that a node stores for so many nibbles: one of flags, which also holds an odd nibble, then pairs. */
export const packedLength = (nibbles: number): number => 1 + Math.floor(nibbles / 2);

const ODD_FLAG = 0x10;
const LEAF_FLAG = 0x20;

export function packNibbles(path: string, isLeaf: boolean): Uint8Array {
  const packed = new Uint8Array(packedLength(path.length));
  const odd = path.length % 2;
  packed[0] = (isLeaf ? LEAF_FLAG : 0) | (odd ? ODD_FLAG | path.charCodeAt(0) : 0);
  for (let i = odd, at = 1; i < path.length; i += 2) {
    packed[at++] = (path.charCodeAt(i) << 4) | path.charCodeAt(i + 1);
  }
  return packed;
}

export function unpackNibbles(packed: Uint8Array): string {
  const isOdd = ((packed[0] ?? 0) & ODD_FLAG) !== 0;
  return toNibbles(toByteString(packed)).slice(isOdd ? 1 : 2);
}
