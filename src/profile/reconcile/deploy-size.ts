// A view of a deploy has the code's hash. Its size follows from the gas: once where it was sent, and
// again where it was executed.
import { max, min } from "../../input/integers.ts";
import type { FeeName, Params } from "../../schedule/parameters.ts";
import type { Action, DeployContract, DeployGlobalContract } from "../../transaction/model.ts";
import { gasOf } from "../cost-line.ts";
import type { Execution } from "../record/model.ts";
import { exactCount, exactCounts } from "./exact-counts.ts";
import { actionsStarted, staticFees } from "./static-fees.ts";

type Deploy = DeployContract | DeployGlobalContract;

export const DEPLOY_BYTES: Readonly<Record<Deploy["type"], FeeName>> = {
  DeployContract: "action_deploy_contract_per_byte",
  DeployGlobalContract: "action_deploy_global_contract_per_byte",
};

export const lacksCodeSize = (action: Action): action is Deploy =>
  "code" in action && !(action.code instanceof Uint8Array) && action.code.size === undefined;

export interface SizedActions {
  /** Where several deploys hide their sizes, the first of a kind carries the bytes of all. */
  readonly actions: readonly Action[];
  /** False if some bytes could not be found, or could be those of either kind of deploy. */
  readonly sized: boolean;
}

function withSizes(actions: readonly Action[], sizes: ReadonlyMap<Action, bigint>): Action[] {
  return actions.map((action) =>
    lacksCodeSize(action) ? { ...action, code: { size: Number(sizes.get(action) ?? 0n) } } : action,
  );
}

/** The static gas that is left when the hidden code counts as empty. */
const gasForBytes = (execution: Execution, actions: readonly Action[], gas: bigint, params: Params): bigint =>
  gas - gasOf(staticFees(execution, withSizes(actions, new Map()), params).lines);

/** The static gas of an outcome, if its profile sets the contract's gas apart or no contract ran. */
function staticGas({ outcome }: Execution, actions: readonly Action[]): bigint | undefined {
  const { gasProfile, gasBurnt } = outcome;
  const ranCode = actions
    .slice(0, actionsStarted(outcome, actions))
    .some(({ type }) => type === "FunctionCall");
  if (gasProfile === undefined && ranCode) return undefined;
  return (gasProfile ?? []).reduce((left, { gas }) => left - gas, gasBurnt);
}

/** The bytes of the deploys that a receipt started, if its gas gives them. */
function executedSizes(
  receipt: Execution,
  actions: readonly Action[],
  started: readonly Deploy[],
  params: Params,
): Map<Action, bigint> | undefined {
  const [first] = started;
  if (first === undefined) return new Map();
  const gas = staticGas(receipt, actions);
  if (gas === undefined) return undefined;
  const left = gasForBytes(receipt, actions, gas, params);
  const price = ({ type }: Deploy): bigint => params[DEPLOY_BYTES[type]].execution.gas;
  const other = started.find(({ type }) => type !== first.type);
  if (other === undefined) {
    const size = exactCount(left, price(first));
    return size === undefined ? undefined : new Map([[first, size]]);
  }
  const sizes = exactCounts(left, price(first), price(other));
  return (
    sizes &&
    new Map([
      [first, sizes[0]],
      [other, sizes[1]],
    ])
  );
}

/** The bytes that a conversion paid to send, rounded down if they are not whole. */
function convertedBytes(
  conversion: Execution,
  actions: readonly Action[],
  { type }: Deploy,
  params: Params,
): { bytes: bigint; whole: boolean } {
  const { receipt, outcome } = conversion;
  const price =
    params[DEPLOY_BYTES[type]][receipt?.senderId === receipt?.receiverId ? "send_sir" : "send_not_sir"].gas;
  const left = max(0n, gasForBytes(conversion, actions, outcome.gasBurnt, params));
  const most = params.max_contract_size * BigInt(actions.length);
  const bytes = price > 0n ? min(left / price, most) : 0n;
  return { bytes, whole: bytes * price === left };
}

const ofOneKind = (deploys: readonly Deploy[]): boolean =>
  deploys.every(({ type }) => type === deploys[0]?.type);

/**
 * Gives each hidden deploy a size. `promisedBytes` is what the parent's profile paid to send. Where
 * sending and executing disagree, one is believed, and the other then shows as unexplained gas.
 */
export function sizeDeploys(
  execution: Execution,
  actions: readonly Action[],
  promisedBytes: bigint | undefined,
  params: Params,
): SizedActions {
  const hidden = actions.filter(lacksCodeSize);
  const [first] = hidden;
  if (first === undefined) return { actions, sized: true };

  const isConversion = execution.kind === "conversion";
  const converted = isConversion ? convertedBytes(execution, actions, first, params) : undefined;
  const sent = converted?.whole ? converted.bytes : promisedBytes;
  const receipt = isConversion ? execution.children[0] : execution;
  const started = receipt
    ? actions.slice(0, actionsStarted(receipt.outcome, actions)).filter(lacksCodeSize)
    : [];
  const waiting = hidden.slice(started.length);
  const executed = receipt && executedSizes(receipt, actions, started, params);

  if (executed === undefined || (sent !== undefined && hidden.length === 1)) {
    const bytes = sent ?? converted?.bytes ?? 0n;
    const alike = ofOneKind(hidden) && (started.length === 0 || waiting.length === 0);
    return { actions: withSizes(actions, new Map([[first, bytes]])), sized: sent !== undefined && alike };
  }
  const rest = [...executed.values()].reduce((left, size) => left - size, sent ?? converted?.bytes ?? 0n);
  if (waiting[0] && rest > 0n) executed.set(waiting[0], rest);
  const sized = waiting.length === 0 || (sent !== undefined && ofOneKind(waiting));
  return { actions: withSizes(actions, executed), sized };
}
