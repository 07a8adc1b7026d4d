// Reads what a program hands to the library. Plain JavaScript has no type checker: an unknown option is
// ignored, and a bigint compares with text without complaint, so a mistake would change an answer in silence.
import { editDistance, NearCostError, plainName } from "./error.ts";
import { Field } from "./field.ts";
import { isObject } from "./json.ts";

type Given = Readonly<Record<string, unknown>>;

/** Gets an option that is neither undefined nor null, and all the options beside it. */
export type Reader<T> = (field: Field, given: Given) => T;

/** One for each option, so that the type checker asks for the reader of a new one. */
export type Readers<Options> = { readonly [Name in keyof Options]-?: Reader<Options[Name]> };

export interface Rules {
  /** Flags and batch fields that are not options here, several to a key, with the library's way to do the same. */
  readonly misplaced?: Readonly<Record<string, string>>;
  /** For keys that are no options, and are a mistake only with some values. */
  readonly guards?: Readonly<Record<string, Reader<unknown>>>;
  readonly required?: readonly string[];
}

const SHORT_NAME = 5;
const LONG_NAME = 8;

/**
 * Whether `typed` is `name` with a letter added, dropped, changed or swapped. A changed letter makes a short name
 * another word (`stage`, `date`), as two do a long one (`relayerFee`), so those are not slips.
 */
function isSlip(typed: string, name: string): boolean {
  const isAsLong = typed.length === name.length;
  const isLong = name.length >= LONG_NAME;
  const startsAlike = typed[0] === name[0];
  if (Math.abs(typed.length - name.length) > 2 || !(isLong || startsAlike)) return false;
  const distance = editDistance(typed, name);
  if (!isAsLong) return distance <= (isLong && startsAlike ? 2 : 1);
  const sorted = (text: string): string => [...text].sort().join("");
  return distance === 2 ? sorted(typed) === sorted(name) : distance <= (name.length > SHORT_NAME ? 1 : 0);
}

/** Keys come from programs, so there are few. This bounds the memory if they are data after all. */
const MAX_CLEARED_KEYS = 1000;

/**
 * Makes the reader of a function's options. It gives a copy with the known options alone, each of them read.
 * A key that looks like one of ours is refused. Any other is the program's own, or another function's, and passes.
 */
export function optionsReader<Options>(
  readers: Readers<Options>,
  { misplaced = {}, guards, required = [] }: Rules = {},
): (given: Options | undefined, place?: Field) => Options {
  const known = new Map<string, Reader<unknown>>(Object.entries({ ...guards, ...readers }));
  const cleared = new Set<string>();

  function checkForeign(field: Field, key: string): void {
    const typed = plainName(key);
    for (const [names, hint] of Object.entries(misplaced)) {
      if (names.split(" ").some((name) => plainName(name) === typed)) field.fail("not an option here", hint);
    }
    const meant = Object.keys(readers).find((name) => isSlip(typed, plainName(name)));
    if (meant) field.fail("unknown option", `Did you mean "${meant}"?`);
    if (cleared.size < MAX_CLEARED_KEYS) cleared.add(key);
  }

  return (options, place) => {
    const given: unknown = options ?? {};
    if (!isObject(given)) {
      // The value is not quoted, since it may be a URL with a key in it.
      const found = Array.isArray(given) ? "a list" : `a ${typeof given}`;
      return (place ?? new Field(given, "options")).fail(`expected an object, found ${found}`);
    }
    const isPlain = Object.getPrototypeOf(given) === Object.prototype;
    const read: Record<string, unknown> = {};
    // An instance of a class may have options on its prototype.
    for (const key of isPlain ? Object.keys(given) : new Set([...Object.keys(given), ...known.keys()])) {
      const reader = known.get(key);
      if (!reader && cleared.has(key)) continue;
      const value = given[key];
      if (value === undefined || value === null) continue;
      if (reader) read[key] = reader(new Field(value, key, place), given);
      else checkForeign(new Field(value, key, place), key);
    }
    for (const key of required) read[key] ??= known.get(key)?.(new Field(undefined, key, place), given);
    return read as Options;
  };
}

/** `list.map(f)` gives `f` an index as its options. For the functions in which a number could mean nothing else. */
export const unlessIndex = <Options>(options: Options): Options | undefined =>
  typeof options === "number" ? undefined : options;

/** A height, a size or a count: a number, a bigint or digits. The first is by far the commonest. */
export const countIn = (field: Field): number =>
  Number.isSafeInteger(field.value) && (field.value as number) >= 0 ? (field.value as number) : field.count();

export function positiveCountIn(field: Field): number {
  return countIn(field) || field.expected("a whole number, 1 or more");
}

export const switchIn = (field: Field): boolean => field.boolean();
export const textIn = (field: Field): string => field.string();

export const functionIn = <F>(field: Field): F =>
  typeof field.value === "function" ? (field.value as F) : field.expected("a function");

/** An amount is a bigint and nothing else: whoever gives a number or text may mean another unit. */
export const bigintIn = (field: Field, hint: string): bigint =>
  typeof field.value === "bigint" && field.value >= 0n
    ? field.value
    : field.expected("a bigint, 0 or more", hint);

export const gasAmountIn = (field: Field): bigint => bigintIn(field, 'parseGas() reads "2 Tgas"');
export const nearAmountIn = (field: Field): bigint => bigintIn(field, 'parseNear() reads "0.5 NEAR"');
export const priceIn = (field: Field): bigint => bigintIn(field, 'parseGasPrice() reads "0.001 NEAR/Tgas"');

/**
 * Refuses what `maker` did not return. `sign` tells that from the maker's input, from its JSON and from other
 * results: it is a member that only the real thing has, or a test.
 */
export function checkMadeBy<T>(
  maker: string,
  value: T,
  path: string,
  sign: string | ((value: T) => boolean),
): void {
  if (isObject(value) && (typeof sign === "string" ? sign in value : sign(value))) return;
  throw new NearCostError("INVALID_FIELD", `expected what ${maker}() returns`, { path });
}

/** For an argument that must be text. It costs nothing when it is. */
export const checkedText = (text: string, path: string): string =>
  typeof text === "string" ? text : new Field(text, path).string();
