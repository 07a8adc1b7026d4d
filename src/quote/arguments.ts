// The options of the quotes, and the prices that every question starts from.
import { functionIn, gasAmountIn, type Readers, type Rules, switchIn } from "../input/arguments.ts";
import type { CallExecutor } from "../runtime/call.ts";
import { CHAIN_READERS, chainRules } from "../runtime/options.ts";
import { scheduleFor } from "../schedule/built-in.ts";
import type { Schedule } from "../schedule/schedule.ts";
import { stateSourceIn } from "../state/source.ts";
import { parsedRateIn } from "../units/rate.ts";
import type { EstimateOptions } from "./estimate/types.ts";

export const ESTIMATE_READERS = /* @__PURE__ */ ((): Readers<EstimateOptions> => {
  const { laterGasPrice, randomSeed, ...quoted } = CHAIN_READERS;
  return {
    ...quoted,
    state: stateSourceIn,
    signerHasContract: switchIn,
    gasBurnt: gasAmountIn,
    execute: (field) =>
      Array.isArray(field.value)
        ? field.items().map(functionIn<CallExecutor>)
        : functionIn<CallExecutor>(field),
    rate: parsedRateIn,
  };
})();

export const DRY_RUN_HINT = "Pass execute: executorsFor(state), from near-cost/vm";

export const estimateRules = (): Rules =>
  chainRules({
    dryRun: DRY_RUN_HINT,
    max: "maxSendable() gives the most that can be sent",
    count: "keyBudget() gives what a key needs for so many",
    transactions: "readTransactions() reads a list, and estimate() takes one of them at a time",
    relayer: "relayedTransaction() makes the transaction that a relayer sends",
  });

/** What a transaction is priced with. */
export interface Prices {
  readonly schedule: Schedule;
  /** YoctoNEAR per gas. */
  readonly gasPrice: bigint;
}

/** Unless the options say otherwise: the newest version on mainnet, at its minimum gas price. */
export function pricesOf({
  schedule = scheduleFor(),
  gasPrice,
}: { readonly [Name in keyof Prices]?: Prices[Name] | undefined }): Prices {
  return { schedule, gasPrice: gasPrice ?? schedule.params.min_gas_price };
}
