import { hexToBytes } from "@noble/hashes/utils.js";
import { fromBase64 } from "./base64.ts";

/** Bytes written as hex (with or without `0x`) or as base64, perhaps quoted or wrapped. */
export function decodePayload(text: string): Uint8Array {
  const bare = text.trim().replace(/^(["'`])([\s\S]*)\1$/, "$2");
  const digits = bare.replace(/\s+/g, "").replace(/^0x/i, "");
  // Borsh opens with a small length, so its base64 can't pass for hex of a transaction.
  const isHex = digits.length % 2 === 0 && !/[^0-9a-f]/i.test(digits);
  return isHex ? hexToBytes(digits) : fromBase64(bare);
}
