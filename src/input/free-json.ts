// Values whose shape is the user's own, such as a call's arguments. No reader knows which of them are text.
import { quote } from "./error.ts";
import { type Field, NO_VALUE } from "./field.ts";
import { isObject, stringifyJson } from "./json.ts";

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i;

/**
 * The JSON of a number, as its file spelt it. Refuses what YAML would change: `007`, `0x1f`, `.inf`, `#fff`, and the
 * key that `{ a: 1,000 }` ends in. Undefined for any other value.
 */
export function numberAsWritten(field: Field): string | undefined {
  const { text, value } = field.spelling ?? {};
  if (text === undefined || typeof value === "boolean") return undefined;
  if (text === "") field.fail("has no value", NO_VALUE);
  const inQuotes = `If it is text, put it in quotes: ${quote(text)}`;
  if (text.startsWith("#")) field.fail(`YAML reads ${text} as a comment`, inQuotes);
  if (value === null) return undefined;
  const number = text.replace(/^(-?)\./, "$10.");
  return JSON_NUMBER.test(number)
    ? number
    : field.fail(`YAML reads ${text} as the number ${value}`, inQuotes);
}

/** A field's value as JSON text, with each number as it was written. `replace` may give the text of any part. */
export function jsonTextOf(field: Field, replace?: (part: Field) => string | undefined): string {
  const { value } = field;
  const text = replace?.(field) ?? numberAsWritten(field);
  if (text !== undefined) return text;
  if (Array.isArray(value)) return `[${field.items().map((item) => jsonTextOf(item, replace))}]`;
  // A program may pass anything that `JSON.stringify` takes.
  if (
    !isObject(value) ||
    Object.getPrototypeOf(value) !== Object.prototype ||
    typeof value.toJSON === "function"
  )
    return stringifyJson(value) ?? "null";
  const members = field
    .entries()
    .filter(([, member]) => !/undefined|function|symbol/.test(typeof member.value));
  return `{${members.map(([key, member]) => `${JSON.stringify(key)}:${jsonTextOf(member, replace)}`)}}`;
}
