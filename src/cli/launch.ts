// The command's entry. It runs the bundled program with the bytecode that the build saved, since
// compiling takes longer than an estimate. Another version of Node ignores that and compiles as usual.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const [, , command] = process.argv;
// An estimate has a program of its own, without the other commands.
const filename = join(__dirname, command === "estimate" ? "estimate.js" : "commands.js");
const bytecode = join(
  __dirname,
  `${command === "estimate" || command === "run" ? command : "relay"}.bytecode`,
);

if (command === "run") {
  // Bytecode is refused under other flags than it was saved with. So Node's is loaded before this one, and ours after.
  require("node:crypto");
  // A contract has been read before inlining can pay off, and the optimizer's threads compete for the cores.
  require("node:v8").setFlagsFromString("--no-turbo-inlining");
}

/** Exported for the build, which saves its bytecode after a sample run. */
export const program: Script = new Script(readFileSync(filename).toString("latin1"), {
  filename,
  cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined,
});

program.runInThisContext()(require);
