// One transaction's dry run, from its simulation to the answer.

import { toBase58 } from "../input/base58.ts";
import { type Range, sumOf } from "../input/integers.ts";
import { profileOutcome } from "../profile/profile.ts";
import { accountChanges } from "../quote/estimate/changes.ts";
import { failuresOf } from "../quote/estimate/findings.ts";
import { outcomeView } from "../runtime/outcome-view.ts";
import { isRefund } from "../runtime/receipt.ts";
import { changesOf, type FinalOutcome } from "../runtime/settle.ts";
import { allCalls, attachedGas } from "../transaction/actions.ts";
import { explainError } from "../transaction/chain-error.ts";
import type { ExecutorOptions } from "../vm/executor.ts";
import { deepestExecutor, shallowestExecutor, withNodePrice } from "./executors.ts";
import { type Finding, gasToAttach } from "./gas/to-attach.ts";
import { observe, receiptsOf } from "./gas/trial.ts";
import { adviceOn, endOf, jsonOf, reasonFor } from "./results.ts";
import type { Simulated, Simulation } from "./simulation.ts";
import { collectInto, type StacksByReceipt } from "./stacks.ts";
import type { DryRun, RunOptions } from "./types.ts";

function paidGas({ cost, paid, receipts }: FinalOutcome): bigint {
  const conversion = cost && paid ? cost.gasBurnt : 0n;
  return conversion + sumOf(receipts, ({ receipt, gasBurnt }) => (isRefund(receipt) ? 0n : gasBurnt));
}

const between = (a: bigint, b: bigint): Range => (a < b ? { min: a, max: b } : { min: b, max: a });

const endsOtherwise = (low: FinalOutcome, high: FinalOutcome): boolean =>
  low !== high && receiptsOf(low) !== receiptsOf(high);

/** The figures between a run in the shallowest trie and one in the deepest. */
function spanOf(low: FinalOutcome, high: FinalOutcome): Pick<DryRun, "gasBurnt" | "fee" | "notes"> {
  const { cost } = low;
  if (cost && endsOtherwise(low, high)) {
    return {
      gasBurnt: between(cost.gasBurnt, cost.gasBurnt + cost.gasRemaining),
      fee: between(cost.burntAmount, cost.gasCost),
      notes: [
        "With this gas, how it ends depends on the depth of the chain's trie, of which there is no proof. Shown is the shallowest; the ranges allow for anything.",
      ],
    };
  }
  const gasBurnt = between(paidGas(low), paidGas(high));
  const note =
    "Each write pays for the trie nodes on its way, and there is no proof of them: a node gives none for a contract with more than about 50 KB of data. The ranges run from the shallowest trie to the deepest. The profile and the balances are for the shallowest, and the gas to attach covers the deepest.";
  return { gasBurnt, fee: between(low.fee, high.fee), notes: gasBurnt.min < gasBurnt.max ? [note] : [] };
}

function failureNotes({ outcome: { receipts, schedule }, state }: Simulated): string[] {
  const notes = receipts.flatMap(({ receipt, failure }) => {
    const action = receipt.actions[failure?.index ?? -1];
    if (!failure || action?.type !== "FunctionCall") return [];
    const call = { accountId: receipt.receiverId, method: action.methodName, error: failure.kind };
    return adviceOn(call, state, schedule);
  });
  return [...new Set(notes)];
}

function ending(outcome: FinalOutcome): Pick<DryRun, "status" | "error" | "reason" | "value" | "json"> {
  const { error } = outcome;
  const { failure, value } = endOf(outcome);
  if (error) return { status: "refused", error, reason: explainError(error) };
  if (failure) return { status: "failed", error: failure.kind, reason: reasonFor(failure, outcome) };
  return { status: "succeeded", value, json: jsonOf(value) };
}

/** Yields of other transactions may have run among its receipts. */
function ownStacks(all: StacksByReceipt, { receipts }: FinalOutcome): StacksByReceipt {
  const own = new Set(receipts.map(({ receipt }) => toBase58(receipt.id)));
  return new Map([...all].filter(([id]) => own.has(id)));
}

function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

const TIMED_OUT = "Nothing resumed a yield of this transaction, so it timed out.";

/** The answer for a simulation, with the run that it shows, and the run in the deepest trie if that ends otherwise. */
export function dryRunOf(
  simulation: Simulation,
  { search = true, stacks }: RunOptions,
  { onContextRead }: Pick<ExecutorOptions, "onContextRead"> = {},
): { run: DryRun; shown: Simulated; otherwise: Simulated | undefined } {
  const { transaction, chain } = simulation;
  const [{ state }, { schedule, gasPrice }] = [chain, chain.config];
  const traced: StacksByReceipt | undefined = stacks ? new Map() : undefined;
  const low = observe(
    simulation,
    shallowestExecutor(state, { onContextRead, onStacks: traced && collectInto(traced) }),
  );
  const worst = state.isWhole ? shallowestExecutor(state) : deepestExecutor(state);
  const high = state.isWhole ? low : observe(simulation, worst);
  const { outcome, timedOut } = low;

  const methods = allCalls(transaction.actions).map(({ methodName }) => methodName);
  const searches = search && !outcome.error && methods.length > 0;
  const found: Finding = searches ? gasToAttach(simulation, high, worst) : { notes: [] };
  const { gasBurnt, fee, notes } = spanOf(outcome, high.outcome);
  // These two are made at first use: together they take as long as the run, and a test often reads neither.
  const result = once(() => outcomeView(outcome));
  const pricedBy = state.isWhole ? schedule : withNodePrice(schedule, "cheapest");
  const profile = once(() => (outcome.error ? undefined : profileOutcome(result(), { schedule: pricedBy })));
  const run: DryRun = {
    kind: "transaction",
    signerId: transaction.signerId,
    receiverId: transaction.receiverId,
    methods,
    protocolVersion: schedule.version,
    network: schedule.network,
    gasPrice,
    ...ending(outcome),
    logs: outcome.receipts.flatMap(({ logs }) => logs),
    failures: failuresOf(outcome),
    gasAttached: attachedGas(transaction.actions),
    gasBurnt,
    gasToAttach: found.gasToAttach,
    fee,
    timedOut,
    changes: accountChanges(state, changesOf(low.blocks, state), schedule.params),
    notes: [
      ...schedule.warnings,
      ...failureNotes(low),
      ...(timedOut ? [TIMED_OUT] : []),
      ...notes,
      ...found.notes,
    ],
    stacks: traced && ownStacks(traced, outcome),
    get profile() {
      return profile();
    },
    get result() {
      return result();
    },
  };
  return { run, shown: low, otherwise: endsOtherwise(outcome, high.outcome) ? high : undefined };
}
