// The least and the most that a transaction can cost, whatever the state. Each bound is one way for
// its receipts to end, priced as the runtime prices it.

import type { TransactionCost } from "../../fees/cost.ts";
import { burnPrice, creationCharge, gasBill } from "../../fees/gas-bill.ts";
import { execFee, firstReceiptOf, prepaidGas, type ReceiptActions, receiptFees } from "../../fees/itemize.ts";
import { implicitKind } from "../../fees/terms.ts";
import { min, type Range, sumOf } from "../../input/integers.ts";
import { creationError } from "../../runtime/actions/accounts.ts";
import { NEEDS_OWNER } from "../../runtime/actions/apply.ts";
import type { Params } from "../../schedule/parameters.ts";
import { SYSTEM } from "../../transaction/account-id.ts";
import { allActions, isDelegate } from "../../transaction/actions.ts";
import type { ChainError } from "../../transaction/chain-error.ts";
import type { Action, FunctionCall, Transaction } from "../../transaction/model.ts";
import { mostBeyondBurning } from "./worst-contract.ts";

export interface Pricing {
  readonly params: Params;
  readonly cost: TransactionCost;
  readonly gasPrice: bigint;
}

/** The first action that fails in every state, if there is one. */
export function certainFailure(
  { senderId, receiverId, actions }: ReceiptActions,
  params: Params,
): { index: number; kind: ChainError } | undefined {
  let isOwner = senderId === receiverId;
  for (const [index, action] of actions.entries()) {
    let kind: ChainError | undefined;
    if (action.type === "CreateAccount") {
      kind =
        isOwner || index > 0
          ? { AccountAlreadyExists: { account_id: receiverId } }
          : creationError(receiverId, senderId, params);
      isOwner = true;
    } else if (NEEDS_OWNER[action.type] && !isOwner) {
      kind = { ActorNoPermission: { account_id: receiverId, actor_id: senderId } };
    } else if (isDelegate(action) && action.senderId !== receiverId) {
      kind = {
        DelegateActionSenderDoesNotMatchTxReceiver: { sender_id: action.senderId, receiver_id: receiverId },
      };
    }
    if (kind) return { index, kind };
  }
  return undefined;
}

/** An account that sends to itself exists, but may still wait for its init. Any transfer creates a universal one. */
function canFail(
  { type }: Action,
  { senderId, receiverId, actions }: ReceiptActions,
  params: Params,
): boolean {
  if (type === "Transfer") return senderId !== receiverId && implicitKind(receiverId, params) !== "universal";
  if (type !== "DeployContract" || senderId !== receiverId) return true;
  return actions.some((action) => action.type === "UniversalStateInit");
}

/** Whether the receipt, if it succeeds, leaves a new account. "maybe" if that depends on the state. */
export function createsAccount(
  { senderId, receiverId, actions }: ReceiptActions,
  params: Params,
): boolean | "maybe" {
  const [first] = actions;
  if (senderId === receiverId || !first || actions.at(-1)?.type === "DeleteAccount") return false;
  if (first.type === "CreateAccount") return true;
  if (first.type === "DeterministicStateInit" || first.type === "UniversalStateInit") return "maybe";
  const kind = implicitKind(receiverId, params);
  return (
    first.type === "Transfer" && kind !== "named" && (actions.length === 1 || kind === "universal") && "maybe"
  );
}

interface Ending {
  /** How many actions burn their static fee. */
  readonly actions: number;
  readonly extraGas?: bigint;
  readonly passedOn?: bigint;
  readonly createdAccount?: boolean;
}

function paidFor(
  receipt: ReceiptActions,
  { actions, extraGas = 0n, passedOn = 0n, createdAccount = false }: Ending,
  pricing: Pricing,
): bigint {
  const { params } = pricing;
  const fees = sumOf(
    receipt.actions.slice(0, actions),
    (action) => execFee(action, receipt.receiverId, params).gas,
  );
  const burnt = params.action_receipt_creation.execution.gas + fees + extraGas;
  const unused = prepaidGas(receipt, params) - burnt - passedOn;
  const prices = { purchasePrice: pricing.cost.receiptGasPrice, blockPrice: pricing.gasPrice };
  return gasBill({ burnt, burntInCalls: 0n, unused, createdAccount, ...prices }, params).paid;
}

/** How the unknowns turn out. */
interface Supposition {
  readonly burns: (call: FunctionCall) => bigint;
  readonly createsIfItMay: boolean;
}

/** What a receipt, and the one that its delegate action makes, cost if every action that can succeed does. */
function paidAtBest(receipt: ReceiptActions, supposed: Supposition, pricing: Pricing): bigint {
  const { params } = pricing;
  const failure = certainFailure(receipt, params);
  const succeeded = receipt.actions.slice(0, failure?.index);
  const inCalls = sumOf(succeeded, (action) =>
    action.type === "FunctionCall" ? supposed.burns(action) : 0n,
  );
  const delegate = succeeded.find(isDelegate);
  const extraGas = inCalls + (delegate ? receiptFees(receipt, params).forward.gas : 0n);
  if (failure) return paidFor(receipt, { actions: failure.index + 1, extraGas }, pricing);
  const creates = createsAccount(receipt, params);
  const ending = {
    actions: succeeded.length,
    extraGas,
    passedOn: delegate ? prepaidGas(delegate, params) : 0n,
    createdAccount: creates === "maybe" ? supposed.createsIfItMay : creates,
  };
  return paidFor(receipt, ending, pricing) + (delegate ? paidAtBest(delegate, supposed, pricing) : 0n);
}

