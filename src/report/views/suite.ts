// The gas report of a test suite.
import { abs } from "../../input/integers.ts";
import { readTolerance, type SnapshotCheck } from "../../profile/snapshot/snapshot.ts";
import type {
  Measured,
  SuiteContract,
  SuiteMethod,
  SuiteSummary,
  SuiteView,
} from "../../profile/suite/summary.ts";
import type { Sample, Spread } from "../../profile/suite/tally.ts";
import { formatCount, formatGasShort, formatNear, plural } from "../../units/format.ts";
import type { Block, Frame, Report, Row } from "../blocks.ts";
import { blocksOf, factsOf, list, numeric, paragraph, section, table } from "./builders.ts";
import { bytes, tgas } from "./phrases.ts";
import { FrameBuilder, MAX_STACK_DEPTH } from "./profile/flame.ts";
import { describeProtocol, shortName } from "./profile/labels.ts";
import { snapshotReport } from "./profile-diff.ts";

const FIGURES = numeric("calls", "failed", "least", "median", "most");

const spreadCells = (gas: Spread | undefined): string[] =>
  gas ? [gas.least, gas.median, gas.most].map(tgas) : ["", "", ""];

const rowOf = ({ method, calls, failed, gas }: SuiteView, suffix = ""): Row => ({
  cells: [method + suffix, formatCount(calls), formatCount(failed), ...spreadCells(gas)],
});

function methodRows(row: SuiteMethod): Row[] {
  const { calls, inner, callbacks, gas, totalGas } = row;
  const own = rowOf(row, callbacks === calls ? " (callback)" : inner === calls ? " (inner)" : "");
  const isSame =
    totalGas && Object.entries(totalGas).every(([key, total]) => total === gas?.[key as keyof Spread]);
  return !totalGas || isSame
    ? [own]
    : [own, { cells: ["with all it started", "", "", ...spreadCells(totalGas)], depth: 1 }];
}

/** Wasm functions and their host calls, beside what is charged before the contract starts. */
function frameOf(method: string, { gas, costs, stacks }: Sample): Frame {
  const frames = new FrameBuilder();
  for (const cost of costs)
    if (stacks.size === 0 || cost.category === "actions" || cost.category === "contract loading")
      frames.add([cost.category, shortName(cost.parameter)], cost.gas);
  for (const [stack, burnt] of stacks) frames.add(stack.split(";", MAX_STACK_DEPTH), burnt);
  return { ...frames.frame(method), gas };
}

function flameSection({ row: { contract, method, gas }, isView, tally }: Measured): Block[] {
  const sample = tally.sample(gas?.most);
  const which = `${sample.failed ? "failed " : ""}${isView ? "view" : "call"}`;
  return section(`${contract} ${method}: its dearest ${which}`, {
    kind: "flame",
    root: frameOf(method, sample),
  });
}

function contractSection(contract: SuiteContract, { methods, views }: SuiteSummary): Block[] {
  const { name, size, deployGas, stake, burn } = contract;
  const isOwn = (row: SuiteView): boolean => row.contract === name;
  return section(
    name,
    factsOf(
      { label: "Size", value: bytes(size) },
      deployGas !== undefined && { label: "Deploy", value: formatGasShort(deployGas) },
      stake !== undefined && { label: "Stake", value: formatNear(stake) },
      burn !== undefined && {
        label: "Burn",
        value: formatNear(burn),
        note: "to publish it as a global contract",
      },
    ),
    table(["method", ...FIGURES], methods.filter(isOwn).flatMap(methodRows)),
    table(
      ["view", ...FIGURES],
      views.filter(isOwn).map((row) => rowOf(row)),
    ),
  );
}

/** The methods within the tolerance are only counted, since nearly all of them move a little. */
function checkSection(check: SnapshotCheck): Block[] {
  const allowed = readTolerance(check.tolerance);
  const moved = check.entries.filter(
    ({ status, gas }) => status === "new" || status === "not run" || abs(gas.change) > allowed(gas.before),
  );
  const { title, blocks } = snapshotReport({ ...check, entries: moved });
  const steady = plural(check.entries.length - moved.length, "median is", "medians are");
  return section(title, paragraph(`${steady} within ${check.tolerance} of the snapshot.`), blocks);
}

function subtitleOf({ nodes, setups, methods, views }: SuiteSummary): string {
  const count = (rows: readonly SuiteView[]): number => rows.reduce((sum, { calls }) => sum + calls, 0);
  const prices = setups.map(({ protocolVersion: version, scheduleSource: source }) =>
    describeProtocol({ version, source }),
  );
  const counts = `${plural(count(methods), "call")} and ${plural(count(views), "view")} on ${plural(nodes, "node")}`;
  return [counts, ...new Set(prices), "gas in Tgas"].join(" \u00b7 ");
}

/** `traced` are the methods to draw a flame graph of. */
export function suiteReport(
  summary: SuiteSummary,
  check: SnapshotCheck | undefined,
  traced: readonly Measured[],
): Report {
  return {
    title: "Gas report",
    subtitle: summary.contracts.length > 0 ? subtitleOf(summary) : undefined,
    blocks: blocksOf(
      summary.contracts.flatMap((contract) => contractSection(contract, summary)),
      list(summary.notes, "warning"),
      check && checkSection(check),
      traced.flatMap(flameSection),
    ),
  };
}
