import type { JsonObject } from "../input/json.ts";

/**
 * One of nearcore's errors as RPC writes it: `"CostOverflow"`, or `{ NotEnoughBalance: { ... } }`.
 * Tokens in it are decimal strings; other integers are numbers, or `bigint` above 2^53.
 */
export type ChainError = string | JsonObject;

/** The `ExecutionError` of a call that ran out of its attached gas, and of one that burnt `max_gas_burnt`. */
export const GAS_EXCEEDED = "Exceeded the prepaid gas.";
export const GAS_LIMIT_EXCEEDED = "Exceeded the maximum amount of gas allowed to burn per contract.";
