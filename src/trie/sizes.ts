// What nodes weigh, in a proof and in `memory_usage`. These belong to the trie's format: every state
// root since genesis depends on them, so no schedule can change them.
import { HASH_BYTES } from "../transaction/layout.ts";
import { packedLength } from "./keys.ts";

export const BRANCH_WIDTH = 16;

/** The tag before a node, and the u64 of memory usage after it. */
const FRAME = 1 + 8;
const U32 = 4;
const CHILD_BITMAP = 2;
const VALUE_REFERENCE = U32 + HASH_BYTES;

export const leafSize = (nibbles: number): number => FRAME + U32 + packedLength(nibbles) + VALUE_REFERENCE;

export const extensionSize = (nibbles: number): number => FRAME + U32 + packedLength(nibbles) + HASH_BYTES;

export const branchSize = (children: number, hasValue: boolean): number =>
  FRAME + (hasValue ? VALUE_REFERENCE : 0) + CHILD_BITMAP + children * HASH_BYTES;

/** The memory usage of a branch by itself, and the base of any other node or value. */
export const NODE_MEMORY = 50;
const MEMORY_PER_KEY_BYTE = 2;

/** The memory usage of a leaf or extension with this many nibbles, without what is under it. */
export const pathMemory = (nibbles: number): number =>
  NODE_MEMORY + MEMORY_PER_KEY_BYTE * packedLength(nibbles);

export const valueMemory = (bytes: number): number => NODE_MEMORY + bytes;
