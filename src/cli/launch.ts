// The command's entry. It runs the bundled program with the bytecode that the build saved, since
// compiling takes longer than an estimate. Another version of Node ignores that and compiles as usual.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const filename = join(__dirname, "program.js");
const isDryRun = process.argv[2] === "run";
const bytecode = join(__dirname, isDryRun ? "run.bytecode" : "estimate.bytecode");

/** Exported for the build, which saves its bytecode after a sample run. */
export const program: Script = new Script(readFileSync(filename, "utf8"), {
  filename,
  cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined,
});

if (isDryRun) {
  // A contract is read before the optimizer's slowest work can pay off, and that work competes for the cores.
  // Saved bytecode is refused once a flag has changed, Node's own too, so all that a run needs is loaded first.
  require("node:crypto");
  require("node:v8").setFlagsFromString("--no-turbo-inlining");
}

program.runInThisContext()(require);
