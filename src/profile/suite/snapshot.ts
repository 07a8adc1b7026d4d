// A suite's gas snapshot: for each method the own gas of its median call, and of its dearest.

import type { Snapshot } from "../snapshot/file.ts";
import { compareSnapshots, type SnapshotCheck } from "../snapshot/snapshot.ts";
import type { ParameterTotal } from "../types.ts";
import type { Measured } from "./summary.ts";

/** Random account names change the trie's shape, which has moved a near-sdk method by up to 2.3%. */
export const SUITE_TOLERANCE = "5%";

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
  const current = suiteSnapshot(measured);
  const medians = (all: Snapshot): Snapshot =>
    new Map([...all].filter(([name]) => !name.endsWith(dearestOf(""))));
  const dearest = (all: Snapshot, name: string): Snapshot =>
    new Map([[dearestOf(name), all.get(dearestOf(name)) ?? all.get(name) ?? []]]);
  const check = compareSnapshots(medians(saved), medians(current), tolerance);
  // The dearest call is an entry only where it fails a method that its median passes.
  const rises = check.entries
    .filter(({ status }) => status === "same" || status === "fell" || status === "tolerated")
    .map(({ name }) => compareSnapshots(dearest(saved, name), dearest(current, name), tolerance))
    .filter(({ passed }) => !passed);
  const broken = new Set(measured.map(entryName).filter((name) => saved.has(name) && !current.has(name)));
  const failures = [
    ...[check, ...rises].flatMap((part) => part.failures),
    ...[...broken].map((name) => `${name} failed in every call`),
    ...(current.size === 0 ? ["no call succeeded, so nothing was checked"] : []),
  ];
  const entries = [check, ...rises].flatMap((part) => part.entries).filter(({ name }) => !broken.has(name));
  return { passed: failures.length === 0, failures, tolerance, entries };
}
