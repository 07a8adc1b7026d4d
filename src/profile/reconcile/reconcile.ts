// A whole record, set against one schedule.
import { type TransactionCost, transactionCost } from "../../fees/cost.ts";
import { NearCostError } from "../../input/error.ts";
import { max } from "../../input/integers.ts";
import type { Params } from "../../schedule/parameters.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { SYSTEM } from "../../transaction/account-id.ts";
import { isDelegate, totalDeposit } from "../../transaction/actions.ts";
import type { Action } from "../../transaction/model.ts";
import type { ChainRecord, Execution } from "../record/model.ts";
import { returnsTokens } from "../record/tree.ts";
import { exactCount } from "./exact-counts.ts";
import { type GasBreakdown, gasBreakdown } from "./gas.ts";
import { itemizedPromise } from "./promises.ts";
import { type Payment, receiptPayment } from "./tokens.ts";

/** An amount of tokens on which the record and the formulas differ: the record's less the formulas'. */
export interface TokenDifference {
  readonly name: "tokens_burnt" | "gas_price" | "gas refund" | "deposit refund";
  readonly tokens: bigint;
}

/** All that is known of one execution. */
export interface ReconciledOutcome {
  readonly gas: GasBreakdown;
  /** Prepaid for the receipts that it made. */
  readonly passedOn: bigint | undefined;
  /** Prepaid, and neither burnt nor passed on. */
  readonly unused: bigint | undefined;
  readonly payment: Payment;
  /** The child that returns its gas to the signer. */
  readonly gasRefund: Execution | undefined;
  /** It has a refund, of an amount not recorded, where the formulas give none. */
  readonly strayRefund: boolean;
  readonly differences: readonly TokenDifference[];
}

export interface Reconciliation {
  readonly record: ChainRecord;
  readonly schedule: Schedule;
  /** In the record's order. */
  readonly outcomes: ReadonlyMap<Execution, ReconciledOutcome>;
  /** For a transaction that was accepted. */
  readonly cost: TransactionCost | undefined;
}

type Breakdowns = ReadonlyMap<Execution, GasBreakdown>;

const FREE: Payment = {
  price: 0n,
  paid: 0n,
  creationCharge: 0n,
  burn: 0n,
  reward: 0n,
  refund: 0n,
  difference: 0n,
};

/** Every outcome's gas, or undefined as soon as more than `tolerated` of them disagree with the formulas. */
function gasBreakdowns(
  { executions }: ChainRecord,
  params: Params,
  tolerated: number,
): Breakdowns | undefined {
  const accounts = new Map<Execution, GasBreakdown>();
  let disagreeing = 0;
  for (const execution of executions) {
    const account = gasBreakdown(execution, execution.parent && accounts.get(execution.parent), params);
    if (account.disagreements.length > 0 && ++disagreeing > tolerated) return undefined;
    accounts.set(execution, account);
  }
  for (const [{ children }, parent] of accounts) {
    if (!children.some(({ kind, receipt }) => kind === "receipt" && receipt === undefined)) continue;
    const promises = children.flatMap((child) => (child.kind === "receipt" && accounts.get(child)) || []);
    const itemized = itemizedPromise(parent, promises, params);
    if (itemized) accounts.set(itemized.execution, itemized);
  }
  return accounts;
}

/** What accepting a transaction takes if it has these actions; undefined if that overflows. */
export function costWithActions(
  { receipt }: Execution,
  actions: readonly Action[],
  price: bigint,
  schedule: Schedule,
): TransactionCost | undefined {
  try {
    return receipt && transactionCost({ ...receipt, actions }, schedule, price);
  } catch (error) {
    if (error instanceof NearCostError && error.code === "COST_OVERFLOW") return undefined;
    throw error;
  }
}

function conversionPayment({ outcome: { gasBurnt, tokensBurnt } }: Execution): Payment {
  const price = gasBurnt > 0n ? tokensBurnt / gasBurnt : undefined;
  const paid = gasBurnt * (price ?? 0n);
  return { ...FREE, price, paid, difference: tokensBurnt - paid };
}

/** The gas price of each block in which the record has a conversion, which is charged just that. */
function blockPrices({ executions }: ChainRecord): Map<string | undefined, bigint> {
  const prices = new Map<string | undefined, bigint>();
  for (const { kind, outcome } of executions) {
    if (kind !== "conversion" || outcome.blockHash === undefined || prices.has(outcome.blockHash)) continue;
    const price = exactCount(outcome.tokensBurnt, outcome.gasBurnt);
    if (price !== undefined) prices.set(outcome.blockHash, price);
  }
  return prices;
}

function gasPassedOn(
  { execution, actions, work, gap }: GasBreakdown,
  accounts: Breakdowns,
  isWhole: boolean,
): bigint | undefined {
  const { outcome, children } = execution;
  if (outcome.failure !== undefined || outcome.receiptIds.length === 0) return 0n;
  if (!isWhole) {
    const promised =
      gap !== undefined || work.some(({ parameter }) => parameter === "action_receipt_creation");
    const sends = actions?.some(
      (action) => isDelegate(action) || (promised && action.type === "FunctionCall"),
    );
    return sends === false ? 0n : undefined;
  }
  let total = 0n;
  for (const child of children) {
    const prepaid = child.kind === "refund" ? 0n : accounts.get(child)?.prepaid;
    if (prepaid === undefined) return undefined;
    total += prepaid;
  }
  return total;
}

