export type { CostLine } from "./cost-line.ts";
export { diffProfiles, type ProfileDiff } from "./diff.ts";
export { profileOutcome, profileOutcomes } from "./profile.ts";
export type { Subject } from "./record/model.ts";
export { repriceOutcome, repriceOutcomes } from "./reprice/reprice.ts";
export { type RepricingSummary, RepricingTally } from "./reprice/summary.ts";
export type { RepricedOutcome, Repricing } from "./reprice/types.ts";
export type { RepricingVerdict } from "./reprice/verdict.ts";
export {
  checkGasSnapshot,
  gasSnapshot,
  type NamedOutcomes,
  type SnapshotCheck,
  type SnapshotCheckOptions,
  type SnapshotEntry,
} from "./snapshot/snapshot.ts";
export { type ProfileSummary, ProfileTally } from "./summary.ts";
export type { Advice, Money, OutcomeProfile, Profile, ProfileOptions } from "./types.ts";
