import { Context, PRICES } from "../../api/chain.ts";
import { REQUESTS, type RequestName } from "../../api/index.ts";
import { type Answer, objectOf, optional } from "../../api/request.ts";
import { outOfEnvelope } from "../../input/envelope.ts";
import { NearCostError, resultOrError } from "../../input/error.ts";
import { Field } from "../../input/field.ts";
import { isObject, type JsonObject, parseJson, readJson, stringifyJson } from "../../input/json.ts";
import { type Command, SCHEDULE_FILES } from "../command.ts";
import { STANDARD_INPUT } from "../files.ts";
import { PATH } from "../flags.ts";
import { type Line, readLines } from "../lines.ts";
import { faultOf, isOutputClosed, writeOut } from "../output.ts";

const OPS = Object.keys(REQUESTS) as RequestName[];

/** Any request may have these, whether or not its op uses them. */
const COMMON_FIELDS = ["op", "id", ...Object.keys(PRICES)];

// Answers go out at least this often, so that one slow request does not hold back those before it.
const FLUSH_MILLISECONDS = 20;

type Op = (request: Field, context: Context) => Answer | Promise<Answer>;

const loaded = new Map<unknown, Op>();

async function load(line: Field): Promise<Op> {
  // A node's error answer is no request, and is reported as that error.
  if (!line.get("op").present) outOfEnvelope(line.value);
  const name = line.get("op").oneOf(OPS);
  const { fields, answer } = (await REQUESTS[name].load()).request;
  const { read } = objectOf(fields, COMMON_FIELDS);
  const op: Op = (request, context) => answer(read(request), context);
  loaded.set(name, op);
  return op;
}

const ONE_A_LINE = "Give one request a line, as jq -c '.[]' writes them";

const idOf = (request: unknown): unknown => (isObject(request) ? request.id : undefined);

async function answerLines(lines: readonly Line[], context: Context): Promise<void> {
  let [pending, flushed] = ["", Date.now()];
  for (const line of lines) {
    let id: unknown;
    let json: JsonObject;
    try {
      if (typeof line !== "string") throw line;
      if (line === "[") throw new NearCostError("MALFORMED", "a list starts here", { hint: ONE_A_LINE });
      const request = new Field(readJson(line));
      if (Array.isArray(request.value)) request.expected("an object", ONE_A_LINE);
      id = idOf(request.value);
      const answer = (loaded.get(request.object().op) ?? (await load(request)))(request, context);
      json = (answer instanceof Promise ? await answer : answer).json() as JsonObject;
    } catch (error) {
      // A request that repeats a key still has an id.
      if (id === undefined && typeof line === "string") id = idOf(resultOrError(() => parseJson(line)));
      json = { fault: faultOf(error, "batch") };
    }
    pending += `${stringifyJson(id === undefined ? json : { id, ...json })}\n`;
    if (Date.now() - flushed < FLUSH_MILLISECONDS) continue;
    writeOut(pending);
    if (isOutputClosed()) return;
    [pending, flushed] = ["", Date.now()];
  }
  if (pending !== "") writeOut(pending);
}

const FIELDS = {
  path: optional(PATH, "requests, one a line (default: standard input)", { flag: "[file]" }),
  ...PRICES,
  ...SCHEDULE_FILES,
};

export const command: Command<typeof FIELDS> = {
  fields: FIELDS,
  note: `Ops:\n  ${OPS.slice(0, 6).join(", ")},\n  ${OPS.slice(6).join(", ")}`,
  examples: [`<<< '{"op": "cost", "signed_tx": "DwAAAG1p..."}'`],
  async run(values) {
    const context = new Context(values);
    // A faulty flag ends the command before any line is read.
    context.schedule({});
    for await (const lines of readLines(values.path ?? STANDARD_INPUT)) {
      await answerLines(lines, context);
      // The input may have no end.
      if (isOutputClosed()) process.exit();
    }
  },
};
