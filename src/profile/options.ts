import { optionsReader, textIn, unlessIndex } from "../input/arguments.ts";
import { networkIn, scheduleIn, scheduleRules } from "../schedule/options.ts";
import type { SnapshotCheckOptions } from "./snapshot/snapshot.ts";

const read = /* @__PURE__ */ optionsReader<SnapshotCheckOptions>(
  { schedule: scheduleIn, network: networkIn, tolerance: textIn },
  scheduleRules({
    result: "The outcome is the first argument",
    reprice: "repriceOutcome() prices it under another schedule",
    diff: "diffProfiles() compares two profiles",
    "outcomes check": "gasSnapshot() makes a snapshot, and checkGasSnapshot() checks one",
  }),
);

/** For every function that profiles, so that they can share their options. */
export const readProfileOptions = (options: SnapshotCheckOptions): SnapshotCheckOptions =>
  read(unlessIndex(options));
