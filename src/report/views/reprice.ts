import type { RepricingSummary } from "../../profile/reprice/summary.ts";
import type { Repriced, RepricedOutcome, Repricing } from "../../profile/reprice/types.ts";
import type { RepricingVerdict } from "../../profile/reprice/verdict.ts";
import { formatCount, formatGas, formatGasShort, formatNear, plural } from "../../units/format.ts";
import type { Block, Fact, Report, Tone } from "../blocks.ts";
import {
  describeCount,
  describeMove,
  describeOutcome,
  describeProtocol,
  describeSubject,
  figureColumns,
  identify,
  indentOf,
  shortName,
  tgas,
  tgasRange,
  toneOfChange,
} from "./profile/labels.ts";

const VERDICTS: Readonly<Record<RepricingVerdict, readonly [string, Tone]>> = {
  fits: ["no receipt would run out of gas", "good"],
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
  const spanned = (describe: (amount: bigint) => string): string =>
    [...new Set([after.min, after.max].map(describe))].join(" to ");
  const note = spanned((amount) => describeMove(before, amount));
  return {
    label,
    value: `${format(before)} → ${spanned(format)}`,
    note,
    tone: toneOfChange(after.max - before),
  };
}

function shortfall({ verdict, shortBy = 0n }: RepricedOutcome): string {
  return verdict === "runs out"
    ? `runs out, ${formatGasShort(shortBy)} short`
    : `may run out, up to ${formatGasShort(shortBy)} short`;
}

function limits({ carriedGas, unexplainedGas, caveats }: Repricing | RepricingSummary): Block[] {
  const items = [
    ...(carriedGas > 0n
      ? [`${formatGas(carriedGas)} is not broken down in the record, and is carried over unchanged.`]
      : []),
    ...(unexplainedGas > 0n
      ? [`The record and the formulas disagree on ${formatGas(unexplainedGas)}, which is carried over too.`]
      : []),
    ...caveats,
  ];
  return [
    { kind: "heading", text: "What repricing cannot know" },
    { kind: "list", items },
  ];
}

/** One transaction or block under another schedule. */
export function repricingReport(repricing: Repricing): Report {
  const { subject, from, to, refusals, hold, outcomes, parameters } = repricing;
  const [verdict, tone] =
    refusals.length > 0 ? [`refused: ${refusals.join("; ")}`, "bad" as const] : VERDICTS[repricing.verdict];
  const isBlock = subject.kind === "block";
  const short = outcomes.filter(({ shortBy }) => shortBy !== undefined);
  const facts = [
    { label: "Verdict", value: verdict, tone },
    repricedFact("Gas paid for", repricing.gas, formatGas),
    repricedFact("Fee for it", repricing.tokens, formatNear),
    ...(hold ? [repricedFact("Hold", hold, formatNear)] : []),
    repricedFact("Paid compute", repricing.compute, formatGasShort),
  ];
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
    blocks: [
      { kind: "facts", facts },
      {
        kind: "list",
        items: short.map(
          (outcome) =>
            `${describeOutcome(outcome)} ${shortfall(outcome)}${isBlock ? ` (${outcome.id})` : ""}`,
        ),
        tone: "bad",
      },
      { kind: "heading", text: "Receipts, in Tgas" },
      {
        kind: "table",
        columns: [{ title: "" }, ...figureColumns("burnt", "would burn"), { title: "" }],
        rows: receiptRows,
      },
      { kind: "heading", text: "What changes, in Tgas" },
      {
        kind: "table",
        columns: [{ title: "" }, { title: "category" }, ...figureColumns("count", "before", "after")],
        rows: parameterRows,
      },
      ...limits(repricing),
    ],
  };
}

/** Many records under the schedule `target`: the totals, and all that would break. */
export function repricingSummaryReport(summary: RepricingSummary, target: Repricing["to"]): Report {
  const { records, broken, undecidedReceipts } = summary;
  const undecided: Fact = {
    label: "Undecided",
    value: plural(undecidedReceipts, "receipt"),
    note: "the record lacks what they had to spare",
    tone: "warning",
  };
  const facts: Fact[] = [
    {
      label: "Would break, or may",
      value: `${formatCount(broken.length)} of ${formatCount(records)}`,
      tone: broken.length > 0 ? "bad" : "good",
    },
    ...(undecidedReceipts > 0 ? [undecided] : []),
    repricedFact("Gas paid for", summary.gas, formatGasShort),
    repricedFact("Fee for it", summary.tokens, formatNear),
  ];
  const items = broken.flatMap(({ subject, refusals, receipts }) => [
    ...refusals.map((reason) => `${identify(subject)}: refused, since ${reason}`),
    ...receipts.map(
      (receipt) =>
        `${identify(subject)}${subject.kind === "block" ? `, receipt ${receipt.id}` : ""}: ${describeOutcome(receipt)} ${shortfall(receipt)}`,
    ),
  ]);
  return {
    title: `${plural(records, "record")}, under ${describeProtocol(target)}`,
    blocks: [
      { kind: "facts", facts },
      { kind: "heading", text: "What would break" },
      { kind: "list", items, tone: "bad" },
      ...limits(summary),
    ],
  };
}
