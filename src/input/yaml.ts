import { type DocumentOptions, Lexer, type ParseOptions, parseDocument, type SchemaOptions } from "yaml";
import { NearCostError } from "./error.ts";
import { INPUT_LIMITS, limitExceeded } from "./limits.ts";

const tooDeep = (): NearCostError => limitExceeded("the nesting of the YAML", INPUT_LIMITS.depth, "levels");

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

/** This also catches an alias that contains itself. */
function checkDepth(value: unknown, depth: number): void {
  if (typeof value !== "object" || value === null) return;
  if (depth >= INPUT_LIMITS.depth) throw tooDeep();
  for (const member of Object.values(value)) checkDepth(member, depth + 1);
}

/** Reads YAML within the input limits. Integers are `bigint`; with `allText`, every scalar is a string. */
export function parseYaml(given: string, { allText = false }: { allText?: boolean } = {}): unknown {
  if (given.length > INPUT_LIMITS.yamlLength) {
    throw limitExceeded("the YAML", INPUT_LIMITS.yamlLength, "characters; larger input can be JSON");
  }
  // The parser takes a lone CR as part of the line, so one comment would hide the whole file.
  const text = given.replace(/\r(?!\n)/g, "\n");
  checkOpenings(text);
  const options: ParseOptions & DocumentOptions & SchemaOptions = {
    intAsBigInt: true,
    schema: allText ? "failsafe" : "core",
    stringKeys: true,
    merge: true,
    logLevel: "error",
  };
  const document = parseDocument(text, options);
  const [error] = document.errors;
  if (document.errors.some(({ code }) => code === "RESOURCE_EXHAUSTION")) throw tooDeep();
  if (error) {
    const problem = error.message.replace(/:?\n[\s\S]*/, "");
    throw new NearCostError("MALFORMED", `not YAML: ${problem}`, { cause: error });
  }
  let value: unknown;
  try {
    value = document.toJS({ maxAliasCount: INPUT_LIMITS.yamlAliases });
  } catch (cause) {
    const { message } = cause as Error;
    if (/excessive/i.test(message))
      throw limitExceeded("the use of YAML aliases", INPUT_LIMITS.yamlAliases, "uses");
    throw new NearCostError("MALFORMED", `not YAML: ${message}`, { cause });
  }
  checkDepth(value, 0);
  return value;
}
