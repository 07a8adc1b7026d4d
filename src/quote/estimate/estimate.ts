import { optionsReader, unlessIndex } from "../../input/arguments.ts";
import { checkedTransaction } from "../../runtime/apply-block.ts";
import { explainError } from "../../transaction/chain-error.ts";
import type { Transaction } from "../../transaction/model.ts";
import { ESTIMATE_READERS, estimateRules } from "../arguments.ts";
import { estimateBy } from "./answer.ts";
import { findWithCode, findWithoutCode, findWithoutState, settleCheapest } from "./findings.ts";
import { shortageOf } from "./refusal.ts";
import type { Estimate, EstimateOptions } from "./types.ts";

export const readEstimateOptions = /* @__PURE__ */ optionsReader<EstimateOptions>(
  ESTIMATE_READERS,
  /* @__PURE__ */ estimateRules(),
);

/**
 * The hold, the fee and the refund of a transaction, or the chain's reason to refuse it. The
 * transaction's own signature is not checked, so it can be estimated before it is signed.
 *
 * @example
 * const result = estimate(readTransaction(signedTxBase64));
 * if (result.accepted) console.log(formatNear(result.hold), formatNear(result.fee.max));
 */
export function estimate(transaction: Transaction, options?: EstimateOptions): Estimate;
export function estimate(transaction: Transaction, given?: EstimateOptions, mappedList?: unknown): Estimate {
  const options = readEstimateOptions(mappedList ? unlessIndex(given) : given);
  const { state, blockHeight, blockTimestamp, epochHeight, minimumStake, trustSignatures } = options;
  return estimateBy(transaction, options, (pricing, schedule) => {
    if (!state) return findWithoutState(transaction, options, pricing);
    const { cost, gasPrice } = pricing;
    const chain = {
      schedule,
      gasPrice,
      blockHeight,
      blockTimestamp,
      epochHeight,
      minimumStake,
      trustSignatures,
    };
    const checked = checkedTransaction(transaction, chain, { cost });
    const { cheapest, runsCode } = settleCheapest(checked, state, chain);
    const { error, fee } = cheapest;
    if (error)
      return {
        error,
        reason: explainError(error),
        lost: fee,
        shortage: shortageOf(error, transaction, state, chain),
      };
    return runsCode
      ? findWithCode(checked, cheapest, state, chain, options, pricing)
      : findWithoutCode(cheapest, state);
  });
}
