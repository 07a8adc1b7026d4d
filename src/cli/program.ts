import { Command, CommanderError } from "commander";
import { escapeControls } from "../report/escape.ts";
import { EXIT, reportFault, writeOut } from "./output.ts";

/** Set by the build, from package.json. */
declare const PACKAGE_VERSION: string;

/** Parses the process's arguments by what `define` adds to the program, and turns any error into an exit code. */
export async function runProgram(
  name: string,
  define: (program: Command) => void | Promise<void>,
): Promise<void> {
  const program = new Command(name)
    .version(PACKAGE_VERSION)
    .configureOutput({
      writeOut,
      outputError: (text, write) => write(text.split("\n").map(escapeControls).join("\n")),
    })
    .exitOverride();
  try {
    await define(program);
    await program.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError)
      process.exitCode = error.exitCode === 0 ? EXIT.success : EXIT.badInput;
    else reportFault(error);
  }
}
