import { Lexer, parseDocument, type YAMLError } from "yaml";
import { lineAt, oddCharacterIn, RETYPE } from "./characters.ts";
import { NearCostError } from "./error.ts";
import { INPUT_LIMITS, limitExceeded } from "./limits.ts";
import { QUOTE_IT, tooDeep, valueOfYaml } from "./yaml-value.ts";

/** The parser is recursive, so the nesting of brackets and dashes is checked before it can overflow the stack. */
function checkOpenings(text: string): void {
  let [brackets, dashes] = [0, 0];
  for (const token of new Lexer().lex(text)) {
    if (token === "[" || token === "{") brackets++;
    else if (token === "]" || token === "}") brackets = Math.max(0, brackets - 1);
    else if (token === "-" || token === "?") dashes++;
    else if (token.endsWith("\n")) dashes = 0;
    if (brackets + dashes > INPUT_LIMITS.depth) throw tooDeep();
  }
}

/** Aliases can nest a value deeper than its text. */
function checkDepth(value: unknown, depth: number): void {
  if (typeof value !== "object" || value === null) return;
  if (depth >= INPUT_LIMITS.depth) throw tooDeep();
  for (const member of Object.values(value)) checkDepth(member, depth + 1);
}

/** What the parser stumbles on, in the place of a space, a quote, a dash or a colon. It may notice only a line later. */
const strayIn = (text: string): RegExpExecArray | null =>
  /(?:^|[:,[{-]) *[^ -~\s\p{L}\p{N}]|(?:^|[:,[{-]) *[^\S \t\r\n]|\uff1a/mu.exec(text);

function notYaml(text: string, error: YAMLError): NearCostError {
  const [start, end] = error.pos;
  const fail = (what: string, at: number, hint?: string): NearCostError =>
    new NearCostError("MALFORMED", `not YAML: ${what} on line ${lineAt(text, at)}`, { hint, cause: error });
  const fence = text.search(/^(?:```|~~~)/m);
  if (fence >= 0) return fail("a Markdown fence", fence, "Keep only what is between the fences");
  if (error.code === "MULTIPLE_DOCS") {
    return new NearCostError("MALFORMED", `a second YAML document starts on line ${lineAt(text, start)}`, {
      hint: "A file holds one: delete the --- between them, or split the file",
    });
  }
  const from = text.lastIndexOf("\n", text.lastIndexOf("\n", start) - 1) + 1;
  const near = text
    .slice(from, Math.min(end, start + 200) + 80)
    .replace(/#.*/g, (it) => " ".repeat(it.length));
  const stray = strayIn(near);
  const odd = stray && oddCharacterIn(stray[0]);
  if (odd) return fail(odd, from + stray.index, RETYPE);
  if (/^[ \t]*\/[/*]/m.test(near))
    return fail("a comment", from + near.search(/\/[/*]/), "In YAML, start it with #");
  const tab = text.slice(from, end + 80).search(/^\t/m);
  if (tab >= 0 && /INDENT/.test(error.code)) return fail("a tab", from + tab, "Indent with spaces");
  const mayBeText = /^[!*&@%`|>]/.test(text.charAt(start)) || error.code === "BLOCK_AS_IMPLICIT_KEY";
  return fail(error.message, start, mayBeText ? QUOTE_IT : undefined);
}

/** Reads YAML within the input limits. Integers are `bigint`; with `allText`, every scalar is a string. */
export function parseYaml(given: string, { allText = false }: { allText?: boolean } = {}): unknown {
  if (given.length > INPUT_LIMITS.yamlLength) {
    throw limitExceeded("the YAML", INPUT_LIMITS.yamlLength, "characters; larger input can be JSON");
  }
  // The parser takes a lone CR as part of the line, so one comment would hide the whole file.
  const text = given.replace(/\r(?!\n)/g, "\n");
  checkOpenings(text);
  const { contents, errors, warnings } = parseDocument(text, {
    intAsBigInt: true,
    schema: allText ? "failsafe" : "core",
    stringKeys: true,
    // The parser compares each key with every other.
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: "error",
  });
  if (errors.some(({ code }) => code === "RESOURCE_EXHAUSTION")) throw tooDeep();
  // The parser would drop the first word of `!important note`, as a tag that it doesn't know.
  const error = errors[0] ?? warnings.find(({ pos }) => /^![^!]/.test(text.slice(pos[0], pos[1])));
  if (error) throw notYaml(text, error);
  const value = valueOfYaml(contents, text);
  checkDepth(value, 0);
  return value;
}
