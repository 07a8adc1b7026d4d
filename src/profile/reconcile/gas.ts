// Breaks one outcome's `gas_burnt` down with the formulas of one schedule.
import { INSTRUCTIONS } from "../../fees/profile-names.ts";
import { max, min } from "../../input/integers.ts";
import type { Params } from "../../schedule/parameters.ts";
import type { Action } from "../../transaction/model.ts";
import { type CostLine, countOf, gasOf } from "../cost-line.ts";
import type { Execution, GasProfileEntry, Outcome } from "../record/model.ts";
import { blankBytes } from "../record/read-outcome.ts";
import { DEPLOY_BYTES, lacksCodeSize, type SizedActions, sizeDeploys } from "./deploy-size.ts";
import { exactCount } from "./exact-counts.ts";
import { itemizeGasProfile, type Work } from "./gas-profile.ts";
import { callsStarted, isCall, staticFees } from "./static-fees.ts";

/** Why a record can't break some gas down. */
export type Gap = "no profile" | "actions not in the record";

/** `fees`, `work`, `unitemized` and `disagreements` add up to the outcome's `gas_burnt`. */
export interface GasBreakdown {
  readonly execution: Execution;
  /** With their deploys sized. If the record lacks the receipt: the actions that its gas implies, if any. */
  readonly actions: readonly Action[] | undefined;
  /** Static fees. */
  readonly fees: readonly CostLine[];
  /** What its gas profile lists. */
  readonly work: readonly CostLine[];
  readonly unitemized: bigint;
  readonly gap: Gap | undefined;
  /** Recorded gas minus expected gas: for a parameter, or for `gas_burnt` as a whole. */
  readonly disagreements: readonly GasProfileEntry[];
  /** What its function calls burnt, static fees aside, if the record shows it. */
  readonly burntInCalls: bigint | undefined;
  /** The gas bought for the receipt, if its actions are known in full. */
  readonly prepaid: bigint | undefined;
}

const TOTAL = "gas_burnt";
const TRANSFER: readonly Action[] = [{ type: "Transfer", deposit: 0n }];
const NO_WORK: Work = { lines: [], leftovers: [] };

/** Deleting a gas key burns its balance and takes compute for its nonces. No record shows either figure. */
export const mayDeleteGasKey = ({ execution, actions = [] }: GasBreakdown, params: Params): boolean =>
  params.gas_keys &&
  execution.kind === "receipt" &&
  actions.some(({ type }) => type === "DeleteKey" || type === "DeleteAccount");

/** A breakdown in which any gas beyond the fees and the work counts as a disagreement. */
function strictBreakdown(
  execution: Execution,
  actions: readonly Action[] | undefined,
  fees: readonly CostLine[],
  work: Work,
  prepaid?: bigint,
): GasBreakdown {
  const burntInCalls = gasOf(work.lines) + gasOf(work.leftovers);
  const difference = execution.outcome.gasBurnt - gasOf(fees) - burntInCalls;
  const disagreements =
    difference === 0n ? work.leftovers : [...work.leftovers, { name: TOTAL, gas: difference }];
  return {
    execution,
    actions,
    fees,
    work: work.lines,
    unitemized: 0n,
    gap: undefined,
    disagreements,
    burntInCalls,
    prepaid,
  };
}

/** Relabels up to `most` of the gas that the formulas don't account for, from a disagreement to `gap`. */
function withGap(breakdown: GasBreakdown, gap: Gap, most: bigint): GasBreakdown {
  const difference = breakdown.disagreements.find(({ name }) => name === TOTAL)?.gas ?? 0n;
  const unitemized = min(max(difference, 0n), most);
  if (unitemized === 0n) return breakdown;
  const disagreements = breakdown.disagreements.filter(({ name }) => name !== TOTAL);
  if (difference > unitemized) disagreements.push({ name: TOTAL, gas: difference - unitemized });
  return { ...breakdown, unitemized, gap, disagreements };
}

/** Before 2022 a gas profile had no entry for wasm instructions. */
const lacksInstructions = ({ gasProfile = [], metadataVersion = 1 }: Outcome): boolean =>
  metadataVersion === 1 && gasProfile.length > 0 && !gasProfile.some(({ name }) => name === INSTRUCTIONS);

/** A call that succeeded has at least paid to load its contract, so an empty profile is a missing one. */
function lacksProfile(
  { gasProfile, metadataVersion = 1, failedActionIndex }: Outcome,
  actions: readonly Action[],
): boolean {
  if (gasProfile === undefined) return true;
  return (
    gasProfile.length === 0 && (metadataVersion === 1 || actions.slice(0, failedActionIndex).some(isCall))
  );
}

