// The flags of a sandbox, whichever command starts it.

import { SCHEDULE, stacked } from "../../api/chain.ts";
import { optional, section, type Values } from "../../api/request.ts";
import { SWITCH } from "../../api/types.ts";
import { NearCostError } from "../../input/error.ts";
import { type Fork, forkOf } from "../../sandbox/fork.ts";
import type { Genesis, NodeConfig } from "../../sandbox/genesis.ts";
import { localSchedule, SandboxNode } from "../../sandbox/node.ts";
import type { Journal } from "../../sandbox/recorder.ts";
import type { Listener } from "../../sandbox/server.ts";
import { serve } from "../../sandbox/server.ts";
import { scheduleFor } from "../../schedule/built-in.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { SCHEDULE_FILES } from "../command.ts";
import { misuse } from "../flags.ts";
import { NODE_AT_BLOCK, Node } from "../node.ts";

const needs = ["fork"];
const { rpc, block, rpc_header, rpc_timeout } = NODE_AT_BLOCK;

export const SANDBOX = {
  protocol_version: {
    ...SCHEDULE.protocol_version,
    help: "the protocol version (default: that of the genesis or the forked node)",
  },
  ...SCHEDULE_FILES,
  ...section("Fork", {
    fork: optional({ ...rpc.type, placeholder: "<url>" }, "start from this node's state, which is only read"),
    block: { ...block, needs },
    rpc_header: { ...rpc_header, needs },
    rpc_timeout: { ...rpc_timeout, needs },
  }),
};

export const LISTENING = {
  allow_remote: optional(
    SWITCH,
    "listen on an address other than loopback. Whoever reaches it can rewrite any balance",
  ),
};

/** The fork and the schedule that the flags ask for. */
export async function chainOf(
  flags: Values<typeof SANDBOX>,
  genesisVersion: number,
): Promise<{ fork: Fork | undefined; schedule: Schedule }> {
  const { protocolVersion, fork: rpc } = flags;
  const fork = rpc && (await forkOf(await new Node({ ...flags, rpc }).connect(), flags.block));
  const live = fork?.snapshot.schedule;
  const builtIn = (version: number): Schedule =>
    live ? scheduleFor(version, live.network) : localSchedule(version);
  const usual = protocolVersion === undefined ? (live ?? builtIn(genesisVersion)) : builtIn(protocolVersion);
  return { fork, schedule: stacked(flags.schedule ?? [], usual, {}) };
}

/** Starts a node and its server. */
export async function startSandbox(
  genesis: Genesis,
  config: NodeConfig,
  flags: Values<typeof SANDBOX & typeof LISTENING>,
  journal?: Journal,
): Promise<Listener & { readonly node: SandboxNode }> {
  const chain = await chainOf(flags, genesis.protocolVersion);
  const node = await SandboxNode.start({ genesis, config, journal, ...chain });
  try {
    return { node, ...(await serve(node, config.rpcAddress, flags.allowRemote)) };
  } catch (cause) {
    node.stop();
    if (cause instanceof NearCostError) throw cause;
    const reason =
      (cause as NodeJS.ErrnoException).code === "EADDRINUSE"
        ? "the port is in use"
        : (cause as Error).message;
    throw misuse(`can't listen on ${config.rpcAddress}: ${reason}`, "Choose another port");
  }
}
