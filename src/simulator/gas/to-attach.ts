// The least gas with which a transaction goes as it does with ample gas, and what to attach.

import { divideUp, max, min, sumOf } from "../../input/integers.ts";
import { exceededGasLimit } from "../../profile/record/failure.ts";
import { failuresOf } from "../../quote/estimate/findings.ts";
import type { CallExecutor } from "../../runtime/call.ts";
import type { FinalOutcome } from "../../runtime/settle.ts";
import { allCalls } from "../../transaction/actions.ts";
import { formatGas } from "../../units/format.ts";
import { deepestExecutor } from "../executors.ts";
import { endOf, reasonFor } from "../results.ts";
import type { Simulation } from "../simulation.ts";
import { withCallGas } from "../transactions.ts";
import type { GasToAttach } from "../types.ts";
import { leastPass, lowestNearby, TGAS } from "./search.ts";
import { holdOf, type Observed, observe, outputOf, receiptsOf, withGas } from "./trial.ts";

const MARGIN_PERCENT = 20n;

/** A run with this gas on the transaction's calls. */
interface Attempt extends Observed {
  readonly attached: readonly bigint[];
}

type Runner = (attached: readonly bigint[]) => Attempt;
/** What two runs must share to count as having gone the same way. */
type Fingerprint = (outcome: FinalOutcome) => string;

export interface Finding {
  readonly gasToAttach?: GasToAttach;
  readonly notes: readonly string[];
}

const total = (amounts: readonly bigint[]): bigint => sumOf(amounts, (amount) => amount);
const receiptsAndOutputOf: Fingerprint = (outcome) => receiptsOf(outcome) + outputOf(outcome);

/** Lowers each call's gas in turn, so the last pass has the least for all of them at once. */
function lowered(run: Runner, ample: Attempt, fingerprint: Fingerprint): Attempt {
  const wanted = fingerprint(ample.outcome);
  let best = ample;
  for (const [index, gas] of ample.attached.entries()) {
    const { attached, used } = best;
    const trial = (less: bigint) => {
      const attempt = run(attached.map((gas, at) => (at === index ? less : gas)));
      return fingerprint(attempt.outcome) === wanted ? { ...attempt, gas: less } : undefined;
    };
    const least = leastPass(trial, { ...best, gas }, used[index] as bigint);
    best = ample.mostWeights > 2 ? lowestNearby(trial, least) : least;
  }
  return best;
}

/**
 * A contract that does less with less gas still succeeds, so its output must stay the same too. One that
 * reports its gas can't be held to that: its output changes with the first gas taken away.
 */
function leastOf(run: Runner, ample: Attempt): { least: Attempt; fingerprint: Fingerprint } {
  const wanted = receiptsAndOutputOf(ample.outcome);
  const least = lowered(run, ample, receiptsOf);
  if (receiptsAndOutputOf(least.outcome) === wanted) return { least, fingerprint: receiptsAndOutputOf };
  const nearlyAmple = run(ample.attached.map((gas) => gas - 1n));
  if (receiptsAndOutputOf(nearlyAmple.outcome) !== wanted) return { least, fingerprint: receiptsOf };
  return { least: lowered(run, ample, receiptsAndOutputOf), fingerprint: receiptsAndOutputOf };
}

/** In whole Tgas, but never above what was ample. */
const roundedUp = (amounts: readonly bigint[], ample: Attempt): bigint[] =>
  amounts.map((gas, index) => min(divideUp(gas, TGAS) * TGAS, ample.attached[index] as bigint));

/** The least with its margin, raised if the deepest trie needs more. Undefined if even ample gas fails there. */
function suggestedFor(least: Attempt, ample: Attempt, runDeepest: Runner, fingerprint: Fingerprint) {
  const withMargin = least.attached.map((gas) => max(1n, gas + divideUp(gas * MARGIN_PERCENT, 100n)));
  const suggested = roundedUp(withMargin, ample);
  if (fingerprint(runDeepest(suggested).outcome) === fingerprint(ample.outcome)) return suggested;
  const deepAmple = runDeepest(ample.attached);
  if (receiptsOf(deepAmple.outcome) !== receiptsOf(ample.outcome)) return undefined;
  const needed = lowered(runDeepest, deepAmple, fingerprint).attached;
  return roundedUp(
    needed.map((gas, index) => max(gas, withMargin[index] as bigint)),
    ample,
  );
}

function notesOn(ample: Attempt, fingerprint: Fingerprint, fitsAnyTrie: boolean): string[] {
  const failures = failuresOf(ample.outcome);
  const starved = failures.find(({ error }) => exceededGasLimit(error));
  const failed = failures.find(({ error }) => !exceededGasLimit(error));
  return [
    ample.timedOut &&
      "The gas to attach covers only the yield's time-out. Once resumed, its callback may need more: resume it in a later step of a scenario to find out.",
    starved && `A call on ${starved.accountId} runs out of gas however much is attached.`,
    failed &&
      `The gas to attach is for a run in which a receipt on ${failed.accountId} fails. One in which it succeeds may need more.`,
    fingerprint === receiptsOf &&
      "What the contract returns or logs depends on its gas, so the search compared only the receipts and how they ended.",
    !fitsAnyTrie &&
      "In a much deeper trie than this one, a call would run out of gas however much is attached.",
  ].filter((note) => typeof note === "string");
}

/**
 * Searches by running the simulation again. `given` is the run with the gas as it was asked for, under
 * `execute`; it saves a run if that gas is ample.
 */
export function gasToAttach(simulation: Simulation, given: Observed, execute: CallExecutor): Finding {
  const { chain, transaction } = simulation;
  const calls = allCalls(transaction.actions);
  let runs = 0;
  const runner = (executor: CallExecutor): Runner => {
    return (attached) => {
      runs++;
      return { ...observe(withGas(simulation, attached), executor), attached };
    };
  };
  const run = runner(execute);

  const asked = calls.map(({ gas }) => gas);
  const room = (chain.config.schedule.params.max_total_prepaid_gas - total(asked)) / BigInt(calls.length);
  const isAmple = room === 0n && transaction.blockHash === undefined;
  const most = isAmple ? { ...given, attached: asked } : run(asked.map((gas) => gas + room));
  // A contract may refuse more gas than it wants.
  const ample = endOf(most.outcome).failure && !endOf(given.outcome).failure ? run(asked) : most;
  const { failure } = endOf(ample.outcome);
  if (failure) {
    const isKnown = receiptsOf(ample.outcome) === receiptsOf(given.outcome);
    const why = isKnown ? "" : `: ${reasonFor(failure, ample.outcome)}`;
    return { notes: isAmple ? [] : [`It fails with ${formatGas(total(ample.attached))} too${why}.`] };
  }

  const { least, fingerprint } = leastOf(run, ample);
  const deepEnough = suggestedFor(least, ample, runner(deepestExecutor()), fingerprint);
  const suggested = deepEnough ?? ample.attached;
  return {
    gasToAttach: {
      least: total(least.attached),
      suggested: total(suggested),
      calls: calls.map(({ methodName: method }, index) => ({
        method,
        least: least.attached[index] as bigint,
        suggested: suggested[index] as bigint,
      })),
      hold: holdOf(withCallGas(transaction, suggested), chain),
      runs,
      coversOnlyTimeout: ample.timedOut || undefined,
    },
    notes: notesOn(ample, fingerprint, deepEnough !== undefined),
  };
}
