import { parseJson } from "../input/json.ts";
import { diffProfiles } from "../profile/diff.ts";
import { profileOutcome } from "../profile/profile.ts";
import { repriceOutcome } from "../profile/reprice/reprice.ts";
import { checkGasSnapshot, gasSnapshot, type NamedOutcomes } from "../profile/snapshot/snapshot.ts";
import { profileReport } from "../report/views/profile.ts";
import { profileDiffReport, snapshotReport } from "../report/views/profile-diff.ts";
import { repricingReport } from "../report/views/reprice.ts";
import { analysisOf } from "./analysis.ts";
import { type Context, LAYER, type Layer, SCHEDULE, stacked } from "./chain.ts";
import { type Answer, defineRequest, named, optional, reported, type Type, type Values } from "./request.ts";
import { anyJson, listOf, TEXT } from "./types.ts";

const OUTCOMES: Type<NamedOutcomes> = { name: "outcomes by name", read: (field) => field.object() };

/** The flag may be repeated, to lay a file over a version. */
const TARGET: Type<Layer[]> = { ...listOf(LAYER), name: LAYER.name, read: (field) => [LAYER.read(field)] };

const FIELDS = {
  result: optional(anyJson("an outcome"), "a finished transaction or a block; a list gets a summary"),
  reprice: optional(TARGET, "price the same work under this schedule", { conflicts: ["diff", "outcomes"] }),
  diff: optional(anyJson("an outcome"), "a later outcome to compare it with", { needs: ["result"] }),
  outcomes: optional(OUTCOMES, "make a gas snapshot of these", { conflicts: ["result"] }),
  check: optional(anyJson("a snapshot"), "fail if gas has risen since this snapshot", {
    needs: ["outcomes"],
  }),
  tolerance: optional(TEXT, 'the rise that a check lets pass: "2%" or "0.1 Tgas"', { needs: ["outcomes"] }),
  ...SCHEDULE,
};

/** The schedule of the outcomes, if one was chosen, and the one to reprice them under. */
export function schedulesOf({ reprice, ...given }: Values<typeof FIELDS>, context: Context) {
  const [schedule, { network }] = [context.chosenSchedule(given), context.schedule(given)];
  return { options: { schedule, network }, target: reprice && stacked(reprice, schedule, { network }) };
}

export const request = defineRequest({
  fields: FIELDS,
  examples: [
    "outcome.json --html profile.html",
    "history.ndjson.gz --reprice 88",
    "--diff before.json after.json",
    "outcomes/ --check gas-snapshot.json --tolerance 2%",
  ],
  answer(given, context): Answer {
    const { result, diff, outcomes, check, tolerance } = given;
    const { options, target } = schedulesOf(given, context);
    if (outcomes && check !== undefined) {
      const checked = checkGasSnapshot(check, outcomes, { ...options, tolerance });
      return reported(checked, snapshotReport, !checked.passed);
    }
    if (outcomes) {
      const text = gasSnapshot(outcomes, options);
      return { result: text, json: () => ({ snapshot: parseJson(text) }) };
    }
    if (result === undefined) named("result").expected("a transaction's outcome");
    if (diff !== undefined) {
      const before = named("result").read(() => profileOutcome(result, options));
      const after = named("diff").read(() => profileOutcome(diff, options));
      return reported(diffProfiles(before, after), profileDiffReport);
    }
    return named("result").read((): Answer => {
      if (Array.isArray(result)) {
        const analysis = analysisOf(options, target);
        analysis.add(result);
        return analysis.summary();
      }
      if (target) return reported(repriceOutcome(result, target, options), repricingReport);
      return reported(profileOutcome(result, options), profileReport);
    });
  },
});
