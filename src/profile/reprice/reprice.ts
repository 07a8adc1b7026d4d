import { tryTransactionCost } from "../../fees/cost.ts";
import { gasBill } from "../../fees/gas-bill.ts";
import { abs, exactly, max, min, type Range, rangeOf, sumOf } from "../../input/integers.ts";
import type { Params } from "../../schedule/parameters.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { checkSchedule } from "../../schedule/schedule.ts";
import { attachedGas } from "../../transaction/actions.ts";
import { type CostLine, gasOf } from "../cost-line.ts";
import { diffTotals } from "../diff.ts";
import { outcomeProfile } from "../outcome.ts";
import { promisedFees } from "../reconcile/promises.ts";
import { type ReconciledOutcome, type Reconciliation, reconcile } from "../reconcile/reconcile.ts";
import { createsAccount } from "../reconcile/tokens.ts";
import type { ChainRecord, Execution } from "../record/model.ts";
import { type OutcomeInput, readRecord, readRecords } from "../record/read.ts";
import { costTotals, type OutcomeCosts, parameterKey } from "../totals.ts";
import type { OutcomeProfile, ProfileOptions, Protocol } from "../types.ts";
import { chooseSchedule } from "../version/choose.ts";
import { featuresUsed } from "../version/match.ts";
import { scheduleChange } from "./caveats.ts";
import type { Repriced, RepricedParameter, Repricing } from "./types.ts";
import { checkGas, FITS, type GasCheck, VERDICTS } from "./verdict.ts";
import { repricedWork } from "./work.ts";

/** One paid outcome under both schedules. */
interface Comparison {
  readonly before: OutcomeProfile;
  readonly least: OutcomeCosts;
  readonly most: OutcomeCosts;
  readonly gas: Repriced;
  readonly tokens: Repriced;
  readonly check: GasCheck | undefined;
}

const linesOf = ({ fees, work }: OutcomeCosts): CostLine[] => [...fees, ...work];
const totalOf = (costs: OutcomeCosts): bigint => gasOf(linesOf(costs)) + costs.unitemized + costs.unexplained;

/** What an outcome would pay for `burnt` gas, at the gas price that it did pay. */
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
  const usage = {
    burnt,
    burntInCalls: 0n,
    unused: max(unused, 0n),
    purchasePrice,
    blockPrice,
    createdAccount,
  };
  return gasBill(usage, params).paid;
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
  // Whatever the formulas leave of the recorded payment is carried over.
  const rest = payment.paid - tokensFor(reconciled, gas.before, unused, created ?? false, from);
  const after = {
    min: rest + tokensFor(reconciled, gas.after.min, unused - extra.min, created ?? false, to),
    max: rest + tokensFor(reconciled, gas.after.max, unused - extra.max, created ?? true, to),
  };
  return { before: payment.paid, after };
}

function compareOutcome(
  reconciled: ReconciledOutcome,
  reconciliation: Reconciliation,
  to: Params,
  lostAbove: bigint,
): Comparison {
  const from = reconciliation.schedule.params;
  const before = outcomeProfile(reconciled, reconciliation);
  const work = repricedWork(reconciled, reconciliation, to);
  const least = { ...before, fees: work.fees, work: work.least };
  const most = { ...before, fees: work.fees, work: work.most };
  const gas = { before: before.gasBurnt, after: { min: totalOf(least), max: totalOf(most) } };
  const tokens = repricedTokens(reconciled, gas, work.extra, from, to);
  let check: GasCheck | undefined;
  if (before.kind === "receipt" && before.failure === undefined) {
    check = scheduleChange(from, to).pricesDiffer ? checkGas(reconciled, work, to, lostAbove) : FITS;
  }
  return { before, least, most, gas, tokens, check };
}

function compareOutcomes(reconciliation: Reconciliation, to: Params): Comparison[] {
  const comparisons = new Map<Execution | undefined, Comparison>();
  for (const [execution, reconciled] of reconciliation.outcomes) {
    const lostAbove = comparisons.get(execution.parent)?.check?.promisesLose ?? 0n;
    if (execution.kind !== "refund")
      comparisons.set(execution, compareOutcome(reconciled, reconciliation, to, lostAbove));
  }
  return [...comparisons.values()];
}

export const sumRepriced = (parts: readonly Repriced[]): Repriced => ({
  before: sumOf(parts, ({ before }) => before),
  after: rangeOf((end) => sumOf(parts, ({ after }) => after[end])),
});

