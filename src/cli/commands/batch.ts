import type { Command } from "commander";
import { outOfEnvelope } from "../../input/envelope.ts";
import { Field } from "../../input/field.ts";
import { isObject, type JsonObject, parseJson, stringifyJson } from "../../input/json.ts";
import { addGasPriceOption } from "../chain-options.ts";
import { faultOf } from "../exit.ts";
import { STANDARD_INPUT } from "../files.ts";
import { type Line, readLines } from "../lines.ts";
import { addExamples } from "../output.ts";
import { addScheduleOptions, type ScheduleFlags } from "../schedule-options.ts";
import { type Op, Session } from "../session.ts";
import { writeOut } from "../stdout.ts";

const OPS = [
  "cost",
  "estimate",
  "simulate",
  "relay",
  "profile",
  "deploy",
  "run",
  "weights",
  "proof",
  "shard",
  "capacity",
  "params",
];

// Answers go out at least this often, so that one slow request does not hold back those before it.
const FLUSH_MILLISECONDS = 20;

const loaded = new Map<unknown, Op>();

async function load(request: Field): Promise<Op> {
  // A node's error answer is no request, and is reported as that error.
  if (!request.get("op").present) outOfEnvelope(request.value);
  const name = request.get("op").oneOf(OPS);
  const { answer }: { answer: Op } = await import(`../ops/${name}.ts`);
  loaded.set(name, answer);
  return answer;
}

async function answerLines(lines: readonly Line[], session: Session): Promise<void> {
  let [pending, flushed] = ["", Date.now()];
  for (const line of lines) {
    let id: unknown;
    let answer: JsonObject;
    try {
      if (typeof line !== "string") throw line;
      const request = new Field(parseJson(line));
      id = isObject(request.value) ? request.value.id : undefined;
      const op = loaded.get(request.object().op) ?? (await load(request));
      answer = op(request, session) as JsonObject;
    } catch (error) {
      answer = { fault: faultOf(error) };
    }
    pending += `${stringifyJson(id === undefined ? answer : { id, ...answer })}\n`;
    if (Date.now() - flushed < FLUSH_MILLISECONDS) continue;
    writeOut(pending);
    [pending, flushed] = ["", Date.now()];
  }
  if (pending !== "") writeOut(pending);
}

export function define(command: Command): void {
  command
    .argument("[file]", "requests, one a line (default: standard input)")
    .action(async (path: string | undefined, flags: ScheduleFlags) => {
      const session = new Session(flags);
      for await (const lines of readLines(path ?? STANDARD_INPUT)) await answerLines(lines, session);
    });
  addGasPriceOption(addScheduleOptions(command));
  command.addHelpText("after", `\nOps:\n  ${OPS.slice(0, 6).join(", ")},\n  ${OPS.slice(6).join(", ")}`);
  addExamples(command, `echo '{"op": "cost", "signed_tx": "DwAAAG1p..."}' | near-cost batch`);
}
