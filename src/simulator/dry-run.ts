// One transaction's dry run, from its settlement to the answer.
import { toBase58 } from "../input/base58.ts";
import { type Range, sumOf } from "../input/integers.ts";
import { profileOutcome } from "../profile/profile.ts";
import { accountChanges } from "../quote/estimate/changes.ts";
import { failuresOf } from "../quote/estimate/findings.ts";
import type { CallExecutor } from "../runtime/call.ts";
import type { Chain } from "../runtime/chain.ts";
import { outcomeView } from "../runtime/outcome-view.ts";
import { isRefund } from "../runtime/receipt.ts";
import type { Settlement } from "../runtime/settle.ts";
import { allCalls, attachedGas } from "../transaction/actions.ts";
import { explainError } from "../transaction/chain-error.ts";
import { type ExecutorOptions, wasmExecutor } from "../vm/executor.ts";
import { deepestExecutor, shallowestExecutor, withNodePrice } from "./executors.ts";
import { courseOf } from "./gas/compare-runs.ts";
import { type Finding, gasToAttach } from "./gas/to-attach.ts";
import { observe } from "./gas/trial.ts";
import type { Terms } from "./moment.ts";
import type { Episode } from "./play.ts";
import { adviceOn, endOf, jsonOf } from "./returned.ts";
import { collectInto, type StacksByReceipt } from "./stacks.ts";
import type { DryRun, RunOptions } from "./types.ts";

/** The executor whose run is the one shown. */
export const usualExecutor = ({ live }: Terms, options?: ExecutorOptions): CallExecutor =>
  live ? shallowestExecutor(options) : wasmExecutor(options);

function paidGas({ cost, paid, receipts }: Settlement): bigint {
  const conversion = cost && paid ? cost.gasBurnt : 0n;
  return conversion + sumOf(receipts, ({ receipt, gasBurnt }) => (isRefund(receipt) ? 0n : gasBurnt));
}

const between = (a: bigint, b: bigint): Range => (a < b ? { min: a, max: b } : { min: b, max: a });

/** The figures between a run in the shallowest trie and one in the deepest. */
function spanOf(low: Settlement, high: Settlement): Pick<DryRun, "gasBurnt" | "fee" | "notes"> {
  const { cost } = low;
  if (cost && low !== high && courseOf(low) !== courseOf(high)) {
    return {
      gasBurnt: between(cost.gasBurnt, cost.gasBurnt + cost.gasRemaining),
      fee: between(cost.burntAmount, cost.gasCost),
      notes: [
        "With this gas, how it ends depends on the depth of the chain's trie, which a node does not show. Shown is the shallowest; the ranges allow for anything.",
      ],
    };
  }
  const gasBurnt = between(paidGas(low), paidGas(high));
  const note =
    "A node does not show its trie, and each write pays for the nodes on its way. The ranges run from the shallowest trie to the deepest. The profile and the balances are for the shallowest, and the gas to attach covers the deepest.";
  return { gasBurnt, fee: between(low.fee, high.fee), notes: gasBurnt.min < gasBurnt.max ? [note] : [] };
}

function failureNotes({ receipts, state, schedule }: Settlement): string[] {
  const notes = receipts.flatMap(({ receipt, failure }) => {
    const action = receipt.actions[failure?.index ?? -1];
    if (!failure || action?.type !== "FunctionCall") return [];
    const call = { accountId: receipt.receiverId, method: action.methodName, error: failure.kind };
    return adviceOn(call, state, schedule);
  });
  return [...new Set(notes)];
}

function ending(settlement: Settlement): Pick<DryRun, "status" | "error" | "reason" | "value" | "json"> {
  const { error } = settlement;
  const { failure, value } = endOf(settlement);
  if (error) return { status: "refused", error, reason: explainError(error) };
  if (failure) return { status: "failed", error: failure.kind, reason: explainError(failure.kind) };
  return { status: "succeeded", value, json: jsonOf(value) };
}

/** Yields of other transactions may have run among its receipts. */
function ownStacks(all: StacksByReceipt, { receipts }: Settlement): StacksByReceipt {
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

/** The answer for an episode, and the chain as the transaction leaves it for the next. */
export function dryRunOf(
  episode: Episode,
  usual: CallExecutor,
  { search = true, stacks }: RunOptions,
): { run: DryRun; chain: Chain } {
  const { terms, state } = episode.start;
  const { schedule, gasPrice, live } = terms;
  const { transaction } = episode.order;
  const traced: StacksByReceipt | undefined = stacks ? new Map() : undefined;
  const low = observe(episode, traced ? usualExecutor(terms, { onStacks: collectInto(traced) }) : usual);
  const worst = live ? deepestExecutor(live) : usual;
  const high = live ? observe(episode, worst) : low;
  const { settlement, timedOut } = low;

  const methods = allCalls(transaction.actions).map(({ methodName }) => methodName);
  const searches = search && !settlement.error && methods.length > 0;
  const found: Finding = searches ? gasToAttach(episode, high, worst) : { notes: [] };
  const { gasBurnt, fee, notes } = spanOf(settlement, high.settlement);
  // Together these two take as long as the run itself, and a test often wants neither.
  const result = once(() => outcomeView(settlement));
  const pricedBy = live ? withNodePrice(schedule, "cheapest") : schedule;
  const profile = once(() =>
    settlement.error ? undefined : profileOutcome(result(), { schedule: pricedBy }),
  );
  const run: DryRun = {
    kind: "transaction",
    signerId: transaction.signerId,
    receiverId: transaction.receiverId,
    methods,
    protocolVersion: schedule.version,
    network: schedule.network,
    gasPrice,
    ...ending(settlement),
    logs: settlement.receipts.flatMap(({ logs }) => logs),
    failures: failuresOf(settlement),
    gasAttached: attachedGas(transaction.actions),
    gasBurnt,
    gasToAttach: found.gasToAttach,
    fee,
    timedOut,
    changes: accountChanges(state, low.changes, schedule.params),
    notes: [
      ...schedule.warnings,
      ...failureNotes(settlement),
      ...(timedOut ? [TIMED_OUT] : []),
      ...notes,
      ...found.notes,
    ],
    stacks: traced && ownStacks(traced, settlement),
    get profile() {
      return profile();
    },
    get result() {
      return result();
    },
  };
  return { run, chain: low.paused };
}
