// The two questions that run the other way: how much can be sent, and how much a key needs.

import { transactionCost } from "../../fees/cost.ts";
import { balanceForStorage } from "../../fees/storage.ts";
import { positiveCountIn } from "../../input/arguments.ts";
import { Field } from "../../input/field.ts";
import { max, type Range } from "../../input/integers.ts";
import type { StateSource } from "../../state/source.ts";
import { stateSourceIn } from "../../state/source.ts";
import { checkTransaction } from "../../transaction/check.ts";
import type { Action, FunctionCall, Transaction } from "../../transaction/model.ts";
import { pricesOf } from "../arguments.ts";
import { estimate, readEstimateOptions } from "./estimate.ts";
import type { Estimate, EstimateOptions, Quote } from "./types.ts";

export interface MaxSendable {
  /** YoctoNEAR. One more is refused. 0 if even sending nothing is: `estimate` then says why. */
  readonly amount: bigint;
  /** Of the transaction that sends that amount. */
  readonly estimate: Estimate;
}

function carrying(actions: readonly Action[], deposit: bigint): Action[] {
  const call = actions.findLastIndex(({ type }) => type === "FunctionCall");
  if (call < 0) return [...actions, { type: "Transfer", deposit }];
  return actions.map((action, at) => (at === call ? { ...(action as FunctionCall), deposit } : action));
}

/**
 * The most that the signer can send to the receiver, leaving the hold for gas and the storage stake.
 * If `actions` has calls, it is the deposit of the last one. Otherwise it is a transfer after them, such
 * as after creating the receiver.
 */
export function maxSendable(
  transfer: Omit<Transaction, "actions"> & Partial<Pick<Transaction, "actions">>,
  given: EstimateOptions & { readonly state: StateSource },
): MaxSendable {
  const options = { ...readEstimateOptions(given), state: stateSourceIn(new Field(given?.state, "state")) };
  checkTransaction({ ...transfer, actions: transfer?.actions ?? [] });
  const { schedule, gasPrice } = pricesOf(options);
  const sending = (deposit: bigint): Transaction => ({
    ...transfer,
    actions: carrying(transfer.actions ?? [], deposit),
    signature: undefined,
  });
  const empty = estimate(sending(0n), options);
  const account = options.state.account(transfer.signerId);
  if (!empty.accepted || !account) return { amount: 0n, estimate: empty };
  const cost = transactionCost(sending(0n), schedule, gasPrice);
  const held = transfer.nonceIndex === undefined ? cost.totalCost : cost.depositCost;
  const amount = max(0n, account.amount - held - balanceForStorage(account, schedule.params));
  const most = estimate(sending(amount), options);
  // A function-call key may sign the call, but with no deposit.
  return most.accepted ? { amount, estimate: most } : { amount: 0n, estimate: empty };
}

/** The smallest allowance, or gas key balance, for a number of transactions. In yoctoNEAR. */
export interface KeyBudget {
  readonly count: number;
  /** If all are sent before any refund is back. This is enough whatever happens. */
  readonly atOnce: bigint;
  /** If each waits for the refund of the one before: the fees of all but the last, and one hold for gas. */
  readonly oneByOne: Range;
}

/** What a key needs to sign `count` transactions like the one estimated. `oneByOne` rests on the estimate's assumptions. */
export function keyBudget(quote: Quote, count: number): KeyBudget {
  if (quote?.cost?.gasCost === undefined) new Field(quote, "quote").expected("an estimate that was accepted");
  const { cost, fee, feeOnSuccess = fee, expectedFee } = quote;
  const many = positiveCountIn(new Field(count, "count"));
  const after = (eachFee: bigint): bigint => BigInt(many - 1) * eachFee + cost.gasCost;
  const each = expectedFee ?? feeOnSuccess;
  const oneByOne = { min: after(each.min), max: after(each.max) };
  return { count: many, atOnce: BigInt(many) * cost.gasCost, oneByOne };
}
