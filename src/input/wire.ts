import { toBase64 } from "./base64.ts";
import type { Json } from "./json.ts";

/** Members that hold nearcore's own JSON, or a user's, which stays as it is. */
const VERBATIM = new Set(["error", "failure", "result", "json"]);

const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/**
 * A result of the library as `--json` and `batch` write it: snake_case names, `bigint` as a decimal
 * string, bytes as base64, and a `Map` as an object with its keys untouched.
 */
export function toJson(value: unknown): Json {
  if (typeof value === "bigint") return value.toString();
  if (typeof value !== "object" || value === null) return value as Json;
  if (Array.isArray(value)) return value.map(toJson);
  if (value instanceof Uint8Array) return toBase64(value);
  if (value instanceof Map)
    return Object.fromEntries([...value].map(([key, member]) => [key, toJson(member)]));
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return Object.fromEntries(
    members.map(([key, member]) => [snakeCase(key), VERBATIM.has(key) ? member : toJson(member)]),
  );
}
