import { gasBill } from "../../fees/gas-bill.ts";
import { abs, exactly, max, type Range, sumOf } from "../../input/integers.ts";
import type { Params } from "../../schedule/parameters.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { attachedGas } from "../../transaction/actions.ts";
import { type CostLine, gasOf } from "../cost-line.ts";
import { diffTotals, parameterKey } from "../diff.ts";
import { outcomeProfile } from "../outcome.ts";
import { costWithActions, type ReconciledOutcome, type Reconciliation } from "../reconcile/reconcile.ts";
import { createsAccount } from "../reconcile/tokens.ts";
import type { ChainRecord, Execution } from "../record/model.ts";
import { readRecord, readRecords } from "../record/read.ts";
import { type Costs, costTotals } from "../totals.ts";
import type { OutcomeProfile, ProfileOptions } from "../types.ts";
import { chooseSchedule } from "../version/choose.ts";
import { switchesNeeded } from "../version/match.ts";
import { shiftBetween } from "./caveats.ts";
import { sourceFor } from "./source.ts";
import type { Repriced, RepricedParameter, Repricing } from "./types.ts";
import { extraNeeded, type Outlook, outlookOf, VERDICTS } from "./verdict.ts";
import { repricedFees, repricedWork } from "./work.ts";

/** One paid outcome under both schedules. */
interface Trial {
  readonly before: OutcomeProfile;
  readonly least: Costs;
  readonly most: Costs;
  readonly gas: Repriced;
  readonly tokens: Repriced;
  readonly outlook: Outlook | undefined;
}

const linesOf = ({ fees, work }: Costs): CostLine[] => [...fees, ...work];
const totalOf = (costs: Costs): bigint => gasOf(linesOf(costs)) + costs.unitemized + costs.unexplained;

/** What a reconciled would pay for its gas, at the gas price that it did pay. */
function tokensFor(
  { gas, payment }: ReconciledOutcome,
  burnt: bigint,
  unused: bigint,
  createdAccount: boolean,
  params: Params,
): bigint {
  const { kind, outcome } = gas.execution;
  const blockPrice = payment.price ?? (outcome.gasBurnt > 0n ? payment.paid / outcome.gasBurnt : 0n);
  if (kind === "conversion") return burnt * blockPrice;
  const purchasePrice = max(blockPrice, params.min_gas_purchase_price);
  return gasBill(
    { burnt, burntInCalls: 0n, unused: max(unused, 0n), purchasePrice, blockPrice, createdAccount },
    params,
  ).paid;
}

function repricedTokens(
  reconciled: ReconciledOutcome,
  gas: Repriced,
  extra: Range,
  from: Params,
  to: Params,
): Repriced {
  const { payment, unused = 0n } = reconciled;
  const created = from.burn_at_lower_price ? payment.creationCharge > 0n : createsAccount(reconciled.gas);
  const rest = payment.paid - tokensFor(reconciled, gas.before, unused, created ?? false, from);
  const after = {
    min: rest + tokensFor(reconciled, gas.after.min, unused - extra.min, created ?? false, to),
    max: rest + tokensFor(reconciled, gas.after.max, unused - extra.max, created ?? true, to),
  };
  return { before: payment.paid, after };
}

function trialOf(
  reconciled: ReconciledOutcome,
  reconciliation: Reconciliation,
  to: Params,
  inherited: bigint,
): Trial {
  const from = reconciliation.schedule.params;
  const before = outcomeProfile(reconciled, reconciliation);
  const fees = repricedFees(reconciled, from, to);
  const work = repricedWork(reconciled, reconciliation, to);
  const [least, most] = [
    { ...before, fees, work: work.least },
    { ...before, fees, work: work.most },
  ];
  const gas = { before: before.gasBurnt, after: { min: totalOf(least), max: totalOf(most) } };
  const situation = { from, to, inherited, pricesDiffer: shiftBetween(from, to).pricesDiffer };
  const isJudged = before.kind === "receipt" && before.failure === undefined;
  return {
    before,
    least,
    most,
    gas,
    tokens: repricedTokens(reconciled, gas, extraNeeded(reconciled, work), from, to),
    outlook: isJudged ? outlookOf(reconciled, work, situation) : undefined,
  };
}

function trialsOf(reconciliation: Reconciliation, to: Params): Trial[] {
  const trials = new Map<Execution | undefined, Trial>();
  for (const [execution, reconciled] of reconciliation.outcomes) {
    const inherited = trials.get(execution.parent)?.outlook?.handedDown ?? 0n;
    if (execution.kind !== "refund")
      trials.set(execution, trialOf(reconciled, reconciliation, to, inherited));
  }
  return [...trials.values()];
}

