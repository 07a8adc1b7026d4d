// The inputs of `profile`, one JSON document at a time.
import { readdirSync, statSync } from "node:fs";
import { basename, join, relative, resolve, sep } from "node:path";
import { named } from "../../api/request.ts";
import { NearCostError, quote, within } from "../../input/error.ts";
import { isObject, readJson } from "../../input/json.ts";
import { hashesIn } from "../../input/kinds.ts";
import { INPUT_LIMITS, limitExceeded } from "../../input/limits.ts";
import { exists, fileError, nameOf, pipedInput, readBytes, STANDARD_INPUT } from "../files.ts";
import { misuse } from "../flags.ts";
import { type Line, readLines } from "../lines.ts";
import { type LakeBlock, readLakeBlock, withLakeBlocks } from "./lake.ts";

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

export const isFolder = (path: string): boolean => exists(path) && statSync(path).isDirectory();

const opens = (line: Line | undefined): boolean => typeof line === "string" && /^[[{]/.test(line);
const closes = (line: Line | undefined): boolean =>
  typeof line === "string" && (line.endsWith("}") || line.endsWith("]"));

/** Lines are joined this many at a time, since millions of short strings take far more memory than their text. */
const JOINED_LINES = 4096;

/** The lines of one document. Empty ones are kept, so that an error names the right line. */
class Lines {
  /** The first and the last that are not empty. */
  first: Line | undefined;
  last: Line | undefined;
  fault: NearCostError | undefined;
  size = 0;
  readonly #parts: string[] = [];
  #recent: string[] = [];

  add(line: Line): void {
    if (line !== "") [this.first, this.last] = [this.first ?? line, line];
    if (typeof line !== "string") this.fault ??= line;
    const text = typeof line === "string" ? line : "";
    this.size += text.length + 1;
    if (this.#recent.push(text) < JOINED_LINES) return;
    this.#parts.push(this.#recent.join("\n"));
    this.#recent = [];
  }

  text(): string {
    if (this.fault) throw this.fault;
    return this.#parts.concat(this.#recent).join("\n");
  }
}

/**
 * The lines of each document. If the first line is a whole document, every line is taken for one. Otherwise a new
 * document starts where a bracket opens right after another has closed, which can't happen inside JSON.
 */
async function* splitDocuments(path: string): AsyncIterable<{ lines: Lines; isLast: boolean }> {
  let lines = new Lines();
  let oneALine: boolean | undefined;
  for await (const group of readLines(path, { keepEmpty: true })) {
    for (const line of group) {
      if (line !== "") oneALine ??= opens(line) && closes(line);
      if (line !== "" && lines.last && (oneALine || (closes(lines.last) && opens(line)))) {
        yield { lines, isLast: false };
        lines = new Lines();
      }
      lines.add(line);
      if (lines.size > INPUT_LIMITS.documentBytes)
        throw limitExceeded(nameOf(path), INPUT_LIMITS.documentBytes, "bytes");
    }
  }
  yield { lines, isLast: true };
}

async function* documentsInFile(path: string, name: string): AsyncIterable<Document> {
  let count = 0;
  for await (const { lines, isLast } of splitDocuments(path)) {
    const text = (): string => lines.text();
    if (++count > 1 || !isLast) {
      yield { place: `${nameOf(path)}, record ${count}`, name: undefined, content: text };
      continue;
    }
    // A file that is no JSON is read again as bytes, so that the message can say what it is.
    const isOther =
      lines.fault?.code === "MALFORMED" || (typeof lines.first === "string" && !opens(lines.first));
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

const lakeDocument = (block: LakeBlock): Document => ({
  place: block.folder,
  name: basename(resolve(block.folder)),
  content: () => readLakeBlock(block),
});

async function* fetched(input: string, { fetchOutcome }: Sources): AsyncIterable<Document> {
  const hashes = hashesIn(input);
  if (hashes.length === 0)
    throw misuse("this link has no transaction's hash in it", "Give the hash, with --rpc");
  if (!fetchOutcome) {
    const problem = hashes.includes(input)
      ? `${input} is no file`
      : `this link names the hash ${hashes.join(", ")}`;
    throw misuse(problem, "To fetch a transaction by its hash, add --rpc");
  }
  for (const hash of hashes) {
    const outcome = await fetchOutcome(hash);
    yield { place: hash, name: hash, content: () => outcome };
  }
}

async function* documentsOf(input: string, sources: Sources): AsyncIterable<Document> {
  const { except } = sources;
  const isWanted = (path: string): boolean => except === undefined || resolve(path) !== resolve(except);
  if (!isWanted(input)) return;
  if (isFolder(input)) {
    const paths = filesIn(input).map((name) => join(input, name));
    for (const file of withLakeBlocks(paths.filter(isWanted))) {
      if (typeof file !== "string") yield lakeDocument(file);
      else yield* documentsInFile(file, relative(input, file).replace(JSON_FILE, "").replaceAll(sep, "/"));
    }
  } else if (/^\s*[[{]/.test(input) && !exists(input)) {
    yield { place: "the argument", name: "outcome", content: () => input };
  } else if ((/^https?:\/\//.test(input) || hashesIn(input).length > 0) && !exists(input)) {
    yield* fetched(input, sources);
  } else {
    yield* documentsInFile(
      input,
      input === STANDARD_INPUT ? "outcome" : basename(input).replace(JSON_FILE, ""),
    );
  }
}

/** Each input is a file of one document or of one a line, a folder of such files, "-", JSON itself, a hash or a link with one. */
export async function* documentsIn(inputs: readonly string[], sources: Sources): AsyncIterable<Document> {
  const paths =
    inputs.length > 0 ? inputs : [pipedInput("an outcome, a folder of them, or a hash with --rpc")];
  for (const input of withLakeBlocks(paths)) {
    if (typeof input === "string") yield* documentsOf(input, sources);
    else yield lakeDocument(input);
  }
}

/** A file names its outcome. A line of a stream names itself: `{ "name": ..., "result": ... }`. */
function withName({ name, content }: Document): [name: string, outcome: unknown] {
  const text = content();
  const value = typeof text === "string" && /^\s*[[{]/.test(text) ? readJson(text) : text;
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
