// What the figures of one transaction suggest, each with what it would save.
import { sumOf } from "../input/integers.ts";
import type { Params } from "../schedule/parameters.ts";
import { allCalls, attachedGas, withAttachedGas } from "../transaction/actions.ts";
import { countOf, gasOf } from "./cost-line.ts";
import { callsStarted, type GasBreakdown } from "./reconcile/gas.ts";
import { costWithActions, type ReconciledOutcome, type Reconciliation } from "./reconcile/reconcile.ts";
import { exceededGasLimit } from "./record/failure.ts";
import type { Execution } from "./record/model.ts";
import type { Advice, Basis } from "./types.ts";

/** Advice is worth giving if it concerns at least one part in this many of the gas. */
const WORTHWHILE_PART = 10n;

/** The prepaid gas that a receipt could have done without. */
interface Spare {
  readonly gas: bigint;
  readonly basis: Basis;
}

/**
 * A receipt with gas left over can spare just that. One with none left handed it all on, so what its
 * children can spare is its own: surely if it only forwards, and at most if a contract shared it out.
 */
function spareOf({ gas, unused }: ReconciledOutcome, below: readonly Spare[]): Spare | undefined {
  const { execution, actions = [] } = gas;
  if (unused === undefined) return undefined;
  if (unused > 0n) {
    const callsOn = execution.children.some(({ receipt }) => receipt && attachedGas(receipt.actions) > 0n);
    return { gas: unused, basis: callsOn ? "fixed promises" : "exact" };
  }
  const ranCode = execution.kind === "receipt" && callsStarted(execution.outcome, actions).length > 0;
  const [first] = below;
  return first && { gas: sumOf(below, (part) => part.gas), basis: ranCode ? "work done" : first.basis };
}

function spareGas({ record, outcomes }: Reconciliation): Map<Execution, Spare | undefined> {
  const spare = new Map<Execution, Spare | undefined>();
  for (const execution of record.executions.toReversed()) {
    const below = execution.children.flatMap((child) => spare.get(child) ?? []);
    spare.set(execution, spareOf(outcomes.get(execution) as ReconciledOutcome, below));
  }
  return spare;
}

function attachLess(reconciliation: Reconciliation): Advice[] {
  const { record, outcomes, cost, schedule } = reconciliation;
  const [root, ...receipts] = record.executions as [Execution, ...Execution[]];
  const { gas, payment } = outcomes.get(root) as ReconciledOutcome;
  const failed = receipts.some(({ kind, outcome }) => kind === "receipt" && outcome.failure !== undefined);
  if (failed || cost === undefined || gas.actions === undefined || payment.price === undefined) return [];

  // Where the record lacks the promises' gas, all that is known is what they burnt.
  const burnt = sumOf(receipts, ({ kind, outcome }) => (kind === "receipt" ? outcome.gasBurnt : 0n));
  const spare = spareGas(reconciliation).get(root) ?? { gas: cost.gasRemaining - burnt, basis: "work done" };
  const attached = attachedGas(gas.actions);
  const enough = attached - spare.gas;
  if (enough <= 0n || spare.gas * WORTHWHILE_PART < attached) return [];
  // The hold does not depend on how the calls share the gas.
  const lighter = withAttachedGas(gas.actions, (index) => (index === 0 ? enough : 0n));
  const lower = costWithActions(root, lighter, payment.price, schedule);
  if (lower === undefined) return [];
  const calls = allCalls(gas.actions).length;
  return [
    {
      kind: "attach less",
      attached,
      enough,
      calls,
      basis: spare.basis,
      frees: cost.totalCost - lower.totalCost,
    },
  ];
}

/** A call stops at its attached gas. If it burnt less than that, the rest was set aside for promises. */
function causeOfExhaustion({
  execution,
  work,
  gap,
  burntInCalls,
}: GasBreakdown): "burning" | "promises" | "unknown" {
  const { receipt, outcome } = execution;
  const calls = receipt ? callsStarted(outcome, receipt.actions) : [];
  const [only] = calls;
  if (only && calls.length === 1 && burntInCalls !== undefined)
    return burntInCalls < only.gas ? "promises" : "burning";
  const madePromises = work.some(({ category }) => category === "promises");
  return madePromises || gap === "no profile" || work.length === 0 ? "unknown" : "burning";
}

function outOfGas({ gas, payment }: ReconciledOutcome): Advice[] {
  const { outcome, receipt } = gas.execution;
  const limit = exceededGasLimit(outcome.failure);
  if (limit === undefined) return [];
  return [
    {
      kind: "out of gas",
      outcomeId: outcome.id,
      cause: limit === "max_gas_burnt" ? "burn limit" : causeOfExhaustion(gas),
      attached: receipt && sumOf(callsStarted(outcome, receipt.actions), (call) => call.gas),
      burnt: gas.burntInCalls,
      wasted: payment.paid,
    },
  ];
}

/** For a receipt that burnt more on loading its contract than on running it. */
function heavyLoading({ gas, payment }: ReconciledOutcome, params: Params): Advice | undefined {
  const { execution, work, burntInCalls } = gas;
  const loadingGas = gasOf(work.filter(({ category }) => category === "contract loading"));
  const [loads, bytes] = [
    countOf(work, "wasm_contract_loading_base"),
    countOf(work, "wasm_contract_loading_bytes"),
  ];
  if (!loads || !bytes || !burntInCalls || execution.outcome.failure !== undefined) return undefined;
  if (loadingGas * 2n <= burntInCalls || loadingGas * WORTHWHILE_PART < execution.outcome.gasBurnt)
    return undefined;
  const savesGas = (bytes / 2n) * params.wasm_contract_loading_bytes.gas;
  return {
    kind: "contract loading",
    contract: execution.outcome.executorId,
    codeBytes: bytes / loads,
    loadingGas,
    burnt: burntInCalls,
    savesGas,
    saves: payment.price === undefined ? undefined : savesGas * payment.price,
  };
}

export function adviceFor(reconciliation: Reconciliation): Advice[] {
  if (reconciliation.record.subject.kind === "block") return [];
  const outcomes = [...reconciliation.outcomes.values()];
  const loadingByContract = new Map<string, Advice>();
  for (const reconciled of outcomes) {
    const contract = reconciled.gas.execution.outcome.executorId;
    const advice =
      loadingByContract.get(contract) ?? heavyLoading(reconciled, reconciliation.schedule.params);
    if (advice) loadingByContract.set(contract, advice);
  }
  return [...outcomes.flatMap(outOfGas), ...attachLess(reconciliation), ...loadingByContract.values()];
}
