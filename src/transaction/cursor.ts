import { toByteString, utf8Text } from "../input/bytes.ts";
import { NearCostError, quote } from "../input/error.ts";
import { joinHalves } from "../input/integers.ts";
import { MAX_ACCOUNT_ID_LENGTH } from "./account-id.ts";

// A reused array for each length: spreading one into `String.fromCharCode` is the fastest way to a short string.
const charCodes: number[][] = [];

function codesOfLength(length: number): number[] {
  charCodes[length] ??= Array.from({ length }, () => 0);
  return charCodes[length];
}

const SEPARATOR = 1;
const FOREIGN = 2;

/** What each byte is in an account id. A letter or a digit is 0. */
const CHARACTER_KINDS = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, code) => {
  const symbol = String.fromCharCode(code);
  if (/[a-z\d]/.test(symbol)) return 0;
  return "-_.".includes(symbol) ? SEPARATOR : FOREIGN;
});

/** Reads borsh. Every read is bounded, and takes the field's name for its error. Bytes are never copied. */
export class Cursor {
  offset = 0;
  /** The indices of the current action and of the one inside a delegate action, or -1. They give an error its path. */
  action = -1;
  innerAction = -1;
  private readonly input: Uint8Array;
  private readonly buffer: ArrayBufferLike;
  private readonly start: number;

  constructor(input: Uint8Array) {
    this.input = input;
    this.buffer = input.buffer;
    this.start = input.byteOffset;
  }

  get remaining(): number {
    return this.input.length - this.offset;
  }

  fail(field: string, problem: string, offset: number): never {
    const actions = [this.action, this.innerAction]
      .filter((index) => index >= 0)
      .map((index) => `actions[${index}].`);
    throw new NearCostError("MALFORMED", `at byte ${offset}, ${problem}`, { path: actions.join("") + field });
  }

  private take(length: number, field: string): number {
    const start = this.offset;
    if (length > this.input.length - start) {
      this.fail(
        field,
        `the input is cut short: ${length} more bytes are needed and ${this.remaining} are left`,
        start,
      );
    }
    this.offset = start + length;
    return start;
  }

  private wordAt(at: number): number {
    const bytes = this.input;
    const low = (bytes[at] as number) | ((bytes[at + 1] as number) << 8);
    return low | ((bytes[at + 2] as number) << 16) | ((bytes[at + 3] as number) << 24);
  }

  private u64At(at: number): bigint {
    return joinHalves(this.wordAt(at), this.wordAt(at + 4));
  }

  /** The tag of an enum with this many variants. */
  tag(variants: number, field: string): number {
    const at = this.take(1, field);
    const tag = this.input[at] as number;
    return tag < variants ? tag : this.fail(field, `tag ${tag} is unknown: it must be below ${variants}`, at);
  }

  u16(field: string): number {
    const at = this.take(2, field);
    return (this.input[at] as number) | ((this.input[at + 1] as number) << 8);
  }

  u64(field: string): bigint {
    return this.u64At(this.take(8, field));
  }

  u128(field: string): bigint {
    const at = this.take(16, field);
    const low = this.u64At(at);
    return (this.wordAt(at + 8) | this.wordAt(at + 12)) === 0 ? low : low | (this.u64At(at + 8) << 64n);
  }

  /** The length of a list or string. One that exceeds the remaining bytes is refused before anything is allocated. */
  length(field: string): number {
    const at = this.take(4, field);
    const length = this.wordAt(at) >>> 0;
    if (length <= this.remaining) return length;
    return this.fail(field, `the length is ${length}, but only ${this.remaining} bytes are left`, at);
  }

  fixed(length: number, field: string): Uint8Array {
    return new Uint8Array(this.buffer, this.start + this.take(length, field), length);
  }

  bytes(field: string): Uint8Array {
    return this.fixed(this.length(field), field);
  }

  string(field: string): string {
    const length = this.length(field);
    const start = this.offset;
    if (length <= MAX_ACCOUNT_ID_LENGTH && this.ascii(length)) {
      return String.fromCharCode(...(charCodes[length] as number[]));
    }
    return utf8Text(this.fixed(length, field)) ?? this.fail(field, "the text is not UTF-8", start);
  }

  /** Moves past `length` bytes if all are ASCII, leaving them in `charCodes`. */
  private ascii(length: number): boolean {
    const codes = codesOfLength(length);
    const { input, offset } = this;
    let all = 0;
    for (let i = 0; i < length; i++) {
      const code = input[offset + i] as number;
      codes[i] = code;
      all |= code;
    }
    if (all < 0x80) this.offset += length;
    return all < 0x80;
  }

  /** The rule of `isAccountId`, checked while the bytes are read: a regular expression would double the cost. */
  accountId(field: string): string {
    const length = this.length(field);
    const { input, offset } = this;
    if (length >= 2 && length <= MAX_ACCOUNT_ID_LENGTH) {
      const codes = codesOfLength(length);
      let previous = SEPARATOR;
      let faults = 0;
      for (let i = 0; i < length; i++) {
        const code = input[offset + i] as number;
        const kind = CHARACTER_KINDS[code] as number;
        codes[i] = code;
        faults |= kind & (previous | FOREIGN);
        previous = kind;
      }
      if ((faults | previous) === 0) {
        this.offset += length;
        return String.fromCharCode(...codes);
      }
    }
    const shown = toByteString(input.subarray(offset, offset + Math.min(length, 2 * MAX_ACCOUNT_ID_LENGTH)));
    return this.fail(field, `${quote(shown)} is not an account id`, offset);
  }

  end(field: string): void {
    if (this.remaining > 0) this.fail(field, `${this.remaining} bytes trail after the end`, this.offset);
  }
}
