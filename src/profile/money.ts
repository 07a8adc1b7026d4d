// Where a record's tokens went.

import { refundOf } from "./outcome.ts";
import type { ReconciledOutcome, Reconciliation } from "./reconcile/reconcile.ts";
import type { Money } from "./types.ts";

/** A sum that is unknown once any part of it is. */
export const plus = (total: bigint | undefined, part: bigint | undefined): bigint | undefined =>
  total === undefined || part === undefined ? undefined : total + part;

interface Refunds {
  /** Gas refunds. */
  arrived: bigint | undefined;
  lost: bigint;
  lostUnseen: boolean;
  /** Other refunds that arrived. */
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
  const refunds: Refunds = { arrived: 0n, lost: 0n, lostUnseen: false, returned: 0n };
  for (const execution of reconciliation.record.executions) {
    if (execution.kind !== "refund") continue;
    const { of, amount } = refundOf(execution, reconciliation);
    const arrived = execution.outcome.failure === undefined;
    if (of === "tokens") refunds.returned = plus(refunds.returned, arrived ? amount : 0n);
    else if (arrived) refunds.arrived = plus(refunds.arrived, amount);
    else if (amount === undefined) refunds.lostUnseen = true;
    else refunds.lost += amount;
  }
  if (reconciliation.record.awaitedRefunds === 0) return refunds;
  const lostUnseen = refunds.lostUnseen || signerIsDeleted(reconciliation);
  return { arrived: undefined, lost: refunds.lost, lostUnseen, returned: undefined };
}

export function moneyOf(reconciliation: Reconciliation): Money {
  const { cost } = reconciliation;
  const { arrived, lost, lostUnseen, returned } = refundsOf(reconciliation);
  let [fee, creationCharge, burn, agrees] = [lost, 0n, 0n, true];
  let reward: bigint | undefined = 0n;
  for (const { gas, payment, differences } of reconciliation.outcomes.values()) {
    fee += payment.paid + payment.difference;
    creationCharge += payment.creationCharge;
    burn += payment.burn;
    reward = plus(reward, payment.reward);
    agrees &&= differences.length === 0 && gas.disagreements.length === 0;
  }
  // What is held for gas and not lost comes back. That stands in for amounts that the record lacks.
  const rest = cost && agrees && !lostUnseen ? cost.gasCost - fee : undefined;
  return {
    hold: cost?.totalCost,
    deposit: cost?.depositCost,
    fee,
    creationCharge,
    reward,
    lostRefunds: lost,
    feeAtMost: lostUnseen ? cost?.gasCost : undefined,
    refunded: arrived ?? rest,
    returned,
    burn,
  };
}
