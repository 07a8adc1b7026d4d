import { checkMadeBy } from "../../input/arguments.ts";
import { abs, max } from "../../input/integers.ts";
import type { Change, ParameterChange, ProfileDiff } from "../../profile/diff.ts";
import type { SnapshotCheck, SnapshotEntry } from "../../profile/snapshot/snapshot.ts";
import { formatCount, formatGas, formatNear, plural } from "../../units/format.ts";
import type { Block, Fact, Report, Row, Tone } from "../blocks.ts";
import { blocksOf, factsOf, list, numeric, paragraph, section, table } from "./builders.ts";
import { shareOf, signed, tgas } from "./phrases.ts";
import { percentChange, shortName, toneOfChange } from "./profile/labels.ts";

/** A snapshot's report lists this many parameters of each outcome whose gas changed. */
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

/** Each row's bar shows its change relative to the largest change. */
function changeRows<T extends Change>(items: readonly T[], cells: (item: T) => string[]): Row[] {
  const largest = items.map(({ change }) => abs(change)).reduce(max, 1n);
  return items.map((item) => ({
    cells: cells(item),
    tone: toneOfChange(item.change),
    share: shareOf(abs(item.change), largest),
  }));
}

function parameterTable(parameters: readonly ParameterChange[]): Block {
  const rows = changeRows(parameters, (item) => [
    shortName(item.parameter),
    item.category,
    countCell(item),
    signed(item.change, tgas),
  ]);
  return table(["", "category", ...numeric("count", "change")], rows);
}

function changeFact(
  label: string,
  { before, after, change }: Change,
  format: (amount: bigint) => string,
): Fact {
  const value = change === 0n ? format(after) : `${format(before)} → ${format(after)}`;
  return { label, value, note: percentChange(before, after), tone: toneOfChange(change) };
}

/** Two profiles side by side. `names` says what each is. */
export function profileDiffReport(
  diff: ProfileDiff,
  names: readonly [before: string, after: string] = ["before", "after"],
): Report {
  checkMadeBy("diffProfiles", diff, "diff", ({ gas }) => typeof gas?.change === "bigint");
  const rows = changeRows(diff.categories, (item) => [item.category, ...changeCells(item)]);
  return {
    title: names.join(" → "),
    blocks: blocksOf(
      factsOf(
        changeFact("Gas paid for", diff.gas, formatGas),
        changeFact("Fee", diff.fee, formatNear),
        diff.compute && changeFact("Compute", diff.compute, formatGas),
      ),
      diff.parameters.length === 0 && paragraph("No parameter's gas differs."),
      section("By category, in Tgas", table(["", ...numeric("before", "after", "change")], rows)),
      section("By parameter, in Tgas", parameterTable(diff.parameters)),
    ),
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
  const before = status === "new" ? "" : tgas(gas.before);
  const after = status === "not run" ? "" : tgas(gas.after);
  const change = before && after && gas.change !== 0n ? percentChange(gas.before, gas.after) : "";
  return { cells: [name, before, after, change, status], tone: TONES[status] };
}

/** A check against a gas snapshot, for a terminal or a pull request. */
export function snapshotReport(check: SnapshotCheck): Report {
  checkMadeBy("checkGasSnapshot", check, "check", ({ entries }) =>
    entries?.every(({ gas }) => typeof gas.change === "bigint"),
  );
  const { passed, failures, tolerance, entries } = check;
  const known = entries.filter(({ status }) => status !== "new");
  return {
    title: passed ? "Gas snapshot: passed" : "Gas snapshot: failed",
    subtitle: `${plural(entries.length, "outcome")} · tolerance ${tolerance}`,
    blocks: [
      list(failures, "bad"),
      table(["Tgas", ...numeric("snapshot", "now", "change"), ""], entries.map(entryRow)),
      ...known.flatMap(({ name, parameters }) =>
        section(
          `${name}: the largest changes, in Tgas`,
          parameterTable(parameters.slice(0, PARAMETERS_SHOWN)),
        ),
      ),
    ],
  };
}
