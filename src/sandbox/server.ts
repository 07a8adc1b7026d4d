// JSON-RPC over HTTP, with a node's routes and status codes.

import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { utf8Text } from "../input/bytes.ts";
import { NearCostError } from "../input/error.ts";
import { Field } from "../input/field.ts";
import type { Json, JsonObject } from "../input/json.ts";
import { isObject, parseJson, stringifyJson } from "../input/json.ts";
import { INPUT_LIMITS } from "../input/limits.ts";
import { methodNamed } from "./methods/index.ts";
import type { SandboxNode } from "./node.ts";
import type { RpcError } from "./rpc-error.ts";
import { internalError, parseError } from "./rpc-error.ts";

interface Answer {
  readonly status: number;
  readonly body?: Json;
}

/** What a reader could not make of the parameters is the request's fault. Any other error is ours. */
function rpcErrorOf(error: unknown): RpcError {
  const isBadInput =
    error instanceof NearCostError &&
    (error.code === "INVALID_FIELD" || error.path !== undefined) &&
    error.code !== "RPC_ERROR";
  return isBadInput ? parseError(`Failed parsing args: ${error.message}`) : internalError(error);
}

function refusal({ status, body }: RpcError, id: Json = null): Answer {
  return { status, body: { jsonrpc: "2.0", error: body, id } };
}

async function answerRpc(bytes: Uint8Array, node: SandboxNode): Promise<Answer> {
  let request: Json;
  try {
    request = parseJson(utf8Text(bytes) ?? "");
  } catch (error) {
    return refusal(parseError((error as Error).message));
  }
  if (!isObject(request) || typeof request.method !== "string")
    return refusal(parseError("JSON RPC Request format was expected"));
  const { method, params, id = null } = request as JsonObject;
  try {
    return {
      status: 200,
      body: { jsonrpc: "2.0", result: await methodNamed(method as string)(new Field(params), node), id },
    };
  } catch (error) {
    return refusal(rpcErrorOf(error), id);
  }
}

/** Undefined if it is too long. The rest is read and dropped, so that the client gets to hear why. */
async function readBody(request: IncomingMessage, limit: number): Promise<Uint8Array | undefined> {
  const parts: Buffer[] = [];
  let size = 0;
  await new Promise((resolve, reject) => {
    request
      .on("end", resolve)
      .on("error", reject)
      .on("data", (part: Buffer) => {
        size += part.length;
        if (size <= limit) parts.push(part);
        else parts.length = 0;
      });
  });
  return size <= limit ? Buffer.concat(parts) : undefined;
}

const GET_ROUTES = ["/status", "/health", "/network_info"];

async function answer(request: IncomingMessage, node: SandboxNode): Promise<Answer> {
  const path = request.url?.split("?")[0] ?? "/";
  const limit = Math.min(node.config.maxRequestBytes, INPUT_LIMITS.documentBytes);
  const body = await readBody(request, limit);
  if (request.method === "OPTIONS") return { status: 200 };
  if (request.method !== "POST") {
    if (!GET_ROUTES.includes(path)) return { status: path === "/" ? 405 : 404 };
    return { status: 200, body: await methodNamed(path.slice(1))(new Field(undefined), node) };
  }
  if (path !== "/") return { status: 404 };
  if (!/^application\/(\S+\+)?json\b/i.test(request.headers["content-type"] ?? ""))
    return refusal(parseError("Expected request with `Content-Type: application/json`", 415));
  return body
    ? answerRpc(body, node)
    : refusal(parseError(`the request is over the limit of ${limit} bytes`, 413));
}

const HEADERS = {
  "content-type": "application/json",
  "access-control-allow-origin": "*",
  "access-control-allow-headers": "*, authorization",
};

async function respond(request: IncomingMessage, response: ServerResponse, node: SandboxNode): Promise<void> {
  const send = ({ status, body }: Answer): void => {
    const text = body === undefined ? "" : stringifyJson(body);
    response.writeHead(status, { ...HEADERS, "content-length": Buffer.byteLength(text) }).end(text);
  };
  try {
    send(await answer(request, node));
  } catch (error) {
    send(refusal(internalError(error)));
  }
}

export interface Listener {
  readonly url: string;
  close(): Promise<void>;
}

const isLoopback = (host: string): boolean => host === "::1" || /^127(\.\d+){3}$/.test(host);

/** Anyone who can reach the sandbox can rewrite its state, so any other address becomes loopback unless `allowRemote`. */
export async function serve(node: SandboxNode, address: string, allowRemote = false): Promise<Listener> {
  const [, asked = "", port = ""] =
    /^\[?(.*?)\]?:(\d+)$/.exec(address) ??
    new Field(address, "rpc-addr").expected("a host and a port, such as 127.0.0.1:3030");
  const host = allowRemote || isLoopback(asked) ? asked : "127.0.0.1";
  // A client's pool reuses a connection without asking, so closing an idle one can fail its next request.
  const server = createServer(
    { keepAliveTimeout: 0, noDelay: true },
    (request, response) => void respond(request, response, node),
  );
  await new Promise<void>((resolve, reject) =>
    server.once("error", reject).listen({ host, port: Number(port), backlog: 4096 }, resolve),
  );
  const bound = server.address() as AddressInfo;
  return {
    url: `http://${bound.family === "IPv6" ? `[${bound.address}]` : bound.address}:${bound.port}`,
    close() {
      node.stop();
      server.closeAllConnections();
      return new Promise((resolve) => server.close(() => resolve()));
    },
  };
}
