import { readShardLayout, shardOf } from "../plan/capacity/shard-layout.ts";
import { defineRequest, optional, required, verbatim } from "./request.ts";
import { ACCOUNT, documentOf, listOf } from "./types.ts";

const LAYOUT = documentOf("a shard layout", readShardLayout, "schedule");

export const request = defineRequest({
  fields: {
    accounts: required(listOf(ACCOUNT), "the accounts to place"),
    layout: optional(LAYOUT, "bare or in a config (default: mainnet's last static one)"),
  },
  answer: ({ accounts, layout }) =>
    verbatim({ shards: Object.fromEntries(accounts.map((id) => [id, shardOf(id, layout)])) }),
});
