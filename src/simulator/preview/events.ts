// The token events of NEP-297 logs. A contract can log anything, so whatever is not well formed is skipped.

import { utf8Bytes } from "../../input/bytes.ts";
import { isObject, type Json } from "../../input/json.ts";
import { isAccountId } from "../../transaction/account-id.ts";
import { jsonOf } from "../results.ts";
import type { TokenChange } from "./types.ts";

export type Standard = TokenChange["standard"];

/** One account's gain or loss, as a contract tells it. */
export type Movement = Pick<TokenChange, "standard" | "accountId" | "tokenId" | "change">;

const PREFIX = "EVENT_JSON:";
const EVENT_PREFIXES: Readonly<Record<string, string>> = { nep141: "ft_", nep171: "nft_", nep245: "mt_" };

/** A whole amount as the token standards write one, in a string. Some contracts give a number. */
export function amountOf(value: unknown): bigint | undefined {
  const isWhole = typeof value === "bigint" || Number.isSafeInteger(value) || typeof value === "string";
  return isWhole && /^\d{1,78}$/.test(`${value}`) ? BigInt(`${value}`) : undefined;
}

export const eventIn = (log: string): Json | undefined =>
  log.startsWith(PREFIX) ? jsonOf(utf8Bytes(log.slice(PREFIX.length))) : undefined;

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

function amountsIn(
  standard: Standard,
  entry: Record<string, unknown>,
): [tokenId: string | undefined, amount: bigint | undefined][] {
  if (standard === "nep141") return [[undefined, amountOf(entry.amount)]];
  const amountAt = (index: number) => (standard === "nep171" ? 1n : amountOf(listOf(entry.amounts)[index]));
  return listOf(entry.token_ids).flatMap((id, index) =>
    typeof id === "string" ? [[id, amountAt(index)]] : [],
  );
}

export function movementsIn(log: string): Movement[] {
  const event = eventIn(log);
  if (
    !isObject(event) ||
    typeof event.standard !== "string" ||
    !Object.hasOwn(EVENT_PREFIXES, event.standard)
  )
    return [];
  const [standard, prefix] = [event.standard as Standard, EVENT_PREFIXES[event.standard]];
  return listOf(event.data)
    .filter(isObject)
    .flatMap((entry) => {
      const signs: [unknown, bigint][] = [];
      if (event.event === `${prefix}transfer`)
        signs.push([entry.old_owner_id, -1n], [entry.new_owner_id, 1n]);
      if (event.event === `${prefix}mint`) signs.push([entry.owner_id, 1n]);
      if (event.event === `${prefix}burn`) signs.push([entry.owner_id, -1n]);
      if (!signs.every(([id]) => typeof id === "string" && isAccountId(id))) return [];
      return amountsIn(standard, entry).flatMap(([tokenId, amount]) =>
        amount === undefined
          ? []
          : signs.map(([id, sign]) => ({
              standard,
              accountId: id as string,
              tokenId,
              change: sign * amount,
            })),
      );
    });
}
