import type { Field } from "../input/field.ts";
import { planCapacity } from "../plan/capacity/plan.ts";
import { readShardLayout } from "../plan/capacity/shard-layout.ts";
import { capacityReport } from "../report/views/capacity.ts";
import { PRICES } from "./chain.ts";
import { defineRequest, optional, reported } from "./request.ts";
import { anyJson, COUNT, documentOf, FILES, U64 } from "./types.ts";

/** The planner reads a workload's own layout, which may name a file. The flag's is only checked here. */
const LAYOUT = {
  ...documentOf("a shard layout", (input) => readShardLayout(input) && input, "schedule"),
  read: (field: Field) => field.value,
};

/** The keys of a workload file. */
export const WORKLOAD = {
  version: optional(anyJson("1"), "the version of the workload's format"),
  mix: optional(anyJson("a list"), "the kinds of transaction, and their shares"),
  accounts_per_shard: optional(COUNT, "count the signers' own records, among this many", { flag: false }),
  tps: optional(
    { ...anyJson("a number"), placeholder: "<n>" },
    "transactions a second (default: the most that fit)",
  ),
  per_day: optional(U64, "transactions a day", { conflicts: ["tps"] }),
  block_time: optional({ ...anyJson("text"), placeholder: "<time>" }, 'such as "1.3 s" (default: 600 ms)'),
  layout: optional(LAYOUT, "a shard layout, or a config with one (default: mainnet's last static one)"),
};

export const request = defineRequest({
  fields: { ...WORKLOAD, files: optional(FILES, "the files that the workload names"), ...PRICES },
  examples: [
    '--convert "2.4 Tgas" --execute "3 Tgas" --tps 250',
    'outcome.json --from "all shards" --per-day 20000000',
    "workload.yaml",
  ],
  answer({ files, protocolVersion, network, gasPrice, ...workload }, context) {
    const prices = context.prices({ protocolVersion, network, gasPrice });
    const plan = planCapacity(workload, { ...prices, readFile: files });
    return reported(plan, capacityReport, plan.verdict === "exceeds");
  },
});
