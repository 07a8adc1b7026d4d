// What stands out in one transaction: gas left unused, a call that ran out of it, or a large contract.
import { tryTransactionCost } from "../fees/cost.ts";
import { max, min, type Range, sumOf } from "../input/integers.ts";
import type { Params } from "../schedule/parameters.ts";
import { allCalls, attachedGas, isDelegate, withAttachedGas } from "../transaction/actions.ts";
import { countOf, gasOf } from "./cost-line.ts";
import type { GasBreakdown } from "./reconcile/gas.ts";
import { attachesGasToPromises } from "./reconcile/promises.ts";
import type { ReconciledOutcome, Reconciliation } from "./reconcile/reconcile.ts";
import { callsStarted, isCall } from "./reconcile/static-fees.ts";
import { exceededGasLimit } from "./record/failure.ts";
import type { Execution } from "./record/model.ts";
import type { Advice, Basis, GasBudget } from "./types.ts";

/** Advice is given only if it concerns at least a tenth of the gas. */
const WORTHWHILE_PART = 10n;

/** The prepaid gas that a receipt did not use. */
interface Spare {
  readonly gas: bigint;
  readonly basis: Basis;
}

/**
 * A receipt with unused gas could spare that much. One without passed all its gas on, so it could spare
 * what its children could. That is exact if it ran no code, and an upper bound if a contract shared it out.
 */
function spareOf({ gas, unused }: ReconciledOutcome, ofChildren: readonly Spare[]): Spare | undefined {
  const { execution, actions = [] } = gas;
  if (unused === undefined) return undefined;
  if (unused > 0n)
    return { gas: unused, basis: attachesGasToPromises(execution) ? "fixed promises" : "exact" };
  const ranCode = execution.kind === "receipt" && callsStarted(execution.outcome, actions).length > 0;
  const [first] = ofChildren;
  return first && { gas: gasOf(ofChildren), basis: ranCode ? "work done" : first.basis };
}

function spareGas({ record, outcomes }: Reconciliation): Map<Execution, Spare | undefined> {
  const spare = new Map<Execution, Spare | undefined>();
  for (const execution of [...record.executions].reverse()) {
    const ofChildren = execution.children.flatMap((child) => spare.get(child) ?? []);
    spare.set(execution, spareOf(outcomes.get(execution) as ReconciledOutcome, ofChildren));
  }
  return spare;
}

function attachLess(reconciliation: Reconciliation): Advice | undefined {
  const { record, accepted, schedule } = reconciliation;
  const [root, ...receipts] = record.executions as [Execution, ...Execution[]];
  const failed = receipts.some(({ kind, outcome }) => kind === "receipt" && outcome.failure !== undefined);
  if (failed || accepted === undefined) return undefined;
  const { transaction, gasPrice, cost } = accepted;

  // Where the record lacks the promises' gas, all that is known is what they burnt.
  const burnt = sumOf(receipts, ({ kind, outcome }) => (kind === "receipt" ? outcome.gasBurnt : 0n));
  const spare = spareGas(reconciliation).get(root) ?? { gas: cost.gasRemaining - burnt, basis: "work done" };
  const attached = attachedGas(transaction.actions);
  const enough = attached - spare.gas;
  if (enough <= 0n || spare.gas * WORTHWHILE_PART < attached) return undefined;
  // The hold does not depend on how the calls share the gas.
  const actions = withAttachedGas(transaction.actions, (index) => (index === 0 ? enough : 0n));
  const lower = tryTransactionCost({ ...transaction, actions }, schedule, gasPrice);
  if (lower === undefined) return undefined;
  const calls = allCalls(transaction.actions).length;
  const frees = cost.totalCost - lower.totalCost;
  return { kind: "attach less", attached, enough, calls, basis: spare.basis, frees };
}

/** A call runs out when burnt and promised gas reach what was attached. If it burnt less, promises took the rest. */
function outOfGasCause(gas: GasBreakdown): "burning" | "promises" | "unknown" {
  const { execution, work, gap, burntInCalls } = gas;
  const { receipt, outcome } = execution;
  const calls = receipt ? callsStarted(outcome, receipt.actions) : [];
  const [only] = calls;
  if (only && calls.length === 1 && burntInCalls !== undefined)
    return burntInCalls < only.gas ? "promises" : "burning";
  const madePromises = work.some(({ category }) => category === "promises");
  return madePromises || gap === "no profile" || work.length === 0 ? "unknown" : "burning";
}

/** How much more gas the transaction could have attached, under the versions that fit its record. */
function roomOf({ record }: Reconciliation, candidates: readonly Reconciliation[]): Range {
  const attached = attachedGas(record.executions[0]?.receipt?.actions ?? []);
  const rooms = candidates.map(({ schedule }) => max(0n, schedule.params.max_total_prepaid_gas - attached));
  return { min: rooms.reduce(min), max: rooms.reduce(max) };
}

function budgetOf(
  { parent, receipt }: Execution,
  { outcomes }: Reconciliation,
  room: Range,
): GasBudget | undefined {
  if (!parent) return undefined;
  const { executorId: accountId, id: outcomeId } = parent.outcome;
  const actions = parent.receipt?.actions;
  const isDelegated = actions?.some(
    (action) => isDelegate(action) && (action.actions === receipt?.actions || !actions.some(isCall)),
  );
  if (parent.kind === "conversion" || isDelegated) return { source: "transaction", accountId, room };
  return { source: "contract", accountId, outcomeId, unused: outcomes.get(parent)?.unused, room };
}

function outOfGas(
  { gas, payment }: ReconciledOutcome,
  reconciliation: Reconciliation,
  candidates: readonly Reconciliation[],
): Advice | undefined {
  const { outcome, receipt } = gas.execution;
  const limit = exceededGasLimit(outcome.failure);
  if (limit === undefined) return undefined;
  return {
    kind: "out of gas",
    outcomeId: outcome.id,
    cause: limit === "max_gas_burnt" ? "burn limit" : outOfGasCause(gas),
    attached: receipt && gasOf(callsStarted(outcome, receipt.actions)),
    burnt: gas.burntInCalls,
    wasted: payment.paid,
    budget: budgetOf(gas.execution, reconciliation, roomOf(reconciliation, candidates)),
  };
}

/** For a receipt that burnt more on loading its contract than on running it. */
function heavyLoading({ gas, payment }: ReconciledOutcome, params: Params): Advice | undefined {
  const { execution, work, burntInCalls } = gas;
  const loadingGas = gasOf(work.filter(({ category }) => category === "contract loading"));
  const loads = countOf(work, "wasm_contract_loading_base");
  const bytes = countOf(work, "wasm_contract_loading_bytes");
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

/** `candidates`: the record under each era that fits it. */
export function adviceFor(reconciliation: Reconciliation, candidates: readonly Reconciliation[]): Advice[] {
  if (reconciliation.record.subject.kind === "block") return [];
  const outcomes = [...reconciliation.outcomes.values()];
  const loadingByContract = new Map<string, Advice>();
  for (const reconciled of outcomes) {
    const contract = reconciled.gas.execution.outcome.executorId;
    const advice =
      loadingByContract.get(contract) ?? heavyLoading(reconciled, reconciliation.schedule.params);
    if (advice) loadingByContract.set(contract, advice);
  }
  const starved = outcomes.map((outcome) => outOfGas(outcome, reconciliation, candidates));
  const all = [...starved, attachLess(reconciliation), ...loadingByContract.values()];
  return all.filter((advice) => advice !== undefined);
}
