// The accounts and tokens that the transactions mention, whose balances are then compared.
import { utf8Bytes } from "../../input/bytes.ts";
import { isObject, type Json } from "../../input/json.ts";
import { isAccountId, SYSTEM } from "../../transaction/account-id.ts";
import { jsonOf } from "../results.ts";
import { eventIn } from "./events.ts";

/** What the receipts of one contract mention. Each set is in the order of how likely it is to matter. */
export class Mentions {
  readonly accountIds = new Set<string>();
  readonly tokenIds = new Set<string>();

  addAccount(text: string): void {
    if (isAccountId(text) && text !== SYSTEM) this.accountIds.add(text);
  }

  /** Goes into JSON inside a string too, as `msg` has it. */
  addJson(value: Json | undefined, key = ""): void {
    if (Array.isArray(value)) for (const item of value) this.addJson(item, key);
    else if (isObject(value))
      for (const [name, member] of Object.entries(value)) this.addJson(member as Json, name);
    else if (typeof value !== "string") return;
    else if (/^token_ids?$/.test(key)) this.tokenIds.add(value);
    else if (/^\s*[[{]/.test(value)) this.addJson(jsonOf(utf8Bytes(value)));
    else if (/_ids?$/.test(key) || looksLikeAccount(value)) this.addAccount(value);
  }

  addLog(log: string): void {
    const event = eventIn(log);
    if (isObject(event)) this.addJson(event.data as Json);
    else
      for (const word of log.split(/[^\w.-]+/))
        if (looksLikeAccount(word)) this.addAccount(word.replace(/\.$/, ""));
  }

  /** near-sdk stores a balance under a prefix and the account's id in borsh: its length as a u32, and its bytes. */
  addStorageKey(key: string): void {
    const start = key.lastIndexOf("\0\0\0") + 3;
    if (start > 3 && key.charCodeAt(start - 4) === key.length - start) this.addAccount(key.slice(start));
  }
}

/** Any word and any amount is a valid account id, so without a telling key it takes a dot or an implicit account's length. */
const looksLikeAccount = (text: string): boolean =>
  /[a-z\d]\.[a-z]/.test(text) || /^(?:0[xsu])?[a-z\d]{40,64}$/.test(text);
