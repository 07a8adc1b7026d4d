// Reads `from`, `to` and `accounts`, with which a mix entry moves its accounts to other shards.

import { suggestion } from "../../input/error.ts";
import type { Field } from "../../input/field.ts";
import { isAccountId, lowerCaseHint } from "../../transaction/account-id.ts";
import type { Load } from "./load.ts";
import { type ShardLayout, shardOf } from "./shard-layout.ts";
import type { AssignedShard } from "./shard-usage.ts";

// No account id has a space, so these can't be mistaken for one.
const EVERYWHERE = "all shards";
const ONE_SHARD = /^shard (\d{1,16})$/;

const ownShard = (accountId: string, layout: ShardLayout): AssignedShard => ({
  shardId: shardOf(accountId, layout),
  accountId,
});

function shardsIn(field: Field, layout: ShardLayout): AssignedShard[] {
  const items = Array.isArray(field.value) ? field.items() : [field];
  if (items.length === 0) field.fail("the list is empty");
  return items.flatMap((item) => {
    // A bare small number is more likely a shard than an account.
    const text = item.spelling && /^\d{1,16}$/.test(item.spelling.text) ? "" : (item.text ?? "");
    if (text === EVERYWHERE) return layout.shardIds.map((shardId) => ({ shardId }));
    if (isAccountId(text)) return [ownShard(text, layout)];
    const id = ONE_SHARD.exec(text)?.[1];
    if (id === undefined)
      item.expected(`an account id, "${EVERYWHERE}", or a shard as in "shard 4"`, lowerCaseHint(text));
    const shardId = Number(id);
    if (layout.shardIds.includes(shardId)) return [{ shardId }];
    return item.fail(
      `the layout has no shard ${id}`,
      `Its shards are ${layout.shardIds.slice(0, 32).join(", ")}`,
    );
  });
}

/** Returns the shards of any account in one of the entry's loads. An account that is not moved stays on its own. */
export function readShardAssignment(
  entry: Field,
  loads: readonly Load[],
  layout: ShardLayout,
  defaults?: { readonly from: AssignedShard; readonly to: AssignedShard },
): (load: Load, accountId: string) => readonly AssignedShard[] {
  const role = (name: "from" | "to"): AssignedShard[] | undefined =>
    entry.get(name).present ? shardsIn(entry.get(name), layout) : defaults && [defaults[name]];
  const [from, to] = [role("from"), role("to")];
  const involved = new Set(
    loads.flatMap(({ signerId, receipts }) => [signerId, ...receipts.map((receipt) => receipt.accountId)]),
  );
  const named = new Map<string, AssignedShard[]>();
  for (const [accountId, field] of entry.get("accounts").optional?.entries() ?? []) {
    if (!involved.has(accountId))
      field.fail("this account has no part here", suggestion(accountId, [...involved]));
    named.set(accountId, shardsIn(field, layout));
  }
  return ({ signerId, receiverId }, accountId) =>
    named.get(accountId) ??
    (accountId === signerId ? from : undefined) ??
    (accountId === receiverId ? to : undefined) ?? [ownShard(accountId, layout)];
}
