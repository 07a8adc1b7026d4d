// Which of the versions that fit a record to reprice it from.
import { min, sumOf } from "../../input/integers.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { promisedFees } from "../reconcile/promises.ts";
import { type Reconciliation, reconcile } from "../reconcile/reconcile.ts";
import type { Protocol } from "../types.ts";

const prepaidForPromises = ({ outcomes, schedule }: Reconciliation): bigint =>
  sumOf(outcomes.values(), ({ gas }) => promisedFees(gas.work, schedule.params));

/**
 * Versions that fit agree on every price that the record shows, but not always on what its promises
 * were prepaid. Starting from the least misses no receipt that would run out. Among equals the target
 * itself goes first, and then the newest.
 */
export function sourceFor(
  candidates: readonly Reconciliation[],
  { fitting }: Protocol,
  target: Schedule,
): { reconciliation: Reconciliation; doubts: string[] } {
  const [newest] = candidates as [Reconciliation];
  const isOwn = target.source === undefined && fitting?.includes(target.version);
  const reconciliations = isOwn ? [reconcile(newest.record, target), ...candidates] : candidates;
  const prepaid = reconciliations.map(prepaidForPromises);
  const reconciliation = reconciliations[prepaid.indexOf(prepaid.reduce(min))] as Reconciliation;
  const doubt = `The versions that fit differ in what its promises were prepaid. The cheapest, ${reconciliation.schedule.version}, is assumed.`;
  return { reconciliation, doubts: new Set(prepaid).size > 1 ? [doubt] : [] };
}
