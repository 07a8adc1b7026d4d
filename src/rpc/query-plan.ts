// Chooses the RPC queries for the state that a run found missing. Each miss costs a round trip and a rerun, so where
// similar misses are likely to follow, a whole page is prefetched.
import { toBase64 } from "../input/base64.ts";
import { fromByteString, sharedLength } from "../input/bytes.ts";
import type { KnownState, Lack } from "../state/known-state.ts";
import { globalCodeQuery, type Query } from "../state/queries.ts";
import { holdsCode } from "../state/source.ts";
import { isAccountId } from "../transaction/account-id.ts";
import { allActions, isDelegate } from "../transaction/actions.ts";
import { formatKey, keyHandle } from "../transaction/keys.ts";
import type { Action, PublicKey, Transaction } from "../transaction/model.ts";

/** A node cuts a page of contract data at about this many bytes. */
export const PAGE_BYTES = 50_000;
/** The most values that a node puts on a page. */
export const WHOLE_PAGE_VALUES = 10_000;
const NEARBY_VALUES = 256;
const PAGE_KEYS = 100;

/** Entries of a vector differ only in an index of at most this many bytes, at the end of the key. */
const INDEX_BYTES = 8;

/** An account's keys are fetched one by one up to this number, and then by the page. */
const SINGLE_KEYS = 3;

const MAX_EXPECTED = 12;

/** With `paged`, `query` is the first of a series of pages, and the next page not yet fetched is wanted. */
export interface PlannedQuery {
  readonly query: Query;
  readonly paged?: boolean;
}

const valuesQuery = (account_id: string, prefix: string, limit: number): Query => ({
  request_type: "view_state",
  account_id,
  prefix_base64: toBase64(fromByteString(prefix)),
  limit,
});

const keyPages = (account_id: string): PlannedQuery => ({
  query: { request_type: "view_access_key_list", account_id, limit: PAGE_KEYS },
  paged: true,
});

/** The common prefix of two storage keys, if they look like entries of one SDK vector. */
function vectorPrefix(a: string, b: string): string | undefined {
  const shared = sharedLength(a, b);
  const alike = a.length === b.length && shared > 0 && a.length - shared <= INDEX_BYTES;
  return alike ? a.slice(0, shared) : undefined;
}

function likelyReads(action: Action): Lack[] {
  if (action.type === "DeleteAccount") return [{ kind: "account", accountId: action.beneficiaryId }];
  return isDelegate(action) ? firstReads({ ...action, signerId: action.senderId, actions: [] }) : [];
}

function firstReads({ signerId, receiverId, publicKey, actions }: Transaction): Lack[] {
  return [
    { kind: "account", accountId: signerId },
    { kind: "account", accountId: receiverId },
    ...(publicKey ? [{ kind: "key", accountId: signerId, handle: keyHandle(publicKey) } as const] : []),
    ...allActions(actions).flatMap(likelyReads),
  ];
}

export class QueryPlan {
  readonly #state: KnownState;
  /** State holds an ML-DSA key by its hash, but a node is asked by the key itself. */
  readonly #publicKeys = new Map<string, PublicKey>();
  readonly #keysLacked = new Map<string, Set<string>>();
  readonly #lastValueLacked = new Map<string, string>();

  constructor(state: KnownState) {
    this.#state = state;
  }

  /** The queries for the state that this transaction is sure to read, so that one round trip fetches it all. */
  expectedQueries(transaction: Transaction): PlannedQuery[] {
    for (const part of [transaction, ...allActions(transaction.actions)]) {
      const key = "publicKey" in part ? part.publicKey : undefined;
      if (key?.type === "ml-dsa-65") this.#publicKeys.set(keyHandle(key), key);
    }
    return firstReads(transaction)
      .filter((lack) => "accountId" in lack && isAccountId(lack.accountId))
      .slice(0, MAX_EXPECTED)
      .flatMap((lack) =>
        lack.kind === "key" ? this.#keyQuery("view_access_key", lack) : this.queriesFor(lack),
      );
  }

  queriesFor(lack: Lack): PlannedQuery[] {
    switch (lack.kind) {
      case "account":
        return [{ query: { request_type: "view_account", account_id: lack.accountId } }];
      case "keys":
        return [keyPages(lack.accountId)];
      case "key":
        return this.#keyQueries(lack);
      case "nonces":
        return this.#keyQuery("view_gas_key_nonces", lack);
      case "value":
        return this.#valueQueries(lack.accountId, lack.key);
      case "code":
        return [{ query: this.#codeQuery(lack) }];
      case "global":
        return [{ query: globalCodeQuery(lack.id) }];
    }
  }

  /** A wallet contract is global, though its 0x account may hold a marker, or not be on the node yet. */
  #codeQuery({ accountId, hash }: { accountId: string; hash: string }): Query {
    const known = this.#state.attempt((state) => {
      const account = state.account(accountId);
      return account?.contract?.kind === "global" || holdsCode(account, hash);
    });
    if ("result" in known && !known.result) return globalCodeQuery({ hash });
    return { request_type: "view_code", account_id: accountId };
  }

  /** Returns no query for an ML-DSA key of which only the hash is known. */
  #keyQuery(
    request_type: "view_access_key" | "view_gas_key_nonces",
    { accountId, handle }: { accountId: string; handle: string },
  ): PlannedQuery[] {
    const key = this.#publicKeys.get(handle);
    if (key === undefined && handle.startsWith("ml-dsa")) return [];
    return [{ query: { request_type, account_id: accountId, public_key: key ? formatKey(key) : handle } }];
  }

  #keyQueries(lack: { accountId: string; handle: string }): PlannedQuery[] {
    const lacked = (this.#keysLacked.get(lack.accountId) ?? new Set<string>()).add(lack.handle);
    this.#keysLacked.set(lack.accountId, lacked);
    const single = this.#keyQuery("view_access_key", lack);
    return single.length > 0 && lacked.size <= SINGLE_KEYS ? single : [...single, keyPages(lack.accountId)];
  }

  #valueQueries(accountId: string, key: string): PlannedQuery[] {
    const previous = this.#lastValueLacked.get(accountId);
    this.#lastValueLacked.set(accountId, key);
    const isSmall = (this.#state.dataBytes(accountId) ?? Number.POSITIVE_INFINITY) <= PAGE_BYTES;
    if (previous === undefined && isSmall) return [{ query: valuesQuery(accountId, "", WHOLE_PAGE_VALUES) }];
    // With a key as the prefix, the first value of the page is that key's, if it exists.
    const single = { query: valuesQuery(accountId, key, 1) };
    const prefix = previous === undefined || previous === key ? undefined : vectorPrefix(previous, key);
    if (prefix === undefined) return [single];
    return [single, { query: valuesQuery(accountId, prefix, NEARBY_VALUES), paged: true }];
  }
}
