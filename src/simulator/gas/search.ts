// The least amount that passes a test, where each test is a whole dry run and so should be rare.
import { divideUp, max, min } from "../../input/integers.ts";
import { TGAS_DECIMALS } from "../../units/format.ts";

export const TGAS = /* @__PURE__ */ BigInt(10 ** TGAS_DECIMALS);

/** A run that passed. */
interface Pass {
  readonly gas: bigint;
  /** The gas that each call in it did not need, in the order in which they ran. */
  readonly spare: readonly bigint[];
}

/** The run with this much gas, if it passes. */
type Trial<P extends Pass> = (gas: bigint) => P | undefined;

/** A promise's share of the gas is rounded down at each level, so it can miss the extrapolation by this much. */
const ROUNDING = 4n;
/** A promise left with 0 gas fails, so the answer can lie just above the extrapolated amount. */
const NEAR_MISSES = [1n, 8n, 64n];
/** Limits the extrapolations, which could creep down in tiny steps on a contract that is not linear in its gas. */
const MOST_GUESSES = 8;
/** How many amounts in a row must fail before `lowestNearby` stops looking. */
const NEARBY_RANGE = 16n;

/** The answer is above `failed`, and no more than the gas of `best`. */
class Bracket<P extends Pass> {
  failed = -1n;
  best: P;
  /** The pass before the best. */
  previous: P;
  readonly #trial: Trial<P>;

  constructor(trial: Trial<P>, ample: P) {
    this.#trial = trial;
    this.best = ample;
    this.previous = ample;
  }

  get isClosed(): boolean {
    return this.best.gas - this.failed <= 1n;
  }

  holds(gas: bigint): boolean {
    return this.failed < gas && gas < this.best.gas;
  }

  /** Whether the amount is inside, and passes. */
  lowersTo(gas: bigint): boolean {
    if (!this.holds(gas)) return false;
    const pass = this.#trial(gas);
    if (pass) [this.previous, this.best] = [this.best, pass];
    else this.failed = gas;
    return pass !== undefined;
  }
}

/**
 * Weights, and contracts that split their gas, give each call a fixed share of any extra gas. Two
 * passes show those shares, and so the amount at which the first call runs out of spare gas.
 */
function extrapolated(high: Pass, low: Pass): bigint {
  const step = high.gas - low.gas;
  let fall = low.gas;
  for (const [index, spare] of low.spare.entries()) {
    const lost = (high.spare[index] ?? spare) - spare;
    if (lost > 0n) fall = min(fall, (spare * step) / min(lost + ROUNDING, max(lost, step)));
  }
  return low.gas - fall;
}

/** Extrapolates from `ample` and the best pass. True once the answer is known to be within a few gas. */
function extrapolate<P extends Pass>(bracket: Bracket<P>, ample: P): boolean {
  for (let guesses = 0; guesses < MOST_GUESSES && bracket.best !== ample; guesses++) {
    const end = extrapolated(ample, bracket.best);
    if (end === bracket.best.gas) {
      for (let stride = 1n; bracket.lowersTo(bracket.best.gas - stride); ) stride *= 4n;
      return true;
    }
    if (bracket.lowersTo(end)) continue;
    if (NEAR_MISSES.some((miss) => bracket.lowersTo(end + miss))) return true;
    // The shares changed somewhere below `ample`, so extrapolate from the last two passes instead.
    if (!bracket.lowersTo(extrapolated(bracket.previous, bracket.best))) break;
  }
  return false;
}

/** The middle one of the whole Tgas inside the bracket. */
function wholeTgasIn({ failed, best }: Bracket<Pass>): bigint | undefined {
  const [first, last] = [(failed + TGAS) / TGAS, divideUp(best.gas, TGAS) - 1n];
  return first <= last ? ((first + last) / 2n) * TGAS : undefined;
}

/**
 * The pass with the least gas: the amount one below it fails. It tries `firstGuess`, then what the passes
 * so far point to. A contract that tests its gas shows no sign of it, but mostly tests for a round amount,
 * so whole Tgas and their neighbours come next, and plain bisection last.
 */
export function leastPass<P extends Pass>(trial: Trial<P>, ample: P, firstGuess: bigint): P {
  const bracket = new Bracket(trial, ample);
  let isNear = bracket.lowersTo(firstGuess) && extrapolate(bracket, ample);
  for (let gas = wholeTgasIn(bracket); !isNear && gas !== undefined; gas = wholeTgasIn(bracket)) {
    isNear = bracket.lowersTo(gas) && extrapolate(bracket, ample);
  }
  if (bracket.best.gas % TGAS === 0n) bracket.lowersTo(bracket.best.gas - 1n);
  if (bracket.failed % TGAS === 0n) bracket.lowersTo(bracket.failed + 1n);
  while (!bracket.isClosed) bracket.lowersTo((bracket.failed + bracket.best.gas) / 2n);
  return bracket.best;
}

/**
 * Among three or more weights the last promise gets the rounding remainders of the others, so attaching
 * one gas less can give it more. This looks for a pass just below the failure that ended the search.
 */
export function lowestNearby<P extends Pass>(trial: Trial<P>, least: P): P {
  let best = least;
  for (let gas = least.gas - 2n; gas >= 0n && best.gas - gas <= NEARBY_RANGE; gas--)
    best = trial(gas) ?? best;
  return best;
}
