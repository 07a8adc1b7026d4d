// The inputs of `profile`, one JSON document at a time.
import { readdirSync, statSync } from "node:fs";
import { basename, join, resolve, sep } from "node:path";
import { named } from "../../api/request.ts";
import { NearCostError, quote, within } from "../../input/error.ts";
import { isObject, parseJson } from "../../input/json.ts";
import { INPUT_LIMITS, limitExceeded } from "../../input/limits.ts";
import { exists, fileError, nameOf, pipedInput, readBytes, STANDARD_INPUT } from "../files.ts";
import { misuse } from "../flags.ts";
import { type Line, readLines } from "../lines.ts";

export interface Document {
  /** Where it is, for messages. */
  readonly place: string;
  /** Its file's name without the extension, unless the file holds several. */
  readonly name: string | undefined;
  /** Its text or value. Throws if it could not be read. */
  content(): unknown;
}

interface Sources {
  /** Asks a node for a transaction's outcome. */
  readonly fetchOutcome?: ((hash: string) => Promise<unknown>) | undefined;
  /** The snapshot file, which is skipped if a folder or a wildcard includes it. */
  readonly except?: string | undefined;
}

const JSON_FILE = /\.(?:nd)?jsonl?(?:\.gz)?$/i;
const HASH = /^[1-9A-HJ-NP-Za-km-z]{43,44}$/;

export const isFolder = (path: string): boolean => exists(path) && statSync(path).isDirectory();

const opens = (line: Line | undefined): boolean => typeof line === "string" && /^[[{]/.test(line);
const closes = (line: Line | undefined): boolean =>
  typeof line === "string" && (line.endsWith("}") || line.endsWith("]"));

function textOf(line: Line): string {
  if (typeof line === "string") return line;
  throw line;
}

/**
 * The lines of each document. If the first line is a whole document, every line is taken for one. Otherwise a new
 * document starts where a bracket opens right after another has closed, which can't happen inside JSON.
 */
async function* splitDocuments(path: string): AsyncIterable<{ lines: Line[]; isLast: boolean }> {
  let [lines, size]: [Line[], number] = [[], 0];
  let oneALine: boolean | undefined;
  for await (const group of readLines(path)) {
    for (const line of group) {
      oneALine ??= opens(line) && closes(line);
      if (lines.length > 0 && (oneALine || (closes(lines.at(-1)) && opens(line)))) {
        yield { lines, isLast: false };
        [lines, size] = [[], 0];
      }
      lines.push(line);
      size += typeof line === "string" ? line.length : 0;
      if (size > INPUT_LIMITS.documentBytes)
        throw limitExceeded(nameOf(path), INPUT_LIMITS.documentBytes, "bytes");
    }
  }
  yield { lines, isLast: true };
}

async function* documentsInFile(path: string, name: string): AsyncIterable<Document> {
  let count = 0;
  for await (const { lines, isLast } of splitDocuments(path)) {
    const text = (): string => lines.map(textOf).join("\n");
    if (++count > 1 || !isLast) {
      yield { place: `${nameOf(path)}, record ${count}`, name: undefined, content: text };
      continue;
    }
    // A file that is no JSON is read again as bytes, so that the message can say what it is.
    const isBinary = lines.some((line) => typeof line !== "string" && line.code === "MALFORMED");
    const isOther = isBinary || (typeof lines[0] === "string" && !opens(lines[0]));
    const rereads = isOther && path !== STANDARD_INPUT && statSync(path).isFile();
    yield { place: nameOf(path), name, content: rereads ? () => readBytes(path) : text };
  }
}

/** The JSON files in a folder and below, in order of name. */
function filesIn(folder: string): string[] {
  let names: string[];
  try {
    names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  } catch (cause) {
    throw fileError("read", folder, cause);
  }
  const files = names.filter((name) => JSON_FILE.test(name));
  if (files.length > 0) return files.sort();
  throw new NearCostError("FILE_ERROR", `${folder} has no .json, .ndjson or .jsonl file`);
}

async function* documentsOf(input: string, { fetchOutcome, except }: Sources): AsyncIterable<Document> {
  const isWanted = (path: string): boolean => except === undefined || resolve(path) !== resolve(except);
  if (!isWanted(input)) return;
  if (isFolder(input)) {
    for (const file of filesIn(input).filter((name) => isWanted(join(input, name)))) {
      yield* documentsInFile(join(input, file), file.replace(JSON_FILE, "").replaceAll(sep, "/"));
    }
  } else if (/^\s*[[{]/.test(input) && !exists(input)) {
    yield { place: "the argument", name: "outcome", content: () => input };
  } else if (!HASH.test(input) || exists(input)) {
    yield* documentsInFile(
      input,
      input === STANDARD_INPUT ? "outcome" : basename(input).replace(JSON_FILE, ""),
    );
  } else if (fetchOutcome) {
    const outcome = await fetchOutcome(input);
    yield { place: input, name: input, content: () => outcome };
  } else {
    throw misuse(`${input} is no file`, "To fetch a transaction by its hash, add --rpc");
  }
}

/** Each input is a file of one document or of one a line, a folder of such files, "-", JSON itself, or a hash. */
export async function* documentsIn(inputs: readonly string[], sources: Sources): AsyncIterable<Document> {
  const paths =
    inputs.length > 0 ? inputs : [pipedInput("an outcome, a folder of them, or a hash with --rpc")];
  for (const input of paths) yield* documentsOf(input, sources);
}

/** A file names its outcome. A line of a stream names itself: `{ "name": ..., "result": ... }`. */
function withName({ name, content }: Document): [name: string, outcome: unknown] {
  const text = content();
  const value = typeof text === "string" && /^[[{]/.test(text) ? parseJson(text) : text;
  if (isObject(value) && typeof value.name === "string" && isObject(value.result))
    return [value.name, value.result];
  if (name !== undefined) return [name, value];
  const hint = 'Write each line as {"name": ..., "result": ...}, or put each outcome in a file of its own';
  throw misuse("an outcome in a stream has no name", hint);
}

/** For a gas snapshot. */
export async function namedOutcomes(documents: AsyncIterable<Document>): Promise<Map<string, unknown>> {
  const outcomes = new Map<string, unknown>();
  for await (const document of documents) {
    const [name, outcome] = within(document.place, () => withName(document));
    if (outcomes.has(name)) named(document.place).fail(`two outcomes are named ${quote(name)}`);
    outcomes.set(name, outcome);
  }
  return outcomes;
}
