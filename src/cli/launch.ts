// The command's entry. It runs the bundled program with the bytecode that the build saved, since
// compiling takes longer than an estimate. Another version of Node ignores that and compiles as usual.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const filename = join(__dirname, "program.js");
const bytecode = join(__dirname, process.argv[2] === "run" ? "run.bytecode" : "estimate.bytecode");

/** Exported for the build, which saves its bytecode after a sample run. */
export const program: Script = new Script(readFileSync(filename, "utf8"), {
  filename,
  cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined,
});

program.runInThisContext()(require);
