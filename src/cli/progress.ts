import { formatCount } from "../units/format.ts";

const REDRAW_MILLISECONDS = 200;
const CLEAR_LINE = "\r\u001b[K";

/** A running count on standard error, shown only on a terminal and only once the work takes a while. */
export class Progress {
  readonly #what: string;
  readonly #isShown = process.stderr.isTTY === true && process.env.TERM !== "dumb";
  readonly #started = Date.now();
  #drawn = this.#started;
  #count = 0;

  constructor(what: string) {
    this.#what = what;
  }

  step(): void {
    this.#count++;
    if (!this.#isShown || Date.now() - this.#drawn < REDRAW_MILLISECONDS) return;
    this.#drawn = Date.now();
    const rate = Math.round((this.#count * 1000) / (this.#drawn - this.#started));
    process.stderr.write(
      `${CLEAR_LINE}${formatCount(this.#count)} ${this.#what}, ${formatCount(rate)} a second`,
    );
  }

  /** Makes room for other output. */
  clear(): void {
    if (this.#drawn !== this.#started) process.stderr.write(CLEAR_LINE);
  }
}
