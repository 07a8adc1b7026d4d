import { Field } from "../input/field.ts";
import { splitUnusedGas } from "../plan/weights/flow.ts";
import { planWeights } from "../plan/weights/plan.ts";
import { readCallPlan } from "../plan/weights/read.ts";
import { sharesReport, weightsReport } from "../report/views/weights.ts";
import { SCHEDULE } from "./chain.ts";
import { type Answer, defineRequest, named, optional, reported, section, type Type } from "./request.ts";
import { documentOf, GAS, listOf, U64 } from "./types.ts";

const PLAN = documentOf("a plan", readCallPlan, "plan");

const WEIGHTS: Type<bigint[]> = {
  ...listOf(U64),
  placeholder: "<a,b>",
  repeats: false,
  readFlag: ({ value, path }) => `${value}`.split(",").map((weight) => new Field(weight.trim(), path).u64()),
};

export const request = defineRequest({
  fields: {
    plan: optional(PLAN, "calls and callbacks", { flag: "[plan]", piped: true, conflicts: ["weights"] }),
    gas: optional(GAS, "follow this much attached gas (default: the plan's, or the least)", {
      needs: ["plan"],
    }),
    ...section("Or share gas by weight alone", {
      unused: optional(GAS, "what the caller has left", { needs: ["weights"] }),
      weights: optional(WEIGHTS, "the weights of its calls, in order", { needs: ["unused"] }),
    }),
    ...SCHEDULE,
  },
  examples: ["plan.yaml", 'plan.yaml --gas "30 Tgas"', '--unused "40 gas" --weights 1,5,2'],
  answer({ plan, gas, unused, weights, ...given }, context): Answer {
    if (unused !== undefined && weights) return reported(splitUnusedGas(unused, weights), sharesReport);
    if (!plan) return named("plan").expected("a plan of calls, or unused with weights");
    const schedule = context.schedule(given);
    const result = named("plan").read(() => planWeights(plan, { schedule, gas }));
    return reported(result, weightsReport, !result.works);
  },
});
