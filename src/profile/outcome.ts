// Turns a reconciled outcome into the public `OutcomeProfile`.

import { SYSTEM } from "../transaction/account-id.ts";
import { attachedGas } from "../transaction/actions.ts";
import { gasOf } from "./cost-line.ts";
import { type GasBreakdown, mayDeleteGasKey } from "./reconcile/gas.ts";
import { type ReconciledOutcome, type Reconciliation, refundedAmount } from "./reconcile/reconcile.ts";
import type { Execution } from "./record/model.ts";
import type { ActionSummary, OutcomeProfile, Refund } from "./types.ts";

export function computeOf({ fees, work }: GasBreakdown): bigint {
  let total = 0n;
  for (const { compute } of fees) total += compute;
  for (const { compute } of work) total += compute;
  return total;
}

const actionSummaries = ({ execution, actions }: GasBreakdown): ActionSummary[] | undefined =>
  actions?.map((action) => ({
    type: action.type,
    method: action.type === "FunctionCall" && execution.receipt ? action.methodName : undefined,
  }));

function methodOf(actions: readonly ActionSummary[] | undefined): string {
  if (actions === undefined) return "(actions not in the record)";
  const calls = actions.filter(({ type }) => type === "FunctionCall");
  if (calls.length === 0)
    return `(${[...new Set(actions.map(({ type }) => type))].join(", ") || "no actions"})`;
  return [...new Set(calls.map(({ method }) => method ?? "(unnamed call)"))].join(", ");
}

export function refundOf(execution: Execution, { outcomes }: Reconciliation): Refund {
  const parent = execution.parent && outcomes.get(execution.parent);
  const isForGas = parent ? parent.gasRefund === execution : execution.receipt?.signerId !== SYSTEM;
  const recorded = refundedAmount(execution);
  if (isForGas) return { of: "gas", amount: recorded ?? parent?.payment.refund };
  const failed = execution.parent?.outcome.failure === undefined ? undefined : execution.parent;
  return { of: "tokens", amount: recorded ?? (failed && refundedAmount(failed)) };
}

export function outcomeProfile(
  { gas, payment, passedOn, unused }: ReconciledOutcome,
  reconciliation: Reconciliation,
): OutcomeProfile {
  const { execution } = gas;
  const { kind, outcome, receipt } = execution;
  const actions = actionSummaries(gas);
  const isReceipt = kind === "receipt";
  return {
    id: outcome.id,
    kind,
    parentId: execution.parent?.outcome.id,
    depth: execution.depth,
    executorId: outcome.executorId,
    actions,
    method: methodOf(actions),
    failure: outcome.failure,
    gasBurnt: outcome.gasBurnt,
    gasAttached: isReceipt && receipt ? attachedGas(receipt.actions) : undefined,
    gasPrepaid: isReceipt ? gas.prepaid : undefined,
    gasPassedOn: passedOn,
    gasRefunded: unused,
    compute: computeOf(gas),
    computeIsPartial: gas.gap !== undefined || mayDeleteGasKey(gas, reconciliation.schedule.params),
    fees: gas.fees,
    work: gas.work,
    unitemized: gas.unitemized,
    gap: gas.gap,
    unexplained: gasOf(gas.disagreements),
    tokensBurnt: outcome.tokensBurnt,
    gasPrice: payment.price,
    creationCharge: payment.creationCharge,
    burn: payment.burn,
    reward: payment.reward,
    refund: kind === "refund" ? refundOf(execution, reconciliation) : undefined,
  };
}
