// What other tools wrap a payload in: a member of an object, a parameter of a URL, or a label in printed text.
import type { InputKind } from "./kinds.ts";

/**
 * The names that a payload goes under, by what it then is. They match in any case and punctuation.
 * Where an object has several, the earlier is read, so encoded forms come before decoded ones.
 */
export const WRAPPERS: readonly (readonly [name: string, holds?: InputKind])[] = [
  ["streamer_message", "outcome"],
  ["signed_tx_base64", "transaction"],
  ["signed_tx", "transaction"],
  ["signed_transaction_as_base64", "transaction"],
  ["Signed transaction (serialized as base64)", "transaction"],
  ["Signed transaction (serialized to base64)", "transaction"],
  ["Unsigned transaction (serialized as base64)", "transaction"],
  ["Unsigned transaction (serialized to base64)", "transaction"],
  ["signed_transaction", "transaction"],
  ["signed_transactions", "transaction"],
  ["transactions", "transaction"],
  ["transactions_data", "transaction"],
  ["transaction", "transaction"],
  ["signed_delegate_action_as_base64", "delegate"],
  ["Signed delegate action (serialized as base64)", "delegate"],
  ["Signed delegate action (serialized to base64)", "delegate"],
  ["PAYMENT-SIGNATURE", "delegate"],
  ["payment_payload", "delegate"],
  ["payload"],
  ["signed_delegate_action", "delegate"],
  ["signed_delegate_actions", "delegate"],
  ["signed_delegate", "delegate"],
  ["signed_delegates", "delegate"],
  ["delegate_action", "delegate"],
  ["delegate_actions", "delegate"],
  ["Delegate", "delegate"],
  ["DelegateV2", "delegate"],
  ["result"],
  ["params"],
  ["data"],
];

const lettersOf = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, "");

const RANKS = /* @__PURE__ */ (() => new Map(WRAPPERS.map(([name], rank) => [lettersOf(name), rank])))();

const rankOf = (name: string): number | undefined =>
  name.length > 64 ? undefined : RANKS.get(lettersOf(name));

/** What a wrapper of this name holds. It is undefined for a name as vague as `data`, and for any other. */
export const heldBy = (name: string): InputKind | undefined => WRAPPERS[rankOf(name) ?? -1]?.[1];

/** The keys of an object that may hold its payload, the likeliest first. */
export const wrapperKeys = (object: Readonly<Record<string, unknown>>): string[] =>
  Object.keys(object)
    .filter((key) => rankOf(key) !== undefined && object[key] != null)
    .sort((a, b) => (rankOf(a) as number) - (rankOf(b) as number));

/** Real payloads are under at most five wrappers and lists. The bound stops at an object that holds itself. */
export const MAX_WRAPPING = 8;

function unescaped(parameter: string): string {
  try {
    const text = decodeURIComponent(parameter.replaceAll("+", " "));
    // Some wallets take JSON that is escaped twice.
    const plain = /^%[57]B/i.test(text) ? decodeURIComponent(text) : text;
    return /^[[{]/.test(plain) ? plain : plain.replaceAll(" ", "+");
  } catch {
    return parameter;
  }
}

function* parametersIn(text: string): Iterable<[name: string, value: string]> {
  for (const [, name = "", value = ""] of text.matchAll(/(?:^|[?&#])(\w+)=([^&#>]*)/g)) {
    yield [name, unescaped(value.replace(/[\r\n]|["']\s*$/g, ""))];
  }
}

const BASE64_LINE = /^[\w+/=-]+$/;
const SHORTEST_PAYLOAD = 64;

/** Each label with the base64 that follows it, on its own line or the next ones. */
function* labelsIn(text: string): Iterable<[name: string, value: string]> {
  const lines = text.split("\n").map((line) => line.trim());
  for (const [index, line] of lines.entries()) {
    const colon = line.indexOf(":");
    if (colon < 0) continue;
    let value = line.slice(colon + 1).trim();
    for (let next = index + 1; BASE64_LINE.test(lines[next] ?? ""); next++) value += lines[next];
    if (value.length >= SHORTEST_PAYLOAD && BASE64_LINE.test(value)) yield [line.slice(0, colon), value];
  }
}

/** The payloads that a URL or a tool's printed output names, as an object of wrappers. Undefined if there is none. */
export function wrappersInText(text: string): Record<string, unknown> | undefined {
  const found = new Map<string, string[]>();
  for (const [name, value] of [...parametersIn(text.trim()), ...labelsIn(text)]) {
    if (heldBy(name) === undefined) continue;
    const values = found.get(name) ?? [];
    found.set(name, values);
    values.push(value);
  }
  if (found.size === 0) return undefined;
  return Object.fromEntries(
    [...found].map(([name, values]) => [name, values.length > 1 ? values : values[0]]),
  );
}
