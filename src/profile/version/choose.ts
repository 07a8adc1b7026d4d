// Which schedule a record is explained with, and what hangs on that choice.
import { quote } from "../../input/error.ts";
import { sumOf } from "../../input/integers.ts";
import { countOf } from "../cost-line.ts";
import { moneyOf } from "../money.ts";
import { computeOf } from "../outcome.ts";
import { type Reconciliation, reconcile } from "../reconcile/reconcile.ts";
import type { ChainRecord } from "../record/model.ts";
import { FETCH_AGAIN, incomplete } from "../record/tree.ts";
import type { Ambiguity, ProfileOptions, Protocol } from "../types.ts";
import { closestMatches, exactMatches, type VersionMatch } from "./match.ts";

const versionsOf = ({ first, reconciliation }: VersionMatch): number[] =>
  Array.from({ length: reconciliation.schedule.version - first + 1 }, (_, index) => first + index);

function figuresOf(reconciliation: Reconciliation): Map<Ambiguity["figure"], bigint | undefined> {
  const { hold, fee, reward } = moneyOf(reconciliation);
  const compute = sumOf(reconciliation.outcomes.values(), ({ gas }) => computeOf(gas));
  return new Map([
    ["fee", fee],
    ["hold", hold],
    ["reward", reward],
    ["compute", compute],
  ]);
}

function ambiguitiesOf(fits: readonly VersionMatch[]): Ambiguity[] {
  if (fits.length < 2) return [];
  const versionsByValue = new Map<Ambiguity["figure"], Map<bigint, number[]>>();
  for (const fit of fits) {
    for (const [figure, value] of figuresOf(fit.reconciliation)) {
      if (value === undefined) continue;
      const values = versionsByValue.get(figure) ?? new Map<bigint, number[]>();
      versionsByValue.set(figure, values.set(value, [...(values.get(value) ?? []), ...versionsOf(fit)]));
    }
  }
  return [...versionsByValue]
    .filter(([, values]) => values.size > 1)
    .map(([figure, values]) => ({
      figure,
      values: [...values].map(([value, versions]) => ({ versions, value })),
    }));
}

function betterFit({ outcomes, record, schedule }: Reconciliation): number[] | undefined {
  const agrees = [...outcomes.values()].every(({ gas }) => gas.disagreements.length === 0);
  const fits = agrees ? [] : exactMatches(record, schedule.network);
  return fits.length > 0 ? fits.toReversed().flatMap(versionsOf) : undefined;
}

/** A profile counts the promises that a contract made, so it shows if one is missing from the tree. */
function checkPromises({ outcomes }: Reconciliation): void {
  for (const [{ outcome, children }, { gas }] of outcomes) {
    const made = outcome.failure === undefined ? countOf(gas.work, "action_receipt_creation") : undefined;
    if (made === undefined || made <= children.filter(({ kind }) => kind === "receipt").length) continue;
    const problem = `the record is pending or truncated: a promise of ${quote(outcome.id)} has no outcome`;
    throw incomplete(problem, FETCH_AGAIN);
  }
}

interface ScheduleChoice {
  /** Under the schedule given, or else under the newest version that fits. */
  readonly reconciliation: Reconciliation;
  /** That, and those under the other versions that fit. */
  readonly candidates: readonly Reconciliation[];
  readonly protocol: Protocol;
}

export function chooseSchedule(
  record: ChainRecord,
  { schedule, network = "mainnet" }: ProfileOptions,
): ScheduleChoice {
  const fits = schedule ? [] : closestMatches(record, network);
  const candidates = schedule ? [reconcile(record, schedule)] : fits.map((fit) => fit.reconciliation);
  const [reconciliation] = candidates as [Reconciliation];
  if (record.subject.kind === "transaction") checkPromises(reconciliation);
  const protocol = {
    version: reconciliation.schedule.version,
    network: reconciliation.schedule.network,
    source: reconciliation.schedule.source,
    fitting: schedule ? undefined : fits.toReversed().flatMap(versionsOf),
    betterFit: schedule && betterFit(reconciliation),
    ambiguities: ambiguitiesOf(fits.toReversed()),
  };
  return { reconciliation, candidates, protocol };
}
