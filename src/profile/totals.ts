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

export const parameterKey = ({
  category,
  parameter,
}: Pick<ParameterTotal, "category" | "parameter">): string => `${category}: ${parameter}`;

export type OutcomeCosts = Pick<
  OutcomeProfile,
  "kind" | "fees" | "work" | "gap" | "unitemized" | "unexplained"
>;

export function costTotals(outcomes: readonly OutcomeCosts[]): {
  categories: CategoryTotal[];
  parameters: ParameterTotal[];
} {
  const parameters = new Map<string, Mutable<ParameterTotal>>();
  const categories = new Map<Heading, Mutable<CategoryTotal>>();
  const add = (category: Heading, parameter: string, gas: bigint, compute = 0n, count?: bigint): void => {
    const key = parameterKey({ category, parameter });
    const sum = parameters.get(key) ?? { category, parameter, count: 0n, gas: 0n };
    parameters.set(key, sum);
    sum.count = addIfKnown(sum.count, count);
    sum.gas += gas;
    const total = categories.get(category) ?? { category, gas: 0n, compute: 0n };
    categories.set(category, total);
    total.gas += gas;
    total.compute += compute;
  };
  for (const { kind, fees, work, gap, unitemized, unexplained } of outcomes) {
    if (kind === "refund") continue;
    for (const line of [...fees, ...work])
      add(line.category, lineName(line), line.gas, line.compute, line.count);
    if (gap !== undefined) add("not itemized", gap, unitemized);
    if (unexplained !== 0n) add("unexplained", "unexplained", unexplained);
  }
  return {
    categories: [...categories.values()].sort(byGas),
    parameters: [...parameters.values()].sort(byGas),
  };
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
