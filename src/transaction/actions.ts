// Small facts about actions that many parts need.
import { compareBytes } from "../input/bytes.ts";
import { NearCostError } from "../input/error.ts";
import { HASH_BYTES } from "./layout.ts";
import type {
  AccessKey,
  Action,
  Code,
  DataEntry,
  Delegate,
  FunctionCall,
  GlobalContractId,
} from "./model.ts";

/** A new full-access key. */
export const FULL_ACCESS: AccessKey = { nonce: 0n };

export const isDelegate = (action: Action): action is Delegate =>
  action.type === "Delegate" || action.type === "DelegateV2";

/** The actions, each delegate action followed by those inside it. */
export const allActions = (actions: readonly Action[]): readonly Action[] =>
  actions.flatMap((action) => (isDelegate(action) ? [action, ...action.actions] : [action]));

/** The gas attached to calls, those inside a delegate action included. */
export function attachedGas(actions: readonly Action[]): bigint {
  let total = 0n;
  for (const action of actions) {
    if (action.type === "FunctionCall") total += action.gas;
    else if (isDelegate(action)) total += attachedGas(action.actions);
  }
  return total;
}

/** The calls, those inside a delegate action included. */
export const allCalls = (actions: readonly Action[]): FunctionCall[] =>
  allActions(actions).filter((action) => action.type === "FunctionCall");

/** The same actions with new prepaid gas for each call. `gasFor` gets the call's index in `allCalls`. */
export function withAttachedGas(actions: readonly Action[], gasFor: (index: number) => bigint): Action[] {
  let index = 0;
  const refill = (action: Action): Action => {
    if (isDelegate(action)) return { ...action, actions: action.actions.map(refill) };
    return action.type === "FunctionCall" ? { ...action, gas: gasFor(index++) } : action;
  };
  return actions.map(refill);
}

// The two common types go first, since `in` is slow on objects of many shapes.
export const carriesDeposit = (action: Action): action is Extract<Action, { deposit: bigint }> =>
  action.type === "FunctionCall" || action.type === "Transfer" || "deposit" in action;

/** The yoctoNEAR that the actions carry, those inside a delegate action included. */
export function totalDeposit(actions: readonly Action[]): bigint {
  let total = 0n;
  for (const action of actions) {
    if (carriesDeposit(action)) total += action.deposit;
    else if (isDelegate(action)) total += totalDeposit(action.actions);
  }
  return total;
}

export function codeSize(code: Code): number {
  const size = code instanceof Uint8Array ? code.length : code.size;
  if (size !== undefined) return size;
  throw new NearCostError("CODE_SIZE_UNKNOWN", "this view of a deploy has the code's hash, not the code", {
    hint: "Give the transaction as borsh, or put the code in base64, or its length as code_size, in the action",
  });
}

export const globalIdLength = (id: GlobalContractId): number =>
  "hash" in id ? HASH_BYTES : id.accountId.length;

export const dataBytes = (data: readonly DataEntry[]): number =>
  data.reduce((total, { key, value }) => total + key.length + value.length, 0);

/** Entries as nearcore's `BTreeMap` holds them: sorted by key, with the last value of a repeated key. */
export function sortedEntries(entries: readonly DataEntry[]): DataEntry[] {
  const sorted = [...entries].sort((a, b) => compareBytes(a.key, b.key));
  return sorted.filter(({ key }, index) => {
    const next = sorted[index + 1];
    return next === undefined || compareBytes(key, next.key) !== 0;
  });
}
