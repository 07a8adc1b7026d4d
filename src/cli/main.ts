import { Command, CommanderError } from "commander";
import { escapeControls } from "../report/escape.ts";
import { COMMANDS } from "./commands/index.ts";
import { bindFlags } from "./flags.ts";
import { EXIT, reportFault, writeOut } from "./output.ts";

/** Set by the build, from package.json. */
declare const PACKAGE_VERSION: string;

const EPILOGUE = `
Example:
  near-cost estimate --from alice.near --to bob.near --transfer "1 NEAR"

Exit codes: 0 done, 1 refused or rejected, 2 bad input, 3 node or internal fault`;

async function main(): Promise<void> {
  const program = new Command("near-cost")
    .description("What a NEAR transaction costs and where its gas went, with no node.")
    .version(PACKAGE_VERSION)
    .addHelpText("after", EPILOGUE)
    .configureOutput({
      writeOut,
      outputError: (text, write) => write(text.split("\n").map(escapeControls).join("\n")),
    })
    .exitOverride();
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
  await program.parseAsync();
}

main().catch((error) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.success : EXIT.badInput;
  else reportFault(error);
});
