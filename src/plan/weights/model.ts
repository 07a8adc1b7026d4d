// A plan of calls and promises: as the user describes it, and once it is priced under a schedule.
import type { Action } from "../../transaction/model.ts";

/** What a contract does when it is called. Gas figures are in gas, not Tgas. */
export interface CallPlan {
  /** Its name in the results, and in `after`, `with` and `returns`. Default: the method. */
  readonly name?: string | undefined;
  readonly account: string;
  readonly method?: string | undefined;
  /** For the first call, the gas attached. For a promise, its static gas. */
  readonly gas?: bigint | undefined;
  /** What its own loading, wasm and host functions burn. The fees of its promises and its result are added. */
  readonly burns?: bigint | undefined;
  /** The least prepaid gas that the method asserts it has, whatever it then uses. */
  readonly requires?: bigint | undefined;
  /** The length of the value that it returns. It pays a fee per byte for each callback that waits for the value. */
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
  /** Actions before the call in the same batch, such as a transfer or a deploy. */
  readonly actions?: readonly Action[] | undefined;
}

/** The fees that a call pays for its promises, besides the gas that it attaches to them. */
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
  /** The index of its receipt among those that its caller creates. */
  readonly batch: number;
  readonly staticGas: bigint;
  readonly weight: bigint;
  readonly fees: PromiseFees;
  /** Its own burn and its burnt fees. */
  readonly burnt: bigint;
  /** The gas that it uses before any is shared by weight: `burnt`, exec fees and its promises' static gas. */
  readonly used: bigint;
  /** The least gas with which this call itself succeeds. */
  readonly floor: bigint;
  /** Its promises that call a method. */
  readonly calls: readonly PricedCall[];
}
