import { toBase64 } from "./base64.ts";
import { NearCostError } from "./error.ts";
import { restoreDigits, scanJson } from "./json-scan.ts";

/** JSON in which an integer above 2^53 is a `bigint`. */
export type Json = null | boolean | number | bigint | string | readonly Json[] | JsonObject;
export interface JsonObject {
  readonly [key: string]: Json | undefined;
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** For a field that nearcore writes as a JSON number: a `number` if that is exact, and else a `bigint`. */
export const jsonInteger = (value: bigint | number): number | bigint =>
  Number.isSafeInteger(Number(value)) ? Number(value) : value;

/** Turns the offset in a `JSON.parse` error into a line number. */
function withLine(message: string, text: string): string {
  if (!text.trim().includes("\n")) return message;
  return message.replace(/ at position (\d+).*$/, (_, offset) => {
    let line = 1;
    for (let at = text.indexOf("\n"); at >= 0 && at < Number(offset); at = text.indexOf("\n", at + 1)) line++;
    return ` on line ${line}`;
  });
}

/** As `JSON.parse`, but integers above 2^53 keep their digits, as `bigint`. */
export function parseJson(text: string): Json {
  const longIntegers = scanJson(text);
  let value: Json;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    const problem =
      text.trim() === "" ? "the input is empty" : `not JSON: ${withLine((cause as Error).message, text)}`;
    throw new NearCostError("MALFORMED", problem, { cause });
  }
  return longIntegers.length === 0 ? value : (restoreDigits(text, value, longIntegers) as Json);
}

/** As `JSON.stringify`, but a `bigint` is written as a number with all its digits. */
export function stringifyJson(value: unknown, indent?: number): string {
  try {
    return JSON.stringify(value, undefined, indent);
  } catch {
    // It met a bigint. Mark each with a tag that no string in the value contains.
    const plain = JSON.stringify(value, (_, member) => (typeof member === "bigint" ? 0 : member));
    let tag = "bigint:";
    while (plain.includes(tag)) tag = `${tag}${tag.length}:`;
    const tagged = (_: string, member: unknown): unknown =>
      typeof member === "bigint" ? tag + member : member;
    return JSON.stringify(value, tagged, indent).replace(new RegExp(`"${tag}(-?\\d+)"`, "g"), "$1");
  }
}

/** Fields that hold nearcore's JSON or a user's, which `toJson` leaves as it is. */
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
