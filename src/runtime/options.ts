// Reads the options that say on which chain, and in which block, a transaction is settled.
import {
  bigintIn,
  countIn,
  functionIn,
  nearAmountIn,
  optionsReader,
  priceIn,
  type Readers,
  type Rules,
  switchIn,
} from "../input/arguments.ts";
import type { Field } from "../input/field.ts";
import { scheduleIn, scheduleRules } from "../schedule/options.ts";
import { HASH_BYTES } from "../transaction/layout.ts";
import type { ChainOptions } from "./apply-state.ts";

/** A number is refused, since it is most likely `Date.now()`. Nanoseconds don't fit one, and RPC gives them as digits. */
function timestampIn(field: Field): bigint {
  if (typeof field.value === "number")
    bigintIn(field, "It is in nanoseconds, such as BigInt(Date.now()) * 1_000_000n");
  return field.u64();
}

function seedIn(field: Field): Uint8Array {
  const seed = field.value as Uint8Array;
  return ArrayBuffer.isView(seed) && seed.length === HASH_BYTES
    ? seed
    : field.expected(`${HASH_BYTES} bytes`);
}

export const CHAIN_READERS: Readers<ChainOptions> = {
  schedule: scheduleIn,
  gasPrice: priceIn,
  laterGasPrice: priceIn,
  blockHeight: countIn,
  blockTimestamp: timestampIn,
  // A snapshot has a method of this name, and may itself be given as the options.
  epochHeight: (field) => (typeof field.value === "function" ? undefined : countIn(field)),
  randomSeed: seedIn,
  minimumStake: nearAmountIn,
  trustSignatures: switchIn,
  execute: functionIn,
};

/** As `scheduleRules`, for a function that takes a state too. */
export const chainRules = (misplaced: Rules["misplaced"], required?: readonly string[]): Rules =>
  scheduleRules(
    {
      code: "Code goes with the accounts, into readState()",
      answer: "learn() of near-cost/rpc adds a saved answer to a KnownState, which is then the state",
      signedTx: "readTransaction() reads it, and the transaction is the first argument",
      ...misplaced,
    },
    required,
  );

export const readChainOptions = /* @__PURE__ */ optionsReader<ChainOptions>(
  CHAIN_READERS,
  /* @__PURE__ */ chainRules({}, ["schedule", "gasPrice"]),
);
