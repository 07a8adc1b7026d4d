// Prices are worked back from each outcome's tokens, so nearly any amount fits one outcome by itself.
// These are the bounds that a record's outcomes must keep together.
import { sumOf } from "../../input/integers.ts";
import type { Params } from "../../schedule/parameters.ts";
import { gasOf } from "../cost-line.ts";
import type { Execution } from "../record/model.ts";
import type { Disagreement } from "../types.ts";
import type { ReconciledOutcome, Reconciliation } from "./reconcile.ts";

/** A disagreement in yoctoNEAR. */
type Breach = readonly [of: ReconciledOutcome, figure: string, difference: Disagreement["difference"]];

/**
 * A gas price never leaves the network's range. Another chain may have prices outside it, but then all
 * are, and gas is free in all of its blocks or in none.
 */
function strayPrices(outcomes: readonly ReconciledOutcome[], params: Params): Breach[] {
  const { min_gas_price: least, max_gas_price_multiplier: times } = params;
  const priced = outcomes.flatMap((of) => {
    const { kind, outcome } = of.gas.execution;
    const { price } = of.payment;
    return kind === "refund" || outcome.gasBurnt === 0n || price === undefined ? [] : [{ of, price }];
  });
  const isInRange = (price: bigint): boolean =>
    price >= least && (times === undefined || price <= least * times);
  const isPossible = priced.some(({ price }) => isInRange(price)) ? isInRange : (price: bigint) => price > 0n;
  const usual = priced.find(({ price }) => isPossible(price))?.price;
  if (usual === undefined) return [];
  return priced
    .filter(({ price }) => !isPossible(price))
    .map(({ of, price }) => [of, "tokens_burnt", (price - usual) * of.gas.execution.outcome.gasBurnt]);
}

/** A receipt and those below it can't use more gas than was bought for it. Unexplained gas is reported as such. */
function overspending(outcomes: readonly ReconciledOutcome[], purchasePrice: bigint): Breach[] {
  const breaches: Breach[] = [];
  const leastPrepaid = new Map<Execution, bigint>();
  for (const of of [...outcomes].reverse()) {
    const { execution, prepaid, disagreements } = of.gas;
    if (execution.kind !== "receipt") continue;
    const passedOn = sumOf(execution.children, (child) => leastPrepaid.get(child) ?? 0n);
    const used = execution.outcome.gasBurnt - gasOf(disagreements) + passedOn;
    leastPrepaid.set(execution, prepaid ?? used);
    if (prepaid !== undefined && used > prepaid)
      breaches.push([of, "gas beyond what was prepaid", (used - prepaid) * purchasePrice]);
  }
  return breaches;
}

/** The fee can't be more than was held for gas. */
function overpayment(outcomes: readonly ReconciledOutcome[], held: bigint): Breach[] {
  const excess = sumOf(outcomes, ({ payment }) => payment.paid) - held;
  return excess > 0n ? [[outcomes[0] as ReconciledOutcome, "fee beyond the hold", excess]] : [];
}

const agrees = ({ gas, differences }: ReconciledOutcome): boolean =>
  differences.length === 0 && gas.disagreements.length === 0;

/** Adds the bounds that the record breaks to its outcomes' differences, unless those already show a fault. */
export function withBoundsChecked(reconciliation: Reconciliation): Reconciliation {
  const { accepted, schedule } = reconciliation;
  const all = [...reconciliation.outcomes.values()];
  const breaches = strayPrices(all, schedule.params);
  if (accepted) breaches.push(...overspending(all, accepted.cost.receiptGasPrice));
  if (accepted && breaches.length === 0 && all.every(agrees))
    breaches.push(...overpayment(all, accepted.cost.gasCost));
  if (breaches.length === 0) return reconciliation;
  const outcomes = new Map(reconciliation.outcomes);
  for (const [of, figure, difference] of breaches) {
    const { execution } = of.gas;
    if (of.differences.length > 0 || difference === 0n) continue;
    const found: Disagreement = { outcomeId: execution.outcome.id, figure, unit: "yoctoNEAR", difference };
    outcomes.set(execution, { ...of, differences: [found] });
  }
  return { ...reconciliation, outcomes };
}
