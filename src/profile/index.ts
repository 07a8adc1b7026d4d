export { diffProfiles, type ProfileDiff } from "./diff.ts";
export type { CostLine } from "./line.ts";
export { profileOutcome, profileOutcomes } from "./profile.ts";
export { repriceOutcome, repriceOutcomes } from "./reprice/reprice.ts";
export { type RepricingSummary, RepricingTally } from "./reprice/summary.ts";
export type { Repricing } from "./reprice/types.ts";
export {
  checkGasSnapshot,
  gasSnapshot,
  type SnapshotCheck,
  type SnapshotCheckOptions,
} from "./snapshot/snapshot.ts";
export { type ProfileSummary, ProfileTally } from "./summary.ts";
export type { OutcomeProfile, Profile, ProfileOptions } from "./types.ts";
