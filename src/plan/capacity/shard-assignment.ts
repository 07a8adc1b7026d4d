// Where a workload puts its accounts.

import { suggestion } from "../../input/error.ts";
import type { Field } from "../../input/field.ts";
import { isAccountId } from "../../transaction/account-id.ts";
import type { Load } from "./load.ts";
import { type ShardLayout, shardOf } from "./shard-layout.ts";
import type { Place } from "./shard-usage.ts";

// No account id has a space, so these can't be taken for one.
const EVERYWHERE = "all shards";
const ONE_SHARD = /^shard (\d{1,16})$/;

const placeOf = (accountId: string, layout: ShardLayout): Place => ({
  shardId: shardOf(accountId, layout),
  accountId,
});

function placesIn(field: Field, layout: ShardLayout): Place[] {
  const items = Array.isArray(field.value) ? field.items() : [field];
  if (items.length === 0) field.fail("the list is empty");
  return items.flatMap((item) => {
    const text = typeof item.value === "string" ? item.value : "";
    if (text === EVERYWHERE) return layout.shardIds.map((shardId) => ({ shardId }));
    if (isAccountId(text)) return [placeOf(text, layout)];
    const id = ONE_SHARD.exec(text)?.[1];
    if (id === undefined) item.expected(`an account id, "${EVERYWHERE}", or a shard as in "shard 4"`);
    const shardId = Number(id);
    if (layout.shardIds.includes(shardId)) return [{ shardId }];
    return item.fail(
      `the layout has no shard ${id}`,
      `Its shards are ${layout.shardIds.slice(0, 32).join(", ")}`,
    );
  });
}

/**
 * Reads `from`, `to` and `accounts` of an entry, and gives the places of an account in one of its loads.
 * An account that is not moved is on its own shard.
 */
export function readPlaces(
  entry: Field,
  loads: readonly Load[],
  layout: ShardLayout,
  defaults?: { readonly from: Place; readonly to: Place },
): (load: Load, accountId: string) => readonly Place[] {
  const role = (name: "from" | "to"): Place[] | undefined =>
    entry.get(name).present ? placesIn(entry.get(name), layout) : defaults && [defaults[name]];
  const [from, to] = [role("from"), role("to")];
  const involved = new Set(
    loads.flatMap(({ signerId, steps }) => [signerId, ...steps.map((step) => step.accountId)]),
  );
  const named = new Map<string, Place[]>();
  for (const [accountId, field] of entry.get("accounts").optional?.entries() ?? []) {
    if (!involved.has(accountId))
      field.fail("this account has no part here", suggestion(accountId, [...involved]));
    named.set(accountId, placesIn(field, layout));
  }
  return ({ signerId, receiverId }, accountId) =>
    named.get(accountId) ??
    (accountId === signerId ? from : undefined) ??
    (accountId === receiverId ? to : undefined) ?? [placeOf(accountId, layout)];
}
