import { Command, CommanderError } from "commander";
import { escapeControls } from "../report/escape.ts";
import { EXIT, reportFault } from "./exit.ts";
import { refuseSlips } from "./flags.ts";
import { addExamples } from "./output.ts";
import { writeOut } from "./stdout.ts";

/** Set by the build, from package.json. */
declare const PACKAGE_VERSION: string;

const COMMANDS = {
  estimate: "the hold, fee and refund of a transaction",
  relay: "what a meta transaction costs its relayer, at worst",
  profile: "where a finished transaction's gas went",
  run: "dry-run a contract call, with exact gas",
  deploy: "what a contract costs to deploy, and whether it runs",
  weights: "what gas each promise gets",
  proof: "storage-proof size against its limits",
  capacity: "how much of a workload fits in a block",
  params: "show, search and compare schedules",
  batch: "answer JSON requests, one a line",
};

async function main(): Promise<void> {
  const program = new Command("near-cost")
    .description("What a NEAR transaction costs and where its gas went, with no node.")
    .version(PACKAGE_VERSION)
    .configureOutput({
      writeOut,
      outputError: (text, write) => write(text.split("\n").map(escapeControls).join("\n")),
    })
    .exitOverride();
  addExamples(program, 'near-cost estimate --from alice.near --to bob.near --transfer "1 NEAR"');
  program.addHelpText(
    "after",
    "\nExit codes: 0 done, 1 refused or rejected, 2 bad input, 3 node or internal fault",
  );
  const [first, second] = process.argv.slice(2);
  for (const [name, summary] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(summary);
    // Only the command that was asked for is loaded: start-up is most of an estimate's time.
    if (name !== (first === "help" ? second : first)) continue;
    (await import(`./commands/${name}.ts`)).define(command);
    refuseSlips(command);
  }
  await program.parseAsync();
}

main().catch((error) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.success : EXIT.badInput;
  else reportFault(error);
});
