// Whether the gas attached to a receipt would still be enough under another schedule.
import { max } from "../../input/integers.ts";
import type { Params } from "../../schedule/parameters.ts";
import { gasOf } from "../cost-line.ts";
import { attachesGasToPromises } from "../reconcile/promises.ts";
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

export const FITS: GasCheck = { verdict: "fits", promisesLose: 0n };
const UNKNOWN: GasCheck = { verdict: "unknown", promisesLose: 0n };

/** The gas that a receipt lacks even if it attaches none to its promises. */
function certainShortfall({ gas }: ReconciledOutcome, work: RepricedWork, to: Params): bigint {
  const { receipt, outcome } = gas.execution;
  if (receipt === undefined) return 0n;
  const calls = callsStarted(outcome, receipt.actions);
  const burnt = gasOf(work.least);
  return max(burnt + work.prepaidFees - gasOf(calls), burnt - to.max_gas_burnt * BigInt(calls.length));
}

/** For a receipt that succeeded. `lost` is how much less gas it would get: its parent's `promisesLose`. */
export function checkGas(outcome: ReconciledOutcome, work: RepricedWork, to: Params, lost: bigint): GasCheck {
  const { gas, unused } = outcome;
  // Static fees are prepaid at the new prices, so only contracts can run out.
  if (gas.work.length === 0 && gas.burntInCalls === 0n) return FITS;
  if (gas.gap === "no profile" || gas.burntInCalls === undefined) return UNKNOWN;

  const certain = certainShortfall(outcome, work, to);
  const most = work.extra.max + lost;
  const sharesWhatIsLeft = unused === 0n && attachesGasToPromises(gas.execution);
  const least = max(certain, unused === undefined || sharesWhatIsLeft ? 0n : work.extra.min - unused);
  if (least > 0n) return { verdict: "runs out", shortBy: least, promisesLose: 0n };
  if (most <= 0n) return FITS;
  if (unused === undefined) return UNKNOWN;
  if (sharesWhatIsLeft) return { verdict: "probably fits", promisesLose: most };
  return most > unused ? { verdict: "may run out", shortBy: most - unused, promisesLose: 0n } : FITS;
}
