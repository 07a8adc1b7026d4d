import { type Command, Option } from "commander";
import { stringifyJson, toJson } from "../input/json.ts";
import type { Report } from "../report/blocks.ts";
import { renderText } from "../report/text.ts";
import { writeAtomically } from "./files.ts";
import { terminal, writeOut } from "./stdout.ts";

export interface OutputFlags {
  readonly json?: boolean;
  readonly markdown?: boolean;
  readonly html?: string;
}

const MAX_WIDTH = 80;

export function addOutputOptions(command: Command): Command {
  return command
    .optionsGroup("Output:")
    .option("--json", "print the result as JSON")
    .addOption(new Option("--markdown", "print it as Markdown").conflicts("json"))
    .option("--html <file>", "also write it as one self-contained page")
    .optionsGroup("Options:");
}

export const addExamples = (command: Command, ...examples: string[]): Command =>
  command.addHelpText(
    "after",
    `\nExample${examples.length > 1 ? "s" : ""}:\n${examples.map((line) => `  ${line}`).join("\n")}`,
  );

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

/** Prints a result of the library in the form that the flags ask for. */
export async function print<T>(result: T, view: (result: T) => Report, flags: OutputFlags): Promise<void> {
  if (flags.html !== undefined) {
    (await import("./file-kinds.ts")).refuseOverwrite(flags.html, "--html");
    writeAtomically(flags.html, (await import("../report/html.ts")).renderHtml(view(result)));
  }
  let text: string;
  if (flags.json) text = printableJson(stringifyJson(toJson(result), 2));
  else if (flags.markdown) text = (await import("../report/markdown.ts")).renderMarkdown(view(result));
  else text = terminalText(view(result));
  writeOut(text.endsWith("\n") ? text : `${text}\n`);
}
