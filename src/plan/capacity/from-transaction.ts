// The load of a transaction that has not run: its fees are exact, and what its calls burn is given or unknown.
import { addCost, execFee, type ReceiptActions, receiptFees } from "../../fees/itemize.ts";
import { sizeForLimits } from "../../fees/validate.ts";
import { NearCostError } from "../../input/error.ts";
import { exactly, min, type Range, rangeOf, sumOf } from "../../input/integers.ts";
import type { Prices } from "../../quote/arguments.ts";
import { createsAccount, namedReceipts } from "../../quote/estimate/bounds.ts";
import { estimate } from "../../quote/estimate/estimate.ts";
import type { Cost, Params } from "../../schedule/parameters.ts";
import { allActions, allCalls, isDelegate } from "../../transaction/actions.ts";
import type { Action, Transaction } from "../../transaction/model.ts";
import type { Load, ReceiptLoad } from "./load.ts";
import { actionsGrowth, uncountedGrowth } from "./state-growth.ts";

/** The gas and the compute that each function call is assumed to use. */
interface CallWork {
  readonly gas?: bigint | undefined;
  readonly compute?: bigint | undefined;
}

export const COMPUTE_AS_GAS =
  "Compute is taken to equal gas, though storage takes more: give compute or an outcome.";

export const UNKNOWN_STORAGE: ReceiptLoad["unknown"] = {
  proof: "The storage proof of contracts is left out: give proof or an outcome.",
  growth: "What contracts add to the state is left out: give growth or an outcome.",
};

const executionOf = (actions: readonly Action[], receiverId: string, params: Params): Cost =>
  actions
    .map((action) => execFee(action, receiverId, params))
    .reduce(addCost, params.action_receipt_creation.execution);

/** Nobody pays for a refund, but it uses a chunk's gas and compute. */
export function refundLoad(accountId: string, params: Params): ReceiptLoad {
  const { gas, compute } = executionOf([{ type: "Transfer", deposit: 0n }], accountId, params);
  return { accountId, gas: exactly(gas), compute: exactly(compute) };
}

/** The transaction's receiver or, in a meta transaction, the delegate action's. */
export const targetOf = ({ receiverId, actions }: Pick<ReceiptActions, "receiverId" | "actions">): string =>
  actions.find(isDelegate)?.receiverId ?? receiverId;

/** A name for a transaction: the methods that it calls, or else the types of its actions. */
export function nameOf(actions: readonly Action[]): string {
  const inner = allActions(actions).filter((action) => !isDelegate(action));
  const methods = allCalls(actions).map(({ methodName }) => methodName);
  return (
    [...new Set(methods.length > 0 ? methods : inner.map(({ type }) => type))].join(", ") || "no actions"
  );
}

const callsOf = (actions: readonly Action[]) => actions.filter((action) => action.type === "FunctionCall");

function receiptLoad(receipt: ReceiptActions, work: CallWork, params: Params): ReceiptLoad {
  const { receiverId: accountId, actions } = receipt;
  const fees = addCost(executionOf(actions, accountId, params), receiptFees(receipt, params).forward);
  const calls = callsOf(actions);
  const burnt = (end: keyof Range): bigint =>
    sumOf(calls, ({ gas }) => min(gas, work.gas ?? (end === "max" ? gas : 0n)));
  const computed = (end: keyof Range): bigint =>
    work.compute === undefined ? burnt(end) : work.compute * BigInt(calls.length);
  const creates = createsAccount(receipt, params);
  return {
    accountId,
    gas: rangeOf((end) => fees.gas + burnt(end)),
    compute: rangeOf((end) => fees.compute + computed(end)),
    growth: actionsGrowth(actions, accountId, creates === "maybe" ? undefined : creates, params),
    unknown: calls.length > 0 ? UNKNOWN_STORAGE : undefined,
  };
}

function callAssumptions({ gas, compute }: CallWork): string[] {
  return [
    gas === undefined
      ? "A call burns from none to all of its gas, on its receiver's shard: give burns or an outcome."
      : "A call makes no promises: an outcome would show them.",
    ...(compute === undefined ? [COMPUTE_AS_GAS] : []),
  ];
}

export function loadOfTransaction(transaction: Transaction, work: CallWork, prices: Prices): Load {
  const { params } = prices.schedule;
  const quote = estimate(transaction, { ...prices, gasBurnt: work.gas });
  const fee = quote.accepted ? quote.feeOnSuccess : undefined;
  if (!quote.accepted || !fee) {
    const reason = quote.accepted ? quote.failures[0]?.reason : quote.reason;
    throw new NearCostError("INVALID_FIELD", `this transaction can't succeed: ${reason}`);
  }
  const { signerId, actions } = transaction;
  const receipts = namedReceipts(transaction);
  const boughtAbovePrice = quote.cost.receiptGasPrice > prices.gasPrice;
  const refunded = receipts.filter((receipt) => boughtAbovePrice || callsOf(receipt.actions).length > 0);
  return {
    name: nameOf(actions),
    signerId,
    receiverId: targetOf(transaction),
    conversion: { gas: quote.cost.gasBurnt, compute: quote.cost.computeBurnt },
    size: sizeForLimits(transaction, prices.schedule),
    receipts: [
      ...receipts.map((receipt) => receiptLoad(receipt, work, params)),
      ...refunded.map(() => refundLoad(signerId, params)),
    ],
    fee,
    assumptions: [
      "Every action succeeds.",
      ...(allCalls(actions).length > 0 ? callAssumptions(work) : []),
      ...uncountedGrowth(allActions(actions)),
    ],
  };
}
