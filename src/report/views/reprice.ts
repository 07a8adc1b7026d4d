import { checkMadeBy } from "../../input/arguments.ts";
import type { RepricingSummary } from "../../profile/reprice/summary.ts";
import type { Repriced, RepricedOutcome, Repricing } from "../../profile/reprice/types.ts";
import type { RepricingVerdict } from "../../profile/reprice/verdict.ts";
import { formatCount, formatGas, formatGasShort, formatNear, plural } from "../../units/format.ts";
import type { Block, Fact, Report, Tone } from "../blocks.ts";
import { blocksOf, factsOf, list, numeric, section, table } from "./builders.ts";
import { fromTo, tgas, tgasRange } from "./phrases.ts";
import {
  describeCount,
  describeOutcome,
  describeProtocol,
  describeSubject,
  indentOf,
  percentChange,
  shortName,
  subjectId,
  toneOfChange,
} from "./profile/labels.ts";

const VERDICTS: Readonly<Record<RepricingVerdict, readonly [string, Tone]>> = {
  fits: ["the same work fits in every receipt's gas", "good"],
  "probably fits": [
    "no receipt would run out, unless one gives nearly all its gas away in fixed amounts",
    "good",
  ],
  unknown: ["the record does not show whether every receipt has gas to spare", "warning"],
  "may run out": ["a receipt may run out of gas", "warning"],
  "runs out": ["a receipt would run out of gas", "bad"],
};

function repricedFact(label: string, { before, after }: Repriced, format: (amount: bigint) => string): Fact {
  if (before === after.min && before === after.max)
    return { label, value: format(before), note: "unchanged" };
  return {
    label,
    value: `${format(before)} → ${fromTo(format(after.min), format(after.max))}`,
    note: fromTo(percentChange(before, after.min), percentChange(before, after.max)),
    tone: toneOfChange(after.max - before),
  };
}

function describeShortfall(receipt: RepricedOutcome): string {
  const verdict = receipt.verdict === "runs out" ? "runs out," : "may run out, up to";
  return `${describeOutcome(receipt)} ${verdict} ${formatGasShort(receipt.shortBy ?? 0n)} short`;
}

function caveatSection({ carriedGas, unexplainedGas, caveats }: Repricing | RepricingSummary): Block[] {
  const items = list([
    carriedGas > 0n &&
      `${formatGas(carriedGas)} is not broken down in the record, and is carried over unchanged.`,
    unexplainedGas > 0n &&
      `The record and the formulas disagree on ${formatGas(unexplainedGas)}, which is carried over too.`,
    caveats,
  ]);
  return section("What repricing cannot know", items);
}

/** One transaction or block under another schedule. */
export function repricingReport(repricing: Repricing): Report {
  checkMadeBy("repriceOutcome", repricing, "repricing", "carriedGas");
  const { subject, from, to, refusals, hold, outcomes, parameters } = repricing;
  const [verdict, tone] =
    refusals.length > 0 ? [`refused: ${refusals.join("; ")}`, "bad" as const] : VERDICTS[repricing.verdict];
  const isBlock = subject.kind === "block";
  const shortfalls = outcomes
    .filter(({ shortBy }) => shortBy !== undefined)
    .map((outcome) => `${describeShortfall(outcome)}${isBlock ? ` (${outcome.id})` : ""}`);
  const receiptRows = (isBlock ? [] : outcomes).map((outcome) => ({
    cells: [
      describeOutcome(outcome),
      tgas(outcome.gas.before),
      tgasRange(outcome.gas.after),
      outcome.verdict ?? (outcome.kind === "receipt" ? "had failed" : ""),
    ],
    depth: indentOf(outcome.depth),
    tone:
      outcome.verdict === undefined || outcome.verdict === "fits" ? undefined : VERDICTS[outcome.verdict][1],
  }));
  const parameterRows = parameters.map(({ parameter, category, count, before, after }) => ({
    cells: [shortName(parameter), category, describeCount(parameter, count), tgas(before), tgasRange(after)],
    tone: toneOfChange(after.max - before),
  }));
  return {
    title: `${describeSubject(subject)}, under ${describeProtocol(to)}`,
    subtitle: `${subject.hash} · ${describeProtocol(from, repricing.unexplainedGas === 0n)}`,
    blocks: blocksOf(
      factsOf(
        { label: "Verdict", value: verdict, tone },
        repricedFact("Gas paid for", repricing.gas, formatGas),
        repricedFact("Fee for it", repricing.tokens, formatNear),
        hold && repricedFact("Hold", hold, formatNear),
        repricedFact("Paid compute", repricing.compute, formatGasShort),
      ),
      list(shortfalls, "bad"),
      section("Receipts, in Tgas", table(["", ...numeric("burnt", "would burn"), ""], receiptRows)),
      section(
        "What changes, in Tgas",
        table(["", "category", ...numeric("count", "before", "after")], parameterRows),
      ),
      caveatSection(repricing),
    ),
  };
}

/** Many records under the schedule `target`: the totals, and all that would break. */
export function repricingSummaryReport(summary: RepricingSummary, target: Repricing["to"]): Report {
  checkMadeBy("RepricingTally.summary", summary, "summary", "undecidedReceipts");
  const { records, broken, undecidedReceipts } = summary;
  const headline = factsOf(
    {
      label: "Would break, or may",
      value: `${formatCount(broken.length)} of ${formatCount(records)}`,
      tone: broken.length > 0 ? "bad" : "good",
    },
    undecidedReceipts > 0 && {
      label: "Undecided",
      value: plural(undecidedReceipts, "receipt"),
      note: "the record lacks what they had to spare",
      tone: "warning",
    },
    repricedFact("Gas paid for", summary.gas, formatGasShort),
    repricedFact("Fee for it", summary.tokens, formatNear),
  );
  const breakages = broken.flatMap(({ subject, refusals, receipts }) => [
    ...refusals.map((reason) => `${subjectId(subject)}: refused, since ${reason}`),
    ...receipts.map(
      (receipt) =>
        `${subjectId(subject)}${subject.kind === "block" ? `, receipt ${receipt.id}` : ""}: ${describeShortfall(receipt)}`,
    ),
  ]);
  return {
    title: `${plural(records, "record")}, under ${describeProtocol(target)}`,
    blocks: blocksOf(headline, section("What would break", list(breakages, "bad")), caveatSection(summary)),
  };
}
