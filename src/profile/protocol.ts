// Which schedule a record is explained with, and what hangs on that choice.
import { quote } from "../input/error.ts";
import { sumOf } from "../input/integers.ts";
import { type Ledger, wholeLedger } from "./account/ledger.ts";
import { bestFits, exactFits, type Fit } from "./fit.ts";
import { countOf } from "./line.ts";
import { moneyOf } from "./money.ts";
import { computeOf } from "./outcome.ts";
import type { ChainRecord } from "./record/model.ts";
import { FETCH_AGAIN, incomplete } from "./record/tree.ts";
import type { Ambiguity, ProfileOptions, Protocol } from "./types.ts";

const versionsOf = ({ first, ledger }: Fit): number[] =>
  Array.from({ length: ledger.schedule.version - first + 1 }, (_, index) => first + index);

function figuresOf(ledger: Ledger): Map<Ambiguity["figure"], bigint | undefined> {
  const { hold, fee, reward } = moneyOf(ledger);
  const compute = sumOf(ledger.postings.values(), ({ gas }) => computeOf(gas));
  return new Map([
    ["fee", fee],
    ["hold", hold],
    ["reward", reward],
    ["compute", compute],
  ]);
}

function ambiguitiesOf(fits: readonly Fit[]): Ambiguity[] {
  if (fits.length < 2) return [];
  const versionsByValue = new Map<Ambiguity["figure"], Map<bigint, number[]>>();
  for (const fit of fits) {
    for (const [figure, value] of figuresOf(fit.ledger)) {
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

function betterFit({ postings, record, schedule }: Ledger): number[] | undefined {
  const agrees = [...postings.values()].every(({ gas }) => gas.disagreements.length === 0);
  const fits = agrees ? [] : exactFits(record, schedule.network);
  return fits.length > 0 ? fits.toReversed().flatMap(versionsOf) : undefined;
}

/** A profile counts the promises that a contract made, so it shows if one is missing from the tree. */
function checkPromises({ postings }: Ledger): void {
  for (const [{ outcome, children }, { gas }] of postings) {
    const made = outcome.failure === undefined ? countOf(gas.work, "action_receipt_creation") : undefined;
    if (made === undefined || made <= children.filter(({ kind }) => kind === "receipt").length) continue;
    const problem = `the record is pending or truncated: a promise of ${quote(outcome.id)} has no outcome`;
    throw incomplete(problem, FETCH_AGAIN);
  }
}

interface Explanation {
  /** Under the schedule given, or else under the newest version that fits. */
  readonly ledger: Ledger;
  /** That, and those under the other versions that fit. */
  readonly candidates: readonly Ledger[];
  readonly protocol: Protocol;
}

export function explain(record: ChainRecord, { schedule, network = "mainnet" }: ProfileOptions): Explanation {
  const fits = schedule ? [] : bestFits(record, network);
  const candidates = schedule ? [wholeLedger(record, schedule)] : fits.map((fit) => fit.ledger);
  const [ledger] = candidates as [Ledger];
  if (record.subject.kind === "transaction") checkPromises(ledger);
  const protocol = {
    version: ledger.schedule.version,
    network: ledger.schedule.network,
    source: ledger.schedule.source,
    fitting: schedule ? undefined : fits.toReversed().flatMap(versionsOf),
    betterFit: schedule && betterFit(ledger),
    ambiguities: ambiguitiesOf(fits.toReversed()),
  };
  return { ledger, candidates, protocol };
}
