// The types that the fields of several requests have.
import { NearCostError, quote } from "../input/error.ts";
import type { Field } from "../input/field.ts";
import { parseJson } from "../input/json.ts";
import type { FileKind } from "../input/kinds.ts";
import { accountIdIn } from "../transaction/account-id.ts";
import { publicKeyIn, U16_MAX } from "../transaction/read-parts.ts";
import { gasIn, gasPriceIn, nearIn } from "../units/parse.ts";
import { rateIn } from "../units/rate.ts";
import { codeIn, expecting } from "./kinds.ts";
import type { ReadFile, Type } from "./request.ts";

/** A `readFlag` for a flag that names a file. */
export const fromFile =
  <T>(read: (bytes: Uint8Array, name: string) => T) =>
  (flag: Field, readFile: ReadFile): T =>
    readFile(flag.string(), read);

/** A document that a reader of the library takes: parsed in batch, and from a file on the command line. */
export const documentOf = <T>(name: string, read: (input: unknown) => T, kind: FileKind): Type<T> => ({
  name,
  placeholder: "<file>",
  read: (field) => field.read(() => read(field.value)),
  readFlag: fromFile(expecting(read, kind)),
});

export const listOf = <T>(item: Type<T>): Type<T[]> => ({
  ...item,
  name: `a list, each ${item.name}`,
  repeats: true,
  read: (field) => field.items().map(item.read),
  readFlag: (flag, readFile) => [(item.readFlag ?? item.read)(flag, readFile)],
});

export const oneOf = <const T extends string>(placeholder: string, choices: readonly T[]): Type<T> =>
  scalar(placeholder, (field) => field.oneOf(choices), choices.join(" or "));

/** A value that the library reads and checks itself. */
export const anyJson = (name: string): Type<unknown> => ({ name, read: (field) => field.value });

/** A single value, which `read` takes from a flag's text as it does from JSON. */
export function scalar<T>(placeholder: string, read: (field: Field) => T, name = "text"): Type<T> {
  return { name, placeholder, read };
}

const whole = <T>(read: (field: Field) => T): Type<T> => scalar("<n>", read, "a whole number");

export const SWITCH = scalar("", (field) => field.boolean(), "true or false");
export const TEXT = scalar("<text>", (field) => field.string());
export const METHOD = scalar("<method>", TEXT.read);
export const ACCOUNT = scalar("<account>", accountIdIn, "an account id");
export const PUBLIC_KEY = scalar("<key>", publicKeyIn, "a public key");
export const RATE = scalar("<price>", rateIn, "a price of one NEAR");
export const COUNT = whole((field) => field.count());
export const U16 = whole((field) => field.count(U16_MAX));
export const U64 = whole((field) => field.u64());
const U128 = whole((field) => field.u128());
export const BYTE_COUNT: Type<number> = { ...COUNT, unit: "bytes", placeholder: "<bytes>" };
export const GAS: Type<bigint> = { ...U64, unit: "gas", placeholder: "<gas>", readFlag: gasIn };
export const NEAR: Type<bigint> = { ...U128, unit: "yoctoNEAR", placeholder: "<amount>", readFlag: nearIn };

export const GAS_PRICE: Type<bigint> = {
  ...U128,
  unit: "yoctoNEAR per gas",
  placeholder: "<price>",
  read: (field) =>
    typeof field.value === "string" && /[a-z]/i.test(field.value) ? gasPriceIn(field) : field.u128(),
  readFlag: gasPriceIn,
};

export const BYTES: Type<Uint8Array> = {
  name: "base64",
  placeholder: "<file>",
  read: (field) => field.base64(),
  readFlag: fromFile((bytes) => bytes),
};

export const WASM: Type<Uint8Array> = { ...BYTES, readFlag: fromFile(codeIn) };

/** Shells eat quotes, and the contract would only say that it can't read its input. */
function argsOfFlag(flag: Field): string {
  const text = flag.string();
  try {
    if (/^\s*'?[[{]/.test(text)) parseJson(text);
    return text;
  } catch (error) {
    if (!(error instanceof NearCostError)) throw error;
    return flag.fail(error.problem, "Check how your shell quotes it", error.code);
  }
}

export const ARGS_TEXT: Type<string> = { ...TEXT, readFlag: argsOfFlag };

/** The files that a document names. Batch brings their content along, and a command reads them from disk. */
export const FILES: Type<(name: string) => Uint8Array> = {
  name: "base64 by name",
  read(field) {
    const files = new Map(field.optional?.entries().map(([name, file]) => [name, file.base64()]));
    return (name) => files.get(name) ?? field.fail(`there is no ${quote(name)}`, "Give it in base64");
  },
};
