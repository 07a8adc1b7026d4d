// The entry of both bins. It runs the bundled program with the bytecode that the build saved, since
// compiling takes longer than an estimate. Another version of Node ignores that and compiles as usual.
import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Script } from "node:vm";

const command = basename(__filename).includes("sandbox") ? "near-sandbox" : process.argv[2];
// The sandbox's own bin, and an estimate that runs no contract, each have a smaller program.
const isAlone = command === "near-sandbox" || (command === "estimate" && !process.argv.includes("--dry-run"));
const filename = join(__dirname, isAlone ? `${command}.js` : "commands.js");
const sample = isAlone || command === "run" ? command : "relay";
const bytecode = join(__dirname, `${sample}.bytecode`);

if (command === "run") {
  // V8 refuses bytecode that was saved under other flags. Node's own was saved without this one, so it loads first.
  require("node:crypto");
  // Reading a contract ends before inlining pays off, and the optimizer's threads would compete for the cores.
  require("node:v8").setFlagsFromString("--no-turbo-inlining");
}

/** Exported for the build, which saves its bytecode after a sample run. */
export const program: Script = new Script(readFileSync(filename).toString("latin1"), {
  filename,
  cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined,
});

program.runInThisContext()(require);
