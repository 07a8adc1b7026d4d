import type { Command } from "commander";
import { NearCostError } from "../../input/error.ts";
import { planDeploy } from "../../plan/deploy/plan.ts";
import { type DeployRequest, type InitCall, sizeIn } from "../../plan/deploy/request.ts";
import { deployReport } from "../../report/views/deploy.ts";
import { accountIdIn } from "../../transaction/account-id.ts";
import { parseGas, parseNear } from "../../units/parse.ts";
import { addChainOptions, type ChainFlags, withChain } from "../chain-options.ts";
import { EXIT } from "../exit.ts";
import { codeIn } from "../file-kinds.ts";
import { readFile } from "../files.ts";
import { argsFlag, fieldFlag, parsed } from "../flags.ts";
import { addExamples, addOutputOptions, type OutputFlags, print } from "../output.ts";

interface Flags extends ChainFlags, OutputFlags {
  readonly size?: number;
  readonly account?: string;
  readonly creator?: string;
  readonly fund?: bigint;
  readonly replaces?: number;
  readonly versions?: boolean;
  readonly init?: string;
  readonly args?: string;
  readonly gas?: bigint;
  readonly deposit?: bigint;
  readonly stores?: number;
  readonly attached?: bigint;
  readonly deployerSize?: number;
  readonly deployerBurns?: bigint;
  readonly migrationBurns?: bigint;
  readonly throughMemory?: boolean;
}

const misused = (problem: string): NearCostError =>
  new NearCostError("INVALID_FIELD", problem, { hint: "See --help" });

function initOf(flags: Flags): InitCall | undefined {
  const { init: method, args = "{}", gas, deposit, stores: storageBytes } = flags;
  if (method === undefined) {
    const stray = (["args", "gas", "deposit", "stores"] as const).find((name) => flags[name] !== undefined);
    if (stray) throw misused(`--${stray} needs --init`);
    return undefined;
  }
  if (gas === undefined) throw misused("--init needs --gas");
  return { method, args, gas, deposit, storageBytes };
}

function codeOf(path: string | undefined, size: number | undefined): DeployRequest["code"] {
  if (path !== undefined && size === undefined) return readFile(path, codeIn);
  if (path === undefined && size !== undefined) return { size };
  throw misused("give either a wasm file or --size");
}

async function run(path: string | undefined, flags: Flags): Promise<void> {
  if (flags.fund !== undefined && flags.creator === undefined) throw misused("--fund needs --creator");
  const { attached: gas, deployerSize: size, deployerBurns: burns, migrationBurns, throughMemory } = flags;
  const request: DeployRequest = {
    code: codeOf(path, flags.size),
    accountId: flags.account,
    creatorId: flags.creator,
    funding: flags.fund,
    replacedSize: flags.replaces,
    init: initOf(flags),
    deployer: { gas, size, burns, migrationBurns, throughMemory },
    acrossVersions: flags.versions,
  };
  // With no account to ask about, a node still gives its schedule and gas price.
  const skipsState = flags.rpc !== undefined && (flags.account ?? flags.creator) === undefined;
  const { account: receiverId, creator: signerId = receiverId } = flags;
  const plan = await withChain(
    flags,
    (chain) => planDeploy(request, skipsState ? { ...chain, state: undefined } : chain),
    { transaction: signerId ? { signerId, receiverId: receiverId ?? signerId, actions: [] } : undefined },
  );
  await print(plan, deployReport, flags);
  if (!plan.works) process.exitCode = EXIT.refused;
}

const sizeOrFile = (flag: string) => (text: string) =>
  /^[\d_]+$/.test(text) ? fieldFlag(flag, sizeIn)(text) : readFile(text, codeIn).length;

export function define(command: Command): void {
  command
    .argument("[file]", "the contract's wasm, or - for standard input")
    .action(run)
    .option("--size <bytes>", "plan for code of this size, in place of a file", fieldFlag("--size", sizeIn))
    .option(
      "--account <account>",
      "where it goes (default: contract.near)",
      fieldFlag("--account", accountIdIn),
    )
    .option("--replaces <file>", "the code that is there now, or its size in bytes", sizeOrFile("--replaces"))
    .option(
      "--creator <account>",
      "create the account, with this signer",
      fieldFlag("--creator", accountIdIn),
    )
    .option("--fund <amount>", "  and send it this (default: its stake)", parsed("--fund", parseNear))
    .option("--versions", "also price it under every protocol version")
    .optionsGroup("An init call in the same transaction:")
    .option("--init <method>", "call this method")
    .option("--args <text>", "  with these arguments (default: {})", argsFlag("--args"))
    .option("--gas <gas>", '  and this gas, such as "30 Tgas"', parsed("--gas", parseGas))
    .option("--deposit <amount>", "  and this deposit", parsed("--deposit", parseNear))
    .option("--stores <bytes>", "  which adds this much storage usage", fieldFlag("--stores", sizeIn))
    .optionsGroup("A self-upgrade or a factory:")
    .option("--attached <gas>", "the gas for it (default: the most allowed)", parsed("--attached", parseGas))
    .option(
      "--deployer-size <file>",
      "the deploying contract's code, or its size",
      sizeOrFile("--deployer-size"),
    )
    .option(
      "--deployer-burns <gas>",
      "what its instructions and checks burn",
      parsed("--deployer-burns", parseGas),
    )
    .option(
      "--migration-burns <gas>",
      "what the call after the deploy burns",
      parsed("--migration-burns", parseGas),
    )
    .option("--through-memory", "it copies the code into memory, as SDKs do");
  addOutputOptions(addChainOptions(command));
  addExamples(
    command,
    "near-cost deploy app.wasm --account app.near --replaces old.wasm",
    'near-cost deploy app.wasm --creator me.near --init new --gas "30 Tgas"',
    "near-cost deploy --size 416000 --versions",
  );
}
