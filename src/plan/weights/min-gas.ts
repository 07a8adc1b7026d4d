// The least gas with which a call and everything that it starts succeed.
//
// More gas is not always better. Shares round down and the last weighted call takes the remainder, so
// when two other shares step up together, the last one drops. Bisection could miss the least amount, so
// the search walks up from a lower bound, and skips only amounts that are sure to fail.
import { divideUp, max, sumOf } from "../../input/integers.ts";
import type { Params } from "../../schedule/parameters.ts";
import { burnsTooMuch, gasPassedOn } from "./flow.ts";
import type { PricedCall } from "./model.ts";

/** The most shares that one search may compute. Only extreme weights on calls that need little gas come near it. */
const SEARCH_STEPS = 1_000_000;

export interface MinGas {
  /** No smaller amount works. */
  readonly from: bigint;
  /** Whether `from` works. If not, the search stopped at `max_total_prepaid_gas` or at `SEARCH_STEPS`. */
  readonly found: boolean;
  /** This amount and every larger one work. */
  readonly safe: bigint;
}

export class MinGasSearch {
  /** Has no entry for a call that, with its promises, can't succeed on any amount of gas. */
  readonly needs = new Map<PricedCall, MinGas>();
  /** Calls with no weight whose static gas is not enough. */
  readonly underfunded = new Set<PricedCall>();
  readonly #params: Params;
  #stepsLeft = SEARCH_STEPS;

  constructor(first: PricedCall, params: Params) {
    this.#params = params;
    this.#solve(first);
  }

  #solve(call: PricedCall): void {
    for (const promise of call.calls) {
      this.#solve(promise);
      const isFixed = promise.weight === 0n && this.needs.has(promise);
      if (isFixed && !this.#works(promise, promise.staticGas)) this.underfunded.add(promise);
    }
    if (burnsTooMuch(call, this.#params)) return;
    if (call.calls.some((promise) => !this.needs.has(promise) || this.underfunded.has(promise))) return;
    this.needs.set(call, this.#search(call));
  }

  #needOf(call: PricedCall): MinGas {
    return this.needs.get(call) as MinGas;
  }

  #search(call: PricedCall): MinGas {
    let { from, safe } = this.#bounds(call);
    while (from < safe) {
      if (this.#stepsLeft <= 0 || from > this.#params.max_total_prepaid_gas)
        return { from, safe, found: false };
      const skip = this.#sureToFail(call, from);
      if (skip === 0n) break;
      from += skip;
    }
    return { from, safe, found: true };
  }

  /**
   * With u unused gas and a total weight of W, a call of weight w gets floor(u·w/W). The last weighted call gets at
   * least ceil(u·w/W), and less than u·w/W plus one gas for each other weighted call.
   */
  #bounds(call: PricedCall): { from: bigint; safe: bigint } {
    const weighted = call.calls.filter(({ weight }) => weight > 0n);
    const total = sumOf(weighted, ({ weight }) => weight);
    let [from, safe] = [call.floor, call.floor];
    for (const promise of weighted) {
      const need = this.#needOf(promise);
      const gasFor = (gas: bigint, roundedIn: number): bigint => {
        const share = gas - promise.staticGas - BigInt(roundedIn);
        if (share < 0n) return 0n;
        if (roundedIn === 0) return call.used + divideUp(share * total, promise.weight);
        return call.used + (share * total) / promise.weight + 1n;
      };
      const others = promise === weighted.at(-1) ? weighted.length - 1 : 0;
      from = max(from, gasFor(need.from, others));
      safe = max(safe, gasFor(need.safe, Math.min(others, 1)));
    }
    return { from, safe };
  }

  #works(call: PricedCall, gas: bigint): boolean {
    const { from, safe } = this.#needOf(call);
    return gas >= safe || (gas >= from && this.#sureToFail(call, gas) === 0n);
  }

  /**
   * How many consecutive amounts from `gas` up are sure to fail; 0 if it works. One more gas adds at most one to any
   * share.
   */
  #sureToFail(call: PricedCall, gas: bigint): bigint {
    this.#stepsLeft -= call.calls.length;
    let skip = 0n;
    for (const { call: promise, gas: given } of gasPassedOn(call, gas)) {
      if (!this.#works(promise, given)) skip = max(skip, max(1n, this.#needOf(promise).from - given));
    }
    return skip;
  }
}
