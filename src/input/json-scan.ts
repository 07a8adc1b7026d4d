// One pass over JSON text before `JSON.parse`. It enforces the input limits, and finds the integers that `JSON.parse`
// will round. It does not check the syntax.
import { INPUT_LIMITS, limitExceeded } from "./limits.ts";

type Members = Record<string | number, unknown>;

/** An array or an object. A slot is an index in an array, and the offset of a key's opening quote in an object. */
interface Container {
  readonly parent: Container | undefined;
  readonly slotInParent: number;
  readonly isList: boolean;
  parsed: Members | undefined;
}

interface LongInteger {
  readonly container: Container;
  readonly slot: number;
  readonly digits: string;
}

const SHORTEST_UNSAFE = 16;
const [QUOTE, COMMA, COLON, MINUS, BACKSLASH] = [0x22, 0x2c, 0x3a, 0x2d, 0x5c];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;

/** Digits, and `+`, `-`, `.`, `E` and `e`. */
const isOfNumber = (code: number): boolean =>
  isDigit(code) || code === 0x2b || code === MINUS || code === 0x2e || (code | 0x20) === 0x65;

function closingQuote(text: string, opening: number): number {
  for (let end = text.indexOf('"', opening + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let slashes = 0;
    while (text.charCodeAt(end - 1 - slashes) === BACKSLASH) slashes++;
    if (slashes % 2 === 0) return end;
  }
  return text.length;
}

export function scanJson(text: string): LongInteger[] {
  const found: LongInteger[] = [];
  let container: Container = { parent: undefined, slotInParent: 0, isList: true, parsed: undefined };
  let [depth, slot, lastString] = [0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      lastString = at;
      at = closingQuote(text, at);
    } else if (code === COLON) {
      slot = lastString;
    } else if (code === COMMA) {
      slot++;
    } else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      if (++depth > INPUT_LIMITS.depth)
        throw limitExceeded("the nesting of the JSON", INPUT_LIMITS.depth, "levels");
      container = { parent: container, slotInParent: slot, isList: code === OPEN_LIST, parsed: undefined };
      slot = 0;
    } else if ((code === CLOSE_LIST || code === CLOSE_OBJECT) && container.parent) {
      depth--;
      slot = container.slotInParent;
      container = container.parent;
    } else if (isDigit(code) || code === MINUS) {
      const start = at;
      while (at + 1 < text.length && isOfNumber(text.charCodeAt(at + 1))) at++;
      if (at - start >= INPUT_LIMITS.numberLength)
        throw limitExceeded("a number", INPUT_LIMITS.numberLength, "digits");
      if (at + 1 - start >= SHORTEST_UNSAFE)
        found.push({ container, slot, digits: text.slice(start, at + 1) });
    }
  }
  return found;
}

/** Puts each long integer into the value parsed from `text`, as a `bigint`. */
export function restoreDigits(text: string, value: unknown, integers: readonly LongInteger[]): unknown {
  const top: Members = { 0: value };
  const keyOf = ({ isList }: Container, slot: number): string | number =>
    isList ? slot : JSON.parse(text.slice(slot, closingQuote(text, slot) + 1));

  // Of a duplicate key, `JSON.parse` kept only the last value, which need not be a container.
  function membersOf(container: Container): Members {
    const { parent, slotInParent } = container;
    container.parsed ??= parent ? Object(membersOf(parent)[keyOf(parent, slotInParent)]) : top;
    return container.parsed as Members;
  }

  // In reverse, so that the last of duplicate keys wins here too.
  for (const { container, slot, digits } of integers.toReversed()) {
    const rounded = Number(digits);
    if (Number.isSafeInteger(rounded) || !/^-?\d+$/.test(digits)) continue;
    const [members, key] = [membersOf(container), keyOf(container, slot)];
    if (members[key] === rounded) members[key] = BigInt(digits);
  }
  return top[0];
}
