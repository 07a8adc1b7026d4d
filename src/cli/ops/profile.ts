import type { Field } from "../../input/field.ts";
import { parseJson, toJson } from "../../input/json.ts";
import { diffProfiles } from "../../profile/diff.ts";
import { profileOutcome, profileOutcomes } from "../../profile/profile.ts";
import { repriceOutcome, repriceOutcomes } from "../../profile/reprice/reprice.ts";
import { RepricingTally } from "../../profile/reprice/summary.ts";
import { checkGasSnapshot, gasSnapshot } from "../../profile/snapshot/snapshot.ts";
import { ProfileTally } from "../../profile/summary.ts";
import type { ProfileOptions } from "../../profile/types.ts";
import { scheduleFor } from "../../schedule/built-in.ts";
import { readSchedule } from "../../schedule/read.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { COMMON_FIELDS, type Op } from "../session.ts";

/** A version, or a schedule document laid over the outcome's own schedule if that was given. */
function targetIn(field: Field, { schedule: base, network }: ProfileOptions): Schedule {
  const version = /^\d+$/.test(String(field.value)) ? field.count() : undefined;
  return field.read(() =>
    version === undefined
      ? readSchedule(field.value, base ? { base } : { network })
      : scheduleFor(version, network),
  );
}

function snapshotAnswer(request: Field, options: ProfileOptions) {
  request.only([...COMMON_FIELDS, "outcomes", "check", "tolerance"]);
  const outcomes = request.get("outcomes").object();
  const saved = request.get("check");
  if (!saved.present) return { snapshot: parseJson(gasSnapshot(outcomes, options)) };
  const tolerance = request.get("tolerance").optional?.string();
  return toJson(checkGasSnapshot(saved.value, outcomes, { ...options, tolerance }));
}

function summed<Result>(
  results: Result[],
  tally: { add(result: Result): void; summary(): unknown },
): unknown {
  for (const result of results) tally.add(result);
  return tally.summary();
}

function outcomeAnswer(request: Field, options: ProfileOptions): unknown {
  const [result, other, reprice] = [request.get("result"), request.get("diff"), request.get("reprice")];
  request.only([...COMMON_FIELDS, "result", other.present ? "diff" : "reprice"]);
  if (!result.present) result.expected("a transaction's outcome");
  const profile = (field: Field) => field.read(() => profileOutcome(field.value, options));
  if (other.present) return diffProfiles(profile(result), profile(other));
  const target = reprice.present ? targetIn(reprice, options) : undefined;
  const { value } = result;
  if (!Array.isArray(value))
    return target ? result.read(() => repriceOutcome(value, target, options)) : profile(result);
  return result.read(() =>
    target
      ? summed(repriceOutcomes(value, target, options), new RepricingTally())
      : summed(profileOutcomes(value, options), new ProfileTally()),
  );
}

export const answer: Op = (request, session) => {
  const options = { schedule: session.chosenSchedule(request), network: session.schedule(request).network };
  return request.get("outcomes").present
    ? snapshotAnswer(request, options)
    : toJson(outcomeAnswer(request, options));
};
