// JSON-RPC to one node, with retries.
import { type ErrorCode, NearCostError } from "../input/error.ts";
import { type Json, stringifyJson } from "../input/json.ts";
import { type Endpoint, type EndpointOptions, endpointOf } from "./endpoint.ts";
import { type Fetch, type HttpSettings, post, sleep } from "./http.ts";
import { type Failure, type Reply, readReply } from "./replies.ts";

export interface RpcOptions extends EndpointOptions {
  /** The global `fetch` by default. */
  readonly fetch?: Fetch | undefined;
  /** Milliseconds for one whole answer: 15,000 by default. A request that runs out is not repeated. */
  readonly timeoutMs?: number | undefined;
  /** Further attempts after a 429, a 5xx, a lost connection or a node that is catching up: 4 by default. */
  readonly retries?: number | undefined;
  /** Milliseconds before the first retry, doubled for each later one: 250 by default. */
  readonly backoffMs?: number | undefined;
  /** 64 MiB by default. */
  readonly maxAnswerBytes?: number | undefined;
  /** Cancels every request; they reject with its reason. */
  readonly signal?: AbortSignal | undefined;
}

/** The `cause` of every error that comes from the node or the connection to it. */
export interface NodeFault {
  /** The node's scheme, host and port. */
  readonly node: string;
  readonly method: string;
  /** nearcore's name for the error, such as `UNKNOWN_TRANSACTION`, if it gave one. */
  readonly name: string | undefined;
}

const DEFAULTS = { timeoutMs: 15_000, retries: 4, backoffMs: 250, maxAnswerBytes: 2 ** 26 };

/** A node that asks for a longer pause than this gets no retry. */
const MAX_WAIT_MS = 30_000;

/** With the default backoff these take about two seconds, in which a transaction that was just sent reaches a block. */
const RETRIES_FOR_NEWS = 3;

/** What some of a node's errors mean for one request, by nearcore's names. */
interface Expected {
  /** They are an answer: there is no such thing. */
  readonly absent?: readonly string[];
  /** The node may hear of the thing in a moment. */
  readonly notYet?: string;
}

function connectionFailure(error: unknown, { hide }: Endpoint): Failure {
  // Node's fetch says only "fetch failed", and keeps the reason in its cause.
  const reason = error instanceof Error && error.cause instanceof Error ? error.cause : error;
  const text = reason instanceof Error ? reason.message || (reason as { code?: string }).code : reason;
  const hint = "Check the URL and the connection";
  return { problem: `the node can't be reached (${hide(String(text))})`, hint, retriable: true };
}

export class Transport {
  readonly #endpoint: Endpoint;
  readonly #http: HttpSettings;
  readonly #retries: number;
  readonly #backoffMs: number;
  #lastId = 0;

  constructor(options: RpcOptions) {
    const setting = (name: keyof typeof DEFAULTS): number => options[name] ?? DEFAULTS[name];
    this.#endpoint = endpointOf(options);
    this.#retries = setting("retries");
    this.#backoffMs = setting("backoffMs");
    this.#http = {
      fetch: options.fetch ?? ((url, init) => fetch(url, init)),
      timeoutMs: setting("timeoutMs"),
      maxAnswerBytes: setting("maxAnswerBytes"),
      signal: options.signal,
    };
  }

  /** The node's scheme, host and port. */
  get name(): string {
    return this.#endpoint.name;
  }

  /** The result, or undefined if the node's error has one of the names in `absent`. */
  async request(method: string, params: Json, { absent, notYet }: Expected = {}): Promise<Json | undefined> {
    const body = stringifyJson({ jsonrpc: "2.0", id: `${++this.#lastId}`, method, params });
    for (let attempt = 0; ; attempt++) {
      const reply = await this.#attempt(method, body);
      if ("result" in reply) return reply.result;
      const { name = "", problem, retriable, waitMs = 0 } = reply.failure;
      if (absent?.includes(name)) return undefined;
      const mayPass = retriable || (name === notYet && attempt < RETRIES_FOR_NEWS);
      if (!mayPass || attempt === this.#retries || waitMs > MAX_WAIT_MS) {
        const attempts = attempt > 0 ? `, after ${attempt + 1} attempts` : "";
        throw this.#error(method, { ...reply.failure, problem: problem + attempts });
      }
      // The jitter keeps requests that were refused together from returning together.
      const backoff = this.#backoffMs * 2 ** attempt * (1 + Math.random() / 4);
      await sleep(Math.max(waitMs, Math.min(backoff, MAX_WAIT_MS)), this.#http.signal);
    }
  }

  /** Runs a reader of a node's result, and reports its errors as the node's fault. */
  read<T>(method: string, reader: () => T): T {
    try {
      return reader();
    } catch (error) {
      if (!(error instanceof NearCostError)) throw error;
      const problem = `the answer can't be used: ${this.#endpoint.hide(error.message)}`;
      throw this.#error(method, { problem });
    }
  }

  #error(
    method: string,
    { name, problem, hint }: Omit<Failure, "retriable">,
    code: ErrorCode = "RPC_ERROR",
  ): NearCostError {
    const cause: NodeFault = { node: this.name, method, name };
    return new NearCostError(code, problem, { path: `${this.name}: ${method}`, hint, cause });
  }

  async #attempt(method: string, body: string): Promise<Reply> {
    try {
      const answer = await post(this.#endpoint, body, this.#http);
      if (answer !== undefined) return readReply(answer, this.#endpoint);
      const problem = `timed out: no answer within ${this.#http.timeoutMs} ms`;
      return { failure: { problem, hint: "Try again, or allow more time", retriable: false } };
    } catch (error) {
      this.#http.signal?.throwIfAborted();
      if (!(error instanceof NearCostError)) return { failure: connectionFailure(error, this.#endpoint) };
      throw this.#error(method, { problem: error.problem }, error.code);
    }
  }
}
