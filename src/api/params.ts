import { parameterHistoryReport, parametersReport, scheduleDiffReport } from "../report/views/params.ts";
import { diffSchedules, listParameters, parameterHistory } from "../schedule/listing.ts";
import { LAYER, SCHEDULE } from "./chain.ts";
import { type Answer, defineRequest, named, optional, reported } from "./request.ts";
import { listOf, SWITCH, TEXT } from "./types.ts";

export const request = defineRequest({
  fields: {
    search: optional(TEXT, "show only parameters whose names have all of these words", { flag: false }),
    diff: optional(listOf(LAYER), "compare two schedules, or one with the chosen one", { flag: false }),
    history: optional(SWITCH, "what each built-in version changed", { conflicts: ["diff"] }),
    ...SCHEDULE,
  },
  examples: ["storage write --protocol 61", "--diff 84 85", "function_call --history"],
  answer: ({ search, diff, history, ...given }, context) =>
    context.withChain(given, { pricesOnly: true }, ({ schedule }): Answer => {
      if (history) return reported(parameterHistory(search, schedule.network), parameterHistoryReport);
      if (!diff) return reported(listParameters(schedule, search), parametersReport);
      if (diff.length < 1 || diff.length > 2) named("diff").fail("give one or two versions or schedules");
      const [from = schedule, to = schedule] = diff.map((side) => side({ base: schedule }));
      return reported(diffSchedules(from, to, search), scheduleDiffReport);
    }),
});
