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

const tooDeep = (): NearCostError => limitExceeded("the nesting of the JSON", INPUT_LIMITS.depth, "levels");

type Members = Record<string | number, unknown>;
type Place = readonly [holder: Members, key: string | number];

/** Adds the places of the numbers that may have lost digits. Refuses nesting past the limit on the way. */
function findRounded(holder: Members, key: string | number, depth: number, places: Place[]): void {
  const value = holder[key];
  if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER) places.push([holder, key]);
  if (typeof value !== "object" || value === null) return;
  if (depth >= INPUT_LIMITS.depth) throw tooDeep();
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) findRounded(value as never, index, depth + 1, places);
  } else {
    for (const name in value) findRounded(value as Members, name, depth + 1, places);
  }
}

/**
 * Restores digits with no second parse, by looking each number up among the long ones in the text.
 * False, with nothing changed, if one could have come from two spellings or is no plain integer.
 */
function restoreByValue(text: string, places: readonly Place[]): boolean {
  const spellings = new Map<unknown, string>();
  for (const [, spelling = ""] of text.matchAll(/[:,[]\s*(-?\d(?:\d{15}|[\d.]*[eE])[\d.eE+-]*)/g)) {
    const value = Number(spelling);
    spellings.set(value, (spellings.get(value) ?? spelling) === spelling ? spelling : "");
  }
  const found = places.map(([holder, key]) => spellings.get(holder[key]) ?? "");
  if (!found.every((digits) => digits.length <= INPUT_LIMITS.numberLength && /^-?\d+$/.test(digits)))
    return false;
  for (const [index, [holder, key]] of places.entries()) holder[key] = BigInt(found[index] as string);
  return true;
}

function endOfString(text: string, opening: number): number {
  for (let end = text.indexOf('"', opening + 1); ; end = text.indexOf('"', end + 1)) {
    if (end < 0) return text.length;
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

// The engine copes with any nesting in shorter text, and the walk after parsing refuses it.
const PRECHECKED_LENGTH = 1024 * 1024;

/** Refuses deep nesting before the engine builds millions of levels. */
function checkBrackets(text: string): void {
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x22) at = endOfString(text, at) - 1;
    else if (code === 0x5d || code === 0x7d) depth--;
    else if ((code === 0x5b || code === 0x7b) && ++depth > INPUT_LIMITS.depth) throw tooDeep();
  }
}

/** As `JSON.parse`, but integers above 2^53 keep their digits, as `bigint`. */
export function parseJson(text: string): Json {
  if (text.length > PRECHECKED_LENGTH) checkBrackets(text);
  let value: Json;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    const problem = text.trim() === "" ? "the input is empty" : `not JSON: ${(cause as Error).message}`;
    throw new NearCostError("MALFORMED", problem, { cause });
  }
  const places: Place[] = [];
  findRounded({ value }, "value", 0, places);
  if (places.length === 0 || restoreByValue(text, places)) return value;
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
