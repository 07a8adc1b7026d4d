// One record gets a report of its own; more get a summary, made in one pass.
import type { Analysis } from "../../api/analysis.ts";
import { expecting } from "../../api/kinds.ts";
import { type Answer, reported } from "../../api/request.ts";
import { NearCostError, within } from "../../input/error.ts";
import type { Report } from "../../report/blocks.ts";
import { escapeControls } from "../../report/escape.ts";
import { formatCount } from "../../units/format.ts";
import { EXIT, writeError } from "../output.ts";
import type { Document } from "./documents.ts";

/** After this many, records that can't be used are only counted. */
const MAX_WARNINGS = 20;

const REDRAW_MILLISECONDS = 200;
const CLEAR_LINE = "\r\u001b[K";

/** A running count on standard error, shown only on a terminal and only once the work takes a while. */
class Progress {
  readonly #isShown = process.stderr.isTTY === true && process.env.TERM !== "dumb";
  readonly #started = Date.now();
  #drawn = this.#started;

  show(count: number): void {
    if (!this.#isShown || Date.now() - this.#drawn < REDRAW_MILLISECONDS) return;
    this.#drawn = Date.now();
    const rate = Math.round((count * 1000) / (this.#drawn - this.#started));
    process.stderr.write(`${CLEAR_LINE}${formatCount(count)} records, ${formatCount(rate)} a second`);
  }

  /** Makes room for other output. */
  clear(): void {
    if (this.#drawn !== this.#started) process.stderr.write(CLEAR_LINE);
  }
}

function withSkipped(report: Report, skipped: number): Report {
  const text = `Left out, because they could not be used: ${formatCount(skipped)}.`;
  return skipped === 0
    ? report
    : { ...report, blocks: [{ kind: "text", text, tone: "bad" }, ...report.blocks] };
}

/** A record that can't be used does not end a stream: it is named, left out and counted. */
export async function analyseAll(
  documents: AsyncIterable<Document>,
  analysis: Analysis,
  sumsUp: boolean,
): Promise<Answer> {
  const progress = new Progress();
  const add = expecting(analysis.add, "outcome");
  const faults: NearCostError[] = [];
  let [used, skipped] = [0, 0];
  let last: Answer | undefined;
  for await (const { place, content } of documents) {
    try {
      for (last of within(place, () => add(content()))) progress.show(++used);
    } catch (error) {
      if (!(error instanceof NearCostError)) throw error;
      if (skipped++ < MAX_WARNINGS) faults.push(error);
    }
  }
  progress.clear();
  if (last === undefined) throw faults[0] ?? new NearCostError("WRONG_INPUT", "the input holds no outcome");
  if (used === 1 && skipped === 0 && !sumsUp) return last;

  for (const { message } of faults) writeError(`left out: ${escapeControls(message)}\n`);
  if (skipped > 0) process.exitCode = EXIT.badInput;
  const { result, report } = analysis.summary();
  return reported({ ...result, skipped }, () => withSkipped(report(), skipped));
}
