import type { Field } from "../../input/field.ts";
import { toJson } from "../../input/json.ts";
import { scheduleFor } from "../../schedule/built-in.ts";
import { diffSchedules, listParameters, parameterHistory } from "../../schedule/listing.ts";
import { readSchedule } from "../../schedule/read.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { COMMON_FIELDS, type Op } from "../session.ts";

/** A built-in version, or anything that `readSchedule` reads, on top of the request's schedule. */
function sideIn(field: Field, base: Schedule): Schedule {
  const isVersion =
    typeof field.value === "number" || (typeof field.value === "string" && /^\d+$/.test(field.value));
  const version = isVersion ? field.count() : undefined;
  return field.read(() =>
    isVersion ? scheduleFor(version, base.network) : readSchedule(field.value, { base }),
  );
}

export const answer: Op = (request, session) => {
  request.only([...COMMON_FIELDS, "search", "diff", "history"]);
  const [schedule, search] = [session.schedule(request), request.get("search").optional?.string()];
  const diff = request.get("diff");
  if (request.get("history").optional?.boolean()) {
    if (diff.present) request.fail("give diff or history, not both");
    return toJson(parameterHistory(search, schedule.network));
  }
  if (!diff.present) return toJson(listParameters(schedule, search));
  const sides = diff.items();
  if (sides.length < 1 || sides.length > 2) diff.fail("give one or two versions or schedules");
  const [from = schedule, to = schedule] = sides.map((side) => sideIn(side, schedule));
  return toJson(diffSchedules(from, to, search));
};
