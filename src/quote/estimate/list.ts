// The estimates of several transactions, with their totals.

import { checkMadeBy } from "../../input/arguments.ts";
import { Field } from "../../input/field.ts";
import { type Range, rangeOf, sumOf } from "../../input/integers.ts";
import type { Estimate } from "./types.ts";

export interface EstimateList {
  /** Whether the chain would accept each of them. */
  readonly accepted: boolean;
  /** Sums over all of them, in yoctoNEAR. Absent if one is refused. */
  readonly total: { readonly hold: bigint; readonly fee: Range; readonly burn: bigint } | undefined;
  readonly transactions: readonly Estimate[];
  readonly assumptions: readonly string[];
}

/** Totals estimates that were made apart. It does not know what one transaction leaves for the next. */
export function sumEstimates(transactions: readonly Estimate[]): EstimateList {
  for (const { value, path } of new Field(transactions, "estimates").items())
    checkMadeBy("estimate", value, path, "gasPrice");
  const quotes = transactions.filter((one) => one.accepted);
  const accepted = quotes.length === transactions.length;
  const total = {
    hold: sumOf(quotes, ({ hold }) => hold),
    fee: rangeOf((end) => sumOf(quotes, ({ fee }) => fee[end])),
    burn: sumOf(quotes, ({ burn }) => burn),
  };
  const assumptions = ["Each is priced and checked alone, as if the others were not sent."];
  if (new Set(transactions.map(({ signerId }) => signerId)).size > 1) {
    assumptions.push("The totals are over all the signers.");
  }
  return { accepted, total: accepted ? total : undefined, transactions, assumptions };
}
