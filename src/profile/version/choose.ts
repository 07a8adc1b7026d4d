// Chooses the schedule to explain a record with, and finds the totals that depend on that choice.

import { quote } from "../../input/error.ts";
import { sumOf } from "../../input/integers.ts";
import { countOf } from "../cost-line.ts";
import { moneyOf } from "../money.ts";
import { readProfileOptions } from "../options.ts";
import { computeOf } from "../outcome.ts";
import { type Reconciliation, reconcile } from "../reconcile/reconcile.ts";
import type { ChainRecord } from "../record/model.ts";
import { missingOutcome } from "../record/tree.ts";
import type { Ambiguity, ProfileOptions, Protocol } from "../types.ts";
import { closestMatches, exactMatches, type VersionMatch } from "./match.ts";

const versionsOf = ({ first, reconciliation }: VersionMatch): number[] =>
  Array.from({ length: reconciliation.schedule.version - first + 1 }, (_, index) => first + index);

function totalsOf(reconciliation: Reconciliation): Map<Ambiguity["figure"], bigint | undefined> {
  const { hold, fee, reward } = moneyOf(reconciliation);
  const compute = sumOf(reconciliation.outcomes.values(), ({ gas }) => computeOf(gas));
  return new Map([
    ["fee", fee],
    ["hold", hold],
    ["reward", reward],
    ["compute", compute],
  ]);
}

function ambiguitiesOf(matches: readonly VersionMatch[]): Ambiguity[] {
  if (matches.length < 2) return [];
  const versionsByValue = new Map<Ambiguity["figure"], Map<bigint, number[]>>();
  for (const match of matches) {
    for (const [figure, value] of totalsOf(match.reconciliation)) {
      if (value === undefined) continue;
      const values = versionsByValue.get(figure) ?? new Map<bigint, number[]>();
      versionsByValue.set(figure, values.set(value, [...(values.get(value) ?? []), ...versionsOf(match)]));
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
  const matches = agrees ? [] : exactMatches(record, schedule.network);
  return matches.length > 0 ? [...matches].reverse().flatMap(versionsOf) : undefined;
}

/** A profile counts the promises that a contract made, so it shows if one is missing from the tree. */
function checkPromises({ outcomes }: Reconciliation): void {
  for (const [{ outcome, children }, { gas }] of outcomes) {
    const made = outcome.failure === undefined ? countOf(gas.work, "action_receipt_creation") : undefined;
    if (made === undefined || made <= children.filter(({ kind }) => kind === "receipt").length) continue;
    throw missingOutcome(`a promise of ${quote(outcome.id)}`);
  }
}

interface ScheduleChoice {
  /** Under the schedule given, or else under the newest version that fits. */
  readonly reconciliation: Reconciliation;
  /** One for each era that fits, newest first, or just that of the schedule given. */
  readonly candidates: readonly Reconciliation[];
  readonly protocol: Protocol;
}

export function chooseSchedule(record: ChainRecord, options: ProfileOptions): ScheduleChoice {
  const { schedule, network = "mainnet" } = readProfileOptions(options);
  const matches = schedule ? [] : closestMatches(record, network);
  const candidates = schedule ? [reconcile(record, schedule)] : matches.map((match) => match.reconciliation);
  const [reconciliation] = candidates as [Reconciliation];
  if (record.subject.kind === "transaction") checkPromises(reconciliation);
  const protocol = {
    version: reconciliation.schedule.version,
    network: reconciliation.schedule.network,
    source: reconciliation.schedule.source,
    fitting: schedule ? undefined : [...matches].reverse().flatMap(versionsOf),
    betterFit: schedule && betterFit(reconciliation),
    ambiguities: ambiguitiesOf([...matches].reverse()),
  };
  return { reconciliation, candidates, protocol };
}
