// The estimate for a wallet that counts its kilobytes. Nothing here may reach the runtime.
import { gasAmountIn, optionsReader, priceIn, switchIn, unlessIndex } from "../../input/arguments.ts";
import type { Field } from "../../input/field.ts";
import { scheduleIn } from "../../schedule/options.ts";
import type { Transaction } from "../../transaction/model.ts";
import { parsedRateIn } from "../../units/rate.ts";
import { estimateRules } from "../arguments.ts";
import { estimateBy } from "./answer.ts";
import { findWithoutState } from "./findings.ts";
import type { Estimate, EstimateOptions } from "./types.ts";

type Stateless = "schedule" | "gasPrice" | "signerHasContract" | "gasBurnt" | "rate";
type Options = {
  readonly [Name in keyof EstimateOptions]: Name extends Stateless ? EstimateOptions[Name] : undefined;
};

const needsState = (field: Field): never => field.fail("not an option without state", "estimate() takes it");

const readOptions = /* @__PURE__ */ optionsReader<Options>(
  {
    schedule: scheduleIn,
    gasPrice: priceIn,
    signerHasContract: switchIn,
    gasBurnt: gasAmountIn,
    rate: parsedRateIn,
    state: needsState,
    execute: needsState,
    blockHeight: needsState,
    blockTimestamp: needsState,
    epochHeight: needsState,
    minimumStake: needsState,
    trustSignatures: needsState,
  },
  /* @__PURE__ */ estimateRules(),
);

/** Exactly what `estimate` gives with no state, in a far smaller bundle. It refuses the options that need state. */
export function estimateWithoutState(transaction: Transaction, options?: Options): Estimate;
export function estimateWithoutState(
  transaction: Transaction,
  given?: Options,
  mappedList?: unknown,
): Estimate {
  const options = readOptions(mappedList ? unlessIndex(given) : given);
  return estimateBy(transaction, options, (pricing) => findWithoutState(transaction, options, pricing));
}
