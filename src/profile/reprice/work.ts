// The same work at another schedule's prices.
import type { Range } from "../../input/integers.ts";
import type { Params } from "../../schedule/parameters.ts";
import { type CostLine, gasOf, type Step, unitCost } from "../cost-line.ts";
import { isPromisedAction, promisedFees } from "../reconcile/promises.ts";
import type { ReconciledOutcome, Reconciliation } from "../reconcile/reconcile.ts";
import { staticFees } from "../reconcile/static-fees.ts";
import type { Execution } from "../record/model.ts";

export interface RepricedWork {
  /** Static fees. */
  readonly fees: readonly CostLine[];
  /** What its calls burn. The two differ if the record does not say whether a promise went to the contract itself. */
  readonly least: readonly CostLine[];
  readonly most: readonly CostLine[];
  /** What its calls must prepay for their promises' static fees. */
  readonly prepaidFees: bigint;
  /** How much more gas its calls need than before, to burn and to prepay. */
  readonly extra: Range;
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
function promiseFees({ outcome, children }: Execution, { outcomes }: Reconciliation, params: Params) {
  const lines: CostLine[] = [];
  let prepaid = 0n;
  for (const child of children.filter(({ kind }) => kind === "receipt")) {
    const actions = outcomes.get(child)?.gas.actions;
    if (actions === undefined) return undefined;
    // A contract pays the same fees to send a promise as a signer does to send a transaction.
    const senderId = outcome.executorId;
    const receipt = { senderId, signerId: senderId, receiverId: child.outcome.executorId, actions };
    const fees = staticFees({ ...child, kind: "conversion", receipt }, actions, params);
    for (const line of fees.lines) lines.push({ ...line, category: "promises", action: undefined });
    prepaid += fees.prepaid;
  }
  return { lines, prepaid };
}

export function repricedWork({ gas }: ReconciledOutcome, recorded: Reconciliation, to: Params): RepricedWork {
  const { execution, actions, work } = gas;
  const from = recorded.schedule.params;
  // Known actions are priced afresh, since the formulas may differ as well as the prices.
  const fees =
    actions && gas.fees.length > 0
      ? staticFees(execution, actions, to).lines
      : gas.fees.map((line) => scaled(line, line.step, from, to));
  const promised = work.filter(isPromisedAction);
  const before = promised.length > 0 ? promiseFees(execution, recorded, from) : undefined;
  // The promises' receipts give their receivers and actions, which a gas profile's sums don't.
  const after =
    before && gasOf(before.lines) === gasOf(promised) ? promiseFees(execution, recorded, to) : undefined;
  const pairs = work
    .filter((line) => !(after && isPromisedAction(line)))
    .map((line) => bounds(line, from, to));
  const least = [...pairs.map(([line]) => line), ...(after?.lines ?? [])];
  const most = [...pairs.map(([, line]) => line), ...(after?.lines ?? [])];
  const prepaidBefore = promisedFees(work, from);
  const prepaidFees =
    before && after ? prepaidBefore + after.prepaid - before.prepaid : promisedFees(work, to);
  const base = prepaidFees - prepaidBefore - gasOf(work);
  return { fees, least, most, prepaidFees, extra: { min: gasOf(least) + base, max: gasOf(most) + base } };
}
