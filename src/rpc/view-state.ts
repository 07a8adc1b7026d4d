import { NearCostError } from "../input/error.ts";
import { isObject, type Json } from "../input/json.ts";
import { limitExceeded } from "../input/limits.ts";
import type { RpcClient } from "./client.ts";
import { WHOLE_PAGE_VALUES } from "./query-plan.ts";
import type { NodeFault } from "./transport.ts";

const MAX_PAGES = 1000;

/**
 * All of a contract's data at a block, as `view_state` answers. A small contract comes in one, with its
 * proof. A node gives a large one only in pages, which have none.
 */
export async function viewWholeState(
  client: RpcClient,
  accountId: string,
  blockHash: string,
): Promise<Json[]> {
  const query = { request_type: "view_state", account_id: accountId, prefix_base64: "", block_id: blockHash };
  try {
    return [await client.call("query", { ...query, include_proof: true })];
  } catch (error) {
    const fault = error instanceof NearCostError ? (error.cause as NodeFault | undefined) : undefined;
    if (fault?.name !== "TOO_LARGE_CONTRACT_STATE") throw error;
  }
  const pages: Json[] = [];
  for (let after: string | undefined; pages.length < MAX_PAGES; ) {
    const page = await client.call("query", { ...query, limit: WHOLE_PAGE_VALUES, after_key_base64: after });
    pages.push(page);
    if (!isObject(page) || typeof page.last_key !== "string") return pages;
    after = page.last_key;
  }
  throw limitExceeded(`the data of ${accountId}`, MAX_PAGES, "pages");
}