function withKnownActions(
  execution: Execution,
  { actions, sized }: SizedActions,
  params: Params,
): GasBreakdown {
  const { outcome } = execution;
  const { lines, prepaid } = staticFees(execution, actions, params);
  const withProfile = (entries: readonly GasProfileEntry[]): GasBreakdown => {
    const work = itemizeGasProfile(entries, outcome.failure !== undefined, params);
    return strictBreakdown(execution, actions, lines, work, sized ? prepaid : undefined);
  };
  const entries = outcome.gasProfile ?? [];
  const calls = callsStarted(outcome, actions);
  if (calls.length > 0 && lacksProfile(outcome, actions)) {
    const most = sized ? gasOf(calls) : outcome.gasBurnt;
    const partial = withGap(withProfile([]), "no profile", most);
    return { ...partial, burntInCalls: sized ? partial.unitemized : undefined };
  }
  if (!lacksInstructions(outcome)) return withProfile(entries);
  const gas = outcome.gasBurnt - gasOf(lines) - gasOf(entries);
  return withProfile(gas > 0n ? [...entries, { name: INSTRUCTIONS, gas }] : entries);
}

const blankCalls = (calls: number, bytes: number): Action[] =>
  Array.from({ length: calls }, (_, index) => ({
    type: "FunctionCall",
    methodName: "",
    args: blankBytes(index === 0 ? bytes : 0),
    gas: 0n,
    deposit: 0n,
  }));

/**
 * Guesses an unknown receipt's actions: one transfer, or one call for each contract load in its gas
 * profile. A guess counts only if its static fees make up the rest of the gas exactly.
 */
function guessActions(execution: Execution, work: Work, params: Params): readonly Action[] | undefined {
  const left = (actions: readonly Action[]): bigint =>
    execution.outcome.gasBurnt - gasOf(work.lines) - gasOf(staticFees(execution, actions, params).lines);
  if (work.lines.length === 0) return left(TRANSFER) === 0n ? TRANSFER : undefined;
  const calls = countOf(work.lines, "wasm_contract_loading_base") ?? 0n;
  if (calls === 0n || calls > params.max_actions_per_receipt) return undefined;
  const bytes = exactCount(
    left(blankCalls(Number(calls), 0)),
    params.action_function_call_per_byte.execution.gas,
  );
  return bytes === undefined || bytes > params.max_arguments_length
    ? undefined
    : blankCalls(Number(calls), Number(bytes));
}

function withUnknownActions(execution: Execution, params: Params): GasBreakdown {
  const { outcome } = execution;
  const work = itemizeGasProfile(outcome.gasProfile ?? [], outcome.failure !== undefined, params);
  const actions = guessActions(execution, work, params);
  const { lines } = staticFees(execution, actions ?? [], params);
  const breakdown = strictBreakdown(execution, actions, lines, work);
  if (actions) return breakdown;
  const hasProfile = outcome.gasProfile !== undefined && !lacksInstructions(outcome);
  const partial = withGap(breakdown, "actions not in the record", outcome.gasBurnt);
  return hasProfile ? partial : { ...partial, burntInCalls: undefined };
}

/** The code bytes that the parent paid to send, if this is its only promise that may deploy. */
function promisedBytes(execution: Execution, parent: GasBreakdown): bigint | undefined {
  const deploys = ({ receipt, kind }: Execution): boolean =>
    receipt?.actions.some(lacksCodeSize) ?? kind !== "refund";
  if (parent.execution.children.some((other) => other !== execution && deploys(other))) return undefined;
  const local = countOf(parent.work, DEPLOY_BYTES.DeployContract);
  const global = countOf(parent.work, DEPLOY_BYTES.DeployGlobalContract);
  return local === undefined || global === undefined || local + global === 0n ? undefined : local + global;
}

function sizedActions(
  execution: Execution,
  actions: readonly Action[],
  parent: GasBreakdown | undefined,
  params: Params,
): SizedActions {
  // A transaction's first receipt has the transaction's actions, which were sized with its conversion.
  if (parent?.execution.kind === "conversion" && parent.actions) {
    return { actions: parent.actions, sized: parent.prepaid !== undefined };
  }
  const promised = parent && actions.some(lacksCodeSize) ? promisedBytes(execution, parent) : undefined;
  return sizeDeploys(execution, actions, promised, params);
}

/** `parent` is the breakdown of the execution that made this receipt, if the record has it. */
export function gasBreakdown(
  execution: Execution,
  parent: GasBreakdown | undefined,
  params: Params,
): GasBreakdown {
  const { kind, receipt, outcome } = execution;
  if (kind === "refund") {
    const fees = params.refunds_report_gas ? staticFees(execution, TRANSFER, params).lines : [];
    return strictBreakdown(execution, TRANSFER, fees, NO_WORK);
  }
  if (receipt === undefined) return withUnknownActions(execution, params);
  const known = sizedActions(execution, receipt.actions, parent, params);
  if (kind === "receipt") return withKnownActions(execution, known, params);
  // A transaction that fails inside a chunk burns nothing, unless a gas key pays for the attempt.
  const isFree = outcome.failure !== undefined && outcome.gasBurnt === 0n;
  if (isFree) return strictBreakdown(execution, known.actions, [], NO_WORK);
  const { lines, prepaid } = staticFees(execution, known.actions, params);
  return strictBreakdown(execution, known.actions, lines, NO_WORK, known.sized ? prepaid : undefined);
}
