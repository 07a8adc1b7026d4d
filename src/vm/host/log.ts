import { utf8Length } from "../../input/bytes.ts";
import { min, U64_MAX } from "../../input/integers.ts";
import type { Params } from "../../schedule/parameters.ts";
import { fail } from "./errors.ts";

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

  /** Fails for a message of this length. */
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
