// nearcore's JSON-RPC errors. Clients match on their names and sentences, so both are nearcore's.
import type { Json, JsonObject } from "../input/json.ts";

/** Not an `Error`: it is an answer, and needs no stack. */
export class RpcError {
  readonly status: number;
  readonly body: JsonObject;

  constructor(status: number, body: JsonObject) {
    this.status = status;
    this.body = body;
  }
}

const SERVER_ERROR = { code: -32000, message: "Server error" };

/** The request was understood, and this is what came of it. */
export const handlerError = (
  name: string,
  info: JsonObject | undefined,
  data: Json,
  status = 200,
): RpcError => new RpcError(status, { name: "HANDLER_ERROR", cause: { info, name }, ...SERVER_ERROR, data });

export const parseError = (error_message: string, status = 400): RpcError =>
  new RpcError(status, {
    name: "REQUEST_VALIDATION_ERROR",
    cause: { name: "PARSE_ERROR", info: { error_message } },
    code: -32700,
    message: "Parse error",
    data: error_message,
  });

export const methodNotFound = (method_name: string, data = method_name): RpcError =>
  new RpcError(400, {
    name: "REQUEST_VALIDATION_ERROR",
    cause: { name: "METHOD_NOT_FOUND", info: { method_name } },
    code: -32601,
    message: "Method not found",
    data,
  });

/** What the sandbox can't do, or a fault of its own or of the node that it forks. */
export function internalError(problem: unknown): RpcError {
  if (problem instanceof RpcError) return problem;
  const error_message = `near-cost-sandbox: ${problem instanceof Error ? problem.message : problem}`;
  const cause = { name: "INTERNAL_ERROR", info: { error_message } };
  return new RpcError(500, { name: "INTERNAL_ERROR", cause, ...SERVER_ERROR, data: error_message });
}

export const invalidTransaction = (InvalidTxError: Json): RpcError =>
  handlerError("INVALID_TRANSACTION", {}, { TxExecutionError: { InvalidTxError } });
