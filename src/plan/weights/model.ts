// A plan of calls, as people describe it, and as it is once a schedule has priced it.
import type { Action } from "../../transaction/model.ts";

/** What a contract does when it is called. All gas is in gas. */
export interface CallPlan {
  /** What results and the sibling promises call it. The method, if absent. */
  readonly name?: string | undefined;
  readonly account: string;
  readonly method?: string | undefined;
  /** Attached to the first call; a promise's static gas. */
  readonly gas?: bigint | undefined;
  /** What its own loading, wasm and host functions burn. The fees of its promises and its result are added. */
  readonly burns?: bigint | undefined;
  /** The least gas that the method insists on, whatever it then uses. */
  readonly requires?: bigint | undefined;
  /** The length of the value that it returns. Each callback that waits for it costs it a fee per byte. */
  readonly resultBytes?: number | undefined;
  /** The name of the promise that it returns in place of a value. Its callbacks then wait for that. */
  readonly returns?: string | undefined;
  /** In the order in which the contract adds the calls, which decides who gets the remainder. */
  readonly promises?: readonly PromisePlan[] | undefined;
}

/** A promise. Without a `method` it has only `actions`, and runs no code. */
export interface PromisePlan extends CallPlan {
  readonly argsBytes?: number | undefined;
  /** Its weight in the sharing of the caller's unused gas, up to 2^64 - 1. 0 if absent. */
  readonly weight?: bigint | undefined;
  /** Makes it a callback: the names of the earlier promises that it waits for. */
  readonly after?: readonly string[] | undefined;
  /** The name of an earlier promise whose batch this joins, in place of making a receipt of its own. */
  readonly with?: string | undefined;
  /** What comes before the call in its batch: a transfer, a deploy. */
  readonly actions?: readonly Action[] | undefined;
}

/** What making promises takes of a call's gas, besides the gas that it passes on. */
export interface PromiseFees {
  /** Burnt at once: send fees, and both halves of data receipt fees. */
  readonly burnt: bigint;
  /** Set aside for the receivers: exec fees. */
  readonly setAside: bigint;
}

export interface PricedCall {
  readonly plan: PromisePlan;
  readonly name: string;
  /** Where it is in the plan, such as `promises[1].promises[0]`. Empty for the first call. */
  readonly path: string;
  /** Calls of one caller with the same number share a receipt. */
  readonly batch: number;
  readonly staticGas: bigint;
  readonly weight: bigint;
  readonly fees: PromiseFees;
  /** Its own burn and its burnt fees. */
  readonly burnt: bigint;
  /** What it must have before any is left to share: `burnt`, exec fees and its promises' static gas. */
  readonly used: bigint;
  /** The least gas with which this call itself succeeds. */
  readonly floor: bigint;
  /** Its promises that call a method. */
  readonly calls: readonly PricedCall[];
}
