import { overLimit } from "../../fees/validate-action.ts";
import { optionsReader } from "../../input/arguments.ts";
import { sumOf } from "../../input/integers.ts";
import { pricesOf } from "../../quote/arguments.ts";
import { scheduleIn, scheduleRules } from "../../schedule/options.ts";
import type { Network, Schedule } from "../../schedule/schedule.ts";
import type { ChainError } from "../../transaction/chain-error.ts";
import { burnsTooMuch, type CallFlow, flowGas } from "./flow.ts";
import { type MinGas, MinGasSearch } from "./min-gas.ts";
import type { CallPlan, PricedCall, PromiseFees } from "./model.ts";
import { priceCalls } from "./price.ts";
import { checkedPlan } from "./read.ts";

export interface WeightsOptions {
  /** Default: the newest version on mainnet. */
  readonly schedule?: Schedule | undefined;
  /** The gas attached to the first call. Default: the plan's own `gas`, or else the least that works. */
  readonly gas?: bigint | undefined;
}

const readOptions = /* @__PURE__ */ optionsReader<WeightsOptions>(
  { schedule: scheduleIn, gas: (field) => field.u64() },
  scheduleRules({
    plan: "readCallPlan() reads it, and it is the first argument",
    "unused weights": "splitUnusedGas() shares gas by weight alone",
  }),
);

/** One call of a plan. All figures are gas. It has the fields of `CallFlow` if the plan has a `gas` to follow. */
export interface PlannedCall extends Partial<CallFlow> {
  readonly name: string;
  /** Where it is in the plan, such as `promises[1].promises[0]`. Empty for the first call. */
  readonly path: string;
  readonly depth: number;
  readonly account: string;
  /** 0 for the first call. */
  readonly staticGas: bigint;
  readonly weight: bigint;
  /** Its own burn, as the plan gives it. Where it gives none, 0 is counted. */
  readonly burns?: bigint | undefined;
  /** For its promises and its result. */
  readonly fees: PromiseFees;
  /** The least gas for this call alone: its burn, its fees and its promises' static gas, or what it requires. */
  readonly needs: bigint;
  /** The least gas with which its promises, and theirs, succeed too. Absent if no amount is enough. */
  readonly least?: bigint | undefined;
}

/**
 * Why a plan has no least amount.
 * - `static-gas`: the call has no weight, and its static gas, `limit`, is too little. `gas` is enough.
 * - `burn-limit`: it burns `gas`, and no call may burn more than `limit`.
 * - `prepaid-limit`: the plan takes at least `gas`, and a transaction may attach `limit`.
 * - `search-limit`: the least is between `gas` and `limit`, and rounding makes it too long a search.
 */
export interface Obstacle {
  readonly kind: "static-gas" | "burn-limit" | "prepaid-limit" | "search-limit";
  readonly name: string;
  readonly path: string;
  readonly gas: bigint;
  readonly limit: bigint;
}

/** Where the attached gas ends up when every call succeeds. The four add up to it. */
export interface GasTotals {
  readonly burns: bigint;
  readonly feesBurnt: bigint;
  readonly feesSetAside: bigint;
  readonly unused: bigint;
}

export interface WeightsPlan {
  readonly protocolVersion: number;
  readonly network: Network;
  /** The least gas to attach so that every call succeeds. If absent, `obstacles` says why. */
  readonly least?: bigint | undefined;
  /** Every amount from this up works. Between `least` and this, rounding may starve a call. */
  readonly safe?: bigint | undefined;
  readonly obstacles: readonly Obstacle[];
  /** The attached gas that the figures in `calls` are for. */
  readonly gas?: bigint | undefined;
  /** Whether every call succeeds with it. */
  readonly works: boolean;
  /** nearcore's error, if that is more than a transaction may attach. */
  readonly error?: ChainError | undefined;
  /** Depth first. */
  readonly calls: readonly PlannedCall[];
  readonly totals?: GasTotals | undefined;
  readonly warnings: readonly string[];
}

