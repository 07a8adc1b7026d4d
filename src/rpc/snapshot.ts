import { countIn, functionIn, optionsReader } from "../input/arguments.ts";
import { NearCostError } from "../input/error.ts";
import { Field } from "../input/field.ts";
import { isObject, type JsonObject } from "../input/json.ts";
import type { Schedule } from "../schedule/schedule.ts";
import { describeLack, KnownState, type Lack } from "../state/known-state.ts";
import { ABSENT, learnResult, type Query } from "../state/queries.ts";
import { checkTransaction } from "../transaction/check.ts";
import type { Transaction } from "../transaction/model.ts";
import { type CodeSizes, QueryPlan } from "./query-plan.ts";
import type { Transport } from "./transport.ts";

/** A block, and the prices that hold after it. */
export interface ChainHead {
  readonly schedule: Schedule;
  /** YoctoNEAR per gas for a transaction in the next block. */
  readonly gasPrice: bigint;
  readonly blockHeight: number;
  /** Base58. */
  readonly blockHash: string;
  /** Nanoseconds since 1970. */
  readonly blockTimestamp: bigint;
  /** Base58. */
  readonly epochId: string | undefined;
}

export interface ResolveOptions {
  /** The transaction that the work settles: its accounts and keys are then fetched in one round trip. */
  readonly transaction?: Transaction | undefined;
  /** The most reruns of the work, each after one round trip for missing state: 1,000 by default. */
  readonly maxRounds?: number | undefined;
}

const readOptions = /* @__PURE__ */ optionsReader<ResolveOptions>({
  transaction({ value }) {
    checkTransaction(value as Transaction);
    return value as Transaction;
  },
  maxRounds: countIn,
});

const MAX_ROUNDS = 1000;

/** Bounds parallel requests. Work that catches its own errors can miss many things in one run. */
const MAX_AT_ONCE = 16;

/** The chain at one block. Its state is fetched as it is needed, and only once. */
export class Snapshot implements ChainHead {
  readonly schedule: Schedule;
  readonly gasPrice: bigint;
  readonly blockHeight: number;
  readonly blockHash: string;
  readonly blockTimestamp: bigint;
  readonly epochId: string | undefined;
  /** What has been fetched so far. */
  readonly state: KnownState = new KnownState();

  readonly #transport: Transport;
  readonly #plan: QueryPlan;
  readonly #pending = new Map<string, Promise<void>>();
  readonly #answered = new Set<string>();
  #mixedBlocks = false;

  /** @internal */
  constructor(transport: Transport, head: ChainHead, codeSizes: CodeSizes) {
    this.#transport = transport;
    this.#plan = new QueryPlan(this.state, codeSizes, head.schedule.params.max_contract_size);
    this.schedule = head.schedule;
    this.gasPrice = head.gasPrice;
    this.blockHeight = head.blockHeight;
    this.blockHash = head.blockHash;
    this.blockTimestamp = head.blockTimestamp;
    this.epochId = head.epochId;
  }

  /** What a user should know of the state fetched so far. The schedule has warnings of its own. */
  get warnings(): string[] {
    const warning = `${this.#transport.name} answered from another block than ${this.blockHeight}, so the state may not be consistent.`;
    return this.#mixedBlocks ? [warning] : [];
  }

  /** The number of the block's epoch, which contracts can read. It costs a request with a large answer. */
  async epochHeight(): Promise<number> {
    const epochId = this.#transport.read("block", () => new Field(this.epochId, "epoch_id").string());
    const validators = await this.#transport.request("validators", { epoch_id: epochId });
    return this.#transport.read("validators", () => new Field(validators).get("epoch_height").count());
  }

  /**
   * Runs synchronous `work` on the state, fetching what it lacks and running it again until it lacks
   * nothing. So `work` should do nothing but compute its result.
   *
   * @example
   * await snapshot.resolve((state) => state.account("alice.near")?.amount);
   */
  async resolve<T>(work: (state: KnownState) => T, options: ResolveOptions = {}): Promise<T> {
    const { transaction, maxRounds = MAX_ROUNDS } = readOptions(options);
    functionIn(new Field(work, "work"));
    if (transaction) await this.#fetchAll(this.#unanswered(this.#plan.expectedQueries(transaction)));
    for (let round = 0; ; round++) {
      const attempt = this.state.attempt(work);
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
    const params = { ...query, block_id: this.blockHash } as JsonObject;
    const result = await this.#transport.request("query", params, { absent: ABSENT[query.request_type] });
    const next = this.#transport.read(query.request_type, () => learnResult(this.state, query, result));
    this.#answered.add(JSON.stringify(query));
    if (next) this.#plan.noteNextPage(next);
    if (isObject(result) && (result.block_hash ?? this.blockHash) !== this.blockHash)
      this.#mixedBlocks = true;
  }
}
