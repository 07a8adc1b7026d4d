// All that the command gives back: standard output, warnings, errors and the exit code.

import { fstatSync, writeSync } from "node:fs";
import { type Answer, optional, section, type Values } from "../api/request.ts";
import { SWITCH } from "../api/types.ts";
import { NearCostError } from "../input/error.ts";
import { messageOn, type Surface } from "../input/hints.ts";
import { isObject, stringifyJson } from "../input/json.ts";
import type { Report } from "../report/blocks.ts";
import { escapeControls } from "../report/escape.ts";
import { renderText } from "../report/text.ts";
import { fileError, patiently, refuseOverwrite, writeAtomically } from "./files.ts";
import { PATH } from "./flags.ts";

export const OUTPUT = section("Output", {
  json: optional(SWITCH, "print the result as JSON"),
  markdown: optional(SWITCH, "print it as Markdown", { conflicts: ["json"] }),
  html: optional(PATH, "also write it as one self-contained page"),
});

export const EXIT = {
  success: 0,
  /** The answer is no: the chain would refuse it, a policy rejects it, a check fails. */
  refused: 1,
  badInput: 2,
  /** A node that can't be used, or a bug of ours. */
  fault: 3,
} as const;

const MAX_WIDTH = 80;
const STDOUT = 1;

let isTerminal: boolean | undefined;

/** The terminal's stream, or undefined for a pipe or a file. */
function terminal(): NodeJS.WriteStream | undefined {
  isTerminal ??= fstatSync(STDOUT).isCharacterDevice() && process.stdout.isTTY === true;
  return isTerminal ? process.stdout : undefined;
}

let isClosed = false;

/** Whether the reader of standard output has gone, as after `| head`. */
export const isOutputClosed = (): boolean => isClosed;

/**
 * Writes directly: Node's stream takes a tenth of an estimate's time to set up, and blocking paces batch.
 * With no reader the text is dropped and the command goes on, since its exit code is an answer too.
 */
export function writeOut(text: string): void {
  if (isClosed || terminal()?.write(text) !== undefined) return;
  const bytes = Buffer.from(text);
  try {
    for (let done = 0; done < bytes.length; ) done += patiently(() => writeSync(STDOUT, bytes, done));
  } catch (cause) {
    isClosed = ["EPIPE", "ECONNRESET"].includes((cause as NodeJS.ErrnoException).code ?? "");
    if (!isClosed) throw fileError("write", "standard output", cause);
  }
}

/** A message that can't be written must not change the exit code. */
export function writeError(text: string): void {
  if (process.stderr.listenerCount("error") === 0) process.stderr.on("error", () => {});
  process.stderr.write(text);
}

function terminalText(report: Report): string {
  const [screen, { env }] = [terminal(), process];
  const color = screen !== undefined && !env.NO_COLOR && env.TERM !== "dumb";
  return renderText(report, { width: Math.min(screen?.columns || MAX_WIDTH, MAX_WIDTH), color });
}

/** JSON leaves the controls from 0x7f up as they are, and a terminal would obey them. */
const printableJson = (json: string): string =>
  json.replace(
    /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g,
    (symbol) => `\\u${symbol.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

export type Printed = Answer & { readonly hint?: string };

/** Prints an answer in the form that the flags ask for. One without a report is printed as JSON. */
export async function print(
  answer: Printed,
  flags: Values<typeof OUTPUT> & { readonly output?: string | undefined },
): Promise<void> {
  const { json, report, refused, hint } = answer;
  if (refused) process.exitCode = EXIT.refused;
  if (report && flags.html !== undefined) {
    refuseOverwrite(flags.html, "--html");
    writeAtomically(flags.html, (await import("../report/html.ts")).renderHtml(report()));
  }
  let text: string;
  if (flags.json || !report) text = printableJson(stringifyJson(json(), 2));
  else if (flags.markdown) text = (await import("../report/markdown.ts")).renderMarkdown(report());
  else text = flags.output === undefined ? terminalText(report()) : renderText(report());
  if (!text.endsWith("\n")) text += "\n";
  if (flags.output === undefined) writeOut(text);
  else writeAtomically(flags.output, text);
  if (hint) writeError(`hint: ${hint}\n`);
}

export function warn(warning: string): undefined {
  writeError(`warning: ${escapeControls(warning)}\n`);
}

/** What `batch` and the command line say of an error. Anything but our own is a bug. */
export function faultOf(
  error: unknown,
  surface: Surface = "command",
): { code: string; message: string; path?: string | undefined } {
  if (error instanceof NearCostError)
    return { code: error.code, message: messageOn(surface, error), path: error.path };
  const message = error instanceof Error ? error.message : String(error);
  return { code: "INTERNAL", message: `this is a bug in near-cost, please report it: ${message}` };
}

/** A live node's error has a `NodeFault` as its cause. An error answer saved in a file is only bad input. */
const isNodeFault = (error: unknown): boolean =>
  error instanceof NearCostError && isObject(error.cause) && "node" in error.cause;

export function reportFault(error: unknown): void {
  const { code, message } = faultOf(error);
  writeError(`error: ${escapeControls(message)}\n`);
  process.exitCode = code === "INTERNAL" || isNodeFault(error) ? EXIT.fault : EXIT.badInput;
}
