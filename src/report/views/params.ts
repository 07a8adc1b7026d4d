import {
  type ListedCost,
  type ListedFee,
  type ListedParameter,
  type ListedValue,
  type ParameterChange,
  type ParameterHistory,
  type ParameterList,
  quotient,
  type ScheduleDiff,
  type ScheduleName,
} from "../../schedule/listing.ts";
import type { ParameterKind } from "../../schedule/parameters.ts";
import { FEE_PARTS } from "../../schedule/values.ts";
import { formatCount, formatNear } from "../../units/format.ts";
import type { Block, Column, Report, Row } from "../blocks.ts";

const columns = (first: string, ...figures: string[]): Column[] => [
  { title: first },
  ...figures.map((title) => ({ title, numeric: true })),
];

const fullName = ({ network, protocolVersion, source }: ScheduleName): string =>
  `${network}, protocol ${protocolVersion}${source ? `, from ${source}` : ""}`;

const hasOwnCompute = ({ gas, compute }: ListedCost): boolean => gas !== compute;

const computeText = ({ compute, factor }: ListedCost): string =>
  `${formatCount(compute)}${factor ? ` (×${factor})` : ""}`;

/** Any value but a fee or a cost. */
function plainText(value: ListedValue | undefined, unit: ListedParameter["unit"]): string {
  if (typeof value === "bigint") return unit === "yoctoNEAR" ? formatNear(value) : formatCount(value);
  if (typeof value === "boolean") return value ? "on" : "off";
  if (typeof value === "object" && "numerator" in value) return `${value.numerator}/${value.denominator}`;
  return `${value ?? "none"}`;
}

function feeRows({ name, value }: ListedParameter): Row[] {
  const costs = FEE_PARTS.map((part) => (value as ListedFee)[part]);
  const gas = { cells: [name, ...costs.map((cost) => formatCount(cost.gas))] };
  const compute = costs.map((cost) => (hasOwnCompute(cost) ? computeText(cost) : ""));
  return costs.some(hasOwnCompute) ? [gas, { cells: ["compute", ...compute], depth: 1 }] : [gas];
}

function costRows({ name, value }: ListedParameter): Row[] {
  const cost = value as ListedCost;
  return [{ cells: [name, formatCount(cost.gas), formatCount(cost.compute), cost.factor ?? ""] }];
}

const plainRows = ({ name, value, unit }: ListedParameter): Row[] => [
  { cells: [name, `${plainText(value, unit)}${unit === "gas" ? " gas" : ""}`] },
];

const SECTIONS: readonly [
  readonly ParameterKind[],
  readonly string[],
  (parameter: ListedParameter) => Row[],
][] = [
  [["fee"], ["fee, in gas", "send to self", "send to another", "execute"], feeRows],
  [["cost"], ["cost", "gas", "compute", "factor"], costRows],
  [["ratio", "integer", "optional integer", "text"], ["price or limit", "value"], plainRows],
  [["switch"], ["rule", "state"], plainRows],
];

export function parametersView(list: ParameterList): Report {
  const tables = SECTIONS.map(([kinds, [first = "", ...figures], rowsOf]): Block => {
    const rows = list.parameters.filter(({ kind }) => kinds.includes(kind)).flatMap(rowsOf);
    return { kind: "table", columns: columns(first, ...figures), rows };
  });
  const warnings: Block = { kind: "list", items: list.warnings, tone: "warning" };
  return { title: "Parameters", subtitle: fullName(list), blocks: [...tables, warnings] };
}

const times = (before: unknown, after: unknown): string =>
  typeof before === "bigint" && typeof after === "bigint" && before > 0n ? scale(before, after) : "";

/** A change too small or too large for two decimals is not shown as none or as total. */
function scale(before: bigint, after: bigint): string {
  const ratio = quotient(after, before);
  if (ratio === "1.00") return after > before ? "+<1%" : "-<1%";
  return ratio === "0.00" && after > 0n ? "×<0.01" : `×${ratio}`;
}

function costChanges(name: string, before: ListedCost, after: ListedCost): string[][] {
  const gas = [name, formatCount(before.gas), formatCount(after.gas), times(before.gas, after.gas)];
  const compute = [
    `${name}, compute`,
    computeText(before),
    computeText(after),
    times(before.compute, after.compute),
  ];
  const computeChanged = before.compute !== after.compute && [before, after].some(hasOwnCompute);
  return [...(before.gas === after.gas ? [] : [gas]), ...(computeChanged ? [compute] : [])];
}

function changeCells({ name, kind, unit, old: before, new: after }: ParameterChange): string[][] {
  if (kind === "cost") return costChanges(name, before as ListedCost, after as ListedCost);
  if (kind !== "fee") return [[name, plainText(before, unit), plainText(after, unit), times(before, after)]];
  return FEE_PARTS.flatMap((part) =>
    costChanges(`${name}.${part}`, (before as ListedFee)[part], (after as ListedFee)[part]),
  );
}

const UNCHANGED: Block = { kind: "text", text: "No differences." };

export function scheduleDiffView({ from, to, changes, warnings }: ScheduleDiff): Report {
  const rows = changes.flatMap(changeCells).map((cells) => ({ cells }));
  const table: Block = { kind: "table", columns: columns("parameter", "old", "new", "change"), rows };
  return {
    title: "Changes",
    subtitle: `${fullName(from)} → ${fullName(to)}`,
    blocks: [rows.length > 0 ? table : UNCHANGED, { kind: "list", items: warnings, tone: "warning" }],
  };
}

export function parameterHistoryView({ network, versions }: ParameterHistory): Report {
  const rows = versions.flatMap(({ protocolVersion, changes }) =>
    changes.flatMap(changeCells).map((cells) => ({ cells: [`${protocolVersion}`, ...cells] })),
  );
  const titles = [{ title: "protocol" }, ...columns("parameter", "old", "new", "change")];
  const table: Block = { kind: "table", columns: titles, rows };
  return { title: "Changes by version", subtitle: network, blocks: [rows.length > 0 ? table : UNCHANGED] };
}
