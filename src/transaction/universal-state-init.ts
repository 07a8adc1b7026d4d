import { compareBytes } from "../input/bytes.ts";
import { NearCostError, resultOrError } from "../input/error.ts";
import { sortedEntries } from "./actions.ts";
import { Cursor } from "./cursor.ts";
import { decodeEntries, decodeGlobalId } from "./decode.ts";
import { HANDLE_BYTES } from "./layout.ts";
import type { DataEntry, GlobalContractId, KeyType, PublicKeyHandle } from "./model.ts";

/** What the raw bytes of a universal state init hold. */
export interface DecodedStateInit {
  readonly contract: GlobalContractId | undefined;
  readonly data: readonly DataEntry[];
  readonly keys: readonly PublicKeyHandle[];
  /** Whether entries and keys were in strictly ascending order, as the chain demands. */
  readonly canonical: boolean;
}

// Tag 2 is a whole ML-DSA key, which state never holds.
const HANDLE_TYPES: readonly (KeyType | undefined)[] = ["ed25519", "secp256k1", undefined, "ml-dsa-65"];

const isAscending = (entries: readonly DataEntry[]): boolean =>
  entries.every(
    ({ key }, index) => index === 0 || compareBytes((entries[index - 1] as DataEntry).key, key) < 0,
  );

function read(raw: Uint8Array): DecodedStateInit {
  const cursor = new Cursor(raw);
  cursor.tag(1, "version");
  const contract = cursor.tag(2, "code") === 1 ? decodeGlobalId(cursor) : undefined;
  const data = decodeEntries(cursor);
  const handles: DataEntry[] = [];
  for (let left = cursor.length("access_keys"); left > 0; left--) {
    const start = cursor.offset;
    const type =
      HANDLE_TYPES[cursor.tag(4, "access_keys")] ?? cursor.fail("access_keys", "tag 2 is no handle", start);
    const value = cursor.fixed(HANDLE_BYTES[type] - 1, "access_keys");
    handles.push({ key: raw.subarray(start, cursor.offset), value });
  }
  cursor.end("access_keys");
  return {
    contract,
    data: sortedEntries(data),
    keys: sortedEntries(handles).map(({ key, value }) => ({
      type: HANDLE_TYPES[key[0] as number] as KeyType,
      bytes: value,
    })),
    canonical: isAscending(data) && isAscending(handles),
  };
}

/** The contents of a universal state init, or undefined if the bytes are not one. */
export function decodeUniversalStateInit(raw: Uint8Array): DecodedStateInit | undefined {
  const decoded = resultOrError(() => read(raw));
  return decoded instanceof NearCostError ? undefined : decoded;
}
