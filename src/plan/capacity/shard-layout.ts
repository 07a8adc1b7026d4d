// Which shard an account is on.
import { sha256 } from "@noble/hashes/sha2.js";
import { utf8Bytes } from "../../input/bytes.ts";
import { readAnswer } from "../../input/envelope.ts";
import { Field } from "../../input/field.ts";
import { leastPassing } from "../../input/integers.ts";
import { accountIdIn } from "../../transaction/account-id.ts";

export interface ShardLayout {
  /** In the order of their account ranges. Since the first reshardings, the ids themselves are not ascending. */
  readonly shardIds: readonly number[];
  /** nearcore's `boundary_accounts`: where each shard but the first starts. Absent in V0, which assigns by hash. */
  readonly boundaries?: readonly string[] | undefined;
}

/** Mainnet's layout in protocol 78 to 84. From 85, dynamic resharding splits a shard when its state grows large. */
export const MAINNET_LAYOUT: ShardLayout = {
  shardIds: [10, 11, 1, 8, 9, 6, 7, 4, 5],
  boundaries: [
    "650",
    "aurora",
    "aurora-0",
    "earn.kaiching",
    "game.hot.tg",
    "game.hot.tg-0",
    "kkuuue2akv_1630967379.near",
    "tge-lockup.sweat",
  ],
};

const MAX_SHARDS = 1024;
const LAYOUT_VERSIONS = ["V0", "V1", "V2", "V3"];

function numbered(field: Field, count: number): number[] {
  if (count < 1 || count > MAX_SHARDS) field.fail(`a layout has 1 to ${MAX_SHARDS} shards, not ${count}`);
  return Array.from({ length: count }, (_, index) => index);
}

function boundariesIn(field: Field): string[] {
  const items = field.items();
  const boundaries = items.map(accountIdIn);
  const misplaced = boundaries.findIndex((id, index) => id <= (boundaries[index - 1] ?? ""));
  items[misplaced]?.fail("the boundary accounts are not in ascending order");
  return boundaries;
}

function formIn(form: string, body: Field): ShardLayout {
  if (form === "V0") return { shardIds: numbered(body.get("num_shards"), body.get("num_shards").count()) };
  const boundaries = boundariesIn(body.get("boundary_accounts"));
  const inOrder = numbered(body.get("boundary_accounts"), boundaries.length + 1);
  if (body.get("fixed_shards").optional?.items().length) {
    body.get("fixed_shards").fail("shards for fixed accounts are not supported: no public network had any");
  }
  if (form === "V1") return { shardIds: inOrder, boundaries };
  const ids = body.get("shard_ids");
  const shardIds = ids.items().map((id) => id.count());
  if (shardIds.length !== inOrder.length || new Set(shardIds).size !== shardIds.length) {
    ids.fail(`${boundaries.length} boundary accounts need ${inOrder.length} different shard ids`);
  }
  return { shardIds, boundaries };
}

function layoutIn(field: Field): ShardLayout {
  const layout = field.get("shard_layout").optional ?? field;
  const form = LAYOUT_VERSIONS.find((name) => layout.get(name).present);
  if (form) return formIn(form, layout.get(form));
  // Configs from before there were layouts say only how many shards there are.
  const seats = layout.get("num_block_producer_seats_per_shard");
  if (seats.present) return { shardIds: numbered(seats, seats.items().length) };
  const problem = layout.get("dynamic_resharding_config").present
    ? "this epoch config has no layout, because its shards split dynamically"
    : `not a shard layout: expected one of ${LAYOUT_VERSIONS.join(", ")}, bare or under shard_layout`;
  return layout.fail(
    problem,
    "A node's EXPERIMENTAL_protocol_config answer has the current one",
    "WRONG_INPUT",
  );
}

/** Reads a `shard_layout` of any version, bare or in a genesis, epoch or protocol config: text, bytes or parsed. */
export const readShardLayout = (input: unknown): ShardLayout => layoutIn(new Field(readAnswer(input)));

export function parsedLayoutIn(field: Field): ShardLayout {
  const layout = field.value as ShardLayout | undefined;
  const isRead = Array.isArray(layout?.shardIds) && !("boundaryAccounts" in layout);
  return isRead ? layout : field.expected("a shard layout", "readShardLayout() reads one in any form");
}

/**
 * The id of the shard that an account is on. The default layout is mainnet's last static one, which may have
 * split since.
 *
 * @example
 * shardOf("wrap.near"); // 5
 */
export function shardOf(accountId: string, layout: ShardLayout = MAINNET_LAYOUT): number {
  const { shardIds, boundaries } = parsedLayoutIn(new Field(layout, "layout"));
  const id = accountIdIn(new Field(accountId, "accountId"));
  const index = boundaries
    ? leastPassing(0n, BigInt(boundaries.length), (at) => id < (boundaries[Number(at)] as string))
    : new DataView(sha256(utf8Bytes(id)).buffer).getBigUint64(0, true) % BigInt(shardIds.length);
  return shardIds[Number(index)] as number;
}
