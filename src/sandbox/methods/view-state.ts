// `view_state`: a contract's data, whole with its proof, or a page at a time.

import { toBase64 } from "../../input/base64.ts";
import { fromByteString, toByteString } from "../../input/bytes.ts";
import type { Field } from "../../input/field.ts";
import type { JsonObject } from "../../input/json.ts";
import { PAGE_BYTES, WHOLE_PAGE_VALUES } from "../../rpc/query-plan.ts";
import { contractUsage } from "../../runtime/actions/contracts.ts";
import type { State } from "../../state/state.ts";
import { accountIdIn } from "../../transaction/account-id.ts";
import { contractDataKey } from "../../trie/keys.ts";
import { proofUnder } from "../../trie/proof.ts";
import type { Fork } from "../fork.ts";
import type { SandboxNode } from "../node.ts";
import { internalError, parseError } from "../rpc-error.ts";
import type { Viewed } from "./query-errors.ts";

const base64 = (key: string): string => toBase64(fromByteString(key));

interface Listing {
  readonly accountId: string;
  readonly prefix: string;
  readonly after: string | undefined;
  /** Undefined if it is not paged. */
  readonly limit: number | undefined;
}

function listingIn(params: Field): Listing {
  const [after, limit] = [params.get("after_key_base64"), params.get("limit")];
  const listing = {
    accountId: accountIdIn(params.get("account_id")),
    prefix: toByteString(params.get("prefix_base64").base64()),
    after: after.ifPresent((key) => toByteString(key.base64())),
  };
  if (listing.after?.startsWith(listing.prefix) === false)
    throw parseError("after_key_base64 must start with prefix_base64");
  const most = limit.present ? limit.count(2 ** 32 - 1) || limit.expected("1 or more") : WHOLE_PAGE_VALUES;
  return {
    ...listing,
    limit: after.present || limit.present ? Math.min(most, WHOLE_PAGE_VALUES) : undefined,
  };
}

/** `knownThrough` is the last key that a forked node has listed, if it has more. */
function listValues(
  state: State,
  { accountId, prefix, after, limit }: Listing,
  knownThrough?: string,
): JsonObject {
  const values: JsonObject[] = [];
  let bytes = 0;
  for (const [key, value] of state.valuesFrom(accountId, after === undefined ? prefix : `${after}\0`)) {
    if (!key.startsWith(prefix) || (knownThrough !== undefined && key > knownThrough)) break;
    if (limit !== undefined && (values.length >= limit || bytes >= PAGE_BYTES))
      return { values, last_key: values.at(-1)?.key };
    values.push({ key: base64(key), value: toBase64(value) });
    bytes += key.length + value.length;
  }
  return { values, last_key: knownThrough === undefined ? undefined : base64(knownThrough) };
}

/** Fetches the next page from the forked node, or all pages for a listing that is not paged. */
async function fetchListing(
  fork: Fork,
  { accountId, prefix, after, limit }: Listing,
): Promise<string | undefined> {
  let last = await fork.fetchPage(accountId, prefix, after);
  while (last !== undefined && limit === undefined) last = await fork.fetchPage(accountId, prefix, last);
  return last;
}

export async function viewState(
  params: Field,
  { state, errors }: Viewed,
  node: SandboxNode,
): Promise<JsonObject> {
  const [listing, withProof] = [listingIn(params), params.get("include_proof").optional?.boolean()];
  const { accountId, prefix, limit } = listing;
  if (withProof && limit !== undefined)
    throw parseError("include_proof is not supported with paginated view_state (after_key_base64 / limit)");
  if (withProof && node.fork) throw internalError("a fork has no proofs: its trie is on the forked node");
  await node.read(() => {
    const account = state.account(accountId) ?? errors.unknownAccount(accountId);
    if (limit !== undefined) return;
    const codeBytes = account.contract?.kind === "local" ? contractUsage(state, accountId, account) : 0;
    if (account.storageUsage - codeBytes > node.config.viewStateBytes) errors.tooLarge(accountId);
  });
  const knownThrough =
    node.fork && !state.hasAllValues(accountId) ? await fetchListing(node.fork, listing) : undefined;
  const proof = withProof
    ? proofUnder(state.trie(), contractDataKey(accountId, prefix)).map(toBase64)
    : undefined;
  return { ...listValues(state, listing, knownThrough), proof };
}
