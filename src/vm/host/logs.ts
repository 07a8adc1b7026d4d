// Logs and panics.
import { utf8Length, utf8Text, utf16Text } from "../../input/bytes.ts";
import { min, U64_MAX } from "../../input/integers.ts";
import type { Params } from "../../schedule/parameters.ts";
import { BAD_UTF8, fail } from "./errors.ts";
import { dataView } from "./guest.ts";
import type { Host, HostFunctions } from "./host.ts";

/** A call's log, within its limits. */
export class Log {
  readonly lines: string[] = [];
  readonly #params: Params;
  #bytes = 0;

  constructor(params: Params) {
    this.#params = params;
  }

  /** Bytes that may still be logged. The same bound holds for a panic's message. */
  get room(): number {
    return Number(this.#params.max_total_log_length) - this.#bytes;
  }

  checkCount(): void {
    const limit = this.#params.max_number_logs;
    if (this.lines.length >= limit) fail(`The number of logs will exceed the limit ${limit}`);
  }

  /** Fails with `TotalLogLengthExceeded` for a message of this length. */
  overflow(length: bigint): never {
    const total = min(BigInt(this.#bytes) + length, U64_MAX);
    return fail(
      `The length of a log message ${total} exceeds the limit ${this.#params.max_total_log_length}`,
    );
  }

  add(line: string): void {
    const length = utf8Length(line);
    this.#bytes += length;
    // nearcore's error counts this line twice.
    if (this.room < 0) this.overflow(BigInt(length));
    this.lines.push(line);
  }
}

const BAD_UTF16 = "String encoding is bad UTF-16 sequence.";

/** Reads a zero-terminated string, which a length of u64::MAX asks for. Each code unit is charged as one read. */
function readToZero({ guest, log }: Host, at: bigint, unit: 1 | 2): Uint8Array {
  let length = 0;
  while (guest.read(unit, at + BigInt(length)).some((byte) => byte !== 0)) {
    length += unit;
    if (length > log.room) log.overflow(BigInt(length));
  }
  return guest.peek(length, at);
}

function readUtf8(host: Host, length: bigint, at: bigint): string {
  const { gas, guest, log } = host;
  gas.pay("wasm_utf8_decoding_base");
  if (length !== U64_MAX && length > log.room) log.overflow(length);
  const bytes = length === U64_MAX ? readToZero(host, at, 1) : guest.read(length, at);
  gas.pay("wasm_utf8_decoding_byte", bytes.length);
  return utf8Text(bytes) ?? fail(BAD_UTF8);
}

function readUtf16(host: Host, length: bigint, at: bigint): string {
  const { gas, guest, log } = host;
  gas.pay("wasm_utf16_decoding_base");
  const bytes = length === U64_MAX ? readToZero(host, at, 2) : guest.read(length, at);
  if (bytes.length % 2 !== 0) fail(BAD_UTF16);
  if (bytes.length > log.room) log.overflow(BigInt(bytes.length));
  gas.pay("wasm_utf16_decoding_byte", bytes.length);
  return utf16Text(bytes, true) ?? fail(BAD_UTF16);
}

function record({ gas, log }: Host, message: string, unpaidPrefix = ""): void {
  gas.pay("wasm_log_base");
  gas.pay("wasm_log_byte", utf8Length(message));
  log.add(unpaidPrefix + message);
}

const logger = (read: typeof readUtf8) => (host: Host, length: bigint, at: bigint) => {
  host.enter();
  host.log.checkCount();
  record(host, read(host, length, at));
};

const panic = (message: string): never => fail(`Smart contract panicked: ${message}`);

/** AssemblyScript keeps a string's length in the four bytes before it. */
const LENGTH_PREFIX = 4n;

const lengthBefore = ({ guest }: Host, at: bigint): bigint =>
  BigInt(dataView(guest.read(LENGTH_PREFIX, at - LENGTH_PREFIX)).getUint32(0, true));

export const LOGS = {
  log_utf8: /* @__PURE__ */ logger(readUtf8),
  log_utf16: /* @__PURE__ */ logger(readUtf16),

  panic(host) {
    host.enter();
    panic("explicit guest panic");
  },

  panic_utf8(host, length, at) {
    host.enter();
    panic(readUtf8(host, length, at));
  },

  abort(host, textAt, fileAt, line, column) {
    host.enter();
    if (textAt < LENGTH_PREFIX || fileAt < LENGTH_PREFIX) fail(BAD_UTF16);
    host.log.checkCount();
    const [textLength, fileLength] = [lengthBefore(host, textAt), lengthBefore(host, fileAt)];
    const [text, file] = [readUtf16(host, textLength, textAt), readUtf16(host, fileLength, fileAt)];
    const message = `${text}, filename: "${file}" line: ${line} col: ${column}`;
    record(host, message, "ABORT: ");
    panic(message);
  },
} satisfies HostFunctions;