function changedParameters(comparisons: readonly Comparison[]): RepricedParameter[] {
  const totals = (side: "before" | "least" | "most") =>
    costTotals(comparisons.map((compared) => compared[side])).parameters;
  const before = totals("before");
  const changesTo = (side: "least" | "most") =>
    new Map(diffTotals(before, totals(side)).parameters.map((change) => [parameterKey(change), change]));
  const [least, most] = [changesTo("least"), changesTo("most")];
  return [...new Map([...most, ...least])].map(([key, { category, parameter, before, countAfter }]) => ({
    category,
    parameter,
    count: countAfter,
    before,
    after: { min: least.get(key)?.after ?? before, max: most.get(key)?.after ?? before },
  }));
}

/** Why the other schedule would refuse the transaction, or one of the block's. */
function refusalsBy({ params }: Schedule, { record, schedule }: Reconciliation): string[] {
  const lacking = featuresUsed(record).filter(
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

function repricedHold({ accepted }: Reconciliation, target: Schedule): Repricing["hold"] {
  const after = accepted && tryTransactionCost(accepted.transaction, target, accepted.gasPrice);
  return after && { before: accepted.cost.totalCost, after: exactly(after.totalCost) };
}

const prepaidForPromises = ({ outcomes, schedule }: Reconciliation): bigint =>
  sumOf(outcomes.values(), ({ gas }) => promisedFees(gas.work, schedule.params));

/**
 * Picks the version to reprice from. Those that fit agree on every price in the record, but not always
 * on what its promises were prepaid. Assuming the least misses no receipt that would run out. Among
 * equals, the target itself goes first, and then the newest.
 */
function chooseSource(
  candidates: readonly Reconciliation[],
  { fitting }: Protocol,
  target: Schedule,
): { reconciliation: Reconciliation; doubts: string[] } {
  const [newest] = candidates as [Reconciliation];
  const isOwn = target.source === undefined && fitting?.includes(target.version);
  const reconciliations = isOwn ? [reconcile(newest.record, target), ...candidates] : candidates;
  const prepaid = reconciliations.map(prepaidForPromises);
  const reconciliation = reconciliations[prepaid.indexOf(prepaid.reduce(min))] as Reconciliation;
  const doubt = `The versions that fit differ in what its promises were prepaid. The cheapest, ${reconciliation.schedule.version}, is assumed.`;
  return { reconciliation, doubts: new Set(prepaid).size > 1 ? [doubt] : [] };
}

function reprice(record: ChainRecord, target: Schedule, options: ProfileOptions): Repricing {
  checkSchedule(target, "target");
  const { candidates, protocol } = chooseSchedule(record, options);
  const { reconciliation, doubts } = chooseSource(candidates, protocol, target);
  const comparisons = compareOutcomes(reconciliation, target.params);
  const computeOf = (side: "before" | "least" | "most") =>
    sumOf(
      comparisons.flatMap((compared) => linesOf(compared[side])),
      (line) => line.compute,
    );
  const uncounted = ({ before }: Comparison): bigint =>
    gasOf(before.work.filter(({ count }) => count === undefined));
  return {
    subject: record.subject,
    from: { ...protocol, version: reconciliation.schedule.version },
    to: { version: target.version, source: target.source },
    verdict:
      VERDICTS.findLast((verdict) => comparisons.some(({ check }) => check?.verdict === verdict)) ?? "fits",
    refusals: refusalsBy(target, reconciliation),
    gas: sumRepriced(comparisons.map((compared) => compared.gas)),
    compute: { before: computeOf("before"), after: { min: computeOf("least"), max: computeOf("most") } },
    tokens: sumRepriced(comparisons.map((compared) => compared.tokens)),
    hold: repricedHold(reconciliation, target),
    carriedGas: sumOf(comparisons, (compared) => compared.before.unitemized + uncounted(compared)),
    unexplainedGas: sumOf(comparisons, ({ before }) => abs(before.unexplained)),
    outcomes: comparisons.map(({ before: { id, kind, depth, executorId, method }, gas, check }) => ({
      id,
      kind,
      depth,
      executorId,
      method,
      gas,
      verdict: check?.verdict,
      shortBy: check?.shortBy,
    })),
    parameters: changedParameters(comparisons),
    caveats: [
      ...doubts,
      ...target.warnings,
      ...scheduleChange(reconciliation.schedule.params, target.params).caveats,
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
export const repriceOutcome = <Value>(
  outcome: OutcomeInput<Value>,
  target: Schedule,
  options: ProfileOptions = {},
): Repricing => reprice(readRecord(outcome), target, options);

/** As `repriceOutcome`, for a document that may hold several outcomes. */
export const repriceOutcomes = <Value>(
  document: OutcomeInput<Value>,
  target: Schedule,
  options: ProfileOptions = {},
): Repricing[] => readRecords(document).map((record) => reprice(record, target, options));
