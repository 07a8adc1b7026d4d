import type { TransactionCost } from "../../fees/cost.ts";
import { checkedCost } from "../../fees/validate.ts";
import { optionsReader, unlessIndex } from "../../input/arguments.ts";
import type { Range } from "../../input/integers.ts";
import { checkedTransaction } from "../../runtime/apply-block.ts";
import { chainRules } from "../../runtime/options.ts";
import type { ChainError } from "../../transaction/chain-error.ts";
import { explainError } from "../../transaction/chain-error.ts";
import type { Transaction } from "../../transaction/model.ts";
import { type Rate, valueAt } from "../../units/rate.ts";
import { DRY_RUN_HINT, ESTIMATE_READERS, pricesOf } from "../arguments.ts";
import { assumptionsOf, warningsOf } from "./assumptions.ts";
import {
  type Findings,
  findWithCode,
  findWithoutCode,
  findWithoutState,
  settleCheapest,
} from "./findings.ts";
import { gasItems } from "./items.ts";
import { type Shortage, shortageOf } from "./refusal.ts";
import type { Estimate, EstimateOptions, Fiat, Refusal } from "./types.ts";

function fiatOf({ fee, expectedFee, burn }: Findings, cost: TransactionCost, rate: Rate): Fiat {
  const range = ({ min, max }: Range): Fiat["fee"] => ({ min: valueAt(min, rate), max: valueAt(max, rate) });
  const ifAny = (yocto: bigint): string | undefined => (yocto > 0n ? valueAt(yocto, rate) : undefined);
  return {
    ...rate,
    fee: range(fee),
    hold: valueAt(cost.totalCost, rate),
    expectedFee: expectedFee && range(expectedFee),
    deposit: ifAny(cost.depositCost),
    burn: ifAny(burn),
  };
}

export const readEstimateOptions = /* @__PURE__ */ optionsReader<EstimateOptions>(
  ESTIMATE_READERS,
  chainRules({
    dryRun: DRY_RUN_HINT,
    max: "maxSendable() gives the most that can be sent",
    count: "keyBudget() gives what a key needs for so many",
    transactions: "readTransactions() reads a list, and estimate() takes one of them at a time",
    relayer: "relayedTransaction() makes the transaction that a relayer sends",
  }),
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
  const { state, rate, blockHeight, blockTimestamp, epochHeight, minimumStake, trustSignatures } = options;
  const { schedule, gasPrice } = pricesOf(options);
  const { cost, error } = checkedCost(transaction, schedule, gasPrice);
  const { params, version: protocolVersion, network, warnings } = schedule;
  const priced = {
    signerId: transaction.signerId,
    receiverId: transaction.receiverId,
    protocolVersion,
    network,
    scheduleSource: schedule.source,
    gasPrice,
  };
  const refuse = (error: ChainError, lost = 0n, shortage?: Shortage): Refusal => ({
    accepted: false,
    ...priced,
    error,
    reason: explainError(error),
    shortage,
    lost,
    warnings,
  });

  if (!cost) return refuse(error);
  const pricing = { params, cost, gasPrice };
  let findings: Findings;
  if (state) {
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
    if (cheapest.error)
      return refuse(cheapest.error, cheapest.fee, shortageOf(cheapest.error, transaction, state, chain));
    findings = runsCode
      ? findWithCode(checked, cheapest, state, chain, options, pricing)
      : findWithoutCode(cheapest, state);
  } else {
    findings = findWithoutState(transaction, options, pricing);
  }

  const { runsCode, signerMayRunCode, fee, ...found } = findings;
  const known = {
    hasState: state !== undefined,
    hasHeight: blockHeight !== undefined,
    hasMinimumStake: minimumStake !== undefined,
  };
  return {
    accepted: true,
    ...priced,
    hold: cost.totalCost,
    fee,
    refund: { min: cost.gasCost - fee.max, max: cost.gasCost - fee.min },
    ...found,
    cost,
    items: gasItems(transaction, params),
    fiat: rate && fiatOf(findings, cost, rate),
    assumptions: assumptionsOf(
      transaction,
      { ...known, runsCode, signerMayRunCode, gasBurnt: options.gasBurnt },
      params,
    ),
    warnings: [...warnings, ...warningsOf(transaction, params), ...(found.warnings ?? [])],
  };
}
