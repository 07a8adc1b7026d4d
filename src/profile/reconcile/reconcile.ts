// Reconciles a record with one schedule: for each outcome, the gas and tokens that the formulas give,
// and where the record differs from them.
import { type TransactionCost, tryTransactionCost } from "../../fees/cost.ts";
import { max } from "../../input/integers.ts";
import type { Params } from "../../schedule/parameters.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { SYSTEM } from "../../transaction/account-id.ts";
import { isDelegate, totalDeposit } from "../../transaction/actions.ts";
import type { Transaction } from "../../transaction/model.ts";
import type { ChainRecord, Execution } from "../record/model.ts";
import { returnsTokens } from "../record/tree.ts";
import type { Disagreement } from "../types.ts";
import { withBoundsChecked } from "./bounds.ts";
import { exactCount } from "./exact-counts.ts";
import { type GasBreakdown, gasBreakdown } from "./gas.ts";
import { itemizedPromise } from "./promises.ts";
import { FREE, type Payment, receiptPayment } from "./tokens.ts";

export interface ReconciledOutcome {
  readonly gas: GasBreakdown;
  /** Gas prepaid for the receipts that it made. */
  readonly passedOn: bigint | undefined;
  /** Its own prepaid gas that was neither burnt nor passed on. */
  readonly unused: bigint | undefined;
  readonly payment: Payment;
  /** The receipt that refunds its unused gas to the signer. */
  readonly gasRefund: Execution | undefined;
  /** The record has a gas refund of unknown amount, where the formulas give none. */
  readonly strayRefund: boolean;
  /** Where its tokens differ from the formulas. */
  readonly differences: readonly Disagreement[];
}

/** A transaction that the chain accepted, with the gas price of its block. */
interface Accepted {
  readonly transaction: Transaction;
  readonly gasPrice: bigint;
  readonly cost: TransactionCost;
}

export interface Reconciliation {
  readonly record: ChainRecord;
  readonly schedule: Schedule;
  /** In the record's order. */
  readonly outcomes: ReadonlyMap<Execution, ReconciledOutcome>;
  /** Absent for a block, and where the size of a deploy is unknown. */
  readonly accepted: Accepted | undefined;
}

type Breakdowns = ReadonlyMap<Execution, GasBreakdown>;

/** Every outcome's gas, or undefined as soon as more than `tolerated` of them disagree with the formulas. */
function gasBreakdowns(
  { executions }: ChainRecord,
  params: Params,
  tolerated: number,
): Breakdowns | undefined {
  const breakdowns = new Map<Execution, GasBreakdown>();
  let disagreeing = 0;
  for (const execution of executions) {
    const breakdown = gasBreakdown(execution, execution.parent && breakdowns.get(execution.parent), params);
    if (breakdown.disagreements.length > 0 && ++disagreeing > tolerated) return undefined;
    breakdowns.set(execution, breakdown);
  }
  for (const [{ children }, parent] of breakdowns) {
    if (!children.some(({ kind, receipt }) => kind === "receipt" && receipt === undefined)) continue;
    const promises = children.flatMap((child) => (child.kind === "receipt" && breakdowns.get(child)) || []);
    const itemized = itemizedPromise(parent, promises, params);
    if (itemized) breakdowns.set(itemized.execution, itemized);
  }
  return breakdowns;
}

/** All conversions in a block pay one price: `blockPrice`, if another has shown it. */
function conversionPayment({ outcome: { gasBurnt, tokensBurnt } }: Execution, blockPrice?: bigint): Payment {
  const price = gasBurnt > 0n ? (blockPrice ?? tokensBurnt / gasBurnt) : undefined;
  const paid = gasBurnt * (price ?? 0n);
  return { ...FREE, price, paid, difference: tokensBurnt - paid };
}

