// How far a transaction has come, in the levels of `wait_until` and `final_execution_status`.

import type { History } from "../../chain/history.ts";
import type { TransactionOutcome } from "../../runtime/apply-block.ts";
import { isRefund } from "../../runtime/receipt.ts";
import type { Progress } from "../../runtime/settle.ts";
import { progressOf } from "../../runtime/settle.ts";
import { FINALITY_BLOCKS } from "../node.ts";

export const LEVELS = [
  "NONE",
  "INCLUDED",
  "EXECUTED_OPTIMISTIC",
  "INCLUDED_FINAL",
  "EXECUTED",
  "FINAL",
] as const;
export type Level = (typeof LEVELS)[number];

export interface Status {
  readonly progress: Progress;
  readonly level: Level;
}

/** The levels are in order, except that a final block says nothing of what has run. */
export const meets = (reached: Level, wanted: Level): boolean =>
  LEVELS.indexOf(reached) >= LEVELS.indexOf(wanted) &&
  !(reached === "INCLUDED_FINAL" && wanted === "EXECUTED_OPTIMISTIC");

/** The status when the head was at this height. With none it is the present one, in which all that ran is final. */
export function statusAt(
  converted: TransactionOutcome,
  history: History,
  head = Number.POSITIVE_INFINITY,
): Status {
  const progress = progressOf(converted, (id) => {
    const outcome = history.outcome(id);
    return outcome && outcome.height <= head ? outcome : undefined;
  });
  const { receipts, awaited } = progress;
  const isFinal = ({ height }: { height: number }): boolean => height + FINALITY_BLOCKS <= head;
  // A node does not wait for a refund that is the last thing that a receipt made.
  const refunds = receipts
    .map(({ made }) => made.at(-1))
    .filter((last) => last?.kind === "action" && isRefund(last));
  const hasRun = awaited.every((id) => refunds.some((refund) => refund?.id === id));
  if (!isFinal(converted)) return { progress, level: hasRun ? "EXECUTED_OPTIMISTIC" : "INCLUDED" };
  if (!hasRun) return { progress, level: "INCLUDED_FINAL" };
  return { progress, level: awaited.length === 0 && receipts.every(isFinal) ? "FINAL" : "EXECUTED" };
}

/**
 * A node looks after each block, and answers a sender with the first status that meets the level. The
 * sandbox makes a transaction's blocks in one go, so it looks back from the present status, as far as the
 * height at which the request came.
 */
export function firstStatus(present: Status, wanted: Level, since: number, history: History): Status {
  if (wanted === "FINAL") return present;
  const { progress } = present;
  const heights = [
    progress.height,
    progress.height + FINALITY_BLOCKS,
    ...progress.receipts.map(({ height }) => height),
  ];
  for (const height of new Set(heights.sort((a, b) => a - b))) {
    const status = statusAt(progress, history, Math.max(height, since));
    if (meets(status.level, wanted)) return status;
  }
  return present;
}
