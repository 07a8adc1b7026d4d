// The answer that the estimate command and its op share.
import { NearCostError } from "../input/error.ts";
import { type KeyBudget, keyBudget, maxSendable } from "../quote/estimate/budgets.ts";
import { estimate } from "../quote/estimate/estimate.ts";
import type { Estimate, EstimateOptions } from "../quote/estimate/types.ts";
import type { Transaction } from "../transaction/model.ts";

type EstimateAnswer = Estimate & {
  maxSendable?: bigint | undefined;
  keyBudget?: KeyBudget | undefined;
};

export interface Questions {
  /** Whether to add a transfer of all that can be sent. */
  readonly max?: boolean | undefined;
  /** For how many such transactions a key's budget is wanted. */
  readonly count?: number | undefined;
}

export function answerEstimate(
  transaction: Transaction,
  options: EstimateOptions,
  { max, count }: Questions,
): EstimateAnswer {
  const { state } = options;
  if (max && !state) {
    throw new NearCostError("MISSING_STATE", "the most that can be sent depends on the signer's account", {
      hint: "Give state (--state or --answer), or a node with --rpc",
    });
  }
  const most = max && state ? maxSendable(transaction, { ...options, state }) : undefined;
  const result = most?.estimate ?? estimate(transaction, options);
  // A key that is too poor for one transaction still has a budget for many.
  const quote =
    count === undefined || result.accepted ? result : estimate(transaction, { ...options, state: undefined });
  return {
    ...result,
    maxSendable: most?.amount,
    keyBudget: count !== undefined && quote.accepted ? keyBudget(quote, count) : undefined,
  };
}
