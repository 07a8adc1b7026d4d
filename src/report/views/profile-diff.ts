import { abs, max } from "../../input/integers.ts";
import type { Change, GasDiff, ParameterChange, ProfileDiff } from "../../profile/diff.ts";
import type { SnapshotCheck, SnapshotEntry } from "../../profile/snapshot/snapshot.ts";
import { formatCount, formatGas, formatNear, plural } from "../../units/format.ts";
import type { Block, Fact, Report, Row, Tone } from "../blocks.ts";
import { describeMove, figureColumns, shortName, signed, tgas, toneOfChange } from "./profile/labels.ts";

/** A snapshot's report lists this many parameters of each outcome that moved. */
const PARAMETERS_SHOWN = 8;

const changeCells = ({ before, after, change }: Change): string[] => [
  tgas(before),
  tgas(after),
  signed(change, tgas),
];

function countCell({ countBefore, countAfter }: ParameterChange): string {
  if (countBefore === undefined || countAfter === undefined) return "";
  return countBefore === countAfter
    ? formatCount(countAfter)
    : `${formatCount(countBefore)} → ${formatCount(countAfter)}`;
}

/** Each row's bar is its change against the largest. */
function changeRows<T extends Change>(items: readonly T[], cells: (item: T) => string[]): Row[] {
  const largest = items.map(({ change }) => abs(change)).reduce(max, 1n);
  return items.map((item) => ({
    cells: cells(item),
    tone: toneOfChange(item.change),
    share: Number(abs(item.change)) / Number(largest),
  }));
}

const parameterTable = (parameters: GasDiff["parameters"]): Block => ({
  kind: "table",
  columns: [{ title: "" }, { title: "category" }, ...figureColumns("count", "change")],
  rows: changeRows(parameters, (item) => [
    shortName(item.parameter),
    item.category,
    countCell(item),
    signed(item.change, tgas),
  ]),
});

function changeFact(
  label: string,
  { before, after, change }: Change,
  format: (amount: bigint) => string,
): Fact {
  const value = change === 0n ? format(after) : `${format(before)} → ${format(after)}`;
  return { label, value, note: describeMove(before, after), tone: toneOfChange(change) };
}

/** Two profiles side by side. `names` says what each is. */
export function profileDiffReport(
  diff: ProfileDiff,
  names: readonly [before: string, after: string] = ["before", "after"],
): Report {
  const facts = [
    changeFact("Gas paid for", diff.gas, formatGas),
    changeFact("Fee", diff.fee, formatNear),
    ...(diff.compute ? [changeFact("Compute", diff.compute, formatGas)] : []),
  ];
  const same: Block[] =
    diff.parameters.length === 0 ? [{ kind: "text", text: "No parameter's gas differs." }] : [];
  const rows = changeRows(diff.categories, (item) => [item.category, ...changeCells(item)]);
  return {
    title: names.join(" → "),
    blocks: [
      { kind: "facts", facts },
      ...same,
      { kind: "heading", text: "By category, in Tgas" },
      { kind: "table", columns: [{ title: "" }, ...figureColumns("before", "after", "change")], rows },
      { kind: "heading", text: "By parameter, in Tgas" },
      parameterTable(diff.parameters),
    ],
  };
}

const TONES: Partial<Record<SnapshotEntry["status"], Tone>> = {
  rose: "bad",
  new: "bad",
  fell: "good",
  tolerated: "warning",
  "not run": "warning",
};

function entryRow({ name, status, gas }: SnapshotEntry): Row {
  const figures = {
    new: ["", tgas(gas.after), ""],
    "not run": [tgas(gas.before), "", ""],
    compared: [
      tgas(gas.before),
      tgas(gas.after),
      gas.change === 0n ? "" : describeMove(gas.before, gas.after),
    ],
  }[status === "new" || status === "not run" ? status : "compared"];
  return { cells: [name, ...figures, status], tone: TONES[status] };
}

/** A check against a gas snapshot, for a terminal or a pull request. */
export function snapshotReport({ passed, failures, tolerance, entries }: SnapshotCheck): Report {
  const moved = entries.filter(({ status }) => status !== "new");
  return {
    title: passed ? "Gas snapshot: passed" : "Gas snapshot: failed",
    subtitle: `${plural(entries.length, "outcome")} · tolerance ${tolerance}`,
    blocks: [
      { kind: "list", items: failures, tone: "bad" },
      {
        kind: "table",
        columns: [{ title: "Tgas" }, ...figureColumns("snapshot", "now", "change"), { title: "" }],
        rows: entries.map(entryRow),
      },
      ...moved.flatMap(({ name, parameters }): Block[] => [
        { kind: "heading", text: `${name}: the largest changes, in Tgas` },
        parameterTable(parameters.slice(0, PARAMETERS_SHOWN)),
      ]),
    ],
  };
}
