import { checkMadeBy } from "../input/arguments.ts";
import { abs, sumOf } from "../input/integers.ts";
import { parameterKey } from "./totals.ts";
import type { Heading, ParameterTotal, Profile } from "./types.ts";

/** A figure before and after. `change` is `after - before`. */
export interface Change {
  readonly before: bigint;
  readonly after: bigint;
  readonly change: bigint;
}

export interface CategoryChange extends Change {
  readonly category: Heading;
}

export interface ParameterChange extends CategoryChange {
  readonly parameter: string;
  readonly countBefore: bigint | undefined;
  readonly countAfter: bigint | undefined;
}

/** The lists hold only what changed, the largest change first. */
export interface GasDiff {
  /** The gas paid for. */
  readonly gas: Change;
  readonly categories: readonly CategoryChange[];
  readonly parameters: readonly ParameterChange[];
}

export interface ProfileDiff extends GasDiff {
  /** In yoctoNEAR. */
  readonly fee: Change;
  /** Absent unless both are known in full. */
  readonly compute: Change | undefined;
}

const changeOf = (before: bigint, after: bigint): Change => ({ before, after, change: after - before });

const bySize = (a: Change, b: Change): number => Number(abs(b.change) - abs(a.change));

function parameterChanges(
  before: readonly ParameterTotal[],
  after: readonly ParameterTotal[],
): ParameterChange[] {
  const indexed = (totals: readonly ParameterTotal[]) =>
    new Map(totals.map((total) => [parameterKey(total), total]));
  const [earlier, later] = [indexed(before), indexed(after)];
  return [...new Map([...earlier, ...later])].map(([key, { category, parameter }]) => {
    const [a, b] = [earlier.get(key), later.get(key)];
    const counts = { countBefore: a ? a.count : 0n, countAfter: b ? b.count : 0n };
    return { category, parameter, ...changeOf(a?.gas ?? 0n, b?.gas ?? 0n), ...counts };
  });
}

export function diffTotals(before: readonly ParameterTotal[], after: readonly ParameterTotal[]): GasDiff {
  const parameters = parameterChanges(before, after);
  const summed = (changes: readonly Change[]): Change =>
    changeOf(
      sumOf(changes, (item) => item.before),
      sumOf(changes, (item) => item.after),
    );
  const categories = [...new Set(parameters.map(({ category }) => category))].map((category) => ({
    category,
    ...summed(parameters.filter((item) => item.category === category)),
  }));
  const changed = <T extends Change>(items: T[]): T[] =>
    items.filter(({ change }) => change !== 0n).sort(bySize);
  return { gas: summed(parameters), categories: changed(categories), parameters: changed(parameters) };
}

/** What changed from one profile to another, by category and by parameter. */
export function diffProfiles(before: Profile, after: Profile): ProfileDiff {
  checkMadeBy("profileOutcome", before, "before", "freeGas");
  checkMadeBy("profileOutcome", after, "after", "freeGas");
  const partial = before.computeIsPartial || after.computeIsPartial;
  return {
    ...diffTotals(before.parameters, after.parameters),
    fee: changeOf(before.money.fee, after.money.fee),
    compute: partial ? undefined : changeOf(before.compute, after.compute),
  };
}
