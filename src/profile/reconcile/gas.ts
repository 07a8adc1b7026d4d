// One outcome's gas, set against the formulas of one schedule.
import { INSTRUCTIONS } from "../../fees/profile-names.ts";
import { max, min } from "../../input/integers.ts";
import type { Params } from "../../schedule/parameters.ts";
import type { Action, FunctionCall } from "../../transaction/model.ts";
import { type CostLine, countOf, gasOf } from "../cost-line.ts";
import type { Execution, GasProfileEntry, Outcome } from "../record/model.ts";
import { blankBytes } from "../record/sizes-only.ts";
import { DEPLOY_BYTES, lacksCodeSize, type SizedActions, sizeDeploys } from "./deploy-size.ts";
import { exactCount } from "./exact-counts.ts";
import { itemizeGasProfile, type Work } from "./gas-profile.ts";
import { actionsStarted, staticFees } from "./static-fees.ts";

/** Why a record can't break some gas down. */
export type Gap = "no profile" | "actions not in the record";

/** `fees`, `work`, `unitemized` and `disagreements` add up to the outcome's `gas_burnt`. */
export interface GasBreakdown {
  readonly execution: Execution;
  /** With the sizes of deploys. If the record lacks them, those that the gas shows, or none. */
  readonly actions: readonly Action[] | undefined;
  readonly fees: readonly CostLine[];
  readonly work: readonly CostLine[];
  readonly unitemized: bigint;
  readonly gap: Gap | undefined;
  /** The record's gas less the formulas', by what it concerns. */
  readonly disagreements: readonly GasProfileEntry[];
  /** What contracts burnt, if the record sets it apart. */
  readonly burntInCalls: bigint | undefined;
  /** The gas bought for the receipt, if its actions are known in full. */
  readonly prepaid: bigint | undefined;
}

const TOTAL = "gas_burnt";
const TRANSFER: readonly Action[] = [{ type: "Transfer", deposit: 0n }];
const NO_WORK: Work = { lines: [], leftovers: [] };

const isCall = (action: Action): action is FunctionCall => action.type === "FunctionCall";

/** The calls that a receipt started. */
export const callsStarted = (outcome: Outcome, actions: readonly Action[]): FunctionCall[] =>
  actions.slice(0, actionsStarted(outcome, actions)).filter(isCall);

/** Deleting a gas key burns its balance and takes compute for its nonces. No record shows either figure. */
export const mayDeleteGasKey = ({ execution, actions = [] }: GasBreakdown, params: Params): boolean =>
  params.gas_keys &&
  execution.kind === "receipt" &&
  actions.some(({ type }) => type === "DeleteKey" || type === "DeleteAccount");

