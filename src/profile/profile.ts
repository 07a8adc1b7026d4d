import { abs, sumOf } from "../input/integers.ts";
import { adviceFor } from "./advice.ts";
import { moneyOf } from "./money.ts";
import { outcomeProfile } from "./outcome.ts";
import type { Reconciliation } from "./reconcile/reconcile.ts";
import type { ChainRecord, ExecutionKind } from "./record/model.ts";
import { type OutcomeInput, readRecord, readRecords } from "./record/read.ts";
import { costTotals, methodTotals } from "./totals.ts";
import type { Disagreement, Profile, ProfileOptions } from "./types.ts";
import { chooseSchedule } from "./version/choose.ts";

function disagreementsOf({ outcomes }: Reconciliation): Disagreement[] {
  const found: Disagreement[] = [];
  for (const { gas, differences } of outcomes.values()) {
    const outcomeId = gas.execution.outcome.id;
    for (const entry of gas.disagreements)
      found.push({ outcomeId, figure: entry.name, unit: "gas", difference: entry.gas });
    found.push(...differences);
  }
  return found;
}

function notesOf({ record, outcomes, schedule }: Reconciliation): string[] {
  const all = [...outcomes.values()];
  const notes = [
    record.awaitedRefunds > 0 &&
      `Refunds still on their way: ${record.awaitedRefunds}. They are free, so all paid gas is here.`,
    all.some(({ gas: { execution } }) => execution.kind === "receipt" && execution.receipt === undefined) &&
      "This record leaves out the actions of some receipts, so their methods and attached gas are not known. An answer of EXPERIMENTAL_tx_status has them.",
    all.some(({ gas }) => gas.gap === "no profile") &&
      "Some calls have no gas profile in this record, so what their contracts did is not itemized.",
    all.some(({ strayRefund }) => strayRefund) &&
      "The record has a gas refund where the formulas give none, and does not say of how much.",
  ];
  return [...schedule.warnings, ...notes.filter((note) => note !== false)];
}

function profileOf(record: ChainRecord, options: ProfileOptions): Profile {
  const { reconciliation, candidates, protocol } = chooseSchedule(record, options);
  const outcomes = Array.from(reconciliation.outcomes.values(), (reconciled) =>
    outcomeProfile(reconciled, reconciliation),
  );
  const gas: Record<ExecutionKind, bigint> = { conversion: 0n, receipt: 0n, refund: 0n };
  for (const { kind, gasBurnt } of outcomes) gas[kind] += gasBurnt;
  const disagreements = disagreementsOf(reconciliation);
  const unexplainedIn = (unit: Disagreement["unit"]): bigint =>
    sumOf(disagreements, (found) => (found.unit === unit ? abs(found.difference) : 0n));
  const { categories, parameters } = costTotals(outcomes);
  return {
    subject: record.subject,
    protocol,
    gasBurnt: gas.conversion + gas.receipt + gas.refund,
    tokensBurnt: sumOf(outcomes, (outcome) => outcome.tokensBurnt),
    paidGas: gas.conversion + gas.receipt,
    freeGas: gas.refund,
    conversionGas: gas.conversion,
    compute: sumOf(outcomes, (outcome) => outcome.compute),
    computeIsPartial: outcomes.some((outcome) => outcome.computeIsPartial),
    unitemizedGas: sumOf(outcomes, (outcome) => outcome.unitemized),
    unexplainedGas: unexplainedIn("gas"),
    unexplainedTokens: unexplainedIn("yoctoNEAR"),
    money: moneyOf(reconciliation),
    outcomes,
    categories,
    parameters,
    methods: methodTotals(outcomes),
    disagreements,
    advice: adviceFor(reconciliation, candidates),
    notes: notesOf(reconciliation),
  };
}

/**
 * Explains every unit of gas and every yoctoNEAR of a finished transaction or of an indexer's block.
 * `outcome` is an answer of `tx`, `send_tx` or `EXPERIMENTAL_tx_status`, what an SDK returns or FastNear's
 * record: parsed, as text or as a file's bytes. Throws `INCOMPLETE_OUTCOME` if it is pending, truncated or cyclic.
 *
 * @example
 * const { money, categories } = profileOutcome(await provider.viewTransactionStatus(request));
 */
export const profileOutcome = <Value>(outcome: OutcomeInput<Value>, options: ProfileOptions = {}): Profile =>
  profileOf(readRecord(outcome), options);

/** As `profileOutcome`, for a document that may hold several: a list, or FastNear's `transactions`. */
export const profileOutcomes = <Value>(
  document: OutcomeInput<Value>,
  options: ProfileOptions = {},
): Profile[] => readRecords(document).map((record) => profileOf(record, options));
