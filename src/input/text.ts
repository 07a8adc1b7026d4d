import { concatBytes } from "@noble/hashes/utils.js";
import { Gunzip } from "fflate";
import { utf8Text } from "./bytes.ts";
import { NearCostError } from "./error.ts";
import { INPUT_LIMITS, limitExceeded } from "./limits.ts";

// Small steps let the size limit stop a zip bomb early.
const INFLATE_STEP = 16 * 1024;

export const isGzip = (bytes: Uint8Array): boolean =>
  bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 8;

/** Decompresses gzip. Other bytes pass through. */
export function unzipped(bytes: Uint8Array): Uint8Array {
  if (!isGzip(bytes)) return bytes;
  const parts: Uint8Array[] = [];
  let size = 0;
  const gunzip = new Gunzip((part) => {
    size += part.length;
    if (size > INPUT_LIMITS.documentBytes) {
      throw limitExceeded("the unzipped input", INPUT_LIMITS.documentBytes, "bytes");
    }
    parts.push(part);
  });
  try {
    for (let start = 0; start < bytes.length; start += INFLATE_STEP) {
      gunzip.push(bytes.subarray(start, start + INFLATE_STEP), start + INFLATE_STEP >= bytes.length);
    }
  } catch (cause) {
    if (cause instanceof NearCostError) throw cause;
    throw new NearCostError("MALFORMED", "the gzip data is damaged or cut short", { cause });
  }
  return concatBytes(...parts);
}

/** The encoding that the first bytes show: a byte-order mark, or the zeros of ASCII in UTF-16. */
export function encodingOf(start: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  const [a, b, c, d] = start;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf-16be";
  return "utf-8";
}

/** Decodes UTF-8 or UTF-16, or returns undefined if the bytes are neither. It does not unzip. */
export function textOf(bytes: Uint8Array): string | undefined {
  const encoding = encodingOf(bytes);
  if (encoding === "utf-8") return utf8Text(bytes)?.replace(/^\ufeff/, "");
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Text from a string or a file's bytes: gzipped or not, UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeText(input: string | Uint8Array): string {
  if (input.length > INPUT_LIMITS.documentBytes) {
    throw limitExceeded("the input", INPUT_LIMITS.documentBytes, "bytes");
  }
  const text = typeof input === "string" ? input.replace(/^\ufeff/, "") : textOf(unzipped(input));
  if (text === undefined) {
    throw new NearCostError("MALFORMED", "the input is not text in UTF-8 or UTF-16", {
      hint: "If it is text in another code page, save it as UTF-8",
    });
  }
  return text;
}
