import { toJson } from "../../input/json.ts";
import { planCapacity } from "../../plan/capacity/plan.ts";
import { WORKLOAD_KEYS } from "../../plan/capacity/workload.ts";
import { COMMON_FIELDS, type Op } from "../session.ts";

/** The request is a workload, with everything inline. */
export const answer: Op = (request, session) => {
  const schedule = session.schedule(request.only([...COMMON_FIELDS, ...WORKLOAD_KEYS]));
  const workload = Object.fromEntries(WORKLOAD_KEYS.map((key) => [key, request.get(key).value]));
  return toJson(planCapacity(workload, { schedule, gasPrice: session.gasPrice(request, schedule) }));
};
