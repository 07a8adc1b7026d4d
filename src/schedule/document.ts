// What the readers of the schedule formats have in common.
import type { ParameterTable } from "./parameter-table.ts";
import { PARAMETER_KINDS, type Params } from "./parameters.ts";
import type { Network } from "./schedule.ts";

/** The parameters that an input sets, and the warnings about it. */
export interface Overrides {
  readonly values: ParameterTable;
  readonly warnings: readonly string[];
}

/** A parameter file or a protocol config whose format is known, but which is not yet applied to a base. */
export interface ScheduleDocument {
  /** The protocol version and network that the input itself states. */
  readonly version?: number | undefined;
  readonly network?: Network | undefined;
  /** It has a whole schedule, not a diff, so its figures show which version it is. */
  readonly whole: boolean;
  /** `isNewer`: the result is for a version past the built-in ones, so an unknown parameter is only a warning. */
  overrides(base: Params, isNewer: boolean): Overrides;
}

/** Limits that nearcore keeps in its code, so that none of its files has them. */
const NOT_IN_NEARCORE = ["max_account_deletion_storage_usage", "max_gas_price_multiplier"];

/** The optional limits, each removed. In nearcore, a limit that a whole file leaves out does not apply. */
export function absentLimits(): ParameterTable {
  const limits = [...PARAMETER_KINDS].filter(
    ([name, kind]) => kind === "optional integer" && !NOT_IN_NEARCORE.includes(name),
  );
  return Object.fromEntries(limits.map(([name]) => [name, undefined]));
}

const MAX_NAMED = 8;

/** Names for a warning, cut short if there are many. */
export function nameList(names: readonly string[]): string {
  const rest = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : "";
  return names.slice(0, MAX_NAMED).join(", ") + rest;
}

export const unknownWarnings = (names: readonly string[]): string[] =>
  names.length === 0 ? [] : [`Parameters that near-cost does not know are ignored: ${nameList(names)}.`];
