// A suite's gas snapshot: for each method the own gas of its median call, and of its dearest.

import type { Snapshot } from "../snapshot/file.ts";
import { compareSnapshots, type SnapshotCheck } from "../snapshot/snapshot.ts";
import type { ParameterTotal } from "../types.ts";
import type { Measured } from "./summary.ts";

/** Above what random account names do to a method's gas: see docs/test.md. */
export const SUITE_TOLERANCE = "2%";

const entryName = ({ row, isView }: Measured): string =>
  `${row.contract} ${row.method}${isView ? " (view)" : ""}`;

const dearestOf = (name: string): string => `${name} (most)`;

/** The median alone would miss a rise on a method's rare, dear path. */
export function suiteSnapshot(measured: readonly Measured[]): Map<string, readonly ParameterTotal[]> {
  const snapshot = new Map<string, readonly ParameterTotal[]>();
  for (const method of measured) {
    const [name, { row, tally }] = [entryName(method), method];
    if (!row.gas) continue;
    snapshot.set(name, tally.sample(row.gas.median).costs);
    if (tally.gases.length > 1) snapshot.set(dearestOf(name), tally.sample(row.gas.most).costs);
  }
  return snapshot;
}

/**
 * A method that the snapshot lacks fails, or a renamed contract would pass unchecked. One that was not
 * called passes, so that part of a suite can be run. One that was called and never succeeded fails.
 */
export function checkSuite(saved: Snapshot, measured: readonly Measured[], tolerance: string): SnapshotCheck {
  const [before, after] = [new Map(saved), suiteSnapshot(measured)];
  const broken: string[] = [];
  for (const name of measured.map(entryName)) {
    const [dearest, was, is] = [dearestOf(name), before.get(name), after.get(name)];
    if (was && !is) broken.push(`${name} failed in every call`);
    // A single call is both the median and the dearest.
    if (was && after.has(dearest) && !before.has(dearest)) before.set(dearest, was);
    if (!was) after.delete(dearest);
    if (!after.has(dearest)) before.delete(dearest);
  }
  const check = compareSnapshots(before, after, tolerance);
  const isVacuous = after.size === 0 && broken.length === 0;
  const failures = [
    ...check.failures,
    ...broken,
    ...(isVacuous ? ["no call succeeded, so nothing was checked"] : []),
  ];
  return { ...check, passed: failures.length === 0, failures };
}
