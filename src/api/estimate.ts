import { NearCostError } from "../input/error.ts";
import { NEEDS_STATE } from "../input/hints.ts";
import { keyBudget, maxSendable } from "../quote/estimate/budgets.ts";
import { estimate } from "../quote/estimate/estimate.ts";
import { sumEstimates } from "../quote/estimate/list.ts";
import type { Estimate, EstimateOptions } from "../quote/estimate/types.ts";
import { estimateListReport, estimateReport } from "../report/views/estimate.ts";
import type { Transaction } from "../transaction/model.ts";
import { CALLS, CHAIN, type Context } from "./chain.ts";
import { type Answer, defineRequest, named, optional, reported, type Values } from "./request.ts";
import { TRANSACTIONS, transactionsOf } from "./transaction.ts";
import { COUNT, RATE, SWITCH } from "./types.ts";

function mostSendable(transaction: Transaction, { state, ...options }: EstimateOptions) {
  if (state) return maxSendable(transaction, { ...options, state });
  throw new NearCostError("MISSING_STATE", "the most that can be sent depends on the signer's account", {
    hint: NEEDS_STATE,
  });
}

const FIELDS = {
  ...TRANSACTIONS,
  max: optional(SWITCH, "send the most possible, as a call's deposit or else as a transfer; needs state"),
  count: optional(COUNT, "also give the allowance or gas key balance for this many of these"),
  rate: optional(RATE, 'also convert at this price of one NEAR, such as "2.35 USD"'),
  ...CALLS,
  ...CHAIN,
};

async function answerEach(
  transactions: readonly Transaction[],
  given: Values<typeof FIELDS>,
  context: Context,
) {
  if (given.max || given.count !== undefined)
    named(given.max ? "max" : "count").fail("is for one transaction, not a list");
  const estimates: Estimate[] = [];
  for (const transaction of transactions) {
    estimates.push(
      await context.withCalls(given, transaction, (chain) =>
        estimate(transaction, { ...chain, rate: given.rate }),
      ),
    );
  }
  const result = sumEstimates(estimates);
  return reported(result, estimateListReport, !result.accepted);
}

export const request = defineRequest({
  fields: FIELDS,
  examples: [
    '--from alice.near --to bob.near --transfer "1 NEAR"',
    '--from alice.near --to app.near --call ping --gas "30 Tgas"',
    "transaction.json --state state.json",
  ],
  answer(given, context): Answer | Promise<Answer> {
    const transactions = transactionsOf(given);
    if (given.transactions || transactions.length > 1) return answerEach(transactions, given, context);
    const [{ max, count, rate }, transaction] = [given, transactions[0] as Transaction];
    return context.withCalls(given, transaction, (chain) => {
      const options = { ...chain, rate };
      const most = max ? mostSendable(transaction, options) : undefined;
      const result = most?.estimate ?? estimate(transaction, options);
      // A key that can't pay for even one transaction still gets the budget that it would need.
      const quote =
        count === undefined || result.accepted
          ? result
          : estimate(transaction, { ...options, state: undefined });
      const budget = count !== undefined && quote.accepted ? keyBudget(quote, count) : undefined;
      return reported(
        { ...result, maxSendable: most?.amount, keyBudget: budget },
        estimateReport,
        !result.accepted,
      );
    });
  },
});
