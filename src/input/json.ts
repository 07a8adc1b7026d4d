import { NearCostError } from "./error.ts";
import { INPUT_LIMITS, limitExceeded } from "./limits.ts";

/** JSON in which an integer above 2^53 is a `bigint`. */
export type Json = null | boolean | number | bigint | string | readonly Json[] | JsonObject;
export interface JsonObject {
  readonly [key: string]: Json | undefined;
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** An integer as nearcore's JSON has it: a number, with all its digits. */
export const jsonInteger = (value: bigint | number): number | bigint =>
  Number.isSafeInteger(Number(value)) ? Number(value) : value;

/** Whether a parsed value may have lost digits. Refuses nesting past the limit on the way. */
function hasRoundedInteger(value: unknown, depth: number): boolean {
  if (typeof value === "number") return Math.abs(value) > Number.MAX_SAFE_INTEGER;
  if (typeof value !== "object" || value === null) return false;
  if (depth >= INPUT_LIMITS.depth)
    throw limitExceeded("the nesting of the JSON", INPUT_LIMITS.depth, "levels");
  let found = false;
  if (Array.isArray(value)) {
    for (const item of value) found = hasRoundedInteger(item, depth + 1) || found;
  } else {
    for (const key in value) found = hasRoundedInteger((value as JsonObject)[key], depth + 1) || found;
  }
  return found;
}

function endOfString(text: string, opening: number): number {
  for (let end = text.indexOf('"', opening + 1); ; end = text.indexOf('"', end + 1)) {
    let slashes = 0;
    while (text[end - 1 - slashes] === "\\") slashes++;
    if (slashes % 2 === 0) return end + 1;
  }
}

/** Valid JSON with each long integer put in quotes. */
function quoteLongIntegers(text: string): string {
  const token = /"|-?\d[\d.eE+-]*/g;
  let [quoted, copied] = ["", 0];
  for (let match = token.exec(text); match; match = token.exec(text)) {
    if (match[0] === '"') {
      token.lastIndex = endOfString(text, match.index);
    } else if (match[0].length > INPUT_LIMITS.numberLength) {
      throw limitExceeded("a number", INPUT_LIMITS.numberLength, "digits");
    } else if (/^-?\d{16,}$/.test(match[0])) {
      quoted += `${text.slice(copied, match.index)}"${match[0]}"`;
      copied = token.lastIndex;
    }
  }
  return quoted + text.slice(copied);
}

/** Replaces each rounded number of `value` with the digits that `exact` has in the same place. */
function restoreDigits(value: unknown, exact: unknown): unknown {
  if (typeof value === "number") {
    return typeof exact === "string" && !Number.isSafeInteger(value) ? BigInt(exact) : value;
  }
  if (typeof value === "object" && value !== null) {
    const [members, exactMembers] = [value, exact] as [Record<string, unknown>, Record<string, unknown>];
    for (const key of Object.keys(members)) members[key] = restoreDigits(members[key], exactMembers[key]);
  }
  return value;
}

const BRACKET_RUN = /^(?:\s*(?:\[|\{\s*"[^"]{0,64}"\s*:)){256}/;

/** As `JSON.parse`, but integers above 2^53 keep their digits, as `bigint`. */
export function parseJson(text: string): Json {
  // Spares the engine from building millions of levels before the walk below refuses them.
  if (text.length > 65536 && BRACKET_RUN.test(text)) {
    throw limitExceeded("the nesting of the JSON", INPUT_LIMITS.depth, "levels");
  }
  let value: Json;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    const problem = text.trim() === "" ? "the input is empty" : `not JSON: ${(cause as Error).message}`;
    throw new NearCostError("MALFORMED", problem, { cause });
  }
  if (!hasRoundedInteger(value, 0)) return value;
  return restoreDigits(value, JSON.parse(quoteLongIntegers(text))) as Json;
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
