// Whether the gas attached to a receipt would still be enough under another schedule.
import { max, type Range } from "../../input/integers.ts";
import type { Params } from "../../schedule/parameters.ts";
import { gasOf } from "../cost-line.ts";
import { attachesGasToPromises, promisedFees } from "../reconcile/promises.ts";
import type { ReconciledOutcome } from "../reconcile/reconcile.ts";
import { callsStarted } from "../reconcile/static-fees.ts";
import type { RepricedWork } from "./work.ts";

/**
 * From best to worst. `probably fits`: it costs more, and passed all its leftover gas to promises. They
 * absorb the difference, unless their gas was a fixed amount. `unknown`: it may cost more, and the record
 * lacks its unused gas.
 */
export const VERDICTS = ["fits", "probably fits", "unknown", "may run out", "runs out"] as const;

export type RepricingVerdict = (typeof VERDICTS)[number];

export interface GasCheck {
  readonly verdict: RepricingVerdict;
  /** See `RepricedOutcome`. */
  readonly shortBy?: bigint | undefined;
  /** How much less gas its promises would get, if they share its leftover gas by weight. */
  readonly promisesLose: bigint;
}

interface Context {
  readonly from: Params;
  readonly to: Params;
  readonly pricesDiffer: boolean;
  /** How much less gas it would get itself: its parent's `promisesLose`. */
  readonly lostAbove: bigint;
}

const FITS: GasCheck = { verdict: "fits", promisesLose: 0n };
const UNKNOWN: GasCheck = { verdict: "unknown", promisesLose: 0n };

/** How much more gas a receipt's calls need: to burn, and to prepay for their promises' static fees. */
export function extraNeeded({ gas }: ReconciledOutcome, { least, most, extraPrepaid }: RepricedWork): Range {
  const base = extraPrepaid - gasOf(gas.work);
  return { min: gasOf(least) + base, max: gasOf(most) + base };
}

/** The gas that a receipt lacks even if it attaches none to its promises. */
function certainShortfall({ gas }: ReconciledOutcome, work: RepricedWork, { from, to }: Context): bigint {
  const { receipt, outcome } = gas.execution;
  if (receipt === undefined) return 0n;
  const calls = callsStarted(outcome, receipt.actions);
  const burnt = gasOf(work.least);
  const fees = promisedFees(gas.work, from) + work.extraPrepaid;
  return max(burnt + fees - gasOf(calls), burnt - to.max_gas_burnt * BigInt(calls.length));
}

/** For a receipt that succeeded. */
export function checkGas(reconciled: ReconciledOutcome, work: RepricedWork, context: Context): GasCheck {
  const { gas, unused } = reconciled;
  const { lostAbove, pricesDiffer } = context;
  // Static fees are prepaid at the new prices, so only contracts can run out.
  const mayRunCode = gas.work.length > 0 || gas.burntInCalls !== 0n;
  if (!pricesDiffer || !mayRunCode) return FITS;
  if (gas.gap === "no profile" || gas.burntInCalls === undefined) return UNKNOWN;

  const certain = certainShortfall(reconciled, work, context);
  const extra = extraNeeded(reconciled, work);
  const most = extra.max + lostAbove;
  const sharesWhatIsLeft = unused === 0n && attachesGasToPromises(gas.execution);
  const least = max(certain, unused === undefined || sharesWhatIsLeft ? 0n : extra.min - unused);
  if (least > 0n) return { verdict: "runs out", shortBy: least, promisesLose: 0n };
  if (most <= 0n) return FITS;
  if (unused === undefined) return UNKNOWN;
  if (sharesWhatIsLeft) return { verdict: "probably fits", promisesLose: most };
  return most > unused ? { verdict: "may run out", shortBy: most - unused, promisesLose: 0n } : FITS;
}
