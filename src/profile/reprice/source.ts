// Which of the versions that fit a record to reprice it from.
import { min, sumOf } from "../../input/integers.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { type Ledger, wholeLedger } from "../account/ledger.ts";
import { promisedFees } from "../account/promised.ts";
import type { Protocol } from "../types.ts";

const prepaidForPromises = ({ postings, schedule }: Ledger): bigint =>
  sumOf(postings.values(), ({ gas }) => promisedFees(gas.work, schedule.params));

/**
 * Versions that fit agree on every price that the record shows, but not always on what its promises
 * were prepaid. Starting from the least misses no receipt that would run out. Among equals the target
 * itself goes first, and then the newest.
 */
export function sourceFor(
  candidates: readonly Ledger[],
  { fitting }: Protocol,
  target: Schedule,
): { ledger: Ledger; doubts: string[] } {
  const [newest] = candidates as [Ledger];
  const isOwn = target.source === undefined && fitting?.includes(target.version);
  const ledgers = isOwn ? [wholeLedger(newest.record, target), ...candidates] : candidates;
  const prepaid = ledgers.map(prepaidForPromises);
  const ledger = ledgers[prepaid.indexOf(prepaid.reduce(min))] as Ledger;
  const doubt = `The versions that fit differ in what its promises were prepaid. The cheapest, ${ledger.schedule.version}, is assumed.`;
  return { ledger, doubts: new Set(prepaid).size > 1 ? [doubt] : [] };
}
