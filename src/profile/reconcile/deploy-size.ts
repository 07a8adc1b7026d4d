// RPC shows a deploy's code only as a hash, so its size is worked back from the per-byte fee. That is
// paid twice, to send the code and to execute the deploy, and either payment may give the size.
import { max, min, sumOf } from "../../input/integers.ts";
import type { FeeName, Params } from "../../schedule/parameters.ts";
import type { Action, DeployContract, DeployGlobalContract } from "../../transaction/model.ts";
import { gasOf } from "../cost-line.ts";
import type { Execution } from "../record/model.ts";
import { exactCount, exactCounts } from "./exact-counts.ts";
import { actionsStarted, callsStarted, sendStep, staticFees } from "./static-fees.ts";

type Deploy = DeployContract | DeployGlobalContract;

export const DEPLOY_BYTES: Readonly<Record<Deploy["type"], FeeName>> = {
  DeployContract: "action_deploy_contract_per_byte",
  DeployGlobalContract: "action_deploy_global_contract_per_byte",
};

export const lacksCodeSize = (action: Action): action is Deploy =>
  "code" in action && !(action.code instanceof Uint8Array) && action.code.size === undefined;

export interface SizedActions {
  /** If several deploys lack a size, the first of each kind (local, global) gets the bytes of all. */
  readonly actions: readonly Action[];
  /** False if a size could not be found, or the bytes could belong to either kind of deploy. */
  readonly sized: boolean;
}

function withSizes(actions: readonly Action[], sizes: ReadonlyMap<Action, bigint>): Action[] {
  return actions.map((action) =>
    lacksCodeSize(action) ? { ...action, code: { size: Number(sizes.get(action) ?? 0n) } } : action,
  );
}

/** The part of `gas` that pays for code bytes: what is left after the static fees of empty code. */
const gasForBytes = (execution: Execution, actions: readonly Action[], gas: bigint, params: Params): bigint =>
  gas - gasOf(staticFees(execution, withSizes(actions, new Map()), params).lines);

/** An outcome's static fees. Undefined if a contract ran, and no gas profile says what it burnt. */
function staticGas({ outcome }: Execution, actions: readonly Action[]): bigint | undefined {
  if (outcome.gasProfile === undefined && callsStarted(outcome, actions).length > 0) return undefined;
  return outcome.gasBurnt - gasOf(outcome.gasProfile ?? []);
}

/** The sizes of the deploys that a receipt started, if its execution fees determine them. */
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

/** The code bytes that a conversion paid to send. `whole` is false if they had to be rounded down. */
function convertedBytes(
  conversion: Execution,
  actions: readonly Action[],
  { type }: Deploy,
  params: Params,
): { bytes: bigint; whole: boolean } {
  const { receipt, outcome } = conversion;
  const price = params[DEPLOY_BYTES[type]][receipt ? sendStep(receipt) : "send_sir"].gas;
  const left = max(0n, gasForBytes(conversion, actions, outcome.gasBurnt, params));
  const most = params.max_contract_size * BigInt(actions.length);
  const bytes = price > 0n ? min(left / price, most) : 0n;
  return { bytes, whole: bytes * price === left };
}

const ofOneKind = (deploys: readonly Deploy[]): boolean =>
  deploys.every(({ type }) => type === deploys[0]?.type);

/**
 * Gives a size to each deploy that lacks one. `promisedBytes` is what the parent's gas profile paid to
 * send. If the send and execution fees imply different sizes, the mismatch shows as unexplained gas.
 */
export function sizeDeploys(
  execution: Execution,
  actions: readonly Action[],
  promisedBytes: bigint | undefined,
  params: Params,
): SizedActions {
  const unsized = actions.filter(lacksCodeSize);
  const [first] = unsized;
  if (first === undefined) return { actions, sized: true };

  const isConversion = execution.kind === "conversion";
  const converted = isConversion ? convertedBytes(execution, actions, first, params) : undefined;
  const sent = converted?.whole ? converted.bytes : promisedBytes;
  const bytes = sent ?? converted?.bytes ?? 0n;
  const receipt = isConversion ? execution.children[0] : execution;
  const started = receipt
    ? actions.slice(0, actionsStarted(receipt.outcome, actions)).filter(lacksCodeSize)
    : [];
  const notStarted = unsized.slice(started.length);
  const executed = receipt && executedSizes(receipt, actions, started, params);

  if (executed === undefined || (sent !== undefined && unsized.length === 1)) {
    const isUnambiguous = ofOneKind(unsized) && (started.length === 0 || notStarted.length === 0);
    return {
      actions: withSizes(actions, new Map([[first, bytes]])),
      sized: sent !== undefined && isUnambiguous,
    };
  }
  const rest = bytes - sumOf(executed.values(), (size) => size);
  if (notStarted[0] && rest > 0n) executed.set(notStarted[0], rest);
  const sized = notStarted.length === 0 || (sent !== undefined && ofOneKind(notStarted));
  return { actions: withSizes(actions, executed), sized };
}
