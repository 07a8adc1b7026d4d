import { checkMadeBy } from "../input/arguments.ts";
import { max, min, type Range } from "../input/integers.ts";
import { Quantiles } from "./quantiles.ts";
import type { Subject } from "./record/model.ts";
import { byGas, methodKey } from "./totals.ts";
import type { Heading, OutcomeProfile, Profile } from "./types.ts";

/** The gas that one method's receipts burnt. A quantile is exact up to thousands of different values. */
interface MethodSummary {
  readonly contract: string;
  readonly method: string;
  readonly count: number;
  readonly failed: number;
  /** The total. */
  readonly gas: bigint;
  readonly median: Range;
  readonly p95: Range;
  readonly max: bigint;
}

const SUMS = [
  "gasBurnt",
  "tokensBurnt",
  "paidGas",
  "conversionGas",
  "unitemizedGas",
  "unexplainedGas",
  "unexplainedTokens",
] as const;

type Sums = Record<(typeof SUMS)[number], bigint>;

/** Many profiles in one. The sums are those of `Profile`. */
export interface ProfileSummary extends Readonly<Sums> {
  readonly records: number;
  readonly receipts: number;
  readonly fee: bigint;
  readonly categories: readonly { readonly category: Heading; readonly gas: bigint }[];
  /** Largest first. */
  readonly methods: readonly MethodSummary[];
  /** How many records disagree with the formulas, and the first of them. */
  readonly disagreeing: number;
  readonly firstDisagreeing: readonly Subject[];
}

const KEPT_DISAGREEING = 100;

/** A method's running totals. */
interface MethodTally extends Pick<MethodSummary, "contract" | "method"> {
  readonly quantiles: Quantiles;
  failed: number;
  gas: bigint;
  max: bigint;
}

function methodSummary({ contract, method, quantiles, failed, gas, max }: MethodTally): MethodSummary {
  const capped = (range: Range): Range => ({ min: range.min, max: min(range.max, max) });
  const [median, p95] = quantiles.at(50, 95).map(capped) as [Range, Range];
  return { contract, method, count: quantiles.count, failed, gas, median, p95, max };
}

/**
 * Sums profiles in one pass. Its memory grows with the number of methods, not of outcomes.
 *
 * @example
 * const tally = new ProfileTally();
 * for await (const line of lines) tally.add(profileOutcome(line));
 * tally.summary().methods;
 */
export class ProfileTally {
  readonly #sums = Object.fromEntries(SUMS.map((name) => [name, 0n])) as Sums;
  readonly #counts = { records: 0, receipts: 0, disagreeing: 0, fee: 0n };
  readonly #categories = new Map<Heading, bigint>();
  readonly #methods = new Map<string, MethodTally>();
  readonly #firstDisagreeing: Subject[] = [];

  add(profile: Profile): void {
    checkMadeBy("profileOutcome", profile, "profile", "freeGas");
    this.#counts.records++;
    this.#counts.fee += profile.money.fee;
    for (const name of SUMS) this.#sums[name] += profile[name];
    for (const { category, gas } of profile.categories) {
      this.#categories.set(category, (this.#categories.get(category) ?? 0n) + gas);
    }
    for (const outcome of profile.outcomes) if (outcome.kind === "receipt") this.#addReceipt(outcome);
    if (profile.disagreements.length > 0 && this.#counts.disagreeing++ < KEPT_DISAGREEING) {
      this.#firstDisagreeing.push(profile.subject);
    }
  }

  #addReceipt(outcome: OutcomeProfile): void {
    const { executorId: contract, method, gasBurnt, failure } = outcome;
    const key = methodKey(outcome);
    const tally = this.#methods.get(key) ?? {
      contract,
      method,
      quantiles: new Quantiles(),
      failed: 0,
      gas: 0n,
      max: 0n,
    };
    this.#methods.set(key, tally);
    this.#counts.receipts++;
    tally.quantiles.add(gasBurnt);
    if (failure !== undefined) tally.failed++;
    tally.gas += gasBurnt;
    tally.max = max(tally.max, gasBurnt);
  }

  summary(): ProfileSummary {
    return {
      ...this.#counts,
      ...this.#sums,
      categories: Array.from(this.#categories, ([category, gas]) => ({ category, gas })).sort(byGas),
      methods: Array.from(this.#methods.values(), methodSummary).sort(byGas),
      firstDisagreeing: [...this.#firstDisagreeing],
    };
  }
}
