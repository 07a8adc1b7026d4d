// Gas snapshots: what named outcomes cost, kept in a contract's repository and checked in its CI.

import { byKey } from "../../input/bytes.ts";
import { NearCostError, quote, within } from "../../input/error.ts";
import type { JsonObject } from "../../input/json.ts";
import { formatGas } from "../../units/format.ts";
import { parseGas, splitAmount } from "../../units/parse.ts";
import { diffTotals, type GasDiff } from "../diff.ts";
import { readProfileOptions } from "../options.ts";
import { profileOutcome } from "../profile.ts";
import type { OutcomeInput } from "../record/read.ts";
import type { ProfileOptions } from "../types.ts";
import { readSnapshot, type Snapshot, snapshotText } from "./file.ts";

/** Outcomes by the names that a snapshot knows them by. */
export type NamedOutcomes<Value = unknown> =
  Readonly<Record<string, OutcomeInput<Value>>> | ReadonlyMap<string, OutcomeInput<Value>>;

export interface SnapshotCheckOptions extends ProfileOptions {
  /** How far an outcome's gas may rise: `"2%"` or `"0.1 Tgas"`. Not at all by default. */
  readonly tolerance?: string | undefined;
}

export interface SnapshotEntry extends GasDiff {
  readonly name: string;
  /** `rose` and `new` fail the check. `not run` is in the snapshot, but was not among the outcomes. */
  readonly status: "same" | "fell" | "tolerated" | "rose" | "new" | "not run";
}

export interface SnapshotCheck {
  readonly passed: boolean;
  /** A sentence for each outcome that fails, naming the parameters that rose most. */
  readonly failures: readonly string[];
  readonly tolerance: string;
  /** By name. */
  readonly entries: readonly SnapshotEntry[];
}

const NAMED_RISES = 3;

function snapshotOf(outcomes: NamedOutcomes, options: ProfileOptions): Snapshot {
  const named: [string, unknown][] = outcomes instanceof Map ? [...outcomes] : Object.entries(outcomes ?? {});
  const shared = readProfileOptions(options);
  if (named.length === 0) throw new NearCostError("WRONG_INPUT", "a snapshot needs at least one outcome");
  return new Map(
    named.map(([name, outcome]) => [name, within(name, () => profileOutcome(outcome, shared).parameters)]),
  );
}

/**
 * The text of a snapshot file for these outcomes. It changes only when their gas does.
 *
 * @example
 * await expect(gasSnapshot({ transfer, mint })).toMatchFileSnapshot("gas-snapshot.json");
 */
export const gasSnapshot = <Value>(outcomes: NamedOutcomes<Value>, options: ProfileOptions = {}): string =>
  snapshotText(snapshotOf(outcomes, options));

/** Reads a tolerance as a function from an outcome's gas to the rise that is allowed. */
export function readTolerance(tolerance: string): (gas: bigint) => bigint {
  const { digits, decimals, number, unit } = splitAmount(tolerance);
  if (unit === "%") return (gas) => (gas * digits) / (100n * 10n ** BigInt(decimals));
  if (unit === "" && digits > 0n) {
    throw new NearCostError("INVALID_AMOUNT", `${quote(tolerance)} has no unit`, {
      hint: `Write "${number}%" or "${number} Tgas"`,
    });
  }
  const fixed = parseGas(tolerance);
  return () => fixed;
}

function statusOf({ gas }: GasDiff, allowedRise: bigint): SnapshotEntry["status"] {
  if (gas.change > 0n) return gas.change > allowedRise ? "rose" : "tolerated";
  return gas.change < 0n ? "fell" : "same";
}

function failureOf({ name, status, gas, parameters }: SnapshotEntry): string[] {
  if (status === "new") return [`${name} is not in the snapshot`];
  if (status !== "rose") return [];
  const rises = parameters
    .filter(({ change }) => change > 0n)
    .slice(0, NAMED_RISES)
    .map(({ parameter, change, countBefore, countAfter }) => {
      const counted = countBefore !== undefined && countAfter !== undefined && countBefore !== countAfter;
      return `${parameter} +${formatGas(change)}${counted ? ` (${countBefore} to ${countAfter})` : ""}`;
    });
  return [`${name} rose by ${formatGas(gas.change)}: ${rises.join(", ")}`];
}

/**
 * Compares outcomes with a snapshot, given as the file's text or bytes, or parsed. It fails on gas that
 * rose past the tolerance, and on an outcome that the snapshot lacks.
 *
 * @example
 * expect(checkGasSnapshot(saved, { transfer }, { tolerance: "2%" }).failures).toEqual([]);
 */
export function checkGasSnapshot<Saved, Value>(
  snapshot: JsonObject extends Saved ? Saved : string | Uint8Array | { version?: unknown; outcomes: object },
  outcomes: NamedOutcomes<Value>,
  options: SnapshotCheckOptions = {},
): SnapshotCheck {
  const { tolerance = "0%" } = readProfileOptions(options);
  const saved = within("snapshot", () => readSnapshot(snapshot));
  return compareSnapshots(saved, snapshotOf(outcomes, options), tolerance);
}

export function compareSnapshots(saved: Snapshot, current: Snapshot, tolerance: string): SnapshotCheck {
  const allowedRise = within("tolerance", () => readTolerance(tolerance));
  const entries = [...new Map([...saved, ...current])].sort(byKey).map(([name, costs]): SnapshotEntry => {
    const [before, after] = [saved.get(name), current.get(name)];
    const diff = diffTotals(before ?? [], costs);
    if (before === undefined || after === undefined)
      return { name, status: after ? "new" : "not run", ...diff };
    return { name, status: statusOf(diff, allowedRise(diff.gas.before)), ...diff };
  });
  const failures = entries.flatMap(failureOf);
  return { passed: failures.length === 0, failures, tolerance, entries };
}
