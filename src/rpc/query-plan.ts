// Chooses the RPC queries for the state that a run found missing. Each miss costs a round trip and a rerun, so where
// similar misses are likely to follow, more is fetched ahead.

import { fromBase64, toBase64 } from "../input/base64.ts";
import { fromByteString, sharedLength } from "../input/bytes.ts";
import { abs } from "../input/integers.ts";
import { scheduleFor } from "../schedule/built-in.ts";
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

/** A vector is paged through if that takes no more pages than this, or one page for so many entries that were wanted. */
const FEW_PAGES = 8;
const WANTED_PER_PAGE = 16;

/** So many entries of a longer vector are fetched in one round trip, a query each. */
const READ_AHEAD = 12;

/** A contract may walk several vectors in step, as one of keys and one of values. */
const RECENT_KEYS = 4;

/** How far a series of pages has come. */
interface Series {
  readonly next: Query;
  readonly pages: number;
}

/** The same for every page of a series. */
const seriesOf = (query: Query): string =>
  JSON.stringify({ ...query, after_key: undefined, after_key_base64: undefined });

const valuesQuery = (account_id: string, prefix: string, limit: number): Query => ({
  request_type: "view_state",
  account_id,
  prefix_base64: toBase64(fromByteString(prefix)),
  limit,
});

/** With a key as the prefix, the first value of the page is that key's, if it exists. */
const valueQuery = (accountId: string, key: string): Query => valuesQuery(accountId, key, 1);

/** The common prefix of two storage keys, if they look like entries of one SDK vector. */
function vectorPrefix(a: string, b: string): string | undefined {
  const shared = sharedLength(a, b);
  const alike = a.length === b.length && shared > 0 && a.length - shared <= INDEX_BYTES;
  return alike ? a.slice(0, shared) : undefined;
}

/** The keys that follow `key` in a walk that came from `previous`. None if the two are far apart. */
function keysAhead(prefix: string, previous: string, key: string): string[] {
  const width = key.length - prefix.length;
  const indexOf = (entry: string): bigint =>
    fromByteString(entry.slice(prefix.length)).reduceRight((high, byte) => high * 256n + BigInt(byte), 0n);
  const keyAt = (index: bigint): string =>
    prefix +
    String.fromCharCode(
      ...Array.from({ length: width }, (_, at) => Number((index >> BigInt(8 * at)) & 255n)),
    );
  const [index, stride] = [indexOf(key), indexOf(key) - indexOf(previous)];
  if (abs(stride) > 2 * READ_AHEAD) return [];
  return Array.from(
    { length: READ_AHEAD - 1 },
    (_, step) => index + BigInt(stride > 0n ? step + 1 : -step - 1),
  )
    .filter((next) => next >= 0n)
    .map(keyAt);
}

/**
 * An SDK writes an index with its low byte first, so a vector's entries are spread evenly over that byte. Where the
 * pages so far ended thus tells how many there are in all. It also means that a page of a long vector holds entries
 * that are far apart.
 */
