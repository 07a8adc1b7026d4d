import { oddCharacterHint } from "./characters.ts";
import { NearCostError, quote } from "./error.ts";
import { INPUT_LIMITS, limitExceeded } from "./limits.ts";

// Not @scure/base: it stops at 2 KB, short of an ML-DSA-65 signature. Every answer of `batch` also has a hash, and
// working on five digits at once is several times as fast as on one.
const ALPHABET = "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";
const LIMB_DIGITS = 5;
const LIMB = 58 ** LIMB_DIGITS;

export function toBase58(bytes: Uint8Array): string {
  const limbs: number[] = [];
  for (let end = 2 - (bytes.length % 2); end <= bytes.length; end += 2) {
    let carry = (end > 1 ? (bytes[end - 2] as number) << 8 : 0) | (bytes[end - 1] as number);
    for (let i = 0; i < limbs.length; i++) {
      const value = (limbs[i] as number) * 0x10000 + carry;
      carry = Math.floor(value / LIMB);
      limbs[i] = (value - carry * LIMB) | 0;
    }
    if (carry > 0) limbs.push(carry);
  }
  const digits: number[] = [];
  for (let i = 0; i < limbs.length; i++) {
    let limb = limbs[i] as number;
    for (let n = 0; n < LIMB_DIGITS && (limb > 0 || i < limbs.length - 1); n++) {
      digits.push(ALPHABET.charCodeAt(limb % 58));
      limb = (limb / 58) | 0;
    }
  }
  for (let i = 0; bytes[i] === 0; i++) digits.push(ALPHABET.charCodeAt(0));
  return String.fromCharCode(...digits.reverse());
}

export function fromBase58(text: string): Uint8Array {
  if (text.length > INPUT_LIMITS.base58Length) {
    throw limitExceeded("base58 text", INPUT_LIMITS.base58Length, "characters");
  }
  const limbs: number[] = [];
  for (const symbol of text) {
    let carry = ALPHABET.indexOf(symbol);
    if (carry < 0)
      throw new NearCostError("MALFORMED", `not base58: ${quote(text)} has ${quote(symbol)}`, {
        hint: oddCharacterHint(symbol),
      });
    for (let i = 0; i < limbs.length; i++) {
      const value = (limbs[i] as number) * 58 + carry;
      limbs[i] = value & 0xffffff;
      carry = value >> 24;
    }
    if (carry > 0) limbs.push(carry);
  }
  const bytes: number[] = [];
  for (const limb of limbs) bytes.push(limb & 0xff, (limb >> 8) & 0xff, limb >> 16);
  while (bytes.at(-1) === 0) bytes.pop();
  for (let i = 0; text[i] === "1"; i++) bytes.push(0);
  return Uint8Array.from(bytes.reverse());
}
