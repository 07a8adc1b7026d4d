// One pass over JSON text before `JSON.parse`. It enforces the input limits, and finds what `JSON.parse` would lose:
// digits of a number, and a key that is given twice. It does not check the syntax.
import { INPUT_LIMITS, limitExceeded } from "./limits.ts";
import { noteSpelling } from "./spelling.ts";

type Members = Record<string | number, unknown>;

/** An array or an object. A slot is an index in an array, and the offset of a key's opening quote in an object. */
interface Container {
  readonly parent: Container | undefined;
  readonly slotInParent: number;
  readonly isList: boolean;
  parsed: Members | undefined;
}

/** A number that is long, or has a point or an exponent. */
interface FragileNumber {
  readonly container: Container;
  readonly slot: number;
  readonly digits: string;
}

const SHORTEST_UNSAFE = 16;
const [QUOTE, COMMA, COLON, MINUS, BACKSLASH] = [0x22, 0x2c, 0x3a, 0x2d, 0x5c];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;

/** `+`, `-`, `.`, `E` and `e`. */
const isMarkOfNumber = (code: number): boolean =>
  code === 0x2b || code === MINUS || code === 0x2e || (code | 0x20) === 0x65;

export function closingQuote(text: string, opening: number): number {
  for (let end = text.indexOf('"', opening + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let slashes = 0;
    while (text.charCodeAt(end - 1 - slashes) === BACKSLASH) slashes++;
    if (slashes % 2 === 0) return end;
  }
  return text.length;
}

const stringAt = (text: string, opening: number): string =>
  JSON.parse(text.slice(opening, closingQuote(text, opening) + 1));

export function scanJson(text: string): { numbers: FragileNumber[]; keyCount: number } {
  const numbers: FragileNumber[] = [];
  let container: Container = { parent: undefined, slotInParent: 0, isList: true, parsed: undefined };
  let [depth, slot, lastString, keyCount] = [0, 0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      lastString = at;
      at = closingQuote(text, at);
    } else if (code === COLON) {
      slot = lastString;
      keyCount++;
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
      let isWhole = true;
      for (; at + 1 < text.length; at++) {
        const next = text.charCodeAt(at + 1);
        if (isDigit(next)) continue;
        if (!isMarkOfNumber(next)) break;
        isWhole = false;
      }
      if (at - start >= INPUT_LIMITS.numberLength)
        throw limitExceeded("a number", INPUT_LIMITS.numberLength, "digits");
      if (!isWhole || at + 1 - start >= SHORTEST_UNSAFE) {
        const digits = text.slice(start, at + 1);
        if (`${Number(digits)}` !== digits || (isWhole && !Number.isSafeInteger(Number(digits))))
          numbers.push({ container, slot, digits });
      }
    }
  }
  return { numbers, keyCount };
}

/** In the value parsed from `text`, makes each long integer a `bigint`, and notes how the other numbers were spelt. */
export function restoreDigits(text: string, value: unknown, numbers: FragileNumber[]): unknown {
  const top: Members = { 0: value };
  const keyOf = ({ isList }: Container, slot: number): string | number =>
    isList ? slot : stringAt(text, slot);

  // Of a duplicate key, `JSON.parse` kept only the last value, which need not be a container.
  function membersOf(container: Container): Members {
    const { parent, slotInParent } = container;
    container.parsed ??= parent ? Object(membersOf(parent)[keyOf(parent, slotInParent)]) : top;
    return container.parsed as Members;
  }

  // From the end, so that the last of duplicate keys wins here too, and the list is freed on the way.
  for (let number = numbers.pop(); number; number = numbers.pop()) {
    const { container, slot, digits } = number;
    const [members, key, rounded] = [membersOf(container), keyOf(container, slot), Number(digits)];
    if (members[key] !== rounded) continue;
    if (/^-?\d+$/.test(digits)) members[key] = BigInt(digits);
    else noteSpelling(members, key, { value: rounded, text: digits, isYaml: false });
  }
  return top[0];
}

/** A parsed value has fewer keys than its text only if one was given twice. Counting is far quicker than comparing. */
export function countKeys(value: object): number {
  let count = 0;
  if (Array.isArray(value)) {
    for (const item of value) if (typeof item === "object" && item !== null) count += countKeys(item);
    return count;
  }
  for (const key in value) {
    // biome-ignore lint/suspicious/noPrototypeBuiltins: V8 optimises only this form inside for-in
    if (!Object.prototype.hasOwnProperty.call(value, key)) continue;
    const member = (value as Members)[key];
    count += typeof member === "object" && member !== null ? 1 + countKeys(member) : 1;
  }
  return count;
}

/** The first key that an object of valid JSON has twice: the keys and indexes that lead to it, and where it repeats. */
export function findRepeatedKey(text: string): { steps: (string | number)[]; offset: number } | undefined {
  const open: { step: string | number; readonly keys: Set<string> }[] = [];
  let offset = 0;
  for (let at = 0; at < text.length; at++) {
    const [code, inner] = [text.charCodeAt(at), open.at(-1)];
    if (code === QUOTE) [offset, at] = [at, closingQuote(text, at)];
    else if (code === OPEN_LIST || code === OPEN_OBJECT) open.push({ step: 0, keys: new Set() });
    else if (code === CLOSE_LIST || code === CLOSE_OBJECT) open.pop();
    else if (code === COMMA && typeof inner?.step === "number") inner.step++;
    else if (code === COLON && inner) {
      inner.step = stringAt(text, offset);
      if (inner.keys.has(inner.step)) return { steps: open.map(({ step }) => step), offset };
      inner.keys.add(inner.step);
    }
  }
  return undefined;
}
