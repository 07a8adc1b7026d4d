// Builds a transaction's receipt tree from its outcomes, and refuses one that is incomplete.
import { NearCostError, quote } from "../../input/error.ts";
import { SYSTEM } from "../../transaction/account-id.ts";
import { isDelegate } from "../../transaction/actions.ts";
import type { Action } from "../../transaction/model.ts";
import {
  type ActionReceipt,
  type ChainRecord,
  type Execution,
  type Outcome,
  rootExecution,
} from "./model.ts";

interface TransactionParts {
  readonly transaction: ActionReceipt;
  readonly conversion: Outcome;
  readonly outcomes: readonly Outcome[];
  /** By id. Only some answers have them, and those leave out a local receipt (signer and receiver are one). */
  readonly receipts: ReadonlyMap<string, ActionReceipt>;
  /**
   * What may be left to execute. A node says so in `final_execution_status`. Old nodes don't, and some clients
   * drop it: then it is "unknown".
   */
  readonly pending: "nothing" | "refunds" | "unknown";
}

export const incomplete = (problem: string, hint?: string): NearCostError =>
  new NearCostError("INCOMPLETE_OUTCOME", problem, { hint });

export const FETCH_AGAIN = 'Fetch it again with wait_until "FINAL"';

export const missingOutcome = (of: string): NearCostError =>
  incomplete(`the record is pending or truncated: ${of} has no outcome`, FETCH_AGAIN);

/** For an outcome whose receipt is unknown. Only a refund burns no tokens, unless the gas price is zero. */
function looksLikeRefund({ tokensBurnt, receiptIds, gasProfile }: Outcome, conversion: Outcome): boolean {
  return tokensBurnt === 0n && conversion.tokensBurnt > 0n && receiptIds.length === 0 && !gasProfile?.length;
}

/** The child receipt at `index`, where the parent's actions determine it: a transaction's or a delegate action's. */
function impliedReceipt({ kind, receipt, outcome }: Execution, index: number): ActionReceipt | undefined {
  if (receipt === undefined || index > 0) return undefined;
  if (kind === "conversion") return receipt;
  // A call before the delegate action may have made receipts of its own first.
  const first = receipt.actions.find((action) => isDelegate(action) || action.type === "FunctionCall");
  if (outcome.failure !== undefined || first === undefined || !isDelegate(first)) return undefined;
  const { senderId, receiverId, actions } = first;
  return { senderId, receiverId, actions, signerId: receipt.signerId };
}

function childExecution(
  outcome: Outcome,
  parent: Execution,
  index: number,
  parts: TransactionParts,
): Execution {
  const recorded = parts.receipts.get(outcome.id);
  const implied = impliedReceipt(parent, index);
  // A receipt's view has only the hash of deployed code, while the delegate action that made it has the code.
  const receipt = recorded && implied ? { ...recorded, actions: implied.actions } : (recorded ?? implied);
  const isRefund = receipt ? receipt.senderId === SYSTEM : looksLikeRefund(outcome, parts.conversion);
  const kind = isRefund ? "refund" : "receipt";
  return { kind, outcome, receipt, parent, depth: parent.depth + 1, children: [] };
}

/** Whether an action may send tokens back even when it succeeds. */
export const returnsTokens = ({ type }: Action): boolean =>
  type === "DeleteAccount" || type.endsWith("StateInit");

/** Whether a child with no outcome can be a refund. Gas refunds and deposit refunds come last. */
function mayBeRefund(parent: Execution, index: number, { receipts, pending }: TransactionParts): boolean {
  if (pending === "nothing") return false;
  const { receiptIds, successReceiptId, failure, gasProfile } = parent.outcome;
  const id = receiptIds[index] as string;
  const receipt = receipts.get(id) ?? impliedReceipt(parent, index);
  if (receipt) return receipt.senderId === SYSTEM;
  if (id === successReceiptId) return false;
  // With no word from the node, only a gas profile can show that a call's missing child is no promise.
  const mayCall = parent.receipt?.actions.some(({ type }) => type === "FunctionCall") ?? true;
  if (pending === "unknown" && mayCall && failure === undefined && !gasProfile?.length) return false;
  const ranNoCode = gasProfile?.length === 0;
  const mayReturnTokens = parent.receipt?.actions.some(returnsTokens) ?? ranNoCode;
  return index === receiptIds.length - 1 || failure !== undefined || mayReturnTokens;
}

function outcomesById(outcomes: readonly Outcome[]): Map<string, Outcome> {
  const byId = new Map<string, Outcome>();
  for (const outcome of outcomes) {
    if (byId.has(outcome.id)) throw incomplete(`receipt ${quote(outcome.id)} has two outcomes`);
    byId.set(outcome.id, outcome);
  }
  return byId;
}

/** Puts the outcomes in depth-first order. Refuses a pending, truncated or cyclic record. */
export function transactionRecord(parts: TransactionParts): ChainRecord {
  const { transaction, conversion } = parts;
  const unplaced = outcomesById(parts.outcomes);
  const seen = new Set([conversion.id]);
  const executions: Execution[] = [];
  const stack = [rootExecution("conversion", conversion, transaction)];
  let awaitedRefunds = 0;
  for (let parent = stack.pop(); parent; parent = stack.pop()) {
    executions.push(parent);
    for (const [index, id] of parent.outcome.receiptIds.entries()) {
      if (seen.has(id)) throw incomplete(`the receipts form a cycle: ${quote(id)} is reached twice`);
      seen.add(id);
      const outcome = unplaced.get(id);
      if (outcome) parent.children.push(childExecution(outcome, parent, index, parts));
      else if (mayBeRefund(parent, index, parts)) awaitedRefunds++;
      else throw missingOutcome(`receipt ${quote(id)}`);
      unplaced.delete(id);
    }
    for (const child of [...parent.children].reverse()) stack.push(child);
  }
  const [stray] = unplaced.keys();
  if (stray !== undefined) {
    throw incomplete(
      `the record is truncated or cyclic: nothing leads from the transaction to ${quote(stray)}`,
    );
  }
  if (conversion.failure === undefined && executions.length === 1) {
    throw incomplete(
      "the record is truncated: the transaction was accepted, but has no receipt",
      FETCH_AGAIN,
    );
  }
  const { signerId, receiverId } = transaction;
  return {
    subject: { kind: "transaction", hash: conversion.id, signerId, receiverId },
    executions,
    awaitedRefunds,
  };
}
