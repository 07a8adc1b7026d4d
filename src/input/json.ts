import { toBase64 } from "./base64.ts";
import { NearCostError, pathTo } from "./error.ts";
import { notJson, onLine } from "./json-fault.ts";
import { countKeys, findRepeatedKey, restoreDigits, scanJson } from "./json-scan.ts";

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

function parseCounting(text: string): { value: Json; keyCount: number } {
  const { numbers, keyCount } = scanJson(text);
  let value: Json;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    throw notJson(text, cause as Error);
  }
  return { value: numbers.length === 0 ? value : (restoreDigits(text, value, numbers) as Json), keyCount };
}

/** As `JSON.parse`, but integers above 2^53 keep their digits, as `bigint`. */
export function parseJson(text: string): Json {
  if (typeof text === "string") return parseCounting(text).value;
  throw new NearCostError("INVALID_FIELD", `expected text, found ${typeof text}`, { path: "text" });
}

/**
 * As `parseJson`, but refuses a key that is given twice, since programs differ on which one counts. It is for all
 * that we act on. `parseJson` is for what we only show, such as a contract's result.
 */
export function readJson(text: string): Json {
  const { value, keyCount } = parseCounting(text);
  const repeated = keyCount > 1 && countKeys(value as object) !== keyCount && findRepeatedKey(text);
  if (!repeated) return value;
  throw givenTwice(repeated.steps, onLine(text, repeated.offset));
}

export const givenTwice = (steps: readonly (string | number)[], place: string): NearCostError =>
  new NearCostError("MALFORMED", `the key is given twice${place && `, again${place}`}`, {
    path: steps.reduce(pathTo, ""),
    hint: "Keys must be unique: delete one",
  });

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
