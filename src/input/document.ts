// The files that people write for us: policies, plans, scenarios, workloads and the like.

import { NearCostError, resultOrError } from "./error.ts";
import type { Field } from "./field.ts";
import { NOT_THE_PROTOCOL } from "./hints.ts";
import { type JsonObject, readJson } from "./json.ts";
import { hasScriptComment } from "./json-fault.ts";
import type { UnzipLimit } from "./limits.ts";
import { decodeText } from "./text.ts";
import { parseYaml } from "./yaml.ts";

/** A number, or its digits as text. */
export type Numeric = number | bigint | string;

type CamelCase<Key> = Key extends `${infer Head}_${infer Rest}`
  ? `${Head}${Capitalize<CamelCase<Rest>>}`
  : Key;

type Optional<T> = { readonly [Key in keyof T]?: T[Key] | null | undefined };

/** An object as `Field` reads it: each key is optional, may be null, and may be spelt in camelCase. */
export type Fields<T> = Optional<T> & Optional<{ [Key in keyof T as CamelCase<Key>]: T[Key] }>;

/** `{}` admits even a symbol. It is refused, so that an editor offers the real fields in an empty literal. */
type IsUntyped<T> = unknown extends T ? true : symbol extends T ? false : JsonObject extends T ? true : false;

/** A value whose type names no keys, such as `Json` or `unknown`. A mistyped object literal is not one. */
export type Parsed<Value> = Value & (IsUntyped<Value> extends true ? unknown : never);

/** Parses YAML or JSON from text or bytes. A value that is already parsed passes through. */
export function readYamlOrJson(input: unknown, limit?: UnzipLimit): unknown {
  if (typeof input !== "string" && !(input instanceof Uint8Array)) return input;
  const text = decodeText(input, limit);
  if (text.trim() === "") throw new NearCostError("MALFORMED", "the input is empty");
  if (!/^\s*(?:[[{]|\/[/*])/.test(text)) return parseYaml(text);
  const json = resultOrError(() => readJson(text));
  if (!(json instanceof NearCostError)) return json;
  // YAML's flow style opens with a bracket too, but it would take a `//` comment for text.
  if (!(json.cause instanceof SyntaxError) || hasScriptComment(text)) throw json;
  const yaml = resultOrError(() => parseYaml(text));
  if (!(yaml instanceof NearCostError)) return yaml;
  const isMeantAsJson = /^[\s[{]*["\u201c]/.test(text) && yaml.path === undefined;
  throw isMeantAsJson ? json : yaml;
}

/** The `version` field of every file format of ours. */
export const FORMAT_VERSION = 1;

/** Refuses a file with an unknown `version`. The field is optional. */
export function checkFormatVersion(file: Field): void {
  const version = file.get("version");
  if (!version.present || version.count() === FORMAT_VERSION) return;
  version.fail(
    `this near-cost reads version ${FORMAT_VERSION} of this format, not ${version.count()}`,
    NOT_THE_PROTOCOL,
  );
}
