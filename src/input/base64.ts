import { hexToBytes } from "@noble/hashes/utils.js";
import { toByteString } from "./bytes.ts";
import { oddCharacterHint } from "./characters.ts";
import { NearCostError, quote } from "./error.ts";

const SKIP = 64;
const PADDING = 65;
const FOREIGN = 66;

const DIGITS = /* @__PURE__ */ (() => {
  const digits = new Uint8Array(128).fill(FOREIGN);
  const alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
  for (const last of ["+/", "-_"]) {
    for (const [value, symbol] of [...(alphabet + last)].entries()) digits[symbol.charCodeAt(0)] = value;
  }
  for (const space of " \t\r\n") digits[space.charCodeAt(0)] = SKIP;
  digits["=".charCodeAt(0)] = PADDING;
  return digits;
})();

/** Reads base64, standard or URL-safe, padded or not, on one line or wrapped. */
export function fromBase64(text: string): Uint8Array {
  const bytes = new Uint8Array((text.length * 3) >> 2);
  let [length, pending, bits, padded] = [0, 0, 0, false];
  for (let i = 0; i < text.length; i++) {
    const digit = DIGITS[text.charCodeAt(i)] ?? FOREIGN;
    if (digit < SKIP && !padded) {
      pending = (pending << 6) | digit;
      bits += 6;
      if (bits >= 8) {
        bits -= 8;
        bytes[length++] = pending >> bits;
      }
    } else if (digit === PADDING) {
      padded = true;
    } else if (digit !== SKIP) {
      throw new NearCostError("MALFORMED", `not base64: ${quote(text.charAt(i))} at character ${i + 1}`, {
        hint: oddCharacterHint(text.charAt(i)),
      });
    }
  }
  if (bits === 6) throw new NearCostError("MALFORMED", "the base64 is cut short: it ends in half a byte");
  return length === bytes.length ? bytes : bytes.subarray(0, length);
}

export const toBase64 = (bytes: Uint8Array): string => btoa(toByteString(bytes));

const UNSPACE_STEP = 1 << 16;

/** In steps, since replacing millions of matches at once takes far more memory than the text. */
function withoutSpaces(text: string): string {
  let joined = "";
  for (let at = 0; at < text.length; at += UNSPACE_STEP)
    joined += text
      .slice(at, at + UNSPACE_STEP)
      .split(/\s+/)
      .join("");
  return joined;
}

/** Reads hex (with or without `0x`) or base64, perhaps in quotes or wrapped over lines. */
export function fromHexOrBase64(text: string): Uint8Array {
  const bare = text.trim().replace(/^(["'`])([\s\S]*)\1$/, "$2");
  // Borsh starts with a small length, so the base64 of a transaction never looks like hex.
  const spaced = bare.replace(/^\s*0x/i, "");
  const digits = /[^0-9a-f\s]/i.test(spaced) ? undefined : withoutSpaces(spaced);
  return digits !== undefined && digits.length % 2 === 0 ? hexToBytes(digits) : fromBase64(bare);
}
