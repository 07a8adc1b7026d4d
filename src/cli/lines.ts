// Streams of lines in steady memory, from UTF-8 or UTF-16, gzipped or not.
import { isUtf8 } from "node:buffer";
import { createReadStream } from "node:fs";
import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { NearCostError } from "../input/error.ts";
import { INPUT_LIMITS, limitExceeded } from "../input/limits.ts";
import { encodingOf, FENCE, isGzip, SAVE_AS_UTF8 } from "../input/text.ts";
import { fileError, nameOf, STANDARD_INPUT } from "./files.ts";

type Chunks = AsyncIterable<Uint8Array>;

const SNIFFED_BYTES = 4;
const NEWLINE = 0x0a;

/** The first bytes of a stream, and the whole stream again. */
async function peek(chunks: Chunks): Promise<[Uint8Array, Chunks]> {
  const iterator = chunks[Symbol.asyncIterator]();
  let start: Uint8Array = new Uint8Array();
  while (start.length < SNIFFED_BYTES) {
    const { value, done } = await iterator.next();
    if (done) break;
    start = Buffer.concat([start, value]);
  }
  async function* again(): Chunks {
    yield start;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return [start, again()];
}

async function* transcoded(chunks: Chunks, encoding: string): Chunks {
  const decoder = new TextDecoder(encoding, { fatal: true });
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
}

async function utf8Chunks(source: Chunks): Promise<Chunks> {
  let [start, chunks] = await peek(source);
  if (isGzip(start)) [start, chunks] = await peek(pipeline(Readable.from(chunks), createGunzip(), () => {}));
  return encodingOf(start) === "utf-8" ? chunks : transcoded(chunks, encodingOf(start));
}

/** A line's text, or the error for a line that can't be read. The stream goes on after either. */
export type Line = string | NearCostError;

/** trim() also drops a byte-order mark. */
function trimmed(text: string): string {
  const line = text.trim();
  return FENCE.test(line) ? "" : line;
}

/** An old Mac line end between two records. Anywhere else a CR is JSON's white space. */
const LONE_CR = /\}\r+(?=\{)/g;

const NOT_UTF8 = new NearCostError("MALFORMED", "the line is not UTF-8", { hint: SAVE_AS_UTF8 });

function decodeLines(bytes: Buffer): Line[] {
  if (isUtf8(bytes)) return bytes.toString().replace(LONE_CR, "}\n").split("\n").map(trimmed);
  const lines = bytes
    .toString("latin1")
    .split("\n")
    .map((line) => Buffer.from(line, "latin1"));
  return lines.map((line) => (isUtf8(line) ? trimmed(line.toString()) : NOT_UTF8));
}

async function* split(chunks: Chunks): AsyncIterable<Line[]> {
  let [pending, size]: [Uint8Array[], number] = [[], 0];
  const flush = (): Line[] =>
    size > INPUT_LIMITS.lineBytes
      ? [limitExceeded("the line", INPUT_LIMITS.lineBytes, "bytes")]
      : decodeLines(Buffer.concat(pending));
  for await (const chunk of chunks) {
    const [first, last] = [chunk.indexOf(NEWLINE), chunk.lastIndexOf(NEWLINE)];
    const head = first < 0 ? chunk : chunk.subarray(0, first);
    size += head.length;
    if (size > INPUT_LIMITS.lineBytes) pending = [];
    else pending.push(head);
    if (first < 0) continue;
    const whole = decodeLines(Buffer.from(chunk.buffer, chunk.byteOffset + first, last - first));
    yield flush().concat(whole.slice(1));
    pending = [chunk.subarray(last + 1)];
    size = chunk.length - last - 1;
  }
  yield flush();
}

/**
 * The lines of a file, or of standard input for "-", trimmed. Blank lines and Markdown fences are dropped, or left
 * empty with `keepEmpty`. They come in groups, as they arrive, since awaiting each line would cost more than pricing it.
 */
export async function* readLines(path: string, { keepEmpty = false } = {}): AsyncIterable<Line[]> {
  try {
    const chunks = await utf8Chunks(path === STANDARD_INPUT ? process.stdin : createReadStream(path));
    for await (const lines of split(chunks)) yield keepEmpty ? lines : lines.filter((line) => line !== "");
  } catch (cause) {
    throw fileError("read", nameOf(path), cause);
  }
}
