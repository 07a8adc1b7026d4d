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
import type { Block, Report, Row } from "../blocks.ts";

type Titles = readonly [name: string, ...figures: string[]];

const SECTIONS: Readonly<Record<ParameterKind, string>> = {
  fee: "fee",
  cost: "cost",
  ratio: "price or limit",
  integer: "price or limit",
  "optional integer": "price or limit",
  text: "name",
  switch: "rule",
};

/** Parameters by their section, in the order that they come. */
function sections<T extends { readonly kind: ParameterKind }>(parameters: readonly T[]): [string, T[]][] {
  const titles = [...new Set(parameters.map(({ kind }) => SECTIONS[kind]))];
  return titles.map((title) => [title, parameters.filter(({ kind }) => SECTIONS[kind] === title)]);
}

const table = ([name, ...figures]: Titles, rows: readonly Row[]): Block => ({
  kind: "table",
  columns: [{ title: name }, ...figures.map((title) => ({ title, numeric: true }))],
  rows,
});

const row = (...cells: string[]): Row => ({ cells });

/** A name with rows for its parts beneath it. */
function withParts(name: string, parts: readonly Row[]): Row[] {
  const blanks = (parts[0]?.cells ?? []).slice(1).map(() => "");
  return [row(name, ...blanks), ...parts.map((part) => ({ ...part, depth: 1 }))];
}

const fullName = ({ network, protocolVersion, source }: ScheduleName): string =>
  `${network}, protocol ${protocolVersion}${source ? `, from ${source}` : ""}`;

const warningList = (items: readonly string[]): Block => ({ kind: "list", items, tone: "warning" });

const hasOwnCompute = ({ gas, compute }: ListedCost): boolean => gas !== compute;

/** A price of one gas is too small to read in NEAR. */
const tokensText = (yocto: bigint): string =>
  yocto > 0n && yocto < 10n ** 15n ? `${formatCount(yocto)} yoctoNEAR` : formatNear(yocto);

/** Any value but a fee or a cost. */
function plainText(value: ListedValue | undefined, unit: ListedParameter["unit"]): string {
  if (typeof value === "bigint") return unit === "yoctoNEAR" ? tokensText(value) : formatCount(value);
  if (typeof value === "boolean") return value ? "on" : "off";
  if (typeof value === "object" && "numerator" in value) return `${value.numerator}/${value.denominator}`;
  return `${value ?? "none"}`;
}

const costsOf = ({ kind, value }: ListedParameter): ListedCost[] =>
  kind === "fee" ? FEE_PARTS.map((part) => (value as ListedFee)[part]) : [value as ListedCost];

/** One row, or one for each part of a fee whose parts differ. */
function costRows(parameter: ListedParameter, cellsOf: (cost: ListedCost) => string[]): Row[] {
  const parts = costsOf(parameter).map(cellsOf);
  if (new Set(parts.map(String)).size === 1) return [row(parameter.name, ...(parts[0] ?? []))];
  return withParts(
    parameter.name,
    FEE_PARTS.map((part, index) => row(part, ...(parts[index] ?? []))),
  );
}

const gasCells = ({ gas }: ListedCost): string[] => [formatCount(gas)];

/** A token gas cost of 1 has a factor in the billions, which says nothing and takes a wide column. */
const computeCells = ({ gas, compute, factor = "" }: ListedCost): string[] => [
  formatCount(gas),
  formatCount(compute),
  Number(factor) >= 1000 ? ">999.99" : factor,
];

function sectionTables([title, parameters]: [string, ListedParameter[]]): Block[] {
  if (title !== "fee" && title !== "cost") {
    return [
      table(
        [title, "value"],
        parameters.map(({ name, value, unit }) => row(name, plainText(value, unit))),
      ),
    ];
  }
  const apart = parameters.filter((parameter) => costsOf(parameter).some(hasOwnCompute));
  const alike = parameters.filter((parameter) => !apart.includes(parameter));
  return [
    table(
      [title, "gas and compute"],
      alike.flatMap((parameter) => costRows(parameter, gasCells)),
    ),
    table(
      [title, "gas", "compute", "factor"],
      apart.flatMap((parameter) => costRows(parameter, computeCells)),
    ),
  ];
}

const FEE_LEGEND =
  "A fee is paid once to send and once for execution; one figure stands for each. send_sir applies when the sender is the receiver.";

/** The result of `listParameters`, laid out for people. */
export function parametersReport(list: ParameterList): Report {
  const hasFees = list.parameters.some(({ kind }) => kind === "fee");
  const legend: Block[] = hasFees ? [{ kind: "text", text: FEE_LEGEND }] : [];
  const blocks = [...sections(list.parameters).flatMap(sectionTables), ...legend, warningList(list.warnings)];
  return { title: "Parameters", subtitle: fullName(list), blocks };
}

/** A change too small or too large for two decimals is not shown as none or as total. */
function scale(before: unknown, after: unknown): string {
  if (typeof before !== "bigint" || typeof after !== "bigint" || before === 0n) return "";
  const ratio = quotient(after, before);
  if (ratio === "1.00") return after > before ? "+<1%" : "-<1%";
  return ratio === "0.00" && after > 0n ? "×<0.01" : `×${ratio}`;
}

const changeRow = (
  name: string,
  before: ListedValue | undefined,
  after: ListedValue | undefined,
  unit?: ListedParameter["unit"],
): Row => row(name, plainText(before, unit), plainText(after, unit), scale(before, after));

/** Compute gets a row only where it does not simply follow gas. */
function costChanges(before: ListedCost, after: ListedCost, gasName: string, computeName: string): Row[] {
  const computeChanged = before.compute !== after.compute && [before, after].some(hasOwnCompute);
  return [
    ...(before.gas === after.gas ? [] : [changeRow(gasName, before.gas, after.gas)]),
    ...(computeChanged ? [changeRow(computeName, before.compute, after.compute)] : []),
  ];
}

function changeRows({ name, kind, unit, old: before, new: after }: ParameterChange): Row[] {
  if (kind === "fee") {
    const parts = FEE_PARTS.flatMap((part) =>
      costChanges((before as ListedFee)[part], (after as ListedFee)[part], part, `${part} compute`),
    );
    return withParts(name, parts);
  }
  const costs = [before, after] as [ListedCost, ListedCost];
  if (kind !== "cost") return [changeRow(name, before, after, unit)];
  if (!costs.some(hasOwnCompute)) return [changeRow(name, costs[0].gas, costs[1].gas)];
  return withParts(name, costChanges(...costs, "gas", "compute"));
}

const changeTables = (changes: readonly ParameterChange[]): Block[] =>
  sections(changes).map(([title, some]) => table([title, "old", "new", "change"], some.flatMap(changeRows)));

const orUnchanged = (blocks: Block[]): Block[] =>
  blocks.length > 0 ? blocks : [{ kind: "text", text: "No differences." }];

/** The result of `diffSchedules`, laid out for people. */
export const scheduleDiffReport = ({ from, to, changes, warnings }: ScheduleDiff): Report => ({
  title: "Changes",
  subtitle: `${fullName(from)} → ${fullName(to)}`,
  blocks: [...orUnchanged(changeTables(changes)), warningList(warnings)],
});

/** The result of `parameterHistory`, laid out for people. */
export function parameterHistoryReport({ network, versions }: ParameterHistory): Report {
  const blocks = versions.flatMap(({ protocolVersion, changes }): Block[] => [
    { kind: "heading", text: `Protocol ${protocolVersion}` },
    ...changeTables(changes),
  ]);
  return { title: "Changes by version", subtitle: network, blocks: orUnchanged(blocks) };
}
