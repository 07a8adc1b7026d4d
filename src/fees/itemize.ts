// Static fees in bigint, itemized by action and by parameter.
import type { Cost, Fee, FeeName, Params } from "../schedule/parameters.ts";
import { attachedGas } from "../transaction/actions.ts";
import type { Action, Delegate, Transaction } from "../transaction/model.ts";
import { actionTerms, receiptTerms } from "./terms.ts";

const NO_COST: Cost = { gas: 0n, compute: 0n };

export const addCost = (a: Cost, b: Cost): Cost => ({ gas: a.gas + b.gas, compute: a.compute + b.compute });

export function timesCost({ gas, compute }: Cost, count: number | bigint): Cost {
  const times = BigInt(count);
  return { gas: gas * times, compute: compute * times };
}

export const sendCost = (fee: Fee, senderIsReceiver: boolean): Cost =>
  senderIsReceiver ? fee.send_sir : fee.send_not_sir;

/** A fee is paid in steps: when its receipt is sent, and when it is executed. */
interface Steps {
  /** Burnt by whoever sends the receipt. */
  readonly send: Cost;
  /** Only inside a meta transaction (NEP-366): prepaid, and burnt when the inner actions are sent on. */
  readonly forward: Cost;
  /** Prepaid, and burnt on the receiver. */
  readonly exec: Cost;
}

interface PricedTerm extends Steps {
  readonly parameter: FeeName;
  readonly sendCount: number;
  readonly execCount: number;
}

/** The fee of one action, or of a receipt itself if `action` is absent. */
interface FeeItem extends Steps {
  readonly action: Action | undefined;
  /** The delegate action that holds this action, if any. */
  readonly delegate: Delegate | undefined;
  readonly terms: readonly PricedTerm[];
}

/** What a receipt's static fees depend on. The sender is nearcore's predecessor: for a transaction, its signer. */
export interface ReceiptActions {
  readonly senderId: string;
  readonly receiverId: string;
  readonly actions: readonly Action[];
}

export const firstReceiptOf = ({ signerId, receiverId, actions }: Transaction): ReceiptActions => ({
  senderId: signerId,
  receiverId,
  actions,
});

export function sumSteps(parts: readonly Steps[]): Steps {
  let [send, forward, exec] = [NO_COST, NO_COST, NO_COST];
  for (const part of parts) {
    send = addCost(send, part.send);
    forward = addCost(forward, part.forward);
    exec = addCost(exec, part.exec);
  }
  return { send, forward, exec };
}

/** The receipt's own fee, then each action's. A delegate action is followed by those of its inner receipt. */
export function itemize({ senderId, receiverId, actions }: ReceiptActions, params: Params): FeeItem[] {
  const items: { action: Action | undefined; delegate: Delegate | undefined; terms: PricedTerm[] }[] = [];
  receiptTerms(actions, receiverId, params, {
    begin: (action, delegate) => items.push({ action, delegate, terms: [] }),
    charge(parameter, sendCount, execCount) {
      const { delegate, terms } = items.at(-1) as (typeof items)[number];
      const fee = params[parameter];
      const sent = (from: string, to: string): Cost => timesCost(sendCost(fee, from === to), sendCount);
      const forward = delegate ? sent(delegate.senderId, delegate.receiverId) : NO_COST;
      const exec = timesCost(fee.execution, execCount);
      terms.push({ parameter, sendCount, execCount, send: sent(senderId, receiverId), forward, exec });
    },
  });
  return items.map(({ action, delegate, terms }) => {
    const { send, forward, exec } = sumSteps(terms);
    return { action, delegate, terms, send, forward, exec };
  });
}

/** The static fees of a whole receipt. */
export const receiptFees = (receipt: ReceiptActions, params: Params): Steps =>
  sumSteps(itemize(receipt, params));

/** What executing one action burns, before any contract runs. */
export function execFee(action: Action, receiverId: string, params: Params): Cost {
  let total = NO_COST;
  actionTerms(action, receiverId, params, {
    charge(parameter, _, count) {
      total = addCost(total, timesCost(params[parameter].execution, count));
    },
  });
  return total;
}

/** All the gas that was bought for a receipt. */
export function prepaidGas(receipt: ReceiptActions, params: Params): bigint {
  const { forward, exec } = receiptFees(receipt, params);
  return forward.gas + exec.gas + attachedGas(receipt.actions);
}

/** A data receipt has no prepaid gas: its sender burns both the send fee and the execution fee. */
export const dataReceiptCost = (fee: Fee, senderIsReceiver: boolean, count: number): Cost =>
  timesCost(addCost(sendCost(fee, senderIsReceiver), fee.execution), count);
