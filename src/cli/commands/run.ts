import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { type Command, Option } from "commander";
import { NearCostError } from "../../input/error.ts";
import { stringifyJson } from "../../input/json.ts";
import { dryRunReport, scenarioReport } from "../../report/views/run.ts";
import type { ScenarioRun } from "../../simulator/scenario/run.ts";
import { foldedStacks } from "../../simulator/stacks.ts";
import type { DryRun, ViewRun } from "../../simulator/types.ts";
import { accountIdIn } from "../../transaction/account-id.ts";
import { parseGas, parseNear } from "../../units/parse.ts";
import { addChainOptions, type ChainFlags, withChain } from "../chain-options.ts";
import { EXIT } from "../exit.ts";
import { refuseOverwrite } from "../file-kinds.ts";
import { fileError, writeAtomically } from "../files.ts";
import { argsFlag, fieldFlag, parsed } from "../flags.ts";
import { addExamples, addOutputOptions, type OutputFlags, print } from "../output.ts";
import { type CallFlags, callJob, fileJob } from "../run-jobs.ts";

interface Flags extends CallFlags, ChainFlags, OutputFlags {
  readonly search: boolean;
  readonly stacks?: boolean;
  readonly folded?: string;
  readonly save?: string;
  readonly blockTimestamp?: bigint;
}

const saveOutcome = (path: string, { result }: DryRun): void =>
  writeAtomically(path, `${stringifyJson(result, 2)}\n`);

/** A file for each transaction, named after its step, which is then its name in a gas snapshot. */
function saveSteps(folder: string, { steps }: ScenarioRun): void {
  const files = new Map<string, DryRun>();
  for (const { name, run } of steps) {
    if (run.kind === "view" || run.status === "refused") continue;
    const file = `${
      name
        .toLowerCase()
        .match(/[\p{L}\p{N}_]+/gu)
        ?.join("-") ?? "step"
    }.json`;
    if (files.has(file)) throw new NearCostError("INVALID_FIELD", `two steps would be saved as ${file}`);
    files.set(file, run);
  }
  try {
    mkdirSync(folder, { recursive: true });
  } catch (cause) {
    throw fileError("create", folder, cause);
  }
  for (const [file, run] of files) saveOutcome(join(folder, file), run);
}

function writeFiles(result: DryRun | ViewRun | ScenarioRun, { folded, save }: Flags): void {
  const runs = result.kind === "scenario" ? result.steps.map(({ run }) => run) : [result];
  if (folded !== undefined) refuseOverwrite(folded, "--folded");
  if (save !== undefined) refuseOverwrite(save, "--save", "outcome");
  if (folded !== undefined) writeAtomically(folded, foldedStacks(...runs));
  if (save !== undefined && result.kind === "scenario") saveSteps(save, result);
  if (save !== undefined && result.kind === "transaction") saveOutcome(save, result);
}

/** In the words of the Rust and JavaScript SDKs. It is what the first run of most contracts says. */
const lacksState = (result: DryRun | ViewRun | ScenarioRun): boolean =>
  result.kind !== "scenario" && /contract (?:is not|must be) initialized/i.test(result.reason ?? "");

async function run(
  target: string | undefined,
  method: string | undefined,
  args: string | undefined,
  flags: Flags,
): Promise<void> {
  const job =
    target !== undefined && method !== undefined
      ? callJob(target, method, args, flags)
      : fileJob(target, flags);
  const options = { search: flags.search, stacks: flags.stacks || flags.folded !== undefined };
  const result = await withChain(
    flags,
    (chain) =>
      job.run({ ...chain, ...options, blockTimestamp: flags.blockTimestamp ?? chain.blockTimestamp }),
    { transaction: job.transaction, runsContracts: true },
  );
  writeFiles(result, flags);
  await print(result, (it) => (it.kind === "scenario" ? scenarioReport(it) : dryRunReport(it)), flags);
  const isGood = result.kind === "scenario" ? result.passed : result.status === "succeeded";
  if (!isGood) process.exitCode = EXIT.refused;
  if (method !== undefined && flags.init === undefined && lacksState(result)) {
    process.stderr.write("hint: set the contract up first, as in --init new --init-args '{...}'\n");
  }
}

function addCallOptions(command: Command): Command {
  const account = (flag: string) => fieldFlag(flag, accountIdIn);
  const view = new Option("--view", "call it as a view").conflicts([
    "from",
    "relayer",
    "gas",
    "deposit",
    "save",
  ]);
  return command
    .optionsGroup("Call:")
    .option("--from <account>", "the signer (default without state: alice.near)", account("--from"))
    .option("--to <account>", "the wasm's account (default without state: contract.near)", account("--to"))
    .option("--deposit <amount>", 'such as "1 yoctoNEAR"', parsed("--deposit", parseNear))
    .option("--gas <gas>", 'such as "30 Tgas" (default: the most)', parsed("--gas", parseGas))
    .option("--args-file <file>", "take the arguments from a file, byte for byte")
    .option("--init <method>", "first have the contract call this on itself")
    .option("--init-args <text>", "  with these arguments (default: {})", argsFlag("--init-args"))
    .option("--relayer <account>", "send it as a meta transaction", account("--relayer"))
    .addOption(view)
    .optionsGroup("Options:");
}

export function define(command: Command): void {
  command
    .argument("[target]", "a wasm file, a contract's account, a scenario file or a transaction")
    .argument("[method]", "the contract's method to call")
    .argument("[args]", "its arguments, usually JSON (default: {})", argsFlag("args"))
    .option("--no-search", "do not search for the least gas to attach")
    .option("--stacks", "count gas by wasm function")
    .option("--folded <file>", "also write that as folded stacks, for a flame graph")
    .option("--save <path>", "write the outcome, for profile; for a scenario, a folder of them")
    .action(run);
  addChainOptions(addCallOptions(command))
    .optionsGroup("State:")
    .option(
      "--block-timestamp <ns>",
      "the time that contracts see, in nanoseconds since 1970",
      fieldFlag("--block-timestamp", (field) => field.u64()),
    );
  addExamples(
    addOutputOptions(command),
    `near-cost run token.wasm ft_mint '{"amount": "5"}' --init new`,
    "near-cost run scenario.yaml",
    "near-cost run wrap.near ft_metadata --view --rpc",
    "near-cost run transaction.json --state state.json",
  );
}
