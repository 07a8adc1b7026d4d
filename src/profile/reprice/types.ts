import type { Range } from "../../input/integers.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import type { Subject } from "../record/model.ts";
import type { Heading, OutcomeProfile, Protocol } from "../types.ts";
import type { RepricingVerdict } from "./verdict.ts";

/** A figure as recorded, and under the other schedule. */
export interface Repriced {
  readonly before: bigint;
  readonly after: Range;
}

export interface RepricedOutcome
  extends Pick<OutcomeProfile, "id" | "kind" | "depth" | "executorId" | "method"> {
  readonly gas: Repriced;
  /** Absent for a conversion, and for a receipt that failed as it was. */
  readonly verdict: RepricingVerdict | undefined;
  /** The least gas that it lacks if it runs out; the most if it may. */
  readonly shortBy: bigint | undefined;
}

export interface RepricedParameter extends Repriced {
  readonly category: Heading;
  readonly parameter: string;
  readonly count: bigint | undefined;
}

/** A record's work under another schedule. Refund receipts are left out, since they are free. */
export interface Repricing {
  readonly subject: Subject;
  readonly from: Protocol;
  readonly to: Pick<Schedule, "version" | "source">;
  /** The worst of its receipts'. */
  readonly verdict: RepricingVerdict;
  /** Why the other schedule would not take it at all. */
  readonly refusals: readonly string[];
  readonly gas: Repriced;
  /** Of the gas that is itemized. */
  readonly compute: Repriced;
  /** YoctoNEAR burnt for gas, account creation included, at the recorded gas prices. */
  readonly tokens: Repriced;
  readonly hold: Repriced | undefined;
  /** Gas that the record does not break down. It is carried over unchanged, as is unexplained gas. */
  readonly carriedGas: bigint;
  readonly unexplainedGas: bigint;
  readonly outcomes: readonly RepricedOutcome[];
  /** Those whose gas changes. */
  readonly parameters: readonly RepricedParameter[];
  /** What repricing can't know. */
  readonly caveats: readonly string[];
}
