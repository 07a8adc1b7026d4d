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
  /** Absent for a conversion, and for a receipt that had already failed. */
  readonly verdict: RepricingVerdict | undefined;
  /** The gas that it lacks: at least this much if it runs out, at most this much if it may. */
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
  /** The worst verdict among its receipts. */
  readonly verdict: RepricingVerdict;
  /** Why the other schedule would refuse the transaction outright. */
  readonly refusals: readonly string[];
  readonly gas: Repriced;
  /** The compute cost of the gas that is itemized. */
  readonly compute: Repriced;
  /** YoctoNEAR burnt for gas, account creation included, at the recorded gas prices. */
  readonly tokens: Repriced;
  readonly hold: Repriced | undefined;
  /** Gas that the record does not break down. It is carried over unchanged, as is unexplained gas. */
  readonly carriedGas: bigint;
  readonly unexplainedGas: bigint;
  readonly outcomes: readonly RepricedOutcome[];
  /** The parameters whose gas changes. */
  readonly parameters: readonly RepricedParameter[];
  /** What repricing can't know. */
  readonly caveats: readonly string[];
}
