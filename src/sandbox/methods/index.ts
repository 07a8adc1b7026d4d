// The JSON-RPC methods that the sandbox answers.

import type { Field } from "../../input/field.ts";
import { sumOf } from "../../input/integers.ts";
import type { Json } from "../../input/json.ts";
import type { SandboxNode } from "../node.ts";
import { recordsIn, recordsOf } from "../records.ts";
import { internalError, methodNotFound } from "../rpc-error.ts";
import { BLOCK_METHODS } from "./blocks.ts";
import { CHANGE_METHODS } from "./changes.ts";
import { NETWORK_METHODS } from "./network.ts";
import { QUERY_METHODS } from "./query.ts";
import { TRANSACTION_METHODS } from "./transactions.ts";

export type Method = (params: Field, node: SandboxNode) => Json | Promise<Json>;
export type Methods = Readonly<Record<string, Method>>;

const SANDBOX_METHODS: Methods = {
  async sandbox_patch_state(params, node) {
    const records = recordsIn(params.get("records"));
    await node.patch((state) => {
      for (const record of records) record.apply(state);
    });
    return {};
  },

  async sandbox_fast_forward(params, node) {
    // A block's time is a u64 of nanoseconds, and a node keeps it below 2^63.
    const { timestamp } = node.behindHead().applyState;
    const most = Number((2n ** 63n - timestamp) / 1_000_000n) / Math.max(1, node.config.msPerHeight);
    await node.fastForward(params.get("delta_height").count(Math.floor(most)));
    return {};
  },

  /** Our own, for `view-state dump-state`: the state is in this process, and not on disk. */
  sandbox_dump_state(_, node) {
    if (node.fork) throw internalError("a fork can't be dumped: most of its state is on the forked node");
    const { state, height } = node.behindHead();
    const total = sumOf(state.accounts.values(), ({ account }) => account.amount + account.locked);
    const config = {
      protocol_version: node.schedule.version,
      genesis_height: height + 1,
      total_supply: `${total}`,
    };
    return { ...node.genesis.config, ...config, records: [...recordsOf(state)] };
  },
};

const METHODS: Methods = {
  ...BLOCK_METHODS,
  ...QUERY_METHODS,
  ...TRANSACTION_METHODS,
  ...CHANGE_METHODS,
  ...NETWORK_METHODS,
  ...SANDBOX_METHODS,
};

/** nearcore has these. They rest on consensus, or on a node's own store. */
const NOT_MODELLED = /light_client|^client_config$|split_storage_info/;

export function methodNamed(name: string): Method {
  if (Object.hasOwn(METHODS, name)) return METHODS[name] as Method;
  throw methodNotFound(name, NOT_MODELLED.test(name) ? `near-cost-sandbox does not model ${name}` : name);
}