function pagesInAll(prefix: string, { next, pages }: Series): number {
  const last = fromBase64(("after_key_base64" in next && next.after_key_base64) || "");
  return (pages * 256) / ((last[prefix.length] ?? 0) + 1);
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
  readonly #attempt: KnownState["attempt"];
  /** State holds an ML-DSA key by its hash, but a node is asked by the key itself. */
  readonly #publicKeys = new Map<string, PublicKey>();
  readonly #keysLacked = new Map<string, Set<string>>();
  readonly #recentKeys = new Map<string, string[]>();
  readonly #series = new Map<string, Series>();
  /** How many entries of a vector have been asked for one by one, by its series. */
  readonly #wanted = new Map<string, number>();
  readonly #withoutProof = new Set<string>();

  /** `attempt` is that of the state, or one that can supply some of what it lacks. */
  constructor(state: KnownState, attempt: KnownState["attempt"]) {
    this.#state = state;
    this.#attempt = attempt;
  }

  noteNoProof(accountId: string): void {
    this.#withoutProof.add(accountId);
  }

  noteNextPage(next: Query): void {
    const id = seriesOf(next);
    this.#series.set(id, { next, pages: (this.#series.get(id)?.pages ?? 0) + 1 });
  }

  /** The queries for the state that this transaction is sure to read, so that one round trip fetches it all. */
  expectedQueries(transaction: Transaction): Query[] {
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

  queriesFor(lack: Lack): Query[] {
    switch (lack.kind) {
      case "account":
        return [{ request_type: "view_account", account_id: lack.accountId }];
      case "keys":
        return [this.#keyPage(lack.accountId)];
      case "key":
        return this.#keyQueries(lack);
      case "nonces":
        return this.#keyQuery("view_gas_key_nonces", lack);
      case "value":
        return this.#valueQueries(lack.accountId, lack.key);
      case "code":
        return [this.#codeQuery(lack)];
      case "global":
        return [globalCodeQuery(lack.id)];
    }
  }

  /** A wallet contract is global, though its 0x account may hold a marker, or not be on the node yet. */
  #codeQuery({ accountId, hash }: { accountId: string; hash: string }): Query {
    const known = this.#attempt((state) => {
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
  ): Query[] {
    const key = this.#publicKeys.get(handle);
    if (key === undefined && handle.startsWith("ml-dsa")) return [];
    return [{ request_type, account_id: accountId, public_key: key ? formatKey(key) : handle }];
  }

  #keyQueries(lack: { accountId: string; handle: string }): Query[] {
    const lacked = (this.#keysLacked.get(lack.accountId) ?? new Set<string>()).add(lack.handle);
    this.#keysLacked.set(lack.accountId, lacked);
    const single = this.#keyQuery("view_access_key", lack);
    return single.length > 0 && lacked.size <= SINGLE_KEYS
      ? single
      : [...single, this.#keyPage(lack.accountId)];
  }

  #nextPage(first: Query): Query {
    return this.#series.get(seriesOf(first))?.next ?? first;
  }

  #keyPage(account_id: string): Query {
    return this.#nextPage({ request_type: "view_access_key_list", account_id, limit: PAGE_KEYS });
  }

  /** Whether the account's data fits a page. It throws for the state that is needed to tell. */
  #isSmall(accountId: string): boolean {
    const { storageUsage = 0, contract } = this.#state.account(accountId) ?? {};
    if (storageUsage <= PAGE_BYTES || contract?.kind !== "local") return storageUsage <= PAGE_BYTES;
    if (storageUsage - PAGE_BYTES > scheduleFor().params.max_contract_size) return false;
    return storageUsage - this.#state.code(contract.hash, accountId).length <= PAGE_BYTES;
  }

  /**
   * Data that is known whole narrows the range of a call's gas, and its proof closes it. So whether it is read whole must follow from the
   * block alone, never from what happens to be known already.
   */
  #valueQueries(accountId: string, key: string): Query[] {
    const isSmall = this.#state.attempt(() => this.#isSmall(accountId));
    if ("lacks" in isSmall) return isSmall.lacks.flatMap((lack) => this.queriesFor(lack));
    if (isSmall.result && !this.#withoutProof.has(accountId))
      return [{ request_type: "view_state", account_id: accountId, prefix_base64: "", include_proof: true }];
    if (isSmall.result) return [this.#nextPage(valuesQuery(accountId, "", WHOLE_PAGE_VALUES))];
    const recent = (this.#recentKeys.get(accountId) ?? []).filter((other) => other !== key);
    this.#recentKeys.set(accountId, [key, ...recent].slice(0, RECENT_KEYS));
    for (const previous of recent) {
      const prefix = vectorPrefix(previous, key);
      if (prefix !== undefined) return this.#vectorQueries(accountId, prefix, previous, key);
    }
    return [valueQuery(accountId, key)];
  }

  #vectorQueries(accountId: string, prefix: string, previous: string, key: string): Query[] {
    const firstPage = valuesQuery(accountId, prefix, NEARBY_VALUES);
    const id = seriesOf(firstPage);
    const series = this.#series.get(id);
    const pages = series ? pagesInAll(prefix, series) : 1;
    const keys = pages <= FEW_PAGES ? [key] : [key, ...keysAhead(prefix, previous, key)];
    const wanted = (this.#wanted.get(id) ?? 0) + keys.length;
    this.#wanted.set(id, wanted);
    const paysOff = pages <= Math.max(FEW_PAGES, wanted / WANTED_PER_PAGE);
    return [
      ...keys.map((each) => valueQuery(accountId, each)),
      ...(paysOff ? [this.#nextPage(firstPage)] : []),
    ];
  }
}
