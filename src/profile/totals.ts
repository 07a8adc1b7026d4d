// Paid gas by parameter, by category and by method. Refund receipts are left out, since they are free.
import type { CostLine } from "./cost-line.ts";
import { addIfKnown } from "./money.ts";
import type { CategoryTotal, Heading, MethodTotal, OutcomeProfile, ParameterTotal } from "./types.ts";

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

export const byGas = (a: { gas: bigint }, b: { gas: bigint }): number =>
  a.gas === b.gas ? 0 : a.gas < b.gas ? 1 : -1;

/** A line's parameter, with `.send` or `.execution` if it is a fee. */
export function lineName({ parameter, step }: Pick<CostLine, "parameter" | "step">): string {
  if (step === undefined) return parameter;
  return step === "execution" ? `${parameter}.execution` : `${parameter}.send`;
}

type Sum = Mutable<ParameterTotal> & { compute: bigint };

type Item = Omit<CostLine, "category" | "action"> & { readonly category: Heading };

class ParameterSums {
  readonly all: Sum[] = [];
  /** A parameter has one sum for each category and step, and `first` is the line that began it. */
  private readonly byParameter = new Map<string, { first: Item; sum: Sum }[]>();

  add(line: Item): void {
    const sum = this.sumFor(line);
    sum.count = addIfKnown(sum.count, line.count);
    sum.gas += line.gas;
    sum.compute += line.compute;
  }

  addLabelled(category: Heading, parameter: string, gas: bigint): void {
    this.add({ category, parameter, step: undefined, count: undefined, gas, compute: 0n });
  }

  private sumFor(line: Item): Sum {
    const sums = this.byParameter.get(line.parameter) ?? [];
    for (const { first, sum } of sums) {
      if (first.category === line.category && (first.step === "execution") === (line.step === "execution"))
        return sum;
    }
    const sum = { category: line.category, parameter: lineName(line), count: 0n, gas: 0n, compute: 0n };
    this.byParameter.set(line.parameter, [...sums, { first: line, sum }]);
    this.all.push(sum);
    return sum;
  }
}

export type OutcomeCosts = Pick<
  OutcomeProfile,
  "kind" | "fees" | "work" | "gap" | "unitemized" | "unexplained"
>;

export function costTotals(outcomes: readonly OutcomeCosts[]): {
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
