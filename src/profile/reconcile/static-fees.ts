// The static fees that an outcome burns, from the terms of its actions.
import { postQuantumSignatures } from "../../fees/cost.ts";
import type { ReceiptActions } from "../../fees/itemize.ts";
import { type ReceiptTally, receiptTerms } from "../../fees/terms.ts";
import type { Fee, FeeName, Params } from "../../schedule/parameters.ts";
import { attachedGas } from "../../transaction/actions.ts";
import type { Action, Delegate, FunctionCall } from "../../transaction/model.ts";
import { type CostLine, costLine } from "../cost-line.ts";
import { failedAfterRunning } from "../record/failure.ts";
import type { Execution, Outcome } from "../record/model.ts";

/** How many actions were started, and so burnt their fee: all, or those up to the one that failed. */
export const actionsStarted = ({ failedActionIndex }: Outcome, actions: readonly Action[]): number =>
  failedActionIndex === undefined ? actions.length : Math.min(failedActionIndex + 1, actions.length);

export const isCall = (action: Action): action is FunctionCall => action.type === "FunctionCall";

export const callsStarted = (outcome: Outcome, actions: readonly Action[]): FunctionCall[] =>
  actions.slice(0, actionsStarted(outcome, actions)).filter(isCall);

function actionsFinished(outcome: Outcome, actions: readonly Action[]): number {
  const { failure, failedActionIndex } = outcome;
  const cutShort = failure !== undefined && failedActionIndex !== undefined && !failedAfterRunning(failure);
  return cutShort ? failedActionIndex : actionsStarted(outcome, actions);
}

interface StaticFees {
  readonly lines: CostLine[];
  /** The gas bought for the receipt: its fees, burnt or not, and what is attached to its calls. */
  readonly prepaid: bigint;
}

export const sendStep = ({ senderId, receiverId }: ReceiptActions): keyof Fee =>
  senderId === receiverId ? "send_sir" : "send_not_sir";

/**
 * A conversion burns every send fee. A receipt burns the execution fees of the actions that it started,
 * and the inner send fees of a delegate action that it finished.
 */
class BurntTerms implements ReceiptTally, StaticFees {
  readonly lines: CostLine[] = [];
  prepaid: bigint;
  private readonly params: Params;
  private readonly conversionStep: keyof Fee | undefined;
  private readonly started: number;
  private readonly finished: number;
  private index = -1;
  private delegate: Delegate | undefined;

  constructor({ kind, outcome }: Execution, receipt: ReceiptActions, params: Params) {
    this.params = params;
    this.prepaid = attachedGas(receipt.actions);
    this.conversionStep = kind === "conversion" ? sendStep(receipt) : undefined;
    this.started = actionsStarted(outcome, receipt.actions);
    this.finished = actionsFinished(outcome, receipt.actions);
  }

  begin(action: Action | undefined, delegate: Delegate | undefined): void {
    if (action && !delegate) this.index++;
    this.delegate = delegate;
  }

  charge(parameter: FeeName, send: number, exec: number): void {
    const { conversionStep, delegate, index } = this;
    const executes = conversionStep === undefined;
    if (conversionStep) this.add(parameter, conversionStep, send, true);
    if (delegate)
      this.prepaid += this.add(parameter, sendStep(delegate), send, executes && index < this.finished);
    this.prepaid += this.add(parameter, "execution", exec, executes && !delegate && index < this.started);
  }

  /** Prices one step of a term, and keeps it as a line if it is burnt here. */
  private add(parameter: FeeName, step: keyof Fee, units: number, isBurnt: boolean): bigint {
    const unit = this.params[parameter][step];
    const count = units === 1 ? 1n : BigInt(units);
    const gas = units === 1 ? unit.gas : unit.gas * count;
    if (isBurnt && gas > 0n) {
      const compute = unit.compute === unit.gas ? gas : unit.compute * count;
      const action = this.index < 0 ? undefined : this.index;
      this.lines.push({ parameter, step, category: "actions", action, count, gas, compute });
    }
    return gas;
  }
}

/** The static fees that an execution burns, if these are its actions. */
export function staticFees(execution: Execution, actions: readonly Action[], params: Params): StaticFees {
  const { receipt, outcome, kind } = execution;
  const receiverId = receipt?.receiverId ?? outcome.executorId;
  const sent = { senderId: receipt?.senderId ?? "", receiverId, actions };
  const fees = new BurntTerms(execution, sent, params);
  receiptTerms(actions, receiverId, params, fees);
  if (kind !== "conversion") return fees;
  const signatures = postQuantumSignatures({
    signerId: sent.senderId,
    receiverId,
    actions,
    publicKey: receipt?.publicKey,
  });
  const parameter = "ml_dsa_65_verification_cost";
  if (signatures > 0 && params[parameter].gas > 0n) {
    fees.lines.push(costLine(parameter, undefined, "crypto", BigInt(signatures), params[parameter]));
  }
  return fees;
}
