import { utf8Text } from "../../../input/bytes.ts";
import type { PrepareErrorKind } from "../types.ts";

/** The longest name that nearcore's parser reads, in bytes. */
export const MAX_NAME_BYTES = 100_000;

const CUT_SHORT = "the code is cut short";

/** A cursor over `bytes[at..end]` that checks every read. */
export class Reader {
  readonly bytes: Uint8Array;
  at: number;
  readonly end: number;

  constructor(bytes: Uint8Array, at = 0, end = bytes.length) {
    this.bytes = bytes;
    this.at = at;
    this.end = end;
  }

  get done(): boolean {
    return this.at === this.end;
  }

  fail(problem: string): never {
    throw new PrepareError("Deserialization", `${problem}, at byte ${this.at}`);
  }

  byte(): number {
    if (this.at >= this.end) this.fail(CUT_SHORT);
    return this.bytes[this.at++] as number;
  }

  /** Moves past the next byte if it is this one. */
  accept(byte: number): boolean {
    const found = this.at < this.end && this.bytes[this.at] === byte;
    if (found) this.at++;
    return found;
  }

  skip(length: number): void {
    if (length > this.end - this.at) this.fail(CUT_SHORT);
    this.at += length;
  }

  u32(): number {
    let value = 0;
    for (let shift = 0; this.at < this.end; shift += 7) {
      const byte = this.bytes[this.at++] as number;
      if (shift === 28 && byte > 0x0f) this.fail("an integer is too large");
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value >>> 0;
    }
    return this.fail(CUT_SHORT);
  }

  /** Reads a signed integer of 32 or 64 bits, and returns its low 32 bits. */
  signed(bits: 32 | 64): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.at < this.end ? (this.bytes[this.at++] as number) : this.fail(CUT_SHORT);
      if (shift + 7 > bits) {
        // In the last possible byte, the unused bits must repeat the sign.
        const spare = byte >> (bits - shift - 1);
        if (spare !== 0 && spare !== 0x7f >> (bits - shift - 1)) this.fail("an integer is too large");
      }
      if (shift < 32) value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return shift < 25 && byte & 0x40 ? value | (-1 << (shift + 7)) : value;
    }
  }

  /** A count that nearcore's parser bounds. */
  count(most: number, what: string): number {
    const count = this.u32();
    if (count > most) this.fail(`there are more than ${most} ${what}`);
    return count;
  }

  /** An index into a list of this length. */
  index(length: number, what: string): number {
    // Most take one byte, and until the engine has warmed up a call costs more than reading it.
    const first = this.bytes[this.at] as number;
    if (first < 0x80 && first < length && this.at < this.end) {
      this.at++;
      return first;
    }
    const index = this.u32();
    if (index >= length) this.fail(`there is no ${what} ${index}`);
    return index;
  }

  /** Moves past length-prefixed bytes, and returns a cursor over them. */
  part(): Reader {
    const length = this.u32();
    this.skip(length);
    return new Reader(this.bytes, this.at - length, this.at);
  }

  name(): string {
    const { at, end } = this.part();
    if (end - at > MAX_NAME_BYTES) this.fail("a name is too long");
    return utf8Text(this.bytes.subarray(at, end)) ?? this.fail("a name is not UTF-8");
  }
}

/** nearcore's `PrepareError`. `prepareModule` catches it and returns it as a `CodeFault`. */
export class PrepareError extends Error {
  readonly kind: PrepareErrorKind;

  constructor(kind: PrepareErrorKind, reason: string) {
    super(reason);
    this.kind = kind;
  }
}

/** Rejects the code if `count` is over a limit that the schedule has. `what` names the things counted. */
export function enforce(
  kind: PrepareErrorKind,
  count: number,
  limit: bigint | undefined,
  what: string,
): void {
  if (limit !== undefined && count > limit) {
    throw new PrepareError(kind, `${count} ${what}, and the limit is ${limit}`);
  }
}
