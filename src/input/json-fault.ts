// Why text is not JSON, in the words of whoever wrote it. `JSON.parse` often gives no place, and never a name.
import { lineAt, oddCharacterIn, RETYPE } from "./characters.ts";
import { NearCostError, quote } from "./error.ts";
import { closingQuote } from "./json-scan.ts";

interface Fault {
  readonly at: number;
  readonly what: string;
  readonly hint?: string;
}

const HABITS: readonly (readonly [RegExp, what: string, hint: string])[] = [
  [/^(?:\/[/*]|#)/, "a comment", "Delete it: JSON has none"],
  [/^(?:```|~~~)/, "a Markdown fence", "Keep only what is between the fences"],
  [/^,/, "a comma before a closing bracket", "Delete it"],
  [/^'/, "a single quote", "JSON has double quotes"],
];

function faultAt(text: string, at: number): Fault {
  const rest = text.slice(at, at + 24);
  const [, what, hint] = HABITS.find(([pattern]) => pattern.test(rest)) ?? [];
  if (what && hint) return { at, what, hint };
  const odd = oddCharacterIn([...rest][0] ?? "");
  return odd
    ? { at, what: odd, hint: RETYPE }
    : { at, what: `unexpected ${quote(rest.split(/[\s,:\]}]/)[0] || rest)}` };
}

/** The first thing outside a string that is no token of JSON. */
function strayIn(text: string): Fault | undefined {
  const token = /[ \t\r\n]+|[[\]{}:]|,(?![ \t\r\n]*[\]}])|-?\d[\d.eE+-]*|true|false|null/y;
  for (let at = 0; at < text.length; ) {
    token.lastIndex = at;
    if (text[at] === '"') at = closingQuote(text, at) + 1;
    else if (token.test(text)) at = token.lastIndex;
    else return faultAt(text, at);
  }
  return undefined;
}

/** Whether the first thing that keeps the text from being JSON is a comment in JavaScript's style. */
export function hasScriptComment(text: string): boolean {
  const stray = strayIn(text);
  return stray !== undefined && /^\/[/*]/.test(text.slice(stray.at, stray.at + 2));
}

/** A text of one line has no line to name: it may be one of a stream. */
export const onLine = (text: string, offset: number): string =>
  text.trim().includes("\n") ? ` on line ${lineAt(text, offset)}` : "";

export function notJson(text: string, cause: Error): NearCostError {
  if (text.trim() === "") return new NearCostError("MALFORMED", "the input is empty", { cause });
  const [stray, position] = [strayIn(text), / at position (\d+).*$/.exec(cause.message)];
  const offset = Number(position?.[1] ?? text.length);
  // A curly quote that should have closed a string leaves it open to the end of the line.
  const [curly] = /[\u201c-\u201f][^"\n]*$/.exec(text.slice(Math.max(0, offset - 200), offset)) ?? [];
  const fault =
    stray && stray.at <= offset ? stray : position && curly && faultAt(text, offset - curly.length);
  const place = (at: number): string => onLine(text, at) || ` at character ${at + 1}`;
  const problem = fault
    ? `${fault.what}${place(fault.at)}`
    : cause.message.replace(/ at position .*$/, () => place(offset));
  return new NearCostError("MALFORMED", `not JSON: ${problem}`, {
    hint: fault ? fault.hint : undefined,
    cause,
  });
}