export const sumRepriced = (parts: readonly Repriced[]): Repriced => ({
  before: sumOf(parts, ({ before }) => before),
  after: { min: sumOf(parts, ({ after }) => after.min), max: sumOf(parts, ({ after }) => after.max) },
});

function changedParameters(trials: readonly Trial[]): RepricedParameter[] {
  const totals = (side: "before" | "least" | "most") =>
    costTotals(trials.map((trial) => trial[side])).parameters;
  const before = totals("before");
  const [least, most] = [
    diffTotals(before, totals("least")).parameters,
    diffTotals(before, totals("most")).parameters,
  ];
  const [lower, upper] = [least, most].map(
    (changes) => new Map(changes.map((change) => [parameterKey(change), change])),
  );
  return [...new Map([...(upper ?? []), ...(lower ?? [])])].map(
    ([key, { category, parameter, before, countAfter }]) => ({
      category,
      parameter,
      count: countAfter,
      before,
      after: { min: lower?.get(key)?.after ?? before, max: upper?.get(key)?.after ?? before },
    }),
  );
}

/** Why the other schedule would not take the transaction, or any of the block's, at all. */
function refusalsBy({ params }: Schedule, { record, schedule }: Reconciliation): string[] {
  const lacking = switchesNeeded(record).filter(
    (name) => schedule.params[name] && !params[name] && name !== "trie_node_cache",
  );
  const attachesTooMuch = ({ kind, receipt, outcome }: Execution): boolean =>
    kind === "conversion" &&
    outcome.failure === undefined &&
    attachedGas(receipt?.actions ?? []) > params.max_total_prepaid_gas;
  return [
    ...lacking.map((name) => `it needs ${name}`),
    ...(record.executions.some(attachesTooMuch) ? ["it attaches more gas than max_total_prepaid_gas"] : []),
  ];
}

function repricedHold({ cost, outcomes }: Reconciliation, target: Schedule): Repricing["hold"] {
  const [root] = outcomes.values();
  const { gas, payment } = root ?? {};
  const after =
    cost && gas?.actions && payment?.price !== undefined
      ? costWithActions(gas.execution, gas.actions, payment.price, target)
      : undefined;
  return cost && after && { before: cost.totalCost, after: exactly(after.totalCost) };
}

function reprice(record: ChainRecord, target: Schedule, options: ProfileOptions): Repricing {
  const { candidates, protocol } = chooseSchedule(record, options);
  const { reconciliation, doubts } = sourceFor(candidates, protocol, target);
  const trials = trialsOf(reconciliation, target.params);
  const computeOf = (side: "before" | "least" | "most") =>
    sumOf(
      trials.flatMap((trial) => linesOf(trial[side])),
      (line) => line.compute,
    );
  const uncounted = ({ before }: Trial): bigint =>
    gasOf(before.work.filter(({ count }) => count === undefined));
  return {
    subject: record.subject,
    from: { ...protocol, version: reconciliation.schedule.version },
    to: { version: target.version, source: target.source },
    verdict:
      VERDICTS.findLast((verdict) => trials.some(({ outlook }) => outlook?.verdict === verdict)) ?? "fits",
    refusals: refusalsBy(target, reconciliation),
    gas: sumRepriced(trials.map((trial) => trial.gas)),
    compute: { before: computeOf("before"), after: { min: computeOf("least"), max: computeOf("most") } },
    tokens: sumRepriced(trials.map((trial) => trial.tokens)),
    hold: repricedHold(reconciliation, target),
    carriedGas: sumOf(trials, (trial) => trial.before.unitemized + uncounted(trial)),
    unexplainedGas: sumOf(trials, ({ before }) => abs(before.unexplained)),
    outcomes: trials.map(({ before: { id, kind, depth, executorId, method }, gas, outlook }) => ({
      id,
      kind,
      depth,
      executorId,
      method,
      gas,
      verdict: outlook?.verdict,
      shortBy: outlook?.shortBy,
    })),
    parameters: changedParameters(trials),
    caveats: [
      ...doubts,
      ...target.warnings,
      ...shiftBetween(reconciliation.schedule.params, target.params).caveats,
    ],
  };
}

/**
 * What the same work would cost under the `target` schedule, and which receipts would run out of gas.
 * It takes what `profileOutcome` takes.
 *
 * @example
 * repriceOutcome(outcome, scheduleFor(53)).verdict; // "runs out"
 */
export const repriceOutcome = (outcome: unknown, target: Schedule, options: ProfileOptions = {}): Repricing =>
  reprice(readRecord(outcome), target, options);

/** As `repriceOutcome`, for a document that may hold several outcomes. */
export const repriceOutcomes = (
  document: unknown,
  target: Schedule,
  options: ProfileOptions = {},
): Repricing[] => readRecords(document).map((record) => reprice(record, target, options));
