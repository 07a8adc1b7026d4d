// The same work at another schedule's prices.
import type { Params } from "../../schedule/parameters.ts";
import { type CostLine, gasOf, type Step, unitCost } from "../cost-line.ts";
import { isPromisedAction, promisedFees } from "../reconcile/promises.ts";
import type { ReconciledOutcome, Reconciliation } from "../reconcile/reconcile.ts";
import { sendFees, staticFees } from "../reconcile/static-fees.ts";

/** `least` and `most` differ if the record does not say whether a promise went to the contract itself. */
export interface RepricedWork {
  readonly least: readonly CostLine[];
  readonly most: readonly CostLine[];
  /** How much more its promises must be prepaid for their static fees. */
  readonly extraPrepaid: bigint;
}

/** Scales the gas, not the count, so that a charge cut short by running out of gas is repriced too. */
function scaled(line: CostLine, step: Step | undefined, from: Params, to: Params): CostLine {
  const [before, after] = [unitCost(from, line.parameter, line.step), unitCost(to, line.parameter, step)];
  if (line.count === undefined || !before?.gas || after === undefined) return line;
  return {
    ...line,
    gas: (line.gas * after.gas) / before.gas,
    compute: (line.gas * after.compute) / before.gas,
  };
}

function bounds(line: CostLine, from: Params, to: Params): [least: CostLine, most: CostLine] {
  const steps: (Step | undefined)[] = line.step === "send" ? ["send_sir", "send_not_sir"] : [line.step];
  const [a, b = a] = steps.map((step) => scaled(line, step, from, to)) as [CostLine, CostLine?];
  return a.gas <= b.gas ? [a, b] : [b, a];
}

/** The send fees and prepaid gas of a receipt's promises, if the record has the actions of them all. */
function promiseFees(
  { gas: { execution } }: ReconciledOutcome,
  { outcomes }: Reconciliation,
  params: Params,
): { lines: CostLine[]; prepaid: bigint } | undefined {
  const lines: CostLine[] = [];
  let prepaid = 0n;
  for (const child of execution.children.filter(({ kind }) => kind === "receipt")) {
    const actions = outcomes.get(child)?.gas.actions;
    if (actions === undefined) return undefined;
    const fees = sendFees(child, execution.outcome.executorId, actions, params);
    for (const line of fees.lines) lines.push({ ...line, category: "promises", action: undefined });
    prepaid += fees.prepaid;
  }
  return { lines, prepaid };
}

/** Recomputed from the actions if they are known, since the formulas may differ too. Else scaled by price. */
export function repricedFees(
  { gas: { execution, actions, fees } }: ReconciledOutcome,
  from: Params,
  to: Params,
): CostLine[] {
  return actions && fees.length > 0
    ? staticFees(execution, actions, to).lines
    : fees.map((line) => scaled(line, line.step, from, to));
}

export function repricedWork(
  reconciled: ReconciledOutcome,
  reconciliation: Reconciliation,
  to: Params,
): RepricedWork {
  const { work } = reconciled.gas;
  const from = reconciliation.schedule.params;
  const promised = work.filter(isPromisedAction);
  const before = promised.length > 0 ? promiseFees(reconciled, reconciliation, from) : undefined;
  // The promises' receipts give their receivers and actions, which a gas profile's sums don't.
  const after =
    before && gasOf(before.lines) === gasOf(promised)
      ? promiseFees(reconciled, reconciliation, to)
      : undefined;
  const pairs = work
    .filter((line) => !(after && isPromisedAction(line)))
    .map((line) => bounds(line, from, to));
  return {
    least: [...pairs.map(([least]) => least), ...(after?.lines ?? [])],
    most: [...pairs.map(([, most]) => most), ...(after?.lines ?? [])],
    extraPrepaid:
      before && after ? after.prepaid - before.prepaid : promisedFees(work, to) - promisedFees(work, from),
  };
}
