import { toJson } from "../../input/json.ts";
import { splitUnusedGas } from "../../plan/weights/flow.ts";
import { planWeights } from "../../plan/weights/plan.ts";
import { readCallPlan } from "../../plan/weights/read.ts";
import { COMMON_FIELDS, type Op } from "../session.ts";

export const answer: Op = (request, session) => {
  if (request.get("weights").present) {
    const weights = request.only([...COMMON_FIELDS, "unused", "weights"]).get("weights");
    return toJson(
      splitUnusedGas(
        request.get("unused").u64(),
        weights.items().map((weight) => weight.u64()),
      ),
    );
  }
  const plan = request.only([...COMMON_FIELDS, "plan", "gas"]).get("plan");
  if (!plan.present) plan.expected("a plan of calls, or unused with weights");
  const options = { schedule: session.schedule(request), gas: request.get("gas").optional?.u64() };
  return toJson(plan.read(() => planWeights(readCallPlan(plan.value), options)));
};
