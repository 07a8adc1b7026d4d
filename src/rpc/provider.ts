// A wallet's own client in place of a URL. Only an SDK's lowest method is used: its typed ones rename and drop fields.
import { resultOrError } from "../input/error.ts";
import type { Field } from "../input/field.ts";
import { isObject, type Json, parseJson } from "../input/json.ts";
import { errorIn } from "../state/node-errors.ts";
import { type Endpoint, endpointOf } from "./endpoint.ts";
import { thrownFailure } from "./provider-errors.ts";
import { nodeFailure, type Reply } from "./replies.ts";

/**
 * A client of a node: near-api-js's `JsonRpcProvider` or `FailoverRpcProvider`, near-kit's `Near` or its `rpc`, or
 * any `{ call(method, params) }` that gives the node's result or its whole answer.
 */
export type Provider =
  // biome-ignore lint/suspicious/noExplicitAny: each client has its own type for the parameters
  | { call(method: string, params: any): unknown }
  | { readonly rpc: object }
  // near-api-js's `Provider` interface, by which wallets hold one, does not declare `sendJsonRpc`.
  | { query(...params: never[]): unknown };

/** One node behind a provider. */
interface ProvidedNode extends Pick<Endpoint, "name" | "hide"> {
  send(method: string, params: Json): unknown;
}

export const PASS_URL = "Pass the node's URL in place of the provider";

const WHAT_TO_PASS =
  "Pass near-api-js's JsonRpcProvider, near-kit's Near, any { call(method, params) }, or the node's URL";

/** Providers hold others, as an `Account` holds a failover provider. This bounds a cycle. */
const MAX_DEPTH = 4;

/** Without a known URL, any in a message is cut down to its scheme and host. */
const UNNAMED = {
  name: "the provider",
  hide: (text: string): string => text.replace(/(https?:\/\/)(?:[^\s/]*@)?([^\s/?#]*)\S*/gi, "$1$2"),
};

/** The SDKs keep their URL and headers in the open. They serve only to name the node and to mask its secrets. */
function namingOf(client: Record<string, unknown>): Pick<Endpoint, "name" | "hide"> {
  const { url, headers } = isObject(client.connection) ? client.connection : client;
  if (typeof url !== "string") return UNNAMED;
  const given = isObject(headers) ? (headers as Record<string, string>) : undefined;
  const endpoint = resultOrError(() => endpointOf({ url, headers: given }));
  if (!("hide" in endpoint)) return UNNAMED;
  return { name: endpoint.name, hide: (text) => UNNAMED.hide(endpoint.hide(text)) };
}

function nodesOf(client: unknown, depth: number): ProvidedNode[] {
  if (!isObject(client) || depth > MAX_DEPTH) return [];
  // Beside a `view`, as in near-kit's `Near`, `call` signs and sends a transaction.
  const raw = client.sendJsonRpc ?? ("view" in client ? undefined : client.call);
  if (typeof raw === "function")
    return [{ ...namingOf(client), send: (method, params) => raw.call(client, method, params) }];
  // A failover provider turns every error into the same one. Its members tell a missing account from an outage.
  if (Array.isArray(client.providers)) {
    const members = client.providers.map((member) => nodesOf(member, depth + 1));
    if (members.some((nodes) => nodes.length === 0)) return [];
    const current = Number(client.currentProviderIndex) || 0;
    return [...members.slice(current), ...members.slice(0, current)].flat();
  }
  return nodesOf(client.rpc ?? client.provider ?? client.connection, depth + 1);
}

/** Taken for the holder of a provider, these would lose their other settings. */
const isOptions = (value: unknown): boolean =>
  isObject(value) &&
  Object.getPrototypeOf(value) === Object.prototype &&
  !("call" in value || "sendJsonRpc" in value) &&
  ("url" in value || "provider" in value);

/** The nodes to ask, in order: one, or the members of a failover provider. */
export function nodesIn(field: Field): ProvidedNode[] {
  const { value } = field;
  if (typeof value === "string" || value instanceof URL)
    return field.fail("expected a provider, found an address", "Give it as url");
  if (typeof value === "function")
    return field.fail("expected a provider, found a function", "Pass it as { call }");
  if (isObject(value) && typeof value.then === "function")
    return field.fail("expected a provider, found a promise", "Await it first");
  if (isOptions(value))
    return field.fail(
      "expected a provider, found the options of an RpcClient, which must be made from them first",
    );
  const nodes = nodesOf(value, 0);
  return nodes.length > 0 ? nodes : field.fail("this gives no way to a node's own answers", WHAT_TO_PASS);
}

/** How a result shows that it is not as the node gave it. A field that was dropped would read as "there is none". */
function damageIn(result: unknown, method: string, params: Json): string | undefined {
  if (result === undefined) return "gave no result";
  if (!isObject(result)) return undefined;
  if (typeof result.json === "function") return "gave an HTTP response, and not its body";
  if (method !== "query" || !isObject(params)) return undefined;
  if ("blockHash" in result) return "renamed the answer's fields";
  const wanted = params.include_proof === true ? ["block_hash", "proof"] : ["block_hash"];
  const dropped = wanted.find((name) => result[name] === undefined);
  return dropped && `dropped the answer's ${dropped}`;
}

const isEnvelope = (answer: Record<string, unknown>): boolean =>
  "jsonrpc" in answer ||
  ("result" in answer && Object.keys(answer).every((key) => ["id", "result", "error"].includes(key)));

function replyTo(given: unknown, method: string, params: Json, node: ProvidedNode): Reply {
  // An answer as text keeps its large integers.
  const parsed = typeof given === "string" ? resultOrError(() => parseJson(given)) : given;
  const answer = parsed instanceof Error ? undefined : parsed;
  const envelope = isObject(answer) && isEnvelope(answer) ? answer : { result: answer };
  const error = errorIn(envelope);
  if (error !== undefined) return { failure: nodeFailure(error, node) };
  const damage = damageIn(envelope.result, method, params);
  if (damage === undefined) return { result: envelope.result as Json };
  const hint = `Its call() must give the node's answer as it is. ${PASS_URL}`;
  return { failure: { problem: `the provider ${damage}`, hint, retriable: false } };
}

/** Never rejects: what the provider throws is a reply too. */
export async function askProvider(node: ProvidedNode, method: string, params: Json): Promise<Reply> {
  try {
    return replyTo(await node.send(method, params), method, params, node);
  } catch (error) {
    return { failure: thrownFailure(error, params, node) };
  }
}
