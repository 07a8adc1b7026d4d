import type { JsonObject } from "../input/json.ts";

/**
 * One of nearcore's errors as RPC writes it: `"CostOverflow"`, or `{ NotEnoughBalance: { ... } }`.
 * Tokens in it are decimal strings; other integers are numbers, or `bigint` above 2^53.
 */
export type ChainError = string | JsonObject;
