// Profiles or reprices outcomes one document at a time, for a list in batch and for the command's streams.
import { profileOutcomes } from "../profile/profile.ts";
import { repriceOutcomes } from "../profile/reprice/reprice.ts";
import { RepricingTally } from "../profile/reprice/summary.ts";
import { ProfileTally } from "../profile/summary.ts";
import type { ProfileOptions } from "../profile/types.ts";
import { profileReport } from "../report/views/profile.ts";
import { profileSummaryReport } from "../report/views/profile-summary.ts";
import { repricingReport, repricingSummaryReport } from "../report/views/reprice.ts";
import type { Schedule } from "../schedule/schedule.ts";
import { type Answer, reported } from "./request.ts";

export interface Analysis {
  /** Counts the document's outcomes into the summary, and gives an answer for each. */
  add(document: unknown): Required<Answer>[];
  summary(): Required<Answer<object>>;
}

/** With a `target`, the outcomes are repriced under it. `detail` and `top` shape a profile's reports. */
export function analysisOf(
  options: ProfileOptions,
  target: Schedule | undefined,
  { detail, top }: { readonly detail?: boolean | undefined; readonly top?: number | undefined } = {},
): Analysis {
  const [profiles, repricings] = [new ProfileTally(), new RepricingTally()];
  if (target) {
    return {
      add: (document) =>
        repriceOutcomes(document, target, options).map((repricing) => {
          repricings.add(repricing);
          return reported(repricing, repricingReport);
        }),
      summary: () => reported(repricings.summary(), (summary) => repricingSummaryReport(summary, target)),
    };
  }
  return {
    add: (document) =>
      profileOutcomes(document, options).map((profile) => {
        profiles.add(profile);
        return reported(profile, () => profileReport(profile, { detail }));
      }),
    summary: () => reported(profiles.summary(), (summary) => profileSummaryReport(summary, top)),
  };
}
