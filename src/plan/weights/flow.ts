// How gas is shared among promises by weight (NEP-264), and where the attached gas of a plan ends up.
import { distributeGas } from "../../fees/function-call.ts";
import { Field } from "../../input/field.ts";
import { sumOf } from "../../input/integers.ts";
import type { Params } from "../../schedule/parameters.ts";
import type { PricedCall } from "./model.ts";

/**
 * `starved` has less gas than it uses or requires. `burn-limit` burns more than any one call may.
 * `empty-promise` leaves a promise with no gas at all, which fails the caller too.
 * `not-run` comes after a failure in its batch, or is a promise of a batch that failed.
 */
export type CallStatus = "ok" | "starved" | "burn-limit" | "empty-promise" | "not-run";

/** What happens to one call. */
export interface CallFlow {
  readonly status: CallStatus;
  /** Its prepaid gas: its static gas plus its share. Absent if its promise is never made. */
  readonly gas?: bigint | undefined;
  /** Gas that it neither uses nor passes on, which is refunded. Only if its status is `ok`. */
  readonly unused?: bigint | undefined;
}

interface FundedCall {
  readonly call: PricedCall;
  readonly gas: bigint;
}

/** What each promise of a call gets, if the call has enough: its static gas and its share of what is left. */
export function gasPassedOn({ used, calls }: PricedCall, gas: bigint): FundedCall[] {
  const weights = calls.map(({ weight }) => weight);
  const shares = distributeGas(gas - used, weights);
  return calls.map((call, index) => ({ call, gas: call.staticGas + (shares[index] as bigint) }));
}

export const burnsTooMuch = (call: PricedCall, params: Params): boolean => call.burnt > params.max_gas_burnt;

function flowOf({ call, gas }: FundedCall, params: Params): CallFlow {
  if (burnsTooMuch(call, params)) return { status: "burn-limit", gas };
  if (gas < call.floor) return { status: "starved", gas };
  if (gasPassedOn(call, gas).some((promise) => promise.gas === 0n)) return { status: "empty-promise", gas };
  return { status: "ok", gas, unused: call.calls.some(({ weight }) => weight > 0n) ? 0n : gas - call.used };
}

/** Follows `attached` gas through the plan. A call whose promise is never made is not in the map. */
export function flowGas(first: PricedCall, attached: bigint, params: Params): Map<PricedCall, CallFlow> {
  const flows = new Map<PricedCall, CallFlow>();
  const run = (siblings: readonly FundedCall[]): void => {
    const failedBatches = new Set<number>();
    for (const { call, gas } of siblings) {
      const flow: CallFlow = failedBatches.has(call.batch)
        ? { status: "not-run", gas }
        : flowOf({ call, gas }, params);
      flows.set(call, flow);
      if (flow.status !== "ok") failedBatches.add(call.batch);
      if (flow.status !== "empty-promise") continue;
      for (const promise of gasPassedOn(call, gas)) {
        if (promise.gas === 0n) flows.set(promise.call, { status: "starved", gas: 0n });
      }
    }
    // A callback runs even if what it waits for fails, but a failed batch sends no promises.
    for (const { call, gas } of siblings) if (!failedBatches.has(call.batch)) run(gasPassedOn(call, gas));
  };
  run([{ call: first, gas: attached }]);
  return flows;
}

/** Unused gas, shared by weight. */
export interface GasShares {
  readonly unused: bigint;
  readonly shares: readonly { readonly weight: bigint; readonly gas: bigint }[];
  /** All of `unused` if no call has a weight, and otherwise 0. */
  readonly refunded: bigint;
}

/**
 * Shares the gas that a call has left once its burn, its fees and its promises' static gas are taken.
 *
 * @example
 * splitUnusedGas(40n, [1n, 5n, 2n]).shares.map(({ gas }) => gas); // [5n, 25n, 10n]
 */
export function splitUnusedGas(unusedGas: bigint, callWeights: readonly bigint[]): GasShares {
  const unused = new Field(unusedGas, "unused").u64();
  const weights = new Field(callWeights, "weights").items().map((weight) => weight.u64());
  const shares = distributeGas(unused, weights).map((gas, index) => ({
    weight: weights[index] as bigint,
    gas,
  }));
  return { unused, shares, refunded: unused - sumOf(shares, ({ gas }) => gas) };
}