function acceptedOf({ execution, actions }: GasBreakdown, schedule: Schedule): Accepted | undefined {
  const { receipt, outcome } = execution;
  const gasPrice = conversionPayment(execution).price;
  if (!receipt || !actions || outcome.failure !== undefined || gasPrice === undefined) return undefined;
  const transaction = { ...receipt, actions };
  const cost = tryTransactionCost(transaction, schedule, gasPrice);
  return cost && { transaction, gasPrice, cost };
}

/** Gas prices by block hash. A conversion is charged exactly its block's price, so it reveals that price. */
function blockPrices({ executions }: ChainRecord): Map<string | undefined, bigint> {
  const prices = new Map<string | undefined, bigint>();
  for (const { kind, outcome } of executions) {
    if (kind !== "conversion" || outcome.blockHash === undefined || prices.has(outcome.blockHash)) continue;
    const price = exactCount(outcome.tokensBurnt, outcome.gasBurnt);
    if (price !== undefined) prices.set(outcome.blockHash, price);
  }
  return prices;
}

/** `hasChildren` is false for a block, where the gas is known only if no promise can have been made. */
function gasPassedOn(
  { execution, actions, work, gap }: GasBreakdown,
  breakdowns: Breakdowns,
  hasChildren: boolean,
): bigint | undefined {
  const { outcome, children } = execution;
  if (outcome.failure !== undefined || outcome.receiptIds.length === 0) return 0n;
  if (!hasChildren) {
    const promised =
      gap !== undefined || work.some(({ parameter }) => parameter === "action_receipt_creation");
    const sends = actions?.some(
      (action) => isDelegate(action) || (promised && action.type === "FunctionCall"),
    );
    return sends === false ? 0n : undefined;
  }
  let total = 0n;
  for (const child of children) {
    const prepaid = child.kind === "refund" ? 0n : breakdowns.get(child)?.prepaid;
    if (prepaid === undefined) return undefined;
    total += prepaid;
  }
  return total;
}

/** A gas refund is the last receipt made. A balance refund can be last too, but its signer is "system". */
function gasRefundOf({ children, outcome }: Execution, signerId: string | undefined): Execution | undefined {
  const last = children.at(-1);
  if (last?.kind !== "refund" || last.outcome.id !== outcome.receiptIds.at(-1)) return undefined;
  const isGasRefund = last.receipt ? last.receipt.signerId !== SYSTEM : last.outcome.executorId === signerId;
  return isGasRefund ? last : undefined;
}

export const refundedAmount = ({ receipt }: Execution): bigint | undefined =>
  receipt && totalDeposit(receipt.actions);

/** The recorded gas refund. Zero if the record has all the children, and none of them is a gas refund. */
function recordedGasRefund(
  { children, outcome }: Execution,
  gasRefund: Execution | undefined,
): bigint | undefined {
  if (gasRefund) return refundedAmount(gasRefund);
  return children.length === outcome.receiptIds.length ? 0n : undefined;
}

/** A failed receipt's recorded deposit refund, minus the deposits that it should return. */
function depositDifference(
  { outcome, receipt, children }: Execution,
  gasRefund: Execution | undefined,
): bigint {
  const [first] = children;
  const returned = first && first !== gasRefund ? refundedAmount(first) : undefined;
  if (outcome.failure === undefined || receipt === undefined || returned === undefined) return 0n;
  return returned - totalDeposit(receipt.actions);
}

interface Context {
  readonly params: Params;
  readonly breakdowns: Breakdowns;
  readonly prices: ReadonlyMap<string | undefined, bigint>;
  /** These three are known for a transaction, but not for a block. */
  readonly signerId: string | undefined;
  readonly conversionPrice: bigint | undefined;
  readonly purchasePrice: bigint | undefined;
}

function differencesOf(outcomeId: string, byFigure: Readonly<Record<string, bigint>>): Disagreement[] {
  const found: Disagreement[] = [];
  for (const figure in byFigure) {
    const difference = byFigure[figure];
    if (difference) found.push({ outcomeId, figure, unit: "yoctoNEAR", difference });
  }
  return found;
}

