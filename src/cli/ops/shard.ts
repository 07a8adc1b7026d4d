import { toJson } from "../../input/json.ts";
import { MAINNET_LAYOUT, readShardLayout, shardOf } from "../../plan/capacity/shard-layout.ts";
import { accountIdIn } from "../../transaction/account-id.ts";
import { COMMON_FIELDS, type Op } from "../session.ts";

export const answer: Op = (request) => {
  const given = request.only([...COMMON_FIELDS, "layout", "accounts"]).get("layout");
  const layout = given.present ? given.read(() => readShardLayout(given.value)) : MAINNET_LAYOUT;
  const accounts = request.get("accounts").items().map(accountIdIn);
  return toJson({ shards: new Map(accounts.map((id) => [id, shardOf(id, layout)])) });
};
