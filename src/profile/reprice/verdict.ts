// Whether the gas attached to a receipt would still do.
import { max, type Range, sumOf } from "../../input/integers.ts";
import type { Params } from "../../schedule/parameters.ts";
import { attachedGas } from "../../transaction/actions.ts";
import { gasOf } from "../cost-line.ts";
import { callsStarted } from "../reconcile/gas.ts";
import { promisedFees } from "../reconcile/promises.ts";
import type { ReconciledOutcome } from "../reconcile/reconcile.ts";
import type { RepricedWork } from "./work.ts";

/**
 * From best to worst. `probably fits`: it costs more, but handed all that it had left to its promises,
 * which can bear the loss unless they got it as fixed amounts. `unknown`: it costs more, or may, and
 * the record lacks what it had to spare.
 */
export const VERDICTS = ["fits", "probably fits", "unknown", "may run out", "runs out"] as const;

export type RepricingVerdict = (typeof VERDICTS)[number];

export interface Outlook {
  readonly verdict: RepricingVerdict;
  /** The least gas that it lacks if it runs out; the most if it may. */
  readonly shortBy?: bigint | undefined;
  /** How much less its promises would get, where they get whatever is left. */
  readonly handedDown: bigint;
}

interface Situation {
  readonly from: Params;
  readonly to: Params;
  readonly pricesDiffer: boolean;
  /** What its parent hands down. */
  readonly inherited: bigint;
}

const FITS: Outlook = { verdict: "fits", handedDown: 0n };
const UNKNOWN: Outlook = { verdict: "unknown", handedDown: 0n };

export function extraNeeded({ gas }: ReconciledOutcome, { least, most, extraPrepaid }: RepricedWork): Range {
  const base = extraPrepaid - gasOf(gas.work);
  return { min: gasOf(least) + base, max: gasOf(most) + base };
}

/** The gas that a receipt lacks even if its promises get none attached. */
function certainShortfall({ gas }: ReconciledOutcome, work: RepricedWork, { from, to }: Situation): bigint {
  const { receipt, outcome } = gas.execution;
  if (receipt === undefined) return 0n;
  const calls = callsStarted(outcome, receipt.actions);
  const burnt = gasOf(work.least);
  const fees = promisedFees(gas.work, from) + work.extraPrepaid;
  return max(
    burnt + fees - sumOf(calls, (call) => call.gas),
    burnt - to.max_gas_burnt * BigInt(calls.length),
  );
}

/** For a receipt that succeeded. */
export function outlookOf(reconciled: ReconciledOutcome, work: RepricedWork, situation: Situation): Outlook {
  const { gas, unused } = reconciled;
  const { inherited, pricesDiffer } = situation;
  // Static fees are prepaid at the new prices, so only contracts can run out.
  const mayRunCode = gas.work.length > 0 || gas.burntInCalls !== 0n;
  if (!pricesDiffer || !mayRunCode) return FITS;
  if (gas.gap === "no profile" || gas.burntInCalls === undefined) return UNKNOWN;

  const certain = certainShortfall(reconciled, work, situation);
  const extra = extraNeeded(reconciled, work);
  const most = extra.max + inherited;
  const sharesWhatIsLeft =
    unused === 0n &&
    gas.execution.children.some(({ receipt }) => receipt && attachedGas(receipt.actions) > 0n);
  const least = max(certain, unused === undefined || sharesWhatIsLeft ? 0n : extra.min - unused);
  if (least > 0n) return { verdict: "runs out", shortBy: least, handedDown: 0n };
  if (most <= 0n) return FITS;
  if (unused === undefined) return UNKNOWN;
  if (sharesWhatIsLeft) return { verdict: "probably fits", handedDown: most };
  return most > unused ? { verdict: "may run out", shortBy: most - unused, handedDown: 0n } : FITS;
}
