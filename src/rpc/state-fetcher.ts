// Fills a `KnownState` from a node, at one block, with whatever some work turns out to need.

import { NearCostError } from "../input/error.ts";
import type { Json, JsonObject } from "../input/json.ts";
import { isObject } from "../input/json.ts";
import type { Lack } from "../state/known-state.ts";
import { describeLack, KnownState } from "../state/known-state.ts";
import type { Query } from "../state/queries.ts";
import { ABSENT, learnResult } from "../state/queries.ts";
import { isAccountId } from "../transaction/account-id.ts";
import { isDelegate } from "../transaction/actions.ts";
import type { Transaction } from "../transaction/model.ts";
import type { CodeCache } from "./code-cache.ts";
import { QueryPlan } from "./query-plan.ts";
import type { Transport } from "./transport.ts";

const MAX_ROUNDS = 1000;

/** Bounds parallel requests. Work that catches its own errors can miss many things in one run. */
const MAX_AT_ONCE = 16;
const MAX_PREFETCHED = 48;

/** A node has no proof for a large contract, and some providers take no `include_proof`. The pages then say the rest. */
const NO_PROOF = ["TOO_LARGE_CONTRACT_STATE", "PARSE_ERROR", "UNKNOWN_ACCOUNT"];

/** near-sdk keeps a contract's root under this key, and nearly every call reads it first. */
const ROOT_KEY = "STATE";

export class StateFetcher {
  readonly state = new KnownState();
  /** Whether the node has answered from another block than the one that it was asked about. */
  hasMixedBlocks = false;
  readonly #transport: Transport;
  readonly #blockHash: string;
  readonly #codes: CodeCache;
  readonly #plan = new QueryPlan(this.state, (work) => this.#attempt(work));
  readonly #pending = new Map<string, Promise<void>>();
  readonly #answered = new Set<string>();

  constructor(transport: Transport, blockHash: string, codes: CodeCache) {
    [this.#transport, this.#blockHash, this.#codes] = [transport, blockHash, codes];
  }

  /** The accounts and keys that the transactions name, in one round trip. */
  async fetchParties(transactions: readonly Transaction[], more: readonly Query[] = []): Promise<void> {
    const queries = [
      ...transactions.flatMap((transaction) => this.#plan.expectedQueries(transaction)),
      ...more,
    ];
    const distinct = new Map(queries.map((query) => [JSON.stringify(query), query]));
    await this.#fetchAll(this.#unanswered([...distinct.values()]).slice(0, MAX_PREFETCHED));
  }

  /** Those, and the code of each contract that they call. A second round trip then brings its data, or the root of it. */
  async fetchForCalls(transactions: readonly Transaction[]): Promise<void> {
    const receipts = transactions.flatMap((transaction) => [
      transaction,
      ...transaction.actions.filter(isDelegate),
    ]);
    const called = receipts.filter(({ actions }) => actions.some(({ type }) => type === "FunctionCall"));
    const ids = [...new Set(called.map(({ receiverId }) => receiverId))]
      .filter(isAccountId)
      .slice(0, MAX_AT_ONCE);
    const codes = ids.filter((id) => !this.#codes.mayHaveCodeOf(id));
    await this.fetchParties(
      transactions,
      codes.map((account_id) => ({ request_type: "view_code", account_id })),
    );
    const reads = ids.flatMap((id) => [
      (state: KnownState) => {
        const contract = state.account(id)?.contract;
        const named = contract?.kind === "global" ? contract.id : contract;
        const hash = named && ("hash" in named ? named.hash : state.globalCodeHash(named));
        return hash && state.code(hash, id);
      },
      (state: KnownState) => state.account(id)?.contract && state.value(id, ROOT_KEY),
    ]);
    const lacks = reads.flatMap((read) => {
      const attempt = this.#attempt<unknown>(read);
      return "lacks" in attempt ? attempt.lacks : [];
    });
    await this.#fetchAll(this.#unanswered(lacks.flatMap((lack) => this.#plan.queriesFor(lack))));
  }

  /** As the state's own `attempt`, but code that is kept from an earlier snapshot costs no round trip. */
  #attempt<T>(work: (state: KnownState) => T): { result: T } | { lacks: Lack[] } {
    for (;;) {
      const attempt = this.state.attempt(work);
      if ("result" in attempt || !attempt.lacks.map((lack) => this.#recall(lack)).includes(true))
        return attempt;
    }
  }

  #recall(lack: Lack): boolean {
    const code = lack.kind === "code" && this.#codes.get(lack.hash);
    if (code) this.state.addCode(lack.hash, code);
    return !!code;
  }

  async resolve<T>(work: (state: KnownState) => T, maxRounds = MAX_ROUNDS): Promise<T> {
    for (let round = 0; ; round++) {
      const attempt = this.#attempt(work);
      if ("result" in attempt) return attempt.result;
      if (round === maxRounds) {
        const problem = `after ${maxRounds} round trips to ${this.#transport.name}, more state is still needed`;
        throw new NearCostError("LIMIT_EXCEEDED", problem, {
          hint: "The call reads too much to follow over RPC",
        });
      }
      const lacks = new Map(attempt.lacks.map((lack) => [JSON.stringify(lack), lack]));
      const queries: Query[] = [];
      for (const lack of lacks.values())
        if (queries.length < MAX_AT_ONCE) queries.push(...this.#queriesFor(lack));
      await this.#fetchAll(queries);
    }
  }

  #queriesFor(lack: Lack): Query[] {
    const queries = this.#unanswered(this.#plan.queriesFor(lack));
    if (queries.length > 0) return queries;
    throw new NearCostError(
      "MISSING_STATE",
      `${this.#transport.name} does not give ${describeLack(lack)[0]}`,
    );
  }

  #unanswered(queries: readonly Query[]): Query[] {
    return queries.filter((query) => !this.#answered.has(JSON.stringify(query)));
  }

  /** Sends the queries in parallel. One that another caller has already sent is awaited, not repeated. */
  async #fetchAll(queries: readonly Query[]): Promise<void> {
    const fetches = queries.map((query) => {
      const id = JSON.stringify(query);
      const fetching = this.#pending.get(id) ?? this.#fetch(query).finally(() => this.#pending.delete(id));
      this.#pending.set(id, fetching);
      return fetching;
    });
    await Promise.all(fetches);
  }

  async #fetch(query: Query): Promise<void> {
    const params = { ...query, block_id: this.#blockHash } as JsonObject;
    const wantsProof = "include_proof" in query;
    const result = await this.#transport.request("query", params, {
      absent: wantsProof ? NO_PROOF : ABSENT[query.request_type],
    });
    if (wantsProof && result === undefined) this.#plan.noteNoProof(query.account_id);
    else this.#learn(query, result);
    this.#answered.add(JSON.stringify(query));
  }

  #learn(query: Query, result: Json | undefined): void {
    const next = this.#transport.read(query.request_type, () => learnResult(this.state, query, result));
    if (next) this.#plan.noteNextPage(next);
    if (!isObject(result)) return;
    this.hasMixedBlocks ||= (result.block_hash ?? this.#blockHash) !== this.#blockHash;
    // `learnResult` has checked the code against this hash.
    if (typeof result.hash !== "string" || !("code_base64" in result)) return;
    const accountId = query.request_type === "view_code" ? query.account_id : undefined;
    this.#codes.add(result.hash, this.state.code(result.hash, accountId ?? ""), accountId);
  }
}
