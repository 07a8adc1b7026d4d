import { checkMadeBy, countIn } from "../../input/arguments.ts";
import { Field } from "../../input/field.ts";
import type { ProfileSummary } from "../../profile/summary.ts";
import { formatCount, formatGas, formatNear, plural } from "../../units/format.ts";
import type { Report } from "../blocks.ts";
import { formatShare } from "../layout.ts";
import { blocksOf, factsOf, list, numeric, section, table } from "./builders.ts";
import { capped, largestOf, shareOf, tgas, tgasRange } from "./phrases.ts";
import { FrameBuilder } from "./profile/flame.ts";
import { subjectId } from "./profile/labels.ts";

/** Many outcomes: the totals, and the `top` methods by gas. */
export function profileSummaryReport(summary: ProfileSummary, top = 30): Report {
  checkMadeBy("ProfileTally.summary", summary, "summary", "paidGas");
  const { records, receipts, paidGas, categories, methods, disagreeing } = summary;
  const unexplained = `${formatGas(summary.unexplainedGas)} and ${formatNear(summary.unexplainedTokens)}`;
  const headline = factsOf(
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
  );
  const shown = methods.slice(0, top === Number.POSITIVE_INFINITY ? top : countIn(new Field(top, "top")));
  const frames = new FrameBuilder();
  for (const { contract, method, gas } of shown) frames.add([contract, method], gas);
  const methodRows = shown.map(({ contract, method, count, gas, median, p95, max }) => ({
    cells: [
      `${contract} ${method}`,
      formatCount(count),
      tgas(gas),
      tgasRange(median),
      tgasRange(p95),
      tgas(max),
    ],
  }));
  const categoryRows = categories.map(({ category, gas }) => ({
    cells: [category, tgas(gas), formatShare(gas, paidGas)],
    share: shareOf(gas, paidGas),
  }));
  const differing = capped(summary.firstDisagreeing.map(subjectId), disagreeing);
  return {
    title: `${plural(records, "record")}, ${plural(receipts, "paid receipt")}`,
    blocks: blocksOf(
      headline,
      { kind: "flame", root: frames.frame("receipts") },
      section(
        `By contract and method, in Tgas${largestOf(top, methods.length)}`,
        table(["", ...numeric("count", "total", "median", "p95", "max")], methodRows),
      ),
      section("By category", table(["", ...numeric("Tgas", "share")], categoryRows)),
      section("Records that differ from the formulas", list(differing, "bad")),
    ),
  };
}
