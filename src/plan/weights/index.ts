export type { CallStatus } from "./flow.ts";
export type { CallPlan, PromiseFees, PromisePlan } from "./model.ts";
export {
  type GasTotals,
  type Obstacle,
  type PlannedCall,
  planWeights,
  type WeightsOptions,
  type WeightsPlan,
} from "./plan.ts";
export { readCallPlan } from "./read.ts";
export { type GasShares, splitUnusedGas } from "./shares.ts";
