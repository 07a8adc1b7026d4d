import { utf8Bytes } from "../../../input/bytes.ts";
import type { Module } from "../prepare/module.ts";

const PADDED_LENGTH_BYTES = 5;
const MAX_INTEGER_BYTES = 8;
/** Most spans are this short, and a loop copies them faster than `subarray` and `set`. */
const SHORT_SPAN_BYTES = 16;

/** Builds a new module, partly from the bytes of an old one. */
export class Writer {
  private readonly source: Module;
  private buffer: Uint8Array<ArrayBuffer>;
  private length = 0;
  /** The next index of `source.longhand` to skip. Copies must go through the source in order. */
  private nextLonghand = 0;

  constructor(source: Module) {
    this.source = source;
    this.buffer = new Uint8Array(8 * source.code.length);
  }

  private reserve(more: number): void {
    if (this.length + more <= this.buffer.length) return;
    const larger = new Uint8Array(2 * (this.length + more));
    larger.set(this.buffer);
    this.buffer = larger;
  }

  byte(byte: number): this {
    if (this.length === this.buffer.length) this.reserve(1);
    this.buffer[this.length++] = byte;
    return this;
  }

  bytes(bytes: ArrayLike<number>): this {
    const end = this.length + bytes.length;
    if (end > this.buffer.length) this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length = end;
    return this;
  }

  u32(value: number): this {
    let rest = value;
    for (; rest >= 0x80; rest >>>= 7) this.byte((rest & 0x7f) | 0x80);
    return this.byte(rest);
  }

  /** Takes any safe integer. */
  signed(value: number): this {
    if (this.length + MAX_INTEGER_BYTES > this.buffer.length) this.reserve(MAX_INTEGER_BYTES);
    for (let rest = value; ; ) {
      const low = rest & 0x7f;
      const isLast = rest < 0x40 && rest >= -0x40;
      this.buffer[this.length++] = isLast ? low : low | 0x80;
      if (isLast) return this;
      rest = (rest - low) / 0x80;
    }
  }

  name(text: string): this {
    const bytes = utf8Bytes(text);
    return this.u32(bytes.length).bytes(bytes);
  }

  /** Copies `source.code[start..end]`, with its types spelt the short way. */
  copy(start: number, end: number): void {
    const { code, longhand } = this.source;
    let from = start;
    while (this.nextLonghand < longhand.length && (longhand[this.nextLonghand] as number) < end) {
      const skipped = longhand[this.nextLonghand++] as number;
      if (skipped < from) continue;
      this.bytes(code.subarray(from, skipped));
      from = skipped + 1;
    }
    if (end - from > SHORT_SPAN_BYTES) {
      this.bytes(code.subarray(from, end));
      return;
    }
    if (this.length + SHORT_SPAN_BYTES > this.buffer.length) this.reserve(SHORT_SPAN_BYTES);
    const { buffer } = this;
    let { length } = this;
    while (from < end) buffer[length++] = code[from++] as number;
    this.length = length;
  }

  /** Puts the length of whatever `fill` writes in front of it. */
  sized(fill: () => void): void {
    this.reserve(PADDED_LENGTH_BYTES);
    const at = this.length;
    this.length += PADDED_LENGTH_BYTES;
    fill();
    const size = this.length - at - PADDED_LENGTH_BYTES;
    for (let i = 0; i < PADDED_LENGTH_BYTES; i++) {
      this.buffer[at + i] = ((size >>> (7 * i)) & 0x7f) | (i < PADDED_LENGTH_BYTES - 1 ? 0x80 : 0);
    }
  }

  /** Returns the bytes that `fill` writes, and leaves them out of the module. */
  capture(fill: () => void): Uint8Array {
    const start = this.length;
    fill();
    const bytes = this.buffer.slice(start, this.length);
    this.length = start;
    return bytes;
  }

  finish(): Uint8Array<ArrayBuffer> {
    return this.buffer.subarray(0, this.length);
  }
}
