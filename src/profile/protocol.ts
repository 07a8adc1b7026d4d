// Which schedule a record is explained with, and what hangs on that choice.
import { quote } from "../input/error.ts";
import { sumOf } from "../input/integers.ts";
import { type Ledger, ledgerOf } from "./account/ledger.ts";
import { bestFits, type Fit } from "./fit.ts";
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
  if (fits.length === 1) return [];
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

/** A profile counts the promises that a contract made, so it shows if one is missing from the tree. */
function checkPromises({ postings }: Ledger): void {
  for (const [{ outcome, children }, { gas }] of postings) {
    const made = outcome.failure === undefined ? countOf(gas.work, "action_receipt_creation") : undefined;
    if (made === undefined || made <= children.filter(({ kind }) => kind === "receipt").length) continue;
    const problem = `the record is pending or truncated: a promise of ${quote(outcome.id)} has no outcome`;
    throw incomplete(problem, FETCH_AGAIN);
  }
}

/** The record's ledger under the schedule given, or else under the newest version that fits it. */
export function explain(
  record: ChainRecord,
  { schedule, network = "mainnet" }: ProfileOptions,
): { ledger: Ledger; protocol: Protocol } {
  const fits = schedule ? undefined : bestFits(record, network).toReversed();
  const ledger = (
    schedule ? ledgerOf(record, schedule, Number.POSITIVE_INFINITY) : fits?.at(-1)?.ledger
  ) as Ledger;
  if (record.subject.kind === "transaction") checkPromises(ledger);
  const protocol = {
    version: ledger.schedule.version,
    network: ledger.schedule.network,
    source: ledger.schedule.source,
    fitting: fits?.flatMap(versionsOf),
    ambiguities: fits ? ambiguitiesOf(fits) : [],
  };
  return { ledger, protocol };
}
