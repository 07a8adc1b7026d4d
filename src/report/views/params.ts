import { checkMadeBy } from "../../input/arguments.ts";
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
import { FEE_PARTS, hasOwnCompute } from "../../schedule/values.ts";
import { formatCount, formatNear } from "../../units/format.ts";
import type { Block, Report, Row } from "../blocks.ts";
import { blocksOf, list, numeric, paragraph, section, table } from "./builders.ts";

const GROUPS: Readonly<Record<ParameterKind, string>> = {
  fee: "fee",
  cost: "cost",
  ratio: "price or limit",
  integer: "price or limit",
  "optional integer": "price or limit",
  text: "name",
  switch: "rule",
};

/** Parameters by the title of their table, in the order that they come. */
function grouped<T extends { readonly kind: ParameterKind }>(parameters: readonly T[]): [string, T[]][] {
  const titles = [...new Set(parameters.map(({ kind }) => GROUPS[kind]))];
  return titles.map((title) => [title, parameters.filter(({ kind }) => GROUPS[kind] === title)]);
}

const row = (...cells: string[]): Row => ({ cells });

/** A name with rows for its parts beneath it. */
function withParts(name: string, parts: readonly Row[]): Row[] {
  const blanks = (parts[0]?.cells ?? []).slice(1).map(() => "");
  return [row(name, ...blanks), ...parts.map((part) => ({ ...part, depth: 1 }))];
}

const fullName = ({ network, protocolVersion, source }: ScheduleName): string =>
  `${network}, protocol ${protocolVersion}${source ? `, from ${source}` : ""}`;

/** Small amounts, such as a gas price, are easier to read in yoctoNEAR. */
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

/** A row for each parameter. A fee whose send and execution parts differ gets a row for each part. */
function costRows(parameters: readonly ListedParameter[], cellsOf: (cost: ListedCost) => string[]): Row[] {
  return parameters.flatMap((parameter) => {
    const parts = costsOf(parameter).map(cellsOf);
    if (new Set(parts.map(String)).size === 1) return row(parameter.name, ...(parts[0] ?? []));
    const rows = FEE_PARTS.map((part, index) => row(part, ...(parts[index] ?? [])));
    return withParts(parameter.name, rows);
  });
}

const gasCells = ({ gas }: ListedCost): string[] => [formatCount(gas)];

/** A nominal gas cost of 1 has a factor in the billions, which says nothing and takes a wide column. */
const computeCells = ({ gas, compute, factor = "" }: ListedCost): string[] => [
  formatCount(gas),
  formatCount(compute),
  Number(factor) >= 1000 ? ">999.99" : factor,
];

function groupTables([title, parameters]: [string, ListedParameter[]]): Block[] {
  if (title !== "fee" && title !== "cost") {
    const rows = parameters.map(({ name, value, unit }) => row(name, plainText(value, unit)));
    return [table([title, ...numeric("value")], rows)];
  }
  const withCompute = parameters.filter((parameter) => costsOf(parameter).some(hasOwnCompute));
  const gasOnly = parameters.filter((parameter) => !withCompute.includes(parameter));
  return [
    table([title, ...numeric("gas and compute")], costRows(gasOnly, gasCells)),
    table([title, ...numeric("gas", "compute", "factor")], costRows(withCompute, computeCells)),
  ];
}

const FEE_LEGEND =
  "A fee is paid once to send and once for execution; one figure stands for each. send_sir applies when the sender is the receiver.";

/** The result of `listParameters`, laid out for people. */
export function parametersReport(listing: ParameterList): Report {
  checkMadeBy("listParameters", listing, "listing", "protocolVersion");
  const { parameters, warnings } = listing;
  const legend = parameters.some(({ kind }) => kind === "fee") && paragraph(FEE_LEGEND);
  const blocks = blocksOf(grouped(parameters).flatMap(groupTables), legend, list(warnings, "warning"));
  return { title: "Parameters", subtitle: fullName(listing), blocks };
}

/** New over old, as `×1.50`. A change that would round to ×1.00 or ×0.00 is written as a bound. */
function changeFactor(before: unknown, after: unknown): string {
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
): Row => row(name, plainText(before, unit), plainText(after, unit), changeFactor(before, after));

/** Compute gets a row of its own only where it differs from gas. */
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
  grouped(changes).map(([title, some]) =>
    table([title, ...numeric("old", "new", "change")], some.flatMap(changeRows)),
  );

const orUnchanged = (blocks: Block[]): Block[] =>
  blocks.length > 0 ? blocks : [paragraph("No differences.")];

/** The result of `diffSchedules`, laid out for people. */
export function scheduleDiffReport(diff: ScheduleDiff): Report {
  checkMadeBy("diffSchedules", diff, "diff", ({ from }) => from?.protocolVersion !== undefined);
  const { from, to, changes, warnings } = diff;
  return {
    title: "Changes",
    subtitle: `${fullName(from)} → ${fullName(to)}`,
    blocks: [...orUnchanged(changeTables(changes)), list(warnings, "warning")],
  };
}

/** The result of `parameterHistory`, laid out for people. */
export function parameterHistoryReport(history: ParameterHistory): Report {
  checkMadeBy("parameterHistory", history, "history", ({ versions }) =>
    versions?.every((version) => "protocolVersion" in version),
  );
  const { network, versions } = history;
  const blocks = versions.flatMap(({ protocolVersion, changes }) =>
    section(`Protocol ${protocolVersion}`, changeTables(changes)),
  );
  return { title: "Changes by version", subtitle: network, blocks: orUnchanged(blocks) };
}
