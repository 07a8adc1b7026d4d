// The JSON-RPC envelope around a node's answer.
import { NearCostError } from "./error.ts";
import { isObject, readJson, stringifyJson } from "./json.ts";
import { printError } from "./prints.ts";
import { decodeText } from "./text.ts";

const MAX_DETAIL = 400;

/** A node's error in one line: its most specific name, then the details. */
export function describeRpcError(error: unknown): string {
  if (!isObject(error)) return String(error).slice(0, MAX_DETAIL);
  const cause = isObject(error.cause) ? error.cause : {};
  const detail = error.data ?? cause.info;
  const parts = [cause.name ?? error.name ?? error.message, detail].filter((part) => part != null);
  const texts = (parts.length > 0 ? parts : [error]).map((p) =>
    typeof p === "string" ? p : stringifyJson(p),
  );
  return texts.join(": ").slice(0, MAX_DETAIL);
}

const ENVELOPE_KEYS = new Set(["jsonrpc", "id", "result", "error"]);

/** The `result` of a JSON-RPC answer, or the value itself if it has no envelope. Throws for an error answer. */
export function outOfEnvelope(value: unknown): unknown {
  if (!isObject(value)) return value;
  if (!("jsonrpc" in value) && !Object.keys(value).every((key) => ENVELOPE_KEYS.has(key))) return value;
  // Old nodes put a query's error inside its result.
  const error = value.error ?? (isObject(value.result) ? value.result.error : undefined);
  if (error != null) {
    throw new NearCostError("RPC_ERROR", `this is a node's error answer: ${describeRpcError(error)}`);
  }
  return value.result ?? value;
}

/** near-cli-rs prints the values of a `view_state` answer between two headings. */
function printedValues(text: string): string | undefined {
  const [, rest] = text.split("Contract state (values):", 2);
  const [values = ""] = rest?.split("Contract state (proof):", 1) ?? [];
  return /^\s*\[\s*[{\]]/.test(values) && !/^\s*[[{]/.test(text) ? values : undefined;
}

/** Parses a saved answer, and leaves it in its envelope. */
export function parseAnswer(text: string): unknown {
  try {
    return readJson(text);
  } catch (error) {
    if (!(error instanceof NearCostError) || error.code !== "MALFORMED") throw error;
    const values = printedValues(text);
    if (values !== undefined) return { values: readJson(values) };
    throw printError(text) ?? error;
  }
}

/** An RPC answer from text, a file's bytes or a parsed value, in or out of its envelope. */
export function readAnswer(input: unknown): unknown {
  const isRaw = typeof input === "string" || input instanceof Uint8Array;
  return outOfEnvelope(isRaw ? parseAnswer(decodeText(input)) : input);
}