/** A receipt's gas refund is the last receipt that it makes. One of tokens has "system" as its signer. */
function gasRefundOf({ children, outcome }: Execution, signerId: string | undefined): Execution | undefined {
  const last = children.at(-1);
  if (last?.kind !== "refund" || last.outcome.id !== outcome.receiptIds.at(-1)) return undefined;
  const isForGas = last.receipt ? last.receipt.signerId !== SYSTEM : last.outcome.executorId === signerId;
  return isForGas ? last : undefined;
}

export const refundedAmount = ({ receipt }: Execution): bigint | undefined =>
  receipt && totalDeposit(receipt.actions);

/** The gas refund as the record has it: zero if it has all the children, and that is not among them. */
function recordedGasRefund(
  { children, outcome }: Execution,
  gasRefund: Execution | undefined,
): bigint | undefined {
  if (gasRefund) return refundedAmount(gasRefund);
  return children.length === outcome.receiptIds.length ? 0n : undefined;
}

/** What a failed receipt gave back of its deposits, less what it should have. */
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
  readonly accounts: Breakdowns;
  readonly prices: ReadonlyMap<string | undefined, bigint>;
  /** For a whole transaction. */
  readonly signerId: string | undefined;
  readonly conversionPrice: bigint | undefined;
  readonly purchasePrice: bigint | undefined;
}

function differencesOf(amounts: Partial<Record<TokenDifference["name"], bigint>>): TokenDifference[] {
  const differences: TokenDifference[] = [];
  for (const key in amounts) {
    const name = key as TokenDifference["name"];
    const tokens = amounts[name];
    if (tokens) differences.push({ name, tokens });
  }
  return differences;
}

const gapBetween = (recorded: bigint | undefined, expected: bigint | undefined): bigint =>
  recorded === undefined || expected === undefined ? 0n : recorded - expected;

function receiptPosting(gas: GasBreakdown, context: Context): ReconciledOutcome {
  const { execution, prepaid } = gas;
  const { outcome, receipt } = execution;
  const passedOn = gasPassedOn(gas, context.accounts, context.signerId !== undefined);
  const unused =
    prepaid === undefined || passedOn === undefined
      ? undefined
      : max(0n, prepaid - passedOn - outcome.gasBurnt);
  const lastRefund = gasRefundOf(execution, context.signerId);
  const recordedRefund = recordedGasRefund(execution, lastRefund);
  const circumstances = {
    purchasePrice: receipt?.purchasePrice ?? context.purchasePrice,
    blockPrice: context.prices.get(outcome.blockHash),
    likelyPrice: context.conversionPrice,
    unusedGas: unused,
    recordedRefund,
  };
  const payment = receiptPayment(gas, circumstances, context.params);
  const gasRefund = lastRefund?.receipt || payment.refund !== 0n ? lastRefund : undefined;
  const hasNoOtherRefund = outcome.failure === undefined && gas.actions?.some(returnsTokens) === false;
  const strayRefund = lastRefund !== gasRefund && hasNoOtherRefund;
  // Children inherit the purchase price, so a wrong one is reported once, for the first receipt.
  const firstPrice = execution.depth === 1 ? receipt?.purchasePrice : undefined;
  const differences = differencesOf({
    tokens_burnt: payment.difference,
    gas_price: gapBetween(firstPrice, context.purchasePrice) * (prepaid ?? 0n),
    "gas refund": gapBetween(recordedRefund, payment.refund),
    "deposit refund": depositDifference(execution, gasRefund),
  });
  return { gas, passedOn, unused, payment, gasRefund, strayRefund, differences };
}

function reconcileOutcome(gas: GasBreakdown, context: Context): ReconciledOutcome {
  const { execution } = gas;
  if (execution.kind === "receipt") return receiptPosting(gas, context);
  const isRefund = execution.kind === "refund";
  const payment = isRefund ? FREE : conversionPayment(execution);
  const differences = differencesOf({ tokens_burnt: execution.outcome.tokensBurnt - payment.paid });
  const passedOn = isRefund || execution.outcome.failure !== undefined ? 0n : gas.prepaid;
  return { gas, passedOn, unused: 0n, payment, gasRefund: undefined, strayRefund: false, differences };
}

/** The reconciliation, unless more than `tolerated` outcomes disagree with the schedule in gas. */
export function tryReconcile(
  record: ChainRecord,
  schedule: Schedule,
  tolerated: number,
): Reconciliation | undefined {
  const { params } = schedule;
  const accounts = gasBreakdowns(record, params, tolerated);
  if (accounts === undefined) return undefined;

  const signerId = record.subject.kind === "transaction" ? record.subject.signerId : undefined;
  const root = signerId === undefined ? undefined : accounts.get(record.executions[0] as Execution);
  const conversionPrice = root && conversionPayment(root.execution).price;
  const isAccepted =
    root?.actions && root.execution.outcome.failure === undefined && conversionPrice !== undefined;
  const cost = isAccepted
    ? costWithActions(root.execution, root.actions, conversionPrice, schedule)
    : undefined;
  const prices = blockPrices(record);
  const context = {
    params,
    accounts,
    prices,
    signerId,
    conversionPrice,
    purchasePrice: cost?.receiptGasPrice,
  };
  const outcomes = new Map<Execution, ReconciledOutcome>();
  for (const [execution, account] of accounts) outcomes.set(execution, reconcileOutcome(account, context));
  return { record, schedule, outcomes, cost: root?.prepaid === undefined ? undefined : cost };
}

/** The reconciliation, however much disagrees. */
export const reconcile = (record: ChainRecord, schedule: Schedule): Reconciliation =>
  tryReconcile(record, schedule, Number.POSITIVE_INFINITY) as Reconciliation;
