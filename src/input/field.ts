import { fromBase58 } from "./base58.ts";
import { fromBase64 } from "./base64.ts";
import { oddCharacterHint } from "./characters.ts";
import { type ErrorCode, NearCostError, pathTo, quote, suggestion } from "./error.ts";
import { U64_MAX, U128_MAX } from "./integers.ts";
import { isObject } from "./json.ts";
import { INPUT_LIMITS } from "./limits.ts";
import { type Spelling, spellingOf } from "./spelling.ts";

export const NO_VALUE =
  "In YAML's { }, a comma ends a value and a colon needs a space. Put text with either in quotes";

const camelNames = new Map<string, string>();

/** For our own field names only, so that the cache stays small. */
export function camelCase(name: string): string {
  let camel = camelNames.get(name);
  if (camel === undefined) {
    camel = name.replace(/_([a-z0-9])/g, (_, letter: string) => letter.toUpperCase());
    camelNames.set(name, camel);
  }
  return camel;
}

function describe(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (Array.isArray(value)) return "a list";
  return typeof value === "object" ? "an object" : String(value).slice(0, 72);
}

/** A value of parsed input that knows its place, so that every complaint about it has a path. */
export class Field {
  readonly value: unknown;
  readonly #parent: Field | undefined;
  readonly #key: string | number;

  constructor(value: unknown, key: string | number = "", parent?: Field) {
    this.value = value;
    this.#key = key;
    this.#parent = parent;
  }

  get path(): string {
    return pathTo(this.#parent?.path ?? "", this.#key);
  }

  /** How the file spelt this value, if parsing may have lost that. */
  get spelling(): Spelling | undefined {
    const [above, key] = [this.#parent?.value, this.#key];
    const isCamel = typeof key === "string" && isObject(above) && !Object.hasOwn(above, key);
    const spelling = spellingOf(above, isCamel && this.value !== undefined ? camelCase(key) : key);
    return Object.is(spelling?.value, this.value) ? spelling : undefined;
  }

  /** The value if it is text. Where text is wanted, an unquoted `007` or `0xab` in YAML is text too. */
  get text(): string | undefined {
    const { value } = this;
    if (typeof value === "string") return value;
    const isNumber = typeof value === "number" || typeof value === "bigint";
    return isNumber && this.spelling?.isYaml ? this.spelling.text : undefined;
  }

  get present(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  /** This field, or undefined if it is absent or null: `field.optional?.u64()`. */
  get optional(): Field | undefined {
    return this.present ? this : undefined;
  }

  /** What `read` makes of this field, or undefined if it is absent or null: `field.ifPresent(gasIn)`. */
  ifPresent<T>(read: (field: Field) => T): T | undefined {
    return this.present ? read(this) : undefined;
  }

  fail(problem: string, hint?: string, code: ErrorCode = "INVALID_FIELD"): never {
    throw new NearCostError(code, problem, { path: this.path, hint });
  }

  expected(what: string, hint?: string): never {
    const found = this.spelling?.text.slice(0, 72) || (this.present && describe(this.value));
    const problem = found ? `expected ${what}, found ${found}` : `missing: expected ${what}`;
    return this.fail(problem, oddCharacterHint(this.value) ?? hint);
  }

  /** Runs a reader of this field's value, and gives its errors this field's path. */
  read<T>(reader: () => T): T {
    try {
      return reader();
    } catch (error) {
      if (!(error instanceof NearCostError)) throw error;
      const path = [this.path, error.path].filter(Boolean).join(".");
      throw new NearCostError(error.code, error.problem, { path, hint: error.hint });
    }
  }

  object(): Record<string, unknown> {
    return isObject(this.value) ? this.value : this.expected("an object");
  }

  /** A member by its snake_case name, which the input may spell in camelCase. */
  get(name: string): Field {
    const object = this.object();
    const value = object[name];
    return new Field(value === undefined ? object[camelCase(name)] : value, name, this);
  }

  /** Refuses any member but these, so that a mistyped key is never ignored. */
  only(names: readonly string[]): this {
    const object = this.object();
    for (const key of Object.keys(object)) {
      if (names.includes(key)) continue;
      const member = new Field(object[key], key, this);
      const name =
        names.find((known) => camelCase(known) === key) ??
        member.fail(
          "unknown key",
          member.spelling?.text === "" ? NO_VALUE : (oddCharacterHint(key) ?? suggestion(key, names)),
        );
      if (object[name] !== undefined) member.fail(`given twice, also as ${name}`);
    }
    return this;
  }

  /** The members of an object whose keys are data, such as account ids. */
  entries(): [string, Field][] {
    return Object.entries(this.object()).map(([key, value]) => [key, new Field(value, key, this)]);
  }

  items(): Field[] {
    if (!Array.isArray(this.value)) return this.expected("a list");
    return this.value.map((item, index) => new Field(item, index, this));
  }

  string(): string {
    const { text, value } = this;
    if (text !== undefined) return text;
    const isScalar = this.spelling?.text || (this.present && typeof value !== "object");
    return this.expected("text", isScalar ? "Put it in quotes" : undefined);
  }

  boolean(): boolean {
    return typeof this.value === "boolean" ? this.value : this.expected("true or false");
  }

  oneOf<T extends string>(choices: readonly T[]): T {
    const text = this.string() as T;
    return choices.includes(text)
      ? text
      : this.fail(`unknown value ${quote(text)}`, oddCharacterHint(text) ?? suggestion(text, choices));
  }

  /** A whole number from 0 to `limit`, given as a number, a bigint or a string of digits. */
  integer(limit: bigint): bigint {
    const { value } = this;
    if (typeof value === "number" && value > Number.MAX_SAFE_INTEGER) {
      this.fail(`${value} is above 2^53, so it may have lost digits`, "Give its digits as a string");
    }
    let whole: bigint;
    if (typeof value === "bigint") whole = value;
    else if (typeof value === "number" && Number.isInteger(value)) whole = BigInt(value);
    else if (typeof value !== "string" || value.length > INPUT_LIMITS.numberLength)
      this.expected("a whole number");
    else if (/^\d+$/.test(value)) whole = BigInt(value);
    else if (/^\d+(?:_\d+)+$/.test(value)) whole = BigInt(value.replaceAll("_", ""));
    else this.expected("a whole number");
    return whole >= 0n && whole <= limit ? whole : this.expected(`a whole number from 0 to ${limit}`);
  }

  u64(): bigint {
    return this.integer(U64_MAX);
  }

  u128(): bigint {
    return this.integer(U128_MAX);
  }

  /** A whole number small enough to be a `number`: a size, an index, a height. */
  count(limit: number = Number.MAX_SAFE_INTEGER): number {
    return Number(this.integer(BigInt(limit)));
  }

  base64(): Uint8Array {
    const text = this.string();
    return this.read(() => fromBase64(text));
  }

  /** A 32-byte hash in base58. */
  hash(): Uint8Array {
    const text = this.string();
    const bytes = this.read(() => fromBase58(text));
    return bytes.length === 32 ? bytes : this.expected("a 32-byte hash in base58");
  }
}
