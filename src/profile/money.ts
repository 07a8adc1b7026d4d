// Where a record's tokens went.

import { refundOf } from "./outcome.ts";
import type { ReconciledOutcome, Reconciliation } from "./reconcile/reconcile.ts";
import type { Money } from "./types.ts";

/** A sum, or undefined if either part is unknown. */
export const addIfKnown = (total: bigint | undefined, part: bigint | undefined): bigint | undefined =>
  total === undefined || part === undefined ? undefined : total + part;

interface Refunds {
  /** Gas refunds that arrived, and those that failed because the signer was deleted. */
  arrived: bigint | undefined;
  lost: bigint;
  lostUnknownAmount: boolean;
  /** Balance refunds that arrived. */
  returned: bigint | undefined;
}

function signerIsDeleted({ record: { subject }, outcomes }: Reconciliation): boolean {
  const deletes = ({ gas: { execution, actions } }: ReconciledOutcome): boolean =>
    subject.kind === "transaction" &&
    execution.outcome.executorId === subject.signerId &&
    actions?.at(-1)?.type === "DeleteAccount";
  return [...outcomes.values()].some(deletes);
}

function refundsOf(reconciliation: Reconciliation): Refunds {
  const refunds: Refunds = { arrived: 0n, lost: 0n, lostUnknownAmount: false, returned: 0n };
  for (const execution of reconciliation.record.executions) {
    if (execution.kind !== "refund") continue;
    const { of, amount } = refundOf(execution, reconciliation);
    const arrived = execution.outcome.failure === undefined;
    if (of === "tokens") refunds.returned = addIfKnown(refunds.returned, arrived ? amount : 0n);
    else if (arrived) refunds.arrived = addIfKnown(refunds.arrived, amount);
    else if (amount === undefined) refunds.lostUnknownAmount = true;
    else refunds.lost += amount;
  }
  if (reconciliation.record.awaitedRefunds === 0) return refunds;
  const lostUnknownAmount = refunds.lostUnknownAmount || signerIsDeleted(reconciliation);
  return { arrived: undefined, lost: refunds.lost, lostUnknownAmount, returned: undefined };
}

export function moneyOf(reconciliation: Reconciliation): Money {
  const cost = reconciliation.accepted?.cost;
  const { arrived, lost, lostUnknownAmount, returned } = refundsOf(reconciliation);
  let [fee, creationCharge, burn, agrees] = [lost, 0n, 0n, true];
  let reward: bigint | undefined = 0n;
  for (const { gas, payment, differences } of reconciliation.outcomes.values()) {
    fee += payment.paid + payment.difference;
    creationCharge += payment.creationCharge;
    burn += payment.burn;
    reward = addIfKnown(reward, payment.reward);
    agrees &&= differences.length === 0 && gas.disagreements.length === 0;
  }
  // Where the record lacks the refunds' amounts, they are the gas part of the hold minus the fee.
  const rest = cost && agrees && !lostUnknownAmount ? cost.gasCost - fee : undefined;
  return {
    hold: cost?.totalCost,
    deposit: cost?.depositCost,
    fee,
    creationCharge,
    reward,
    lostRefunds: lost,
    feeAtMost: lostUnknownAmount ? cost?.gasCost : undefined,
    refunded: arrived ?? rest,
    returned,
    burn,
  };
}
