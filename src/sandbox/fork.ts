// A live node's state at one block, as the base of a sandbox's. It is only ever read.

import { fromBase64, toBase64 } from "../input/base64.ts";
import { fromByteString, toByteString } from "../input/bytes.ts";
import type { BlockReference, RpcClient } from "../rpc/client.ts";
import { WHOLE_PAGE_VALUES } from "../rpc/query-plan.ts";
import type { Snapshot } from "../rpc/snapshot.ts";
import { learn } from "../state/queries.ts";

export interface Fork {
  readonly snapshot: Snapshot;
  readonly epochHeight: number;
  /** Fetches a page of a contract's data into the snapshot. It gives the page's last key if more follow. */
  fetchPage(accountId: string, prefix: string, after: string | undefined): Promise<string | undefined>;
}

export async function forkOf(client: RpcClient, block?: BlockReference): Promise<Fork> {
  const snapshot = await client.snapshot(block);
  const base64 = (key: string): string => toBase64(fromByteString(key));
  return {
    snapshot,
    epochHeight: await snapshot.epochHeight(),
    async fetchPage(account_id, prefix, after) {
      const query = {
        request_type: "view_state",
        account_id,
        prefix_base64: base64(prefix),
        limit: WHOLE_PAGE_VALUES,
        ...(after !== undefined && { after_key_base64: base64(after) }),
      } as const;
      const next = learn(
        snapshot.state,
        query,
        await client.call("query", { ...query, block_id: snapshot.blockHash }),
      );
      return next && "after_key_base64" in next
        ? toByteString(fromBase64(next.after_key_base64 ?? ""))
        : undefined;
    },
  };
}