function depthFirst(call: PricedCall, depth = 0, depths = new Map<PricedCall, number>()): typeof depths {
  depths.set(call, depth);
  for (const promise of call.calls) depthFirst(promise, depth + 1, depths);
  return depths;
}

function obstaclesAt(call: PricedCall, search: MinGasSearch, { params }: Schedule): Obstacle[] {
  const { name, path } = call;
  const need = search.needs.get(call);
  if (burnsTooMuch(call, params)) {
    return [{ kind: "burn-limit", name, path, gas: call.burnt, limit: params.max_gas_burnt }];
  }
  if (!need) return [];
  const isUnderfunded = search.underfunded.has(call);
  if (path !== "" && !isUnderfunded) return [];
  // No static gas or weight helps a promise that needs more than a whole transaction may have.
  if (need.from > params.max_total_prepaid_gas) {
    return [{ kind: "prepaid-limit", name, path, gas: need.from, limit: params.max_total_prepaid_gas }];
  }
  if (isUnderfunded) return [{ kind: "static-gas", name, path, gas: need.safe, limit: call.staticGas }];
  return need.found ? [] : [{ kind: "search-limit", name, path, gas: need.from, limit: need.safe }];
}

const leastOf = (need: MinGas | undefined): bigint | undefined => (need?.found ? need.from : undefined);

const totalsOf = (calls: readonly PlannedCall[]): GasTotals => ({
  burns: sumOf(calls, ({ burns = 0n }) => burns),
  feesBurnt: sumOf(calls, ({ fees }) => fees.burnt),
  feesSetAside: sumOf(calls, ({ fees }) => fees.setAside),
  unused: sumOf(calls, ({ unused = 0n }) => unused),
});

function unstatedBurns(calls: readonly PlannedCall[]): string[] {
  const [first, ...others] = calls.filter(({ burns }) => burns === undefined);
  if (!first) return [];
  const names = others.length > 0 ? `${first.name} and ${others.length} more burn` : `${first.name} burns`;
  return [`The plan does not say what ${names}. Counted as nothing, so more gas is needed than is shown.`];
}

/**
 * What each promise of a plan gets under NEP-264, which calls starve, and the least gas to attach so
 * that none does.
 *
 * @example
 * planWeights(readCallPlan(yaml), { schedule: scheduleFor(88), gas: parseGas("100 Tgas") }).least;
 */
export function planWeights(callPlan: CallPlan, given: WeightsOptions = {}): WeightsPlan {
  const [plan, options] = [checkedPlan(callPlan), readOptions(given)];
  const { schedule } = pricesOf(options);
  const { params } = schedule;
  const first = priceCalls(plan, schedule);
  const depths = [...depthFirst(first)];
  const search = new MinGasSearch(first, params);
  const need = search.needs.get(first);
  const obstacles = depths.flatMap(([call]) => obstaclesAt(call, search, schedule));
  const least = obstacles.length === 0 ? leastOf(need) : undefined;

  const gas = options.gas ?? plan.gas ?? least;
  const refusal = overLimit(
    "TotalPrepaidGasExceeded",
    "total_prepaid_gas",
    gas ?? 0n,
    params.max_total_prepaid_gas,
  );
  const flows = gas === undefined || refusal ? undefined : flowGas(first, gas, params);
  const calls = depths.map(
    ([call, depth]): PlannedCall => ({
      name: call.name,
      path: call.path,
      depth,
      account: call.plan.account,
      staticGas: call === first ? 0n : call.staticGas,
      weight: call.weight,
      burns: call.plan.burns,
      fees: call.fees,
      needs: call.floor,
      least: leastOf(search.needs.get(call)),
      ...(flows && (flows.get(call) ?? { status: "not-run" })),
    }),
  );
  const works = calls.every(({ status }) => status === "ok");
  return {
    protocolVersion: schedule.version,
    network: schedule.network,
    least,
    safe: need && need.safe <= params.max_total_prepaid_gas ? need.safe : undefined,
    obstacles,
    gas,
    works,
    error: refusal && { ActionsValidation: refusal },
    calls,
    totals: works ? totalsOf(calls) : undefined,
    warnings: [...schedule.warnings, ...unstatedBurns(calls)],
  };
}
