import { checkedText } from "../input/arguments.ts";
import { toBase58 } from "../input/base58.ts";
import { NearCostError } from "../input/error.ts";
import { Field } from "../input/field.ts";
import { isObject, type Json } from "../input/json.ts";
import { limitExceeded } from "../input/limits.ts";
import { scheduleOfParsed } from "../schedule/read.ts";
import type { Network, Schedule } from "../schedule/schedule.ts";
import { accountIdIn } from "../transaction/account-id.ts";
import { isDelegate } from "../transaction/actions.ts";
import type { Transaction } from "../transaction/model.ts";
import { CodeCache } from "./code-cache.ts";
import { readRpcOptions } from "./options.ts";
import { WHOLE_PAGE_VALUES } from "./query-plan.ts";
import { Snapshot } from "./snapshot.ts";
import { StateFetcher } from "./state-fetcher.ts";
import { type NodeFault, type RpcOptions, Transport } from "./transport.ts";

/** The latest final block, the latest block, or a block by its height or base58 hash. */
export type BlockReference = "final" | "optimistic" | number | (string & {});

/** A node uses the sender only to find the shard, so one that tracks every shard takes any account. */
const ANY_SENDER = "near";

function blockParams(block: BlockReference): Json {
  if (block === "final" || block === "optimistic") return { finality: block };
  const field = new Field(block, "block");
  const isHash = typeof block === "string" && !/^\d{1,20}$/.test(block);
  return { block_id: isHash ? toBase58(field.hash()) : field.count() };
}

function readHeader(block: Json) {
  const header = new Field(block).get("header");
  return {
    blockHeight: header.get("height").count(),
    blockHash: toBase58(header.get("hash").hash()),
    blockTimestamp: (header.get("timestamp_nanosec").optional ?? header.get("timestamp")).u64(),
    epochId: header.get("epoch_id").optional?.string(),
    gasPrice: header.get("gas_price").optional?.u128(),
    newestVersion: header.get("latest_protocol_version").optional?.count(),
  };
}

type Header = ReturnType<typeof readHeader>;

/** The schedule that a node gave, the block that it was for, and the chain's id. */
interface KnownSchedule {
  readonly schedule: Schedule;
  readonly header: Header;
  readonly chainId: unknown;
}

/**
 * A client of one NEAR node. Making one sends nothing.
 *
 * @example
 * const { schedule, gasPrice } = await new RpcClient({ network: "testnet" }).snapshot();
 */
export class RpcClient {
  readonly #transport: Transport;
  readonly #network: Network | undefined;
  readonly #codes = new CodeCache();
  #known: KnownSchedule | undefined;

  constructor(given: RpcOptions = {}) {
    const options = readRpcOptions(given);
    this.#transport = new Transport(options);
    this.#network = options.network;
  }

  /** The node's scheme, host and port: all of its URL that is safe to print. */
  get name(): string {
    return this.#transport.name;
  }

  /** The result of any JSON-RPC method. Integers above 2^53 are `bigint`. */
  async call(method: string, params: Json): Promise<Json> {
    return (await this.#transport.request(checkedText(method, "method"), params)) as Json;
  }

  /** The schedule, gas price and state at one block. */
  snapshot(block: BlockReference = "final"): Promise<Snapshot> {
    return this.snapshotFor([], block);
  }

  /** @internal A snapshot with what these transactions' calls are sure to read, fetched beside the schedule. */
  async snapshotFor(calls: readonly Transaction[], block: BlockReference = "final"): Promise<Snapshot> {
    const header = await this.#header(block);
    const fetcher = new StateFetcher(this.#transport, header.blockHash, this.#codes);
    const [schedule, gasPrice] = await Promise.all([
      this.#schedule(header),
      header.gasPrice ?? this.#gasPrice(header.blockHash),
      fetcher.fetchForCalls(calls),
    ]);
    return new Snapshot(this.#transport, { ...header, schedule, gasPrice }, fetcher);
  }

  /**
   * @internal The state is as its block left it, so a transaction goes in the next. But the chain is already past its
   * final block, and a delegate action may have expired since.
   */
  async nextHeight(
    { blockHeight }: Snapshot,
    transactions: readonly Transaction[],
    block: BlockReference = "final",
  ): Promise<number> {
    if (block !== "final" || !transactions.some(({ actions }) => actions.some(isDelegate)))
      return blockHeight + 1;
    return Math.max(blockHeight, (await this.#header("optimistic")).blockHeight) + 1;
  }

  /**
   * A transaction's outcome with all its receipts, refunds included, as `EXPERIMENTAL_tx_status` gives it.
   * One that is pending is waited for.
   */
  async outcome(hash: string, senderId: string = ANY_SENDER): Promise<Json> {
    const method = "EXPERIMENTAL_tx_status";
    const params = {
      tx_hash: toBase58(new Field(hash, "hash").hash()),
      sender_account_id: accountIdIn(new Field(senderId, "senderId")),
    };
    // A node that is asked to wait takes ten seconds to say that it does not know the hash.
    const expected = { notYet: "UNKNOWN_TRANSACTION" };
    const soFar = await this.#transport.request(method, { ...params, wait_until: "NONE" }, expected);
    if (isObject(soFar) && soFar.final_execution_status === "FINAL") return soFar;
    return this.call(method, { ...params, wait_until: "FINAL" });
  }

  async #header(block: BlockReference) {
    const answer = await this.call("block", blockParams(block));
    return this.#transport.read("block", () => readHeader(answer));
  }

  async #schedule(header: Header): Promise<Schedule> {
    const known = this.#known;
    this.#known =
      known && (await this.#stillHolds(known, header))
        ? { ...known, header }
        : await this.#fetchSchedule(header);
    return this.#known.schedule;
  }

  /**
   * A version holds for a whole epoch. It never falls, and never passes the newest that a block's producer knows, so a
   * later block whose producer knows none newer has it too. But a wallet's provider may have turned to another network.
   */
  async #stillHolds({ schedule, header: seen, chainId }: KnownSchedule, now: Header): Promise<boolean> {
    if (now.newestVersion !== seen.newestVersion) return false;
    if (now.epochId !== undefined && now.epochId === seen.epochId) return true;
    if (now.newestVersion !== schedule.version || now.blockHeight < seen.blockHeight) return false;
    const status = await this.call("status", []).catch(() => undefined);
    return isObject(status) && status.chain_id === chainId;
  }

  async #fetchSchedule(header: Header): Promise<KnownSchedule> {
    const method = "EXPERIMENTAL_protocol_config";
    const config = await this.call(method, { block_id: header.blockHash });
    return this.#transport.read(method, () => {
      // Anything else would be taken for a file of changes to the newest built-in schedule.
      new Field(config).get("runtime_config").object();
      const schedule = scheduleOfParsed(config, { network: this.#network, source: this.name });
      return { schedule, header, chainId: new Field(config).get("chain_id").value };
    });
  }

  async #gasPrice(blockHash: string): Promise<bigint> {
    const answer = await this.call("gas_price", [blockHash]);
    return this.#transport.read("gas_price", () => new Field(answer).get("gas_price").u128());
  }
}

const MAX_PAGES = 1000;

/**
 * All of a contract's data at a block, as `view_state` answers. A small contract fits in one answer, with a proof. A
 * large one comes in pages, without proofs.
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
