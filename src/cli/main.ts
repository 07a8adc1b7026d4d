import { COMMANDS } from "./commands/index.ts";
import { bindFlags } from "./flags.ts";
import { runProgram } from "./program.ts";

const EPILOGUE = `
Example:
  near-cost estimate --from alice.near --to bob.near --transfer "1 NEAR"

Exit codes: 0 done, 1 refused or rejected, 2 bad input, 3 node or internal fault`;

void runProgram("near-cost", async (program) => {
  program
    .description("What a NEAR transaction costs and where its gas went, with no node.")
    .addHelpText("after", EPILOGUE);
  const [first, second] = process.argv.slice(2);
  for (const { name, summary, load } of COMMANDS) {
    const subcommand = program.command(name).description(summary);
    if (name !== (first === "help" ? second : first)) continue;
    const { fields, run, note, examples = [] } = (await load()).command;
    bindFlags(subcommand, fields, run);
    if (note) subcommand.addHelpText("after", `\n${note}`);
    const lines = examples.map((example) => `\n  near-cost ${name} ${example}`).join("");
    if (lines) subcommand.addHelpText("after", `\nExample${examples.length > 1 ? "s" : ""}:${lines}`);
  }
});
