// One record gets a report of its own; more get a summary, made in one pass.

import { NearCostError, within } from "../../input/error.ts";
import type { Report } from "../../report/blocks.ts";
import { escapeControls } from "../../report/escape.ts";
import { formatCount } from "../../units/format.ts";
import { EXIT } from "../exit.ts";
import { expecting } from "../file-kinds.ts";
import { type OutputFlags, print } from "../output.ts";
import { Progress } from "../progress.ts";
import type { Document } from "./documents.ts";

interface Analysis<Result, Summary> {
  analyse(document: unknown): Result[];
  view(result: Result): Report;
  readonly tally: { add(result: Result): void; summary(): Summary };
  summaryView(summary: Summary): Report;
}

/** After this many, records that can't be used are only counted. */
const MAX_WARNINGS = 20;

function withSkipped(report: Report, skipped: number): Report {
  const text = `Left out, because they could not be used: ${formatCount(skipped)}.`;
  return skipped === 0
    ? report
    : { ...report, blocks: [{ kind: "text", text, tone: "bad" }, ...report.blocks] };
}

/** A record that can't be used does not end a stream: it is named, left out and counted. */
export async function analyseAll<Result, Summary extends object>(
  documents: AsyncIterable<Document>,
  analysis: Analysis<Result, Summary>,
  flags: OutputFlags & { readonly summary?: boolean },
): Promise<void> {
  const progress = new Progress("records");
  const analyse = expecting(analysis.analyse, "outcome");
  const faults: NearCostError[] = [];
  let [used, skipped] = [0, 0];
  let last: Result | undefined;
  for await (const { place, content } of documents) {
    try {
      for (last of within(place, () => analyse(content()))) {
        analysis.tally.add(last);
        used++;
        progress.step();
      }
    } catch (error) {
      if (!(error instanceof NearCostError)) throw error;
      if (skipped++ < MAX_WARNINGS) faults.push(error);
    }
  }
  progress.clear();
  if (last === undefined) throw faults[0] ?? new NearCostError("WRONG_INPUT", "the input holds no outcome");
  if (used === 1 && skipped === 0 && !flags.summary) return print(last, analysis.view, flags);

  for (const { message } of faults) process.stderr.write(`left out: ${escapeControls(message)}\n`);
  const summary = { ...analysis.tally.summary(), skipped };
  await print(summary, () => withSkipped(analysis.summaryView(summary), skipped), flags);
  if (skipped > 0) process.exitCode = EXIT.badInput;
}