/** The receipts that the transaction itself names: its own, and its delegate action's. */
export const namedReceipts = (transaction: Transaction): ReceiptActions[] => [
  firstReceiptOf(transaction),
  ...transaction.actions.filter(isDelegate),
];

/** Those of them that succeed in some state. A receipt that fails makes no other. */
export function viableReceipts(transaction: Transaction, params: Params): ReceiptActions[] {
  const receipts = namedReceipts(transaction);
  const doomed = receipts.findIndex((receipt) => certainFailure(receipt, params));
  return doomed < 0 ? receipts : receipts.slice(0, doomed);
}

export const deletesSigner = (transaction: Transaction): boolean =>
  namedReceipts(transaction).some(
    ({ senderId, receiverId, actions }) =>
      senderId === transaction.signerId &&
      receiverId === senderId &&
      actions.at(-1)?.type === "DeleteAccount",
  );

const GIVES_CODE: readonly Action["type"][] = ["DeployContract", "UseGlobalContract", "UniversalStateInit"];

export const givesSignerCode = ({ signerId, receiverId, actions }: Transaction): boolean =>
  signerId === receiverId && allActions(actions).some(({ type }) => GIVES_CODE.includes(type));

/** The user can be gone by the time that their own delegated receipt comes back, which may then create them. */
const mayRecreateSender = (delegate: ReceiptActions, params: Params): boolean =>
  delegate.senderId === delegate.receiverId &&
  createsAccount({ ...delegate, senderId: SYSTEM }, params) === "maybe";

/** What state has not ruled out. */
interface Possibilities {
  /** A contract on the signer's account could delete it, refunds and all. */
  readonly signerMayRunCode: boolean;
  readonly receiverMayBeNew: boolean;
}

function leastFee(receipt: ReceiptActions, pricing: Pricing): bigint {
  const firstRisk = receipt.actions.findIndex((action) => canFail(action, receipt, pricing.params));
  const actions = firstRisk < 0 ? receipt.actions.length : firstRisk + 1;
  return pricing.cost.burntAmount + paidFor(receipt, { actions }, pricing);
}

function mostFee(transaction: Transaction, possible: Possibilities, pricing: Pricing): bigint {
  const { params, cost, gasPrice } = pricing;
  const viable = viableReceipts(transaction, params);
  const forPromises = sumOf(
    viable.flatMap(({ actions }) => actions),
    (action) => (action.type === "FunctionCall" ? action.gas : 0n),
  );
  if (viable.length > 0 && deletesSigner(transaction)) return cost.gasCost;
  if (forPromises > 0n && possible.signerMayRunCode) return cost.gasCost;

  const price = burnPrice(cost.receiptGasPrice, gasPrice, params);
  const [, delegate] = viable;
  const supposed: Supposition = { burns: ({ gas }) => gas, createsIfItMay: possible.receiverMayBeNew };
  const most =
    paidAtBest(firstReceiptOf(transaction), supposed, pricing) +
    mostBeyondBurning(forPromises, cost.receiptGasPrice, price, params) +
    (delegate && mayRecreateSender(delegate, params) ? creationCharge(price, params) : 0n);
  return min(cost.gasCost, cost.burntAmount + most);
}

/** Holds whatever the state is and whatever contracts do. */
export const feeBounds = (transaction: Transaction, possible: Possibilities, pricing: Pricing): Range => ({
  min: leastFee(firstReceiptOf(transaction), pricing),
  max: mostFee(transaction, possible, pricing),
});

/** If every action succeeds, each call burns `gasBurnt` (or from none to all of its gas), and no contract creates or deletes an account. */
export function successBounds(
  transaction: Transaction,
  gasBurnt: bigint | undefined,
  pricing: Pricing,
): Range | undefined {
  const { params, cost } = pricing;
  if (namedReceipts(transaction).some((receipt) => certainFailure(receipt, params))) return undefined;
  const total = (burns: Supposition["burns"], createsIfItMay: boolean): bigint =>
    cost.burntAmount + paidAtBest(firstReceiptOf(transaction), { burns, createsIfItMay }, pricing);
  const least = total(({ gas }) => min(gas, gasBurnt ?? 0n), false);
  if (!deletesSigner(transaction))
    return { min: least, max: total(({ gas }) => min(gas, gasBurnt ?? gas), true) };
  // A delegate action's own refund may arrive before the account goes.
  return { min: transaction.actions.some(isDelegate) ? least : cost.gasCost, max: cost.gasCost };
}