/** An account that its fees and work should make up in full. */
function closed(
  execution: Execution,
  actions: readonly Action[] | undefined,
  fees: readonly CostLine[],
  work: Work,
  prepaid?: bigint,
): GasBreakdown {
  let burntInCalls = gasOf(work.lines);
  for (const { gas } of work.leftovers) burntInCalls += gas;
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

/** Moves what the account can't make up, as far as `most`, from its disagreements to its own label. */
function withGap(account: GasBreakdown, gap: Gap, most: bigint): GasBreakdown {
  const difference = account.disagreements.find(({ name }) => name === TOTAL)?.gas ?? 0n;
  const unitemized = min(max(difference, 0n), most);
  if (unitemized === 0n) return account;
  const disagreements = account.disagreements.filter(({ name }) => name !== TOTAL);
  if (difference > unitemized) disagreements.push({ name: TOTAL, gas: difference - unitemized });
  return { ...account, unitemized, gap, disagreements };
}

/** Before 2022 a profile left out the wasm instructions. */
const lacksInstructions = ({ gasProfile = [], metadataVersion = 1 }: Outcome): boolean =>
  metadataVersion === 1 && gasProfile.length > 0 && !gasProfile.some(({ name }) => name === INSTRUCTIONS);

/** A call that succeeds has at least loaded its contract, so its profile is never truly empty. */
function lacksProfile(
  { gasProfile, metadataVersion = 1, failedActionIndex }: Outcome,
  actions: readonly Action[],
): boolean {
  if (gasProfile === undefined) return true;
  return (
    gasProfile.length === 0 && (metadataVersion === 1 || actions.slice(0, failedActionIndex).some(isCall))
  );
}

function knownReceipt(execution: Execution, { actions, sized }: SizedActions, params: Params): GasBreakdown {
  const { outcome } = execution;
  const { lines, prepaid } = staticFees(execution, actions, params);
  const account = (entries: readonly GasProfileEntry[]): GasBreakdown =>
    closed(
      execution,
      actions,
      lines,
      itemizeGasProfile(entries, outcome.failure !== undefined, params),
      sized ? prepaid : undefined,
    );
  const entries = outcome.gasProfile ?? [];
  const calls = callsStarted(outcome, actions);
  if (calls.length > 0 && lacksProfile(outcome, actions)) {
    const most = sized ? calls.reduce((total, { gas }) => total + gas, 0n) : outcome.gasBurnt;
    const open = withGap(account([]), "no profile", most);
    return { ...open, burntInCalls: sized ? open.unitemized : undefined };
  }
  if (!lacksInstructions(outcome)) return account(entries);
  const gas = entries.reduce((left, entry) => left - entry.gas, outcome.gasBurnt - gasOf(lines));
  return account(gas > 0n ? [...entries, { name: INSTRUCTIONS, gas }] : entries);
}

const blankCalls = (calls: number, bytes: number): Action[] =>
  Array.from({ length: calls }, (_, index) => ({
    type: "FunctionCall",
    methodName: "",
    args: blankBytes(index === 0 ? bytes : 0),
    gas: 0n,
    deposit: 0n,
  }));

/** A lone transfer, or as many calls as contracts were loaded, if that makes up the static gas exactly. */
function actionsShownBy(execution: Execution, work: Work, params: Params): readonly Action[] | undefined {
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

function unknownReceipt(execution: Execution, params: Params): GasBreakdown {
  const { outcome } = execution;
  const work = itemizeGasProfile(outcome.gasProfile ?? [], outcome.failure !== undefined, params);
  const actions = actionsShownBy(execution, work, params);
  const account = closed(execution, actions, staticFees(execution, actions ?? [], params).lines, work);
  if (actions) return account;
  const hasProfile = outcome.gasProfile !== undefined && !lacksInstructions(outcome);
  const open = withGap(account, "actions not in the record", outcome.gasBurnt);
  return hasProfile ? open : { ...open, burntInCalls: undefined };
}

/** The bytes of code that a contract paid to send, if they all went to this one of its promises. */
function promisedBytes(execution: Execution, parent: GasBreakdown | undefined): bigint | undefined {
  const deploys = ({ receipt, kind }: Execution): boolean =>
    receipt?.actions.some(lacksCodeSize) ?? kind !== "refund";
  if (
    parent === undefined ||
    parent.execution.children.some((other) => other !== execution && deploys(other))
  )
    return undefined;
  const local = countOf(parent.work, DEPLOY_BYTES.DeployContract);
  const global = countOf(parent.work, DEPLOY_BYTES.DeployGlobalContract);
  return local === undefined || global === undefined || local + global === 0n ? undefined : local + global;
}

function conversionAccount(execution: Execution, requested: readonly Action[], params: Params): GasBreakdown {
  const { actions, sized } = sizeDeploys(execution, requested, undefined, params);
  const { failure, gasBurnt } = execution.outcome;
  // A transaction that is refused inside a chunk burns nothing, unless a gas key pays for the attempt.
  if (failure !== undefined && gasBurnt === 0n) return closed(execution, actions, [], NO_WORK);
  const { lines, prepaid } = staticFees(execution, actions, params);
  return closed(execution, actions, lines, NO_WORK, sized ? prepaid : undefined);
}

/** `parent` is the account of the execution that made this one, if the record has that. */
export function gasBreakdown(
  execution: Execution,
  parent: GasBreakdown | undefined,
  params: Params,
): GasBreakdown {
  const { kind, receipt } = execution;
  if (kind === "refund") {
    const fees = params.refunds_report_gas ? staticFees(execution, TRANSFER, params).lines : [];
    return closed(execution, TRANSFER, fees, NO_WORK);
  }
  if (receipt === undefined) return unknownReceipt(execution, params);
  if (kind === "conversion") return conversionAccount(execution, receipt.actions, params);
  if (parent?.execution.kind === "conversion" && parent.actions) {
    return knownReceipt(execution, { actions: parent.actions, sized: parent.prepaid !== undefined }, params);
  }
  const promised = receipt.actions.some(lacksCodeSize) ? promisedBytes(execution, parent) : undefined;
  return knownReceipt(execution, sizeDeploys(execution, receipt.actions, promised, params), params);
}
