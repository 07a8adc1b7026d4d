// Schedules as `near-cost params` shows them: a listing, a diff of two, and the history of changes.
import { checkedText } from "../input/arguments.ts";
import { NearCostError, quote, suggestion } from "../input/error.ts";
import { NEWEST_VERSION, OLDEST_VERSION, scheduleFor } from "./built-in.ts";
import {
  type Cost,
  PARAMETER_KINDS,
  type ParameterKind,
  type ParameterName,
  type ParameterValue,
  type Ratio,
  unitOf,
} from "./parameters.ts";
import type { Network, Schedule } from "./schedule.ts";
import { checkSchedule } from "./schedule.ts";
import { FEE_PARTS, sameValue } from "./values.ts";

export interface ListedCost extends Cost {
  /** Compute over gas to two decimals, such as `"6.83"`. Only where they differ and the gas is not zero. */
  readonly factor?: string | undefined;
}

export type ListedFee = Readonly<Record<(typeof FEE_PARTS)[number], ListedCost>>;
export type ListedValue = ListedFee | ListedCost | Ratio | bigint | boolean | string;

interface ParameterInfo {
  readonly name: ParameterName;
  readonly kind: ParameterKind;
  readonly unit: "gas" | "yoctoNEAR" | undefined;
}

/** A value is `undefined` where a version does not have the limit. */
export interface ListedParameter extends ParameterInfo {
  readonly value: ListedValue | undefined;
}

export interface ParameterChange extends ParameterInfo {
  readonly old: ListedValue | undefined;
  readonly new: ListedValue | undefined;
}

/** Which schedule a result is info. */
export interface ScheduleName {
  readonly protocolVersion: number;
  readonly network: Network;
  readonly source: string | undefined;
}

export interface ParameterList extends ScheduleName {
  readonly parameters: readonly ListedParameter[];
  readonly warnings: readonly string[];
}

export interface ScheduleDiff {
  readonly from: ScheduleName;
  readonly to: ScheduleName;
  readonly changes: readonly ParameterChange[];
  readonly warnings: readonly string[];
}

export interface ParameterHistory {
  readonly network: Network;
  /** Only the versions that changed something, oldest first. */
  readonly versions: readonly {
    readonly protocolVersion: number;
    readonly changes: readonly ParameterChange[];
  }[];
}

/** `a / b` to the nearest two decimals. */
export function quotient(a: bigint, b: bigint): string {
  const hundredths = (200n * a + b) / (2n * b);
  return `${hundredths / 100n}.${`${hundredths % 100n}`.padStart(2, "0")}`;
}

const listedCost = ({ gas, compute }: Cost): ListedCost =>
  gas === compute || gas === 0n ? { gas, compute } : { gas, compute, factor: quotient(compute, gas) };

function listed(value: ParameterValue | undefined): ListedValue | undefined {
  if (typeof value !== "object" || "numerator" in value) return value;
  if ("gas" in value) return listedCost(value);
  return Object.fromEntries(FEE_PARTS.map((part) => [part, listedCost(value[part])])) as ListedFee;
}

/** The parameters whose names have every word of `search`, in any case. */
function matching(search: string): ParameterInfo[] {
  const words = checkedText(search, "search").toLowerCase().replaceAll("-", "_").split(/\s+/);
  const found = [...PARAMETER_KINDS].filter(([name]) => words.every((word) => name.includes(word)));
  if (found.length > 0) return found.map(([name, kind]) => ({ name, kind, unit: unitOf(name) }));
  const names = [...PARAMETER_KINDS.keys()];
  const nameWords = new Set(names.flatMap((name) => name.split("_")));
  throw new NearCostError("INVALID_FIELD", `no parameter matches ${quote(search)}`, {
    hint: suggestion(search, [...names, ...nameWords]) ?? "Try fewer or shorter words",
  });
}

const nameOf = ({ version, network, source }: Schedule): ScheduleName => ({
  protocolVersion: version,
  network,
  source,
});

/**
 * A schedule's parameters, or those whose names have every word of `search`.
 *
 * @example
 * listParameters(scheduleFor(61), "touching trie").parameters[0].value.factor; // "6.83"
 */
export function listParameters(schedule: Schedule, search = ""): ParameterList {
  checkSchedule(schedule);
  const parameters = matching(search).map((info) => ({
    ...info,
    value: listed(schedule.params[info.name]),
  }));
  return { ...nameOf(schedule), parameters, warnings: schedule.warnings };
}

/** What differs between two schedules, among the parameters that match `search`. */
export function diffSchedules(from: Schedule, to: Schedule, search = ""): ScheduleDiff {
  checkSchedule(from, "from");
  checkSchedule(to, "to");
  const changes = matching(search)
    .filter(({ name }) => !sameValue(from.params[name], to.params[name]))
    .map((info) => ({ ...info, old: listed(from.params[info.name]), new: listed(to.params[info.name]) }));
  const warnings = [...new Set([...from.warnings, ...to.warnings])];
  return { from: nameOf(from), to: nameOf(to), changes, warnings };
}

/** Each change that a built-in version made to the parameters that match `search`. */
export function parameterHistory(search = "", network: Network = "mainnet"): ParameterHistory {
  const versions = Array.from({ length: NEWEST_VERSION - OLDEST_VERSION }, (_, index) => {
    const protocolVersion = OLDEST_VERSION + index + 1;
    const before = scheduleFor(protocolVersion - 1, network);
    const after = scheduleFor(protocolVersion, network);
    return { protocolVersion, changes: diffSchedules(before, after, search).changes };
  });
  return { network, versions: versions.filter(({ changes }) => changes.length > 0) };
}
