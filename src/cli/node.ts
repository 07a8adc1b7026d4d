// The flags that name a node, and the node as a source of state. The client is loaded only when it is used.

import type { Needs, SCHEDULE, Source, SourceFacts } from "../api/chain.ts";
import { optional, section, type Values } from "../api/request.ts";
import { listOf, scalar } from "../api/types.ts";
import { within } from "../input/error.ts";
import type { Field } from "../input/field.ts";
import type { BlockReference, RpcClient } from "../rpc/client.ts";
import type { Snapshot } from "../rpc/snapshot.ts";
import type { Network } from "../schedule/schedule.ts";
import type { Transaction } from "../transaction/model.ts";
import { misuse } from "./flags.ts";
import { warn } from "./output.ts";

export const API_KEY_VARIABLE = "NEAR_COST_API_KEY";

function addressIn(field: Field): { url?: string; network?: Network } {
  if (field.value === true) return {};
  const text = field.string();
  if (text.includes("://")) return { url: text };
  if (text === "mainnet" || text === "testnet") return { network: text };
  const hint = "To use a public node, put --rpc after the other arguments";
  return field.fail("expected an http or https URL, mainnet or testnet", hint);
}

function headerIn(field: Field): [string, string] {
  const header = field.string();
  const colon = header.indexOf(":");
  // The text is not quoted in the error, since it is probably a secret.
  return colon > 0
    ? [header.slice(0, colon).trim(), header.slice(colon + 1)]
    : field.fail('expected "Name: value"');
}

function millisecondsIn(field: Field): number {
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

const needs = ["rpc"];

export const NODE = section("Node", {
  rpc: optional(scalar("[url]", addressIn), "ask a node; with no URL, a public one of --network"),
  rpc_header: optional(
    listOf(scalar("<header>", headerIn)),
    `send "Name: value"; may be repeated. ${API_KEY_VARIABLE} is sent as the API key`,
    { needs },
  ),
  rpc_timeout: optional(scalar("<seconds>", millisecondsIn), "for each answer (default: 15)", { needs }),
});

export const NODE_AT_BLOCK = section("Node", {
  ...NODE,
  block: optional(scalar("<block>", blockIn), "a height, a hash, optimistic or final (default)", { needs }),
});

type NodeFlags = Values<typeof NODE_AT_BLOCK & typeof SCHEDULE>;

export class Node implements Source {
  readonly #flags: NodeFlags;
  #snapshot: Promise<Snapshot> | undefined;

  constructor(flags: NodeFlags) {
    this.#flags = flags;
  }

  async connect(): Promise<RpcClient> {
    const { rpc, network = rpc?.network, rpcHeader = [], rpcTimeout: timeoutMs } = this.#flags;
    if ((rpc?.network ?? network) !== network)
      throw misuse(`--rpc ${rpc?.network} and --network ${network} disagree`);
    const [apiKey, headers] = [process.env[API_KEY_VARIABLE], Object.fromEntries(rpcHeader)];
    const { RpcClient } = await import("../rpc/client.ts");
    return within("--rpc", () => new RpcClient({ url: rpc?.url, network, apiKey, headers, timeoutMs }));
  }

  /** Taken once, so that all that a command fetches is of one block. */
  snapshot(calls: readonly Transaction[] = []): Promise<Snapshot> {
    this.#snapshot ??= this.connect().then((client) => client.snapshotFor(calls, this.#flags.block));
    return this.#snapshot;
  }

  async open({ transaction, calls, runsContracts, pricesOnly }: Needs): Promise<SourceFacts> {
    const snapshot = await this.snapshot(calls);
    const epochHeight = runsContracts
      ? await snapshot
          .epochHeight()
          .catch(({ message }) => warn(`contracts will see a made-up epoch. ${message}`))
      : undefined;
    const resolve: SourceFacts["resolve"] = async (work) => {
      const result = await snapshot.resolve((state) => work(pricesOnly ? undefined : state), { transaction });
      for (const warning of snapshot.warnings) warn(warning);
      return result;
    };
    const sent = calls ?? (transaction ? [transaction] : []);
    const blockHeight = await (await this.connect()).nextHeight(snapshot, sent, this.#flags.block);
    return { ...snapshot, blockHeight, epochHeight, resolve };
  }
}
