// Paid gas summed three ways. Refund receipts are in none of them, since they are free.
import type { CostLine } from "./cost-line.ts";
import { plus } from "./money.ts";
import type { CategoryTotal, Heading, MethodTotal, OutcomeProfile, ParameterTotal } from "./types.ts";

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

export const byGas = (a: { gas: bigint }, b: { gas: bigint }): number =>
  a.gas === b.gas ? 0 : a.gas < b.gas ? 1 : -1;

/** A line's parameter, and for a fee whether this is its sending or its execution. */
export function lineName({ parameter, step }: Pick<CostLine, "parameter" | "step">): string {
  if (step === undefined) return parameter;
  return step === "execution" ? `${parameter}.execution` : `${parameter}.send`;
}

type Sum = Mutable<ParameterTotal> & { compute: bigint };

type Summand = Omit<CostLine, "category" | "action"> & { readonly category: Heading };

class ParameterSums {
  readonly all: Sum[] = [];
  /** One parameter has a few sums at most: of its steps, as a static fee and in promises. */
  private readonly byParameter = new Map<string, { like: Summand; sum: Sum }[]>();

  add(line: Summand): void {
    const sum = this.sumFor(line);
    sum.count = plus(sum.count, line.count);
    sum.gas += line.gas;
    sum.compute += line.compute;
  }

  addLabelled(category: Heading, parameter: string, gas: bigint): void {
    this.add({ category, parameter, step: undefined, count: undefined, gas, compute: 0n });
  }

  private sumFor(line: Summand): Sum {
    const sums = this.byParameter.get(line.parameter) ?? [];
    for (const { like, sum } of sums) {
      if (like.category === line.category && (like.step === "execution") === (line.step === "execution"))
        return sum;
    }
    const sum = { category: line.category, parameter: lineName(line), count: 0n, gas: 0n, compute: 0n };
    this.byParameter.set(line.parameter, [...sums, { like: line, sum }]);
    this.all.push(sum);
    return sum;
  }
}

export type Costs = Pick<OutcomeProfile, "kind" | "fees" | "work" | "gap" | "unitemized" | "unexplained">;

export function costTotals(outcomes: readonly Costs[]): {
  categories: CategoryTotal[];
  parameters: ParameterTotal[];
} {
  const sums = new ParameterSums();
  for (const { kind, fees, work, gap, unitemized, unexplained } of outcomes) {
    if (kind === "refund") continue;
    for (const line of fees) sums.add(line);
    for (const line of work) sums.add(line);
    if (gap !== undefined) sums.addLabelled("not itemized", gap, unitemized);
    if (unexplained !== 0n) sums.addLabelled("unexplained", "unexplained", unexplained);
  }
  const categories = new Map<Heading, Mutable<CategoryTotal>>();
  for (const { category, gas, compute } of sums.all) {
    const total = categories.get(category) ?? { category, gas: 0n, compute: 0n };
    total.gas += gas;
    total.compute += compute;
    categories.set(category, total);
  }
  const parameters = sums.all.map(({ category, parameter, count, gas }) => ({
    category,
    parameter,
    count,
    gas,
  }));
  return { categories: [...categories.values()].sort(byGas), parameters: parameters.sort(byGas) };
}

/** An account id has no space in it, so the key is unambiguous. */
export const methodKey = ({ executorId, method }: OutcomeProfile): string => `${executorId} ${method}`;

export function methodTotals(outcomes: readonly OutcomeProfile[]): MethodTotal[] {
  const totals = new Map<string, Mutable<MethodTotal>>();
  for (const outcome of outcomes) {
    if (outcome.kind !== "receipt") continue;
    const key = methodKey(outcome);
    const total = totals.get(key) ?? {
      contract: outcome.executorId,
      method: outcome.method,
      receipts: 0,
      gas: 0n,
      compute: 0n,
    };
    total.receipts++;
    total.gas += outcome.gasBurnt;
    total.compute += outcome.compute;
    totals.set(key, total);
  }
  return [...totals.values()].sort(byGas);
}
