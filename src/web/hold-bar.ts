import { formatNear, type Quote } from "../index.ts";
import type { Report } from "../report/index.ts";

/** Puts a bar of what becomes of the hold under an estimate's first figures. */
export function withHoldBar(report: Report, { hold, fee, refund, cost }: Quote): Report {
  const part = (label: string, amount: bigint) => ({ label, amount, value: formatNear(amount) });
  const parts = [part("fee", fee.min), part("refund", refund.min), part("deposit", cost.depositCost)];
  if (fee.max > fee.min) parts.push(part("fee or refund", fee.max - fee.min));
  if (parts.reduce((sum, { amount }) => sum + amount, 0n) !== hold) return report;
  return {
    ...report,
    blocks: report.blocks.toSpliced(1, 0, { kind: "split", title: "What becomes of the hold", parts }),
  };
}
