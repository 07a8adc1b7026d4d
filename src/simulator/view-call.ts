import type { Chain } from "../chain/chain.ts";
import { exactly } from "../input/integers.ts";
import type { View } from "../runtime/view-call.ts";
import { callView } from "../runtime/view-call.ts";
import { explainError } from "../transaction/chain-error.ts";
import { wasmExecutor } from "../vm/executor.ts";
import { adviceOn, jsonOf } from "./results.ts";
import { collectInto, type StacksByReceipt } from "./stacks.ts";
import type { RunOptions, ViewRun } from "./types.ts";

/** Reads are charged without the trie, so a view's gas is exact on a node's state too. */
export function viewRunOf(view: View, chain: Chain, options: RunOptions): ViewRun {
  const { schedule } = chain.config;
  const stacks: StacksByReceipt | undefined = options.stacks ? new Map() : undefined;
  const execute = wasmExecutor({ view: true, onStacks: stacks && collectInto(stacks) });
  const ran = callView(view, chain.state, { ...chain.nextBlock, execute });
  const error = "error" in ran ? ran.error : undefined;
  const value =
    "effects" in ran ? ((ran.effects.returned as Uint8Array | undefined) ?? new Uint8Array()) : undefined;
  return {
    kind: "view",
    receiverId: view.accountId,
    method: view.method,
    protocolVersion: schedule.version,
    network: schedule.network,
    status: error ? "failed" : "succeeded",
    error,
    reason: error && explainError(error),
    value,
    json: jsonOf(value),
    logs: ran.logs,
    gasBurnt: exactly(ran.gasBurnt),
    gasLimit: schedule.params.max_gas_burnt_view,
    costs: ran.profile,
    notes: [...schedule.warnings, ...(error ? adviceOn({ ...view, error }, chain.state, schedule) : [])],
    stacks,
  };
}
