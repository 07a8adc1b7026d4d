import { countIn, functionIn, optionsReader } from "../input/arguments.ts";
import { Field } from "../input/field.ts";
import type { Schedule } from "../schedule/schedule.ts";
import type { KnownState } from "../state/known-state.ts";
import { checkTransaction } from "../transaction/check.ts";
import type { Transaction } from "../transaction/model.ts";
import type { StateFetcher } from "./state-fetcher.ts";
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

/** The chain at one block. Its state is fetched as it is needed, and only once. */
export class Snapshot implements ChainHead {
  readonly schedule: Schedule;
  readonly gasPrice: bigint;
  readonly blockHeight: number;
  readonly blockHash: string;
  readonly blockTimestamp: bigint;
  readonly epochId: string | undefined;
  /** What has been fetched so far. */
  readonly state: KnownState;

  readonly #transport: Transport;
  readonly #fetcher: StateFetcher;

  /** @internal */
  constructor(transport: Transport, head: ChainHead, fetcher: StateFetcher) {
    this.#transport = transport;
    this.#fetcher = fetcher;
    this.state = fetcher.state;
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
    return this.#fetcher.hasMixedBlocks ? [warning] : [];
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
    const { transaction, maxRounds } = readOptions(options);
    functionIn(new Field(work, "work"));
    if (transaction) await this.#fetcher.fetchParties([transaction]);
    return this.#fetcher.resolve(work, maxRounds);
  }
}
