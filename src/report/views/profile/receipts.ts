// The receipt tree, and each receipt's costs line by line.
import { sumOf } from "../../../input/integers.ts";
import { type CostLine, gasOf } from "../../../profile/cost-line.ts";
import { byGas, lineName } from "../../../profile/totals.ts";
import type { OutcomeProfile } from "../../../profile/types.ts";
import { formatGas } from "../../../units/format.ts";
import type { Block, Row } from "../../blocks.ts";
import { numeric, section, table } from "../builders.ts";
import { shareOf, tgas } from "../phrases.ts";
import { actionName } from "./flame.ts";
import { describeCount, indentOf, numbered, shortName } from "./labels.ts";

function treeRow(outcome: OutcomeProfile, index: number): Row {
  const { kind, gasAttached, gasBurnt, gasPassedOn, gasRefunded } = outcome;
  const figures = {
    conversion: ["", tgas(gasBurnt), tgas(gasPassedOn), ""],
    receipt: [tgas(gasAttached), tgas(gasBurnt), tgas(gasPassedOn), tgas(gasRefunded)],
    refund: ["", "free", "", ""],
  }[kind];
  return {
    cells: [numbered(outcome, index), ...figures],
    depth: indentOf(outcome.depth),
    tone: outcome.failure === undefined ? undefined : "bad",
  };
}

export function receiptTree(outcomes: readonly OutcomeProfile[]): Block[] {
  const columns = ["", ...numeric("attached", "burnt", "passed on", "refunded")];
  return section("Receipts, in Tgas", table(columns, outcomes.map(treeRow)));
}

/** Without `allLines`, a line is listed only if it is at least this share of its receipt's gas. */
const NOTABLE_SHARE = 0.01;

/** Each group's subtotal, and under it those of its lines that are `listed`. */
function groupedRows(
  lines: readonly CostLine[],
  groupOf: (line: CostLine) => string,
  listed: (line: CostLine) => boolean,
  whole: bigint,
): Row[] {
  const groups = new Map<string, CostLine[]>();
  for (const line of lines) {
    const members = groups.get(groupOf(line)) ?? [];
    groups.set(groupOf(line), members);
    members.push(line);
  }
  return [...groups].flatMap(([name, members]): Row[] => {
    const gas = gasOf(members);
    return [
      {
        cells: [name, "", tgas(gas), tgas(sumOf(members, (line) => line.compute))],
        share: shareOf(gas, whole),
      },
      ...members.filter(listed).map((line) => ({
        cells: [
          shortName(lineName(line)),
          describeCount(line.parameter, line.count),
          tgas(line.gas),
          tgas(line.compute),
        ],
        depth: 1,
      })),
    ];
  });
}

export function receiptDetail(outcome: OutcomeProfile, index: number, allLines: boolean): Block[] {
  const { fees, work, gasBurnt, gap, unitemized, unexplained } = outcome;
  const isNotable = (line: CostLine): boolean => allLines || shareOf(line.gas, gasBurnt) >= NOTABLE_SHARE;
  const feeGroup = ({ category, action }: CostLine): string =>
    category === "actions" ? `static fee: ${actionName(outcome, action)}` : category;
  const rows = [
    ...groupedRows(fees, feeGroup, (line) => allLines || (line.count !== 1n && isNotable(line)), gasBurnt),
    ...groupedRows([...work].sort(byGas), (line) => line.category, isNotable, gasBurnt),
  ];
  if (gap !== undefined)
    rows.push({
      cells: [`not itemized: ${gap}`, "", tgas(unitemized), "?"],
      share: shareOf(unitemized, gasBurnt),
    });
  if (unexplained !== 0n) rows.push({ cells: ["unexplained", "", tgas(unexplained), "?"], tone: "bad" });
  const heading = `${numbered(outcome, index)}: ${formatGas(gasBurnt)}`;
  return section(heading, table(["", ...numeric("count", "Tgas", "compute")], rows));
}
