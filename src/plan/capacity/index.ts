export type { LimitName } from "./ceilings.ts";
export { readShardLayout, type ShardLayout, shardOf } from "./layout.ts";
export type { Span } from "./load.ts";
export {
  type CapacityLimit,
  type CapacityPlan,
  type DailyGrowth,
  type MixPart,
  planCapacity,
  type ShardLoad,
} from "./plan.ts";
export type { CapacityOptions } from "./workload.ts";
