import type { ProfileSummary } from "../../profile/summary.ts";
import { formatCount, formatGas, formatNear, plural } from "../../units/format.ts";
import type { Fact, Frame, Report } from "../blocks.ts";
import { formatShare } from "../layout.ts";
import { capped, figureColumns, identify, shareOf, tgas, tgasRange } from "./profile/labels.ts";

/** Contracts, then their methods. */
function flameOfMethods(methods: ProfileSummary["methods"]): Frame {
  const contracts = new Map<string, { name: string; gas: bigint; children: Frame[] }>();
  let total = 0n;
  for (const { contract, method, gas } of methods) {
    const frame = contracts.get(contract) ?? { name: contract, gas: 0n, children: [] };
    contracts.set(contract, frame);
    frame.children.push({ name: method, gas, children: [] });
    frame.gas += gas;
    total += gas;
  }
  return { name: "receipts", gas: total, children: [...contracts.values()] };
}

/** Many outcomes: the totals, and the `top` methods by gas. */
export function profileSummaryReport(summary: ProfileSummary, top = 30): Report {
  const { records, receipts, paidGas, categories, methods, disagreeing } = summary;
  const unexplained = `${formatGas(summary.unexplainedGas)} and ${formatNear(summary.unexplainedTokens)}`;
  const facts: Fact[] = [
    { label: "Fees", value: formatNear(summary.fee) },
    { label: "Gas paid for", value: formatGas(paidGas) },
    disagreeing === 0
      ? { label: "Reconciled", value: "the records and the formulas agree", tone: "good" }
      : {
          label: "Unexplained",
          value: unexplained,
          note: `in ${plural(disagreeing, "record")}`,
          tone: "bad",
        },
  ];
  const shown = methods.slice(0, top);
  const cut = methods.length > top ? `: the largest ${top} of ${formatCount(methods.length)}` : "";
  return {
    title: `${plural(records, "record")}, ${plural(receipts, "paid receipt")}`,
    blocks: [
      { kind: "facts", facts },
      { kind: "flame", root: flameOfMethods(shown) },
      { kind: "heading", text: `By contract and method, in Tgas${cut}` },
      {
        kind: "table",
        columns: [{ title: "" }, ...figureColumns("count", "total", "median", "p95", "max")],
        rows: shown.map(({ contract, method, count, gas, median, p95, max }) => ({
          cells: [
            `${contract} ${method}`,
            formatCount(count),
            tgas(gas),
            tgasRange(median),
            tgasRange(p95),
            tgas(max),
          ],
        })),
      },
      { kind: "heading", text: "By category" },
      {
        kind: "table",
        columns: [{ title: "" }, ...figureColumns("Tgas", "share")],
        rows: categories.map(({ category, gas }) => ({
          cells: [category, tgas(gas), formatShare(gas, paidGas)],
          share: shareOf(gas, paidGas),
        })),
      },
      { kind: "heading", text: "Records that differ from the formulas" },
      { kind: "list", items: capped(summary.firstDisagreeing.map(identify), disagreeing), tone: "bad" },
    ],
  };
}
