// What every estimate does: it validates, prices, and writes out what was found.
import type { TransactionCost } from "../../fees/cost.ts";
import { checkedCost } from "../../fees/validate.ts";
import type { Range } from "../../input/integers.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { explainStatelessError } from "../../transaction/chain-error.ts";
import type { Transaction } from "../../transaction/model.ts";
import { type Rate, valueAt } from "../../units/rate.ts";
import { pricesOf } from "../arguments.ts";
import { assumptionsOf, warningsOf } from "./assumptions.ts";
import type { Pricing } from "./bounds.ts";
import type { Findings } from "./findings.ts";
import { gasItems } from "./items.ts";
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

type Grounds = Pick<Refusal, "error" | "reason" | "shortage" | "lost">;

/** What is found of a valid transaction, or why the state makes the chain refuse it. */
type Finder = (pricing: Pricing, schedule: Schedule) => Findings | Grounds;

/** `options` have been read. */
export function estimateBy(transaction: Transaction, options: EstimateOptions, find: Finder): Estimate {
  const { state, rate, blockHeight, minimumStake } = options;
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
  const refuse = ({ error, reason, shortage, lost }: Grounds): Refusal => ({
    accepted: false,
    ...priced,
    error,
    reason,
    shortage,
    lost,
    warnings,
  });

  if (!cost) return refuse({ error, reason: explainStatelessError(error), lost: 0n });
  const findings = find({ params, cost, gasPrice }, schedule);
  if ("error" in findings) return refuse(findings);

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
