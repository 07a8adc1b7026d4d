// A fee depends on the length of arguments and on the type of a key, never on their contents. Leaving
// those blank is most of what makes a block quick to read. No action read this way leaves this folder.
import { KEY_BYTES, KEY_TYPES, SIGNATURE_BYTES } from "../../transaction/layout.ts";
import type { KeyType, PublicKey } from "../../transaction/model.ts";
import { type Decoding, IN_FULL } from "../../transaction/read-parts.ts";

/** Shorter base64 is decoded, since it may be a code's hash. */
const LONG_BASE64 = 48;

let zeros: Uint8Array | undefined;

export function blankBytes(length: number): Uint8Array {
  if (zeros === undefined || zeros.length < length) zeros = new Uint8Array(length);
  return zeros.subarray(0, length);
}

/** The length of what long, padded base64 on one line holds. */
function decodedLength(text: unknown): number | undefined {
  if (typeof text !== "string" || text.length < LONG_BASE64 || text.length % 4 !== 0) return undefined;
  const padding = text.endsWith("==") ? 2 : text.endsWith("=") ? 1 : 0;
  return /[^\w+/]/.test(text.slice(0, text.length - padding)) ? undefined : (text.length / 4) * 3 - padding;
}

function blankOfType(text: unknown, lengths: Readonly<Record<KeyType, number>>): PublicKey | undefined {
  const type = KEY_TYPES.find((name) => typeof text === "string" && text.startsWith(name));
  return type && { type, bytes: blankBytes(lengths[type]) };
}

export const SIZES_ONLY: Decoding = {
  bytes(field) {
    const length = decodedLength(field.value);
    return length === undefined ? IN_FULL.bytes(field) : blankBytes(length);
  },
  publicKey: (field) => blankOfType(field.value, KEY_BYTES) ?? IN_FULL.publicKey(field),
  signature: (field) => blankOfType(field.value, SIGNATURE_BYTES) ?? IN_FULL.signature(field),
  // An SDK's JSON.parse has often rounded these already.
  serial: () => 0n,
};
