// The flags that name a node. The client itself is loaded only when one is asked for.
import type { Command } from "commander";
import { NearCostError, within } from "../input/error.ts";
import type { Field } from "../input/field.ts";
import type { BlockReference, RpcClient } from "../rpc/client.ts";
import type { Snapshot } from "../rpc/snapshot.ts";
import type { Network } from "../schedule/schedule.ts";
import { fieldFlag, repeated } from "./flags.ts";

export interface RpcFlags {
  /** A URL, a network's name, or `true` for the public node of `network`. */
  readonly rpc?: string | true | undefined;
  readonly network?: Network | undefined;
  readonly rpcHeader?: readonly string[] | undefined;
  /** Milliseconds. */
  readonly rpcTimeout?: number | undefined;
  readonly block?: BlockReference | undefined;
}

const API_KEY_VARIABLE = "NEAR_COST_API_KEY";

function timeoutIn(field: Field): number {
  const [, seconds] = /^(\d{1,5}(?:\.\d{1,3})?)s?$/.exec(field.string()) ?? [];
  return Math.round(Number(seconds) * 1000) || field.expected("a number of seconds above 0");
}

function blockIn(field: Field): BlockReference {
  const text = field.string();
  if (/^[\d_]{1,20}$/.test(text)) return field.count();
  return /^(?:final|optimistic|\w{32,44})$/.test(text)
    ? text
    : field.expected("a height, a hash, final or optimistic");
}

/** `--rpc` and what goes with it, for a command that does not read the chain at a block. */
export const addNodeOptions = (command: Command): Command =>
  command
    .optionsGroup("Node:")
    .option("--rpc [url]", "ask a node; with no URL, a public one of --network")
    .option("--rpc-header <header>", `send "Name: value"; ${API_KEY_VARIABLE} is sent as x-api-key`, repeated)
    .option("--rpc-timeout <seconds>", "for each answer (default: 15)", fieldFlag("--rpc-timeout", timeoutIn))
    .optionsGroup("Options:");

export const addRpcOptions = (command: Command): Command =>
  addNodeOptions(command)
    .optionsGroup("Node:")
    .option(
      "--block <block>",
      "a height, a hash, optimistic or final (default)",
      fieldFlag("--block", blockIn),
    )
    .optionsGroup("Options:");

/** Whether the flags ask for a node. Those that only make sense with one are refused without. */
export function usesNode({ rpc, rpcHeader, rpcTimeout, block }: RpcFlags): boolean {
  if (rpc !== undefined) return true;
  if ((rpcHeader ?? rpcTimeout ?? block) === undefined) return false;
  throw new NearCostError("INVALID_FIELD", "--block, --rpc-header and --rpc-timeout need --rpc");
}

function headerEntry(header: string): [string, string] {
  const colon = header.indexOf(":");
  if (colon > 0) return [header.slice(0, colon).trim(), header.slice(colon + 1)];
  // Not quoted: it is probably the key alone.
  throw new NearCostError("INVALID_FIELD", 'expected "Name: value"', { path: "--rpc-header" });
}

function addressOf({ rpc, network }: RpcFlags): { url?: string; network: Network | undefined } {
  if (typeof rpc !== "string") return { network };
  if (rpc.includes("://")) return { url: rpc, network };
  if (rpc !== "mainnet" && rpc !== "testnet") {
    throw new NearCostError("INVALID_FIELD", "expected an http or https URL, mainnet or testnet", {
      path: "--rpc",
      hint: "To use a public node, put --rpc after the other arguments",
    });
  }
  if ((network ?? rpc) === rpc) return { network: rpc };
  throw new NearCostError("INVALID_FIELD", `--rpc ${rpc} and --network ${network} disagree`);
}

export async function connect(flags: RpcFlags): Promise<RpcClient> {
  const options = {
    ...addressOf(flags),
    apiKey: process.env[API_KEY_VARIABLE],
    headers: Object.fromEntries((flags.rpcHeader ?? []).map(headerEntry)),
    timeoutMs: flags.rpcTimeout,
  };
  const { RpcClient } = await import("../rpc/client.ts");
  return within("--rpc", () => new RpcClient(options));
}

export const takeSnapshot = async (flags: RpcFlags): Promise<Snapshot> =>
  (await connect(flags)).snapshot(flags.block);
