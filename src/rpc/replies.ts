// Classifies a node's reply: a result, a final error, or an error that is worth a retry.
import { describeRpcError } from "../input/envelope.ts";
import { NearCostError, resultOrError } from "../input/error.ts";
import { isObject, type Json, parseJson, stringifyJson } from "../input/json.ts";
import { errorIn, errorName } from "../state/node-errors.ts";
import type { Endpoint } from "./endpoint.ts";
import type { HttpAnswer } from "./http.ts";

export interface Failure {
  /** nearcore's name for it, if it came from nearcore. */
  readonly name?: string | undefined;
  readonly problem: string;
  readonly hint?: string | undefined;
  /** The same request may succeed later. */
  readonly retriable: boolean;
  readonly waitMs?: number | undefined;
}

export type Reply = { readonly result: Json } | { readonly failure: Failure };

/** UNKNOWN_BLOCK is here because a node behind a load balancer may lag the one that named the block. */
const RETRIABLE = ["INTERNAL_ERROR", "NO_SYNCED_BLOCKS", "NOT_SYNCED_YET", "UNKNOWN_BLOCK"];

const ARCHIVAL = "An old one needs an archival node";
const EVERY_SHARD = "Use a node that tracks every shard";
const NOT_FOUND = `Check the transaction's hash, its sender and the network. ${ARCHIVAL}`;

const HINTS: Readonly<Record<string, string>> = {
  DOES_NOT_TRACK_SHARD: EVERY_SHARD,
  GARBAGE_COLLECTED_BLOCK: "Use a newer block or an archival node",
  METHOD_NOT_FOUND: "Check that the URL is that of a NEAR node",
  TIMEOUT_ERROR: `The transaction is pending, or the node does not know it. ${NOT_FOUND}`,
  TOO_LARGE_CONTRACT_STATE: "This node can't page a contract's data. Use one on protocol 85 or later",
  UNAVAILABLE_SHARD: EVERY_SHARD,
  UNKNOWN_BLOCK: `Check the block. ${ARCHIVAL}`,
  UNKNOWN_TRANSACTION: NOT_FOUND,
};

const isRetriableStatus = (status: number): boolean => status === 408 || status === 429 || status >= 500;

function statusHint(status: number): string {
  if (status === 401 || status === 403) return "Check the API key";
  if (status === 429) return "The node limits its rate: wait, or use an API key or another node";
  if (isRetriableStatus(status)) return "Try again later, or use another node";
  const isRedirect = status === 0 || (status >= 300 && status < 400);
  return isRedirect
    ? "Redirects are not followed: give the final URL"
    : "Check that the URL is that of a NEAR node";
}

export const hintFor = (name: string | undefined): string | undefined =>
  name !== undefined && Object.hasOwn(HINTS, name) ? HINTS[name] : undefined;

/** An error in a node's answer. Secrets are masked before the text is shortened, which could leave half of one. */
export function nodeFailure(error: unknown, { hide }: Pick<Endpoint, "hide">): Failure {
  const hidden = JSON.parse(stringifyJson(error), (_, value) =>
    typeof value === "string" ? hide(value) : value,
  );
  const name = errorName(error);
  const problem = hide(describeRpcError(hidden));
  return { name, problem, hint: hintFor(name), retriable: RETRIABLE.includes(name ?? "") };
}

export function readReply({ status, text, waitMs }: HttpAnswer, endpoint: Endpoint): Reply {
  const parsed = resultOrError(() => parseJson(text));
  const answer = isObject(parsed) && !(parsed instanceof NearCostError) ? parsed : undefined;
  const error = answer && errorIn(answer);
  const failure = error === undefined ? undefined : nodeFailure(error, endpoint);
  if (status >= 200 && status < 300) {
    if (failure) return { failure: { ...failure, waitMs } };
    if (answer?.result !== undefined) return { result: answer.result as Json };
    return { failure: { problem: "the answer is not JSON-RPC", hint: statusHint(status), retriable: false } };
  }
  const name = failure?.name;
  const problem = `HTTP ${status}${failure ? `: ${failure.problem}` : ""}`;
  const hint = failure?.hint ?? (status === 400 ? undefined : statusHint(status));
  // A node has already waited its full time before it says that a transaction timed out.
  const retriable = failure?.retriable || (isRetriableStatus(status) && name !== "TIMEOUT_ERROR");
  return { failure: { name, problem, hint, retriable, waitMs } };
}
