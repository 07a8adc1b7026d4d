// A gas profile has the send fees of the promises that its contract made. Their counts give the execution
// fees that those promises were prepaid, and so the static fees of a receipt that the record lacks.
import type { Params } from "../../schedule/parameters.ts";
import { attachedGas } from "../../transaction/actions.ts";
import { type CostLine, costLine, gasOf, unitCost } from "../cost-line.ts";
import type { Execution } from "../record/model.ts";
import type { GasBreakdown } from "./gas.ts";

export const attachesGasToPromises = ({ children }: Execution): boolean =>
  children.some(({ receipt }) => receipt && attachedGas(receipt.actions) > 0n);

export const isPromisedAction = ({ parameter }: CostLine): boolean => parameter.startsWith("action_");

/** The execution fees of the promised actions, without those that other receipts burnt `elsewhere`. */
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
    return unit && count > 0n ? [costLine(parameter, "execution", "actions", count, unit)] : [];
  });
}

export const promisedFees = (work: readonly CostLine[], params: Params): bigint =>
  gasOf(executionLines(work, [], params));

/**
 * If only one of the promises has unknown actions, the fees that the others leave over must be its own.
 * This is its breakdown with those fees, if they match its gas exactly.
 */
export function itemizedPromise(
  parent: GasBreakdown,
  promises: readonly GasBreakdown[],
  params: Params,
): GasBreakdown | undefined {
  const unknown = promises.filter(({ gap }) => gap === "actions not in the record");
  const [only] = unknown;
  if (only === undefined || unknown.length > 1) return undefined;
  const elsewhere = promises.flatMap((other) => (other === only ? [] : other.fees));
  const fees = executionLines(parent.work, elsewhere, params);
  if (gasOf(fees) !== gasOf(only.fees) + only.unitemized) return undefined;
  return { ...only, fees, unitemized: 0n, gap: undefined, burntInCalls: gasOf(only.work) };
}
