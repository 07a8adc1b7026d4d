import type { ParameterTable } from "./parameter-table.ts";
import { PARAMETER_KINDS, type Params } from "./parameters.ts";
import type { Network } from "./schedule.ts";

/** The figures of one input, on top of some parameters. */
export interface Overlay {
  readonly values: ParameterTable;
  readonly warnings: readonly string[];
}

/** A parameter file or a config, recognised but not yet laid over anything. */
export interface ScheduleDocument {
  /** The protocol version and network that the input itself states. */
  readonly version?: number | undefined;
  readonly network?: Network | undefined;
  /** It has figures for a whole schedule, so they tell which version it is. */
  readonly whole: boolean;
  /** `newer`: the result is a version beyond the built-in ones, which may have parameters of its own. */
  overlay(base: Params, newer: boolean): Overlay;
}

/** Limits that nearcore keeps in its code, so that none of its files has them. */
const NOT_IN_NEARCORE = ["max_account_deletion_storage_usage", "max_gas_price_multiplier"];

/** Changes that remove each limit that nearcore goes without when its files leave it out. */
export function withoutLimits(): ParameterTable {
  const limits = [...PARAMETER_KINDS].filter(
    ([name, kind]) => kind === "optional integer" && !NOT_IN_NEARCORE.includes(name),
  );
  return Object.fromEntries(limits.map(([name]) => [name, undefined]));
}

const MAX_NAMED = 8;

/** Names for a warning, cut short if there are many. */
export function listOf(names: readonly string[]): string {
  const rest = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : "";
  return names.slice(0, MAX_NAMED).join(", ") + rest;
}

export const unknownWarnings = (names: readonly string[]): string[] =>
  names.length === 0 ? [] : [`Parameters that near-cost does not know are ignored: ${listOf(names)}.`];
