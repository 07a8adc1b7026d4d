// Chooses the queries that supply what a run lacked. Each lack costs a round trip and a rerun, so where
// more of the same is likely to follow, a page of it is fetched alongside.
import { toBase64 } from "../input/base64.ts";
import { fromByteString, sharedLength } from "../input/bytes.ts";
import type { KnownState, Lack } from "../state/known-state.ts";
import type { Query } from "../state/queries.ts";
import { isAccountId } from "../transaction/account-id.ts";
import { allActions, isDelegate } from "../transaction/actions.ts";
import { formatKey, keyHandle } from "../transaction/keys.ts";
import type { Action, PublicKey, Transaction } from "../transaction/model.ts";

/** A node cuts a page of contract data at about this many bytes. */
const PAGE_BYTES = 50_000;
/** The most values that a node puts on a page. */
export const WHOLE_PAGE_VALUES = 10_000;
const NEARBY_VALUES = 256;
const PAGE_KEYS = 100;

/** Entries of a vector differ only in an index of at most this many bytes, at the end of the key. */
const INDEX_BYTES = 8;

/** An account's keys are fetched one by one up to this number, and then by the page. */
const SINGLE_KEYS = 3;

const MAX_FORESEEN = 12;

/** A query, and whether it stands for a series of pages, of which the next one is wanted. */
export interface Step {
  readonly query: Query;
  readonly paged?: boolean;
}

const valuesQuery = (account_id: string, prefix: string, limit: number): Query => ({
  request_type: "view_state",
  account_id,
  prefix_base64: toBase64(fromByteString(prefix)),
  limit,
});

const keyPages = (account_id: string): Step => ({
  query: { request_type: "view_access_key_list", account_id, limit: PAGE_KEYS },
  paged: true,
});

/** What two keys share, if they look like entries of one vector. */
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

  /** What settling this transaction is sure to read, so that one round trip fetches it all. */
  foresee(transaction: Transaction): Step[] {
    for (const part of [transaction, ...allActions(transaction.actions)]) {
      const key = "publicKey" in part ? part.publicKey : undefined;
      if (key?.type === "ml-dsa-65") this.#publicKeys.set(keyHandle(key), key);
    }
    return firstReads(transaction)
      .filter((lack) => "accountId" in lack && isAccountId(lack.accountId))
      .slice(0, MAX_FORESEEN)
      .flatMap((lack) =>
        lack.kind === "key" ? this.#aboutKey("view_access_key", lack) : this.stepsFor(lack),
      );
  }

  stepsFor(lack: Lack): Step[] {
    switch (lack.kind) {
      case "account":
        return [{ query: { request_type: "view_account", account_id: lack.accountId } }];
      case "keys":
        return [keyPages(lack.accountId)];
      case "key":
        return this.#keySteps(lack);
      case "nonces":
        return this.#aboutKey("view_gas_key_nonces", lack);
      case "value":
        return this.#valueSteps(lack.accountId, lack.key);
      case "code":
        return [{ query: { request_type: "view_code", account_id: lack.accountId } }];
      case "global":
        return "hash" in lack.id
          ? [{ query: { request_type: "view_global_contract_code", code_hash: lack.id.hash } }]
          : [
              {
                query: {
                  request_type: "view_global_contract_code_by_account_id",
                  account_id: lack.id.accountId,
                },
              },
            ];
    }
  }

  /** Nothing, if only the key's hash is known. */
  #aboutKey(
    request_type: "view_access_key" | "view_gas_key_nonces",
    { accountId, handle }: { accountId: string; handle: string },
  ): Step[] {
    const key = this.#publicKeys.get(handle);
    if (key === undefined && handle.startsWith("ml-dsa")) return [];
    return [{ query: { request_type, account_id: accountId, public_key: key ? formatKey(key) : handle } }];
  }

  #keySteps(lack: { accountId: string; handle: string }): Step[] {
    const lacked = (this.#keysLacked.get(lack.accountId) ?? new Set<string>()).add(lack.handle);
    this.#keysLacked.set(lack.accountId, lacked);
    const single = this.#aboutKey("view_access_key", lack);
    return single.length > 0 && lacked.size <= SINGLE_KEYS ? single : [...single, keyPages(lack.accountId)];
  }

  #valueSteps(accountId: string, key: string): Step[] {
    const previous = this.#lastValueLacked.get(accountId);
    this.#lastValueLacked.set(accountId, key);
    const isSmall = (this.#state.dataBytes(accountId) ?? Number.POSITIVE_INFINITY) <= PAGE_BYTES;
    if (previous === undefined && isSmall) return [{ query: valuesQuery(accountId, "", WHOLE_PAGE_VALUES) }];
    // A key sorts first among those that it is a prefix of.
    const single = { query: valuesQuery(accountId, key, 1) };
    const prefix = previous === undefined || previous === key ? undefined : vectorPrefix(previous, key);
    if (prefix === undefined) return [single];
    return [single, { query: valuesQuery(accountId, prefix, NEARBY_VALUES), paged: true }];
  }
}
