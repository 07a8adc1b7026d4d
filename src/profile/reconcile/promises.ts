// A contract's profile counts the actions that it promised. That says what their receipts must be
// prepaid, and what is in a receipt that the record shows only by its gas.
import type { Params } from "../../schedule/parameters.ts";
import { type CostLine, gasOf, unitCost } from "../cost-line.ts";
import type { GasBreakdown } from "./gas.ts";

export const isPromisedAction = ({ parameter }: CostLine): boolean => parameter.startsWith("action_");

/** The execution fees of the promised actions, less those that `elsewhere` has burnt. */
function executionLines(
  work: readonly CostLine[],
  elsewhere: readonly CostLine[],
  params: Params,
): CostLine[] {
  const counts = new Map<string, bigint>();
  for (const { parameter, count = 0n } of work.filter(isPromisedAction)) {
    counts.set(parameter, (counts.get(parameter) ?? 0n) + count);
  }
  for (const { parameter, count = 0n } of elsewhere)
    counts.set(parameter, (counts.get(parameter) ?? 0n) - count);
  return [...counts].flatMap(([parameter, count]): CostLine[] => {
    const unit = unitCost(params, parameter, "execution");
    if (unit === undefined || count <= 0n) return [];
    const [gas, compute] = [unit.gas * count, unit.compute * count];
    return [{ parameter, step: "execution", category: "actions", action: undefined, count, gas, compute }];
  });
}

export const promisedFees = (work: readonly CostLine[], params: Params): bigint =>
  gasOf(executionLines(work, [], params));

/** The one promise of unknown actions, with its static fees itemized, if the others leave exactly those. */
export function itemizedPromise(
  parent: GasBreakdown,
  promises: readonly GasBreakdown[],
  params: Params,
): GasBreakdown | undefined {
  const open = promises.filter(({ gap }) => gap === "actions not in the record");
  const [only] = open;
  if (only === undefined || open.length > 1) return undefined;
  const elsewhere = promises.flatMap((other) => (other === only ? [] : other.fees));
  const fees = executionLines(parent.work, elsewhere, params);
  if (gasOf(fees) !== gasOf(only.fees) + only.unitemized) return undefined;
  return { ...only, fees, unitemized: 0n, gap: undefined, burntInCalls: gasOf(only.work) };
}