const differenceOf = (recorded: bigint | undefined, expected: bigint | undefined): bigint =>
  recorded === undefined || expected === undefined ? 0n : recorded - expected;

function reconcileReceipt(gas: GasBreakdown, context: Context): ReconciledOutcome {
  const { execution, prepaid } = gas;
  const { outcome, receipt } = execution;
  const passedOn = gasPassedOn(gas, context.breakdowns, context.signerId !== undefined);
  const unused =
    prepaid === undefined || passedOn === undefined
      ? undefined
      : max(0n, prepaid - passedOn - outcome.gasBurnt);
  const lastRefund = gasRefundOf(execution, context.signerId);
  const recordedRefund = recordedGasRefund(execution, lastRefund);
  const evidence = {
    purchasePrice: receipt?.purchasePrice ?? context.purchasePrice,
    blockPrice: context.prices.get(outcome.blockHash),
    conversionPrice: context.conversionPrice,
    unusedGas: unused,
    recordedRefund,
  };
  const payment = receiptPayment(gas, evidence, context.params);
  const gasRefund = lastRefund?.receipt || payment.refund !== 0n ? lastRefund : undefined;
  const hasNoOtherRefund = outcome.failure === undefined && gas.actions?.some(returnsTokens) === false;
  const strayRefund = lastRefund !== gasRefund && hasNoOtherRefund;
  // Children inherit the purchase price, so a wrong one is reported once, for the first receipt.
  const firstPrice = execution.depth === 1 ? receipt?.purchasePrice : undefined;
  const differences = differencesOf(outcome.id, {
    tokens_burnt: payment.difference,
    gas_price: differenceOf(firstPrice, context.purchasePrice) * (prepaid ?? 0n),
    "gas refund": differenceOf(recordedRefund, payment.refund),
    "deposit refund": depositDifference(execution, gasRefund),
  });
  return { gas, passedOn, unused, payment, gasRefund, strayRefund, differences };
}

function reconcileOutcome(gas: GasBreakdown, context: Context): ReconciledOutcome {
  const { kind, outcome } = gas.execution;
  if (kind === "receipt") return reconcileReceipt(gas, context);
  const payment =
    kind === "refund" ? FREE : conversionPayment(gas.execution, context.prices.get(outcome.blockHash));
  const differences = differencesOf(outcome.id, { tokens_burnt: outcome.tokensBurnt - payment.paid });
  const passedOn = kind === "refund" || outcome.failure !== undefined ? 0n : gas.prepaid;
  return { gas, passedOn, unused: 0n, payment, gasRefund: undefined, strayRefund: false, differences };
}

/** Gives up, with undefined, once more than `tolerated` outcomes disagree with the schedule in gas. */
export function tryReconcile(
  record: ChainRecord,
  schedule: Schedule,
  tolerated: number,
): Reconciliation | undefined {
  const { params } = schedule;
  const breakdowns = gasBreakdowns(record, params, tolerated);
  if (breakdowns === undefined) return undefined;

  const signerId = record.subject.kind === "transaction" ? record.subject.signerId : undefined;
  const root = signerId === undefined ? undefined : breakdowns.get(record.executions[0] as Execution);
  const conversionPrice = root && conversionPayment(root.execution).price;
  const accepted = root && acceptedOf(root, schedule);
  const purchasePrice = accepted?.cost.receiptGasPrice;
  const context = {
    params,
    breakdowns,
    prices: blockPrices(record),
    signerId,
    conversionPrice,
    purchasePrice,
  };
  const outcomes = new Map<Execution, ReconciledOutcome>();
  for (const [execution, breakdown] of breakdowns)
    outcomes.set(execution, reconcileOutcome(breakdown, context));
  return withBoundsChecked({
    record,
    schedule,
    outcomes,
    accepted: root?.prepaid === undefined ? undefined : accepted,
  });
}

export const reconcile = (record: ChainRecord, schedule: Schedule): Reconciliation =>
  tryReconcile(record, schedule, Number.POSITIVE_INFINITY) as Reconciliation;
