// The static fees that an outcome burns, from the terms of its actions.
import { postQuantumSignatures } from "../../fees/cost.ts";
import type { ReceiptActions } from "../../fees/itemize.ts";
import { type ReceiptTally, receiptTerms } from "../../fees/terms.ts";
import type { Fee, FeeName, Params } from "../../schedule/parameters.ts";
import { attachedGas } from "../../transaction/actions.ts";
import type { Action, Delegate } from "../../transaction/model.ts";
import type { CostLine } from "../cost-line.ts";
import { failedAfterwards } from "../record/failure.ts";
import type { Execution, Outcome } from "../record/model.ts";

/** How many of the actions were started, each burning its fee. */
export const actionsStarted = ({ failedActionIndex }: Outcome, actions: readonly Action[]): number =>
  failedActionIndex === undefined ? actions.length : Math.min(failedActionIndex + 1, actions.length);

function actionsFinished(outcome: Outcome, actions: readonly Action[]): number {
  const { failure, failedActionIndex } = outcome;
  const cutShort = failure !== undefined && failedActionIndex !== undefined && !failedAfterwards(failure);
  return cutShort ? failedActionIndex : actionsStarted(outcome, actions);
}

interface StaticFees {
  readonly lines: CostLine[];
  /** The gas bought for the receipt: its fees, burnt or not, and what is attached to its calls. */
  readonly prepaid: bigint;
}

const sendStep = ({ senderId, receiverId }: ReceiptActions): keyof Fee =>
  senderId === receiverId ? "send_sir" : "send_not_sir";

/** A conversion burns the send step of every term. A receipt burns the other steps, as far as it got. */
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

function signatureLine(sent: ReceiptActions, { receipt }: Execution, params: Params): CostLine | undefined {
  const { senderId: signerId, receiverId, actions } = sent;
  const count = BigInt(
    postQuantumSignatures({ signerId, receiverId, actions, publicKey: receipt?.publicKey }),
  );
  const parameter = "ml_dsa_65_verification_cost";
  const [gas, compute] = [params[parameter].gas * count, params[parameter].compute * count];
  return gas > 0n
    ? { parameter, step: undefined, category: "crypto", action: undefined, count, gas, compute }
    : undefined;
}

/** What the formulas say that this execution burns before any contract runs, if these are its actions. */
export function staticFees(execution: Execution, actions: readonly Action[], params: Params): StaticFees {
  const { receipt, outcome, kind } = execution;
  const receiverId = receipt?.receiverId ?? outcome.executorId;
  const sent = { senderId: receipt?.senderId ?? "", receiverId, actions };
  const fees = new BurntTerms(execution, sent, params);
  receiptTerms(actions, receiverId, params, fees);
  const signatures = kind === "conversion" ? signatureLine(sent, execution, params) : undefined;
  if (signatures) fees.lines.push(signatures);
  return fees;
}

/** What `senderId` burns to send these actions in a receipt: the same terms as a conversion's. */
export function sendFees(
  execution: Execution,
  senderId: string,
  actions: readonly Action[],
  params: Params,
): StaticFees {
  const receipt = { senderId, signerId: senderId, receiverId: execution.outcome.executorId, actions };
  return staticFees({ ...execution, kind: "conversion", receipt }, actions, params);
}
