import { Gunzip } from "fflate";
import { utf8Text, utf16Text } from "./bytes.ts";
import { NearCostError } from "./error.ts";
import { INPUT_LIMITS, limitExceeded, type UnzipLimit } from "./limits.ts";

// A step unzips to at most 1,032 times its size, so small ones let the limit stop a zip bomb early.
const INFLATE_STEP = 4 * 1024;

export const isGzip = (bytes: Uint8Array): boolean =>
  bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 8;

/** Decompresses gzip. Other bytes pass through. */
export function unzipped(bytes: Uint8Array, limit: UnzipLimit = "documentBytes"): Uint8Array {
  if (!isGzip(bytes)) return bytes;
  const parts: Uint8Array[] = [];
  let size = 0;
  const gunzip = new Gunzip((part) => {
    size += part.length;
    if (size > INPUT_LIMITS[limit]) {
      const hint = limit === "documentBytes" ? undefined : "If it is the right file, unzip it first";
      throw limitExceeded("the unzipped input", INPUT_LIMITS[limit], "bytes", hint);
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
  const whole = new Uint8Array(size);
  for (const part of parts.reverse()) {
    size -= part.length;
    whole.set(part, size);
  }
  return whole;
}

/** The encoding that the first bytes show: a byte-order mark, or the zeros of ASCII in UTF-16. */
export function encodingOf(start: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  const [a, b, c, d] = start;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf-16be";
  return "utf-8";
}

/** A line that opens or closes a block of code in Markdown. */
export const FENCE = /^(`{3,}|~{3,})[ \t]*[\w+-]*[ \t]*(?![^\r\n])/;

/** Drops a byte-order mark, and a Markdown fence around the whole text. Lines keep their numbers. */
function bare(marked: string): string {
  const text = marked.replace(/^\ufeff+/, "");
  const body = text.trimStart();
  const [opening, fence] = FENCE.exec(body) ?? [];
  if (!opening || !fence) return text;
  const inside = body.slice(opening.length).trimEnd();
  return inside.endsWith(`\n${fence}`) ? text.slice(0, -body.length) + inside.slice(0, -fence.length) : text;
}

function decoded(bytes: Uint8Array): string | undefined {
  const encoding = encodingOf(bytes);
  return encoding === "utf-8" ? utf8Text(bytes) : utf16Text(bytes, encoding === "utf-16le");
}

export const SAVE_AS_UTF8 = "If it is text in another code page, save it as UTF-8";

/** As `decodeText`, but undefined if the bytes are not text. It does not unzip. */
export function textOf(bytes: Uint8Array): string | undefined {
  const text = decoded(bytes);
  return text && bare(text);
}

/** Text from a string or a file's bytes: gzipped or not, UTF-8 or UTF-16, perhaps with a byte-order mark or a fence. */
export function decodeText(input: string | Uint8Array, limit?: UnzipLimit): string {
  if (input.length > INPUT_LIMITS.documentBytes) {
    throw limitExceeded("the input", INPUT_LIMITS.documentBytes, "bytes");
  }
  const text = typeof input === "string" ? bare(input) : textOf(unzipped(input, limit));
  if (text === undefined) {
    throw new NearCostError("MALFORMED", "the input is not text in UTF-8 or UTF-16", {
      hint: SAVE_AS_UTF8,
    });
  }
  return text;
}
