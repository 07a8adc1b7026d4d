import { Command, CommanderError } from "commander";
import { oddCharacterHint } from "../input/characters.ts";
import { NearCostError, quote } from "../input/error.ts";
import { escapeControls } from "../report/escape.ts";
import { EXIT, reportFault, writeError, writeOut } from "./output.ts";

/** Set by the build, from package.json. */
declare const PACKAGE_VERSION: string;

/** A flag copied from a web page may have a long dash, or be joined to its value by a no-break space. */
function refusePastedFlags(args: readonly string[]): void {
  for (const arg of args) {
    const [flag = ""] = /^(?:[\u2010-\u2015\u2212]+-?[a-z-]+$|--[a-z-]*[^ -~])/.exec(arg) ?? [];
    const hint = oddCharacterHint(flag);
    if (hint) throw new NearCostError("INVALID_FIELD", `${quote(arg)} is no flag`, { hint });
  }
}

/** Parses the process's arguments by what `define` adds to the program, and turns any error into an exit code. */
export async function runProgram(
  name: string,
  define: (program: Command) => void | Promise<void>,
): Promise<void> {
  const program = new Command(name)
    .version(PACKAGE_VERSION)
    .configureOutput({
      writeOut,
      writeErr: writeError,
      outputError: (text, write) => write(text.split("\n").map(escapeControls).join("\n")),
    })
    .exitOverride();
  try {
    refusePastedFlags(process.argv.slice(2));
    await define(program);
    await program.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError)
      process.exitCode = error.exitCode === 0 ? EXIT.success : EXIT.badInput;
    else reportFault(error);
  }
}
