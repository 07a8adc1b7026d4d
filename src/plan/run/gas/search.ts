// The least amount that passes a test, where each test is a whole dry run and so should be rare.
import { divideUp, max, min } from "../../../input/integers.ts";
import { TGAS_DECIMALS } from "../../../units/format.ts";

export const TGAS = /* @__PURE__ */ BigInt(10 ** TGAS_DECIMALS);

/** A run that passed. */
export interface Pass {
  readonly gas: bigint;
  /** The gas that each call in it did not need, in the order in which they ran. */
  readonly spare: readonly bigint[];
}

/** The run with this much gas, if it passes. */
export type Trial<P extends Pass> = (gas: bigint) => P | undefined;

/** A share is rounded at each level of promises, so it strays from its line by about this much gas. */
const ROUNDING = 4n;
/** No promise may get no gas at all, so the answer can be a little above where a line ends. It is sought in doubling steps. */
const NEAR_MISS = 1024n;
/** A contract that follows no line could otherwise be followed down in tiny steps. */
const MOST_GUESSES = 16;

/**
 * Weights, and contracts that split their gas, give each call a fixed share of every further gas. Two
 * passes show the shares, and so how far the gas can fall before the first call has none to spare.
 */
function extrapolate(high: Pass, low: Pass): bigint {
  let fall = low.gas;
  for (const [index, spare] of low.spare.entries()) {
    const lost = (high.spare[index] ?? spare) - spare;
    if (lost <= 0n) continue;
    const step = high.gas - low.gas;
    fall = min(fall, (spare * step) / min(lost + ROUNDING, max(lost, step)));
  }
  return low.gas - max(fall, 1n);
}

/** The middle one of the whole Tgas strictly between two amounts. */
function wholeTgasBetween(low: bigint, high: bigint): bigint | undefined {
  const [first, last] = [(low + TGAS) / TGAS, divideUp(high, TGAS) - 1n];
  return first <= last ? ((first + last) / 2n) * TGAS : undefined;
}

/**
 * The pass with the least gas: the amount one below it fails. It tries `firstGuess`, then what the passes
 * so far point to. A contract that tests its gas shows no sign of it, but tests for a round amount, so
 * whole Tgas and their neighbours come next, and plain bisection last.
 */
export function leastPass<P extends Pass>(trial: Trial<P>, ample: P, firstGuess: bigint): P {
  let [previous, best, failed, guessesLeft] = [ample, ample, -1n, MOST_GUESSES];
  const isOpen = (gas: bigint | undefined): gas is bigint => gas !== undefined && failed < gas && gas < best.gas;

  function next(): bigint {
    if (best === ample && isOpen(firstGuess)) return firstGuess;
    // The far pass gives the most exact line, and the near one the right line below a bend.
    const pointedTo = best === ample ? [] : [extrapolate(ample, best), extrapolate(previous, best)];
    const nearMisses = pointedTo.filter((gas) => gas <= failed && failed - gas < NEAR_MISS);
    const guess = [...nearMisses.map((gas) => 2n * failed - gas + 1n), ...pointedTo].find(isOpen);
    if (guess !== undefined && guessesLeft-- > 0) return guess;
    const round = [
      wholeTgasBetween(failed, best.gas),
      failed % TGAS === 0n ? failed + 1n : undefined,
      best.gas % TGAS === 0n ? best.gas - 1n : undefined,
    ];
    return round.find(isOpen) ?? (failed + best.gas) / 2n;
  }

  while (best.gas - failed > 1n) {
    const gas = next();
    const pass = trial(gas);
    if (pass) [previous, best] = [best, pass];
    else failed = gas;
  }
  return best;
}

/** How many amounts in a row must fail before a search for stragglers ends. */
const STRAGGLER_RANGE = 16n;

/**
 * Among three or more weights the last takes the others' remainders, so one gas less can give it more.
 * This looks for a pass just below a failure.
 */
export function withStragglers<P extends Pass>(trial: Trial<P>, least: P): P {
  let best = least;
  for (let gas = least.gas - 2n; gas >= 0n && best.gas - gas <= STRAGGLER_RANGE; gas--)
    best = trial(gas) ?? best;
  return best;
}
