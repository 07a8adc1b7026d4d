export type { Gap } from "./account/gas.ts";
export type { Category } from "./category.ts";
export {
  type CategoryChange,
  type Change,
  diffProfiles,
  type GasDiff,
  type ParameterChange,
  type ProfileDiff,
} from "./diff.ts";
export type { CostLine, Step } from "./line.ts";
export { profileOutcome, profileOutcomes } from "./profile.ts";
export type { Subject } from "./record/model.ts";
export { repriceOutcome, repriceOutcomes } from "./reprice/reprice.ts";
export { type Breakage, type RepricingSummary, RepricingTally } from "./reprice/summary.ts";
export type * from "./reprice/types.ts";
export type { Verdict } from "./reprice/verdict.ts";
export {
  type CheckOptions,
  checkGasSnapshot,
  gasSnapshot,
  type NamedOutcomes,
  type SnapshotCheck,
  type SnapshotEntry,
} from "./snapshot/snapshot.ts";
export { type MethodSummary, type ProfileSummary, ProfileTally } from "./summary.ts";
export type * from "./types.ts";
