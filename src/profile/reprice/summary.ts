import { checkMadeBy } from "../../input/arguments.ts";
import type { Subject } from "../record/model.ts";
import { sumRepriced } from "./reprice.ts";
import type { Repriced, RepricedOutcome, Repricing } from "./types.ts";

/** A transaction that would break, or a block with receipts that would. */
interface Breakage {
  readonly subject: Subject;
  readonly refusals: readonly string[];
  /** The receipts that run out of gas, or may. */
  readonly receipts: readonly RepricedOutcome[];
}

/** Many repricings in one. The sums are those of `Repricing`. */
export interface RepricingSummary
  extends Pick<Repricing, "gas" | "tokens" | "carriedGas" | "unexplainedGas"> {
  readonly records: number;
  /** Receipts with the verdict `unknown`: they may cost more, and the record lacks their unused gas. */
  readonly undecidedReceipts: number;
  readonly broken: readonly Breakage[];
  readonly caveats: readonly string[];
}

const NOTHING: Repriced = { before: 0n, after: { min: 0n, max: 0n } };

/** Sums repricings in one pass, and keeps the details only of those that would break. */
export class RepricingTally {
  #totals = {
    records: 0,
    gas: NOTHING,
    tokens: NOTHING,
    carriedGas: 0n,
    unexplainedGas: 0n,
    undecidedReceipts: 0,
  };
  readonly #broken: Breakage[] = [];
  readonly #caveats = new Set<string>();

  add(repricing: Repricing): void {
    checkMadeBy("repriceOutcome", repricing, "repricing", "carriedGas");
    const { subject, refusals, outcomes, caveats, ...figures } = repricing;
    const totals = this.#totals;
    totals.records++;
    totals.gas = sumRepriced([totals.gas, figures.gas]);
    totals.tokens = sumRepriced([totals.tokens, figures.tokens]);
    totals.carriedGas += figures.carriedGas;
    totals.unexplainedGas += figures.unexplainedGas;
    totals.undecidedReceipts += outcomes.filter(({ verdict }) => verdict === "unknown").length;
    const receipts = outcomes.filter(({ shortBy }) => shortBy !== undefined);
    if (receipts.length > 0 || refusals.length > 0) this.#broken.push({ subject, refusals, receipts });
    for (const caveat of caveats) this.#caveats.add(caveat);
  }

  summary(): RepricingSummary {
    return { ...this.#totals, broken: [...this.#broken], caveats: [...this.#caveats] };
  }
}
