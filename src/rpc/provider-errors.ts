// Finds nearcore's name for what an SDK threw. Class names don't survive a minifier, so codes and messages are read.
import { isObject, type Json } from "../input/json.ts";
import { errorIn, errorName } from "../state/node-errors.ts";
import type { Endpoint } from "./endpoint.ts";
import { type Failure, hintFor } from "./replies.ts";

const MAX_MESSAGE = 400;

/** By near-kit's `code`, and by the `type` of near-api-js 2 to 6. */
const CODES = new Map([
  ["ACCOUNT_NOT_FOUND", "UNKNOWN_ACCOUNT"],
  ["AccountDoesNotExist", "UNKNOWN_ACCOUNT"],
  ["ACCESS_KEY_NOT_FOUND", "UNKNOWN_ACCESS_KEY"],
  ["AccessKeyDoesNotExist", "UNKNOWN_ACCESS_KEY"],
  ["NO_CONTRACT_CODE", "NO_CONTRACT_CODE"],
  ["NO_GLOBAL_CONTRACT_CODE", "NO_GLOBAL_CONTRACT_CODE"],
  ["TOO_LARGE_CONTRACT_STATE", "TOO_LARGE_CONTRACT_STATE"],
  ["UNKNOWN_BLOCK", "UNKNOWN_BLOCK"],
]);

/** near-api-js 7's messages, each beside the node's own, which versions 2 to 6 pass on. */
const MESSAGES: readonly (readonly [RegExp, string])[] = [
  [/^Account \S+ does not exist (at block|while viewing)/i, "UNKNOWN_ACCOUNT"],
  [/^Access key (for public key )?\S+ (does not exist|has never been observed)/i, "UNKNOWN_ACCESS_KEY"],
  [/^Gas key for public key \S+ (does not exist|has never been observed)/i, "UNKNOWN_GAS_KEY"],
  [/^Contract code .*(does not exist|has never been observed)/, "NO_CONTRACT_CODE"],
  [/^Global contract code .*(does not exist|has never been observed)/, "NO_GLOBAL_CONTRACT_CODE"],
  [/^(Contract state for|State of contract) \S+ is too large/, "TOO_LARGE_CONTRACT_STATE"],
  [/^(Unknown transaction \w+$|Transaction \w+ doesn't exist)/, "UNKNOWN_TRANSACTION"],
  [/^(Block either has never been observed|DB Not Found Error: BLOCK)/, "UNKNOWN_BLOCK"],
  [/^(Block \w+ has been|The data for block #\d+ is) garbage collected/, "GARBAGE_COLLECTED_BLOCK"],
];

function nameOf(error: Record<string, unknown>, message: string): string | undefined {
  // The node's own error, or its whole answer, may have been thrown as it is.
  const own = errorName(errorIn(error) ?? error);
  if (own !== undefined && /^[A-Z]+(_[A-Z]+)+$/.test(own)) return own;
  const sentence = message.replace(/^\[-?\d+\] Server error: /, "");
  return (
    CODES.get(String(error.code ?? error.type)) ??
    /^RPC error \[(\w+)\]/.exec(message)?.[1] ??
    MESSAGES.find(([pattern]) => pattern.test(sentence))?.[1]
  );
}

const HIDDEN_BY_FAILOVER =
  "A failover provider gives this for a missing account as for an outage. Pass the FailoverRpcProvider itself, one of its providers, or the node's URL";

/** An error with no name is never taken for an answer. Nor is it repeated: the SDKs have retried by then. */
export function thrownFailure(thrown: unknown, params: Json, { hide }: Pick<Endpoint, "hide">): Failure {
  const error = isObject(thrown) ? thrown : { message: thrown };
  const message = String(error.message ?? "no message");
  let name = nameOf(error, message);
  // near-kit has one error for both kinds of key.
  if (name === "UNKNOWN_ACCESS_KEY" && isObject(params) && params.request_type === "view_gas_key_nonces")
    name = "UNKNOWN_GAS_KEY";
  return {
    name,
    problem: `${name ?? "the provider failed"}: ${hide(message).slice(0, MAX_MESSAGE)}`,
    hint: /^Exceeded \d+ providers/.test(message) ? HIDDEN_BY_FAILOVER : hintFor(name),
    retriable: name === "UNKNOWN_BLOCK",
  };
}
