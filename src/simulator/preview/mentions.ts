// The accounts and tokens that the transactions mention, whose balances are then compared.
import { fromByteString, utf8Bytes, utf8Text } from "../../input/bytes.ts";
import { isObject, type Json } from "../../input/json.ts";
import { INPUT_LIMITS } from "../../input/limits.ts";
import { isAccountId, SYSTEM } from "../../transaction/account-id.ts";
import { jsonOf } from "../results.ts";
import { eventIn } from "./events.ts";

/** What the receipts of one contract mention. Each set is in the order of how likely it is to matter. */
export class Mentions {
  readonly accountIds = new Set<string>();
  readonly tokenIds = new Set<string>();
  /** The ids that stand in the storage keys that changed. */
  readonly storedIds = new Set<string>();

  addAccount(text: string): void {
    if (isAccountId(text) && text !== SYSTEM) this.accountIds.add(text);
  }

  /** Goes into JSON inside a string too, as `msg` has it. Each string starts its parser's depth anew, so this has its own. */
  addJson(value: Json | undefined, key = "", depth = 0): void {
    if (depth > INPUT_LIMITS.depth) return;
    if (Array.isArray(value)) for (const item of value) this.addJson(item, key, depth + 1);
    else if (isObject(value))
      for (const [name, member] of Object.entries(value)) this.addJson(member as Json, name, depth + 1);
    else if (typeof value !== "string") return;
    else if (/^token_ids?$/.test(key)) this.tokenIds.add(value);
    else if (/^\s*[[{]/.test(value)) this.addJson(jsonOf(utf8Bytes(value)), "", depth + 1);
    else if (/_ids?$/.test(key) || looksLikeAccount(value)) this.addAccount(value);
  }

  addLog(log: string): void {
    const event = eventIn(log);
    if (isObject(event)) this.addJson(event.data as Json);
    else
      for (const word of log.split(/[^\w.-]+/))
        if (looksLikeAccount(word)) this.addAccount(word.replace(/\.$/, ""));
  }

  /** near-sdk stores a balance or a token under a prefix and its id in borsh: the length as a u32, and the bytes. */
  addStorageKey(key: string): void {
    const start = key.lastIndexOf("\0\0\0") + 3;
    const id =
      start > 3 &&
      key.charCodeAt(start - 4) === key.length - start &&
      utf8Text(fromByteString(key.slice(start)));
    if (!id) return;
    this.addAccount(id);
    this.storedIds.add(id);
  }
}

/** Any word and any amount is a valid account id, so without a telling key it takes a dot or an implicit account's length. */
const looksLikeAccount = (text: string): boolean =>
  /[a-z\d]\.[a-z]/.test(text) || /^(?:0[xsu])?[a-z\d]{40,64}$/.test(text);
