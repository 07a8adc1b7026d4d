export type { Gap } from "./account/gas.ts";
export type { Category } from "./category.ts";
export type { CostLine, Step } from "./line.ts";
export { profileOutcome, profileOutcomes } from "./profile.ts";
export type { Subject } from "./record/model.ts";
export type * from "./types.ts";
