// The command's entry. It runs the bundled program with the bytecode that the build saved, since
// compiling takes longer than an estimate. Another version of Node ignores that and compiles as usual.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const filename = join(__dirname, "program.js");
const isDryRun = process.argv[2] === "run";
const bytecode = join(__dirname, isDryRun ? "run.bytecode" : "estimate.bytecode");

if (isDryRun) {
  // Bytecode is refused under other flags than it was saved with. So Node's is loaded before this one, and ours after.
  require("node:crypto");
  // A contract has been read before inlining can pay off, and the optimizer's threads compete for the cores.
  require("node:v8").setFlagsFromString("--no-turbo-inlining");
}

/** Exported for the build, which saves its bytecode after a sample run. */
export const program: Script = new Script(readFileSync(filename, "utf8"), {
  filename,
  cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined,
});

program.runInThisContext()(require);
