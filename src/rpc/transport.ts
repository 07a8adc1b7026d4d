// JSON-RPC to one node, or through a provider, with retries.
import { type ErrorCode, NearCostError } from "../input/error.ts";
import { Field } from "../input/field.ts";
import { type Json, stringifyJson } from "../input/json.ts";
import { type Endpoint, type EndpointOptions, endpointOf } from "./endpoint.ts";
import { type Fetch, type HttpSettings, inTime, post, sleep, throwIfAborted } from "./http.ts";
import { askProvider, nodesIn, PASS_URL, type Provider } from "./provider.ts";
import { type Failure, type Reply, readReply } from "./replies.ts";

export interface RpcOptions extends EndpointOptions {
  /** Your own client of a node, in place of `url`. Every request goes through it. */
  readonly provider?: Provider | undefined;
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

interface Node extends Pick<Endpoint, "name" | "hide"> {
  ask(method: string, params: Json, signal: AbortSignal): Promise<Reply>;
}

function nodeAt(endpoint: Endpoint, http: HttpSettings): Node {
  let lastId = 0;
  return {
    name: endpoint.name,
    hide: endpoint.hide,
    async ask(method, params, signal) {
      const body = stringifyJson({ jsonrpc: "2.0", id: `${++lastId}`, method, params });
      return readReply(await post(endpoint, body, http, signal), endpoint);
    },
  };
}

const nodesBehind = (provider: Provider): Node[] =>
  nodesIn(new Field(provider, "provider")).map((node) => ({
    ...node,
    ask: (method, params) => askProvider(node, method, params),
  }));

function connectionFailure(error: unknown, { hide }: Node): Failure {
  // Node's fetch says only "fetch failed", and keeps the reason in its cause.
  const reason = error instanceof Error && error.cause instanceof Error ? error.cause : error;
  const text = reason instanceof Error ? reason.message || (reason as { code?: string }).code : reason;
  const hint = "Check the URL and the connection";
  return { problem: `the node can't be reached (${hide(String(text))})`, hint, retriable: true };
}

export class Transport {
  /** Several only behind a failover provider. */
  readonly #nodes: readonly Node[];
  readonly #isProvided: boolean;
  readonly #http: HttpSettings;
  readonly #retries: number;
  readonly #backoffMs: number;
  #node: Node;

  constructor(options: RpcOptions) {
    const setting = (name: keyof typeof DEFAULTS): number => options[name] ?? DEFAULTS[name];
    this.#retries = setting("retries");
    this.#backoffMs = setting("backoffMs");
    this.#http = {
      fetch: options.fetch ?? ((url, init) => fetch(url, init)),
      timeoutMs: setting("timeoutMs"),
      maxAnswerBytes: setting("maxAnswerBytes"),
      signal: options.signal,
    };
    this.#isProvided = options.provider !== undefined;
    this.#nodes =
      options.provider !== undefined
        ? nodesBehind(options.provider)
        : [nodeAt(endpointOf(options), this.#http)];
    this.#node = this.#nodes[0] as Node;
  }

  /** The node's scheme, host and port. */
  get name(): string {
    return this.#node.name;
  }

  /** The result, or undefined if the node's error has one of the names in `absent`. */
  async request(
    method: string,
    params: Json,
    { absent = [], notYet }: Expected = {},
  ): Promise<Json | undefined> {
    for (let attempt = 0; ; attempt++) {
      const reply = await this.#attempt(method, params, absent);
      if ("result" in reply) return reply.result;
      const { name = "", problem, retriable, waitMs = 0 } = reply.failure;
      if (absent.includes(name)) return undefined;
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
      // The SDKs parse with JSON.parse, which rounds such a number. Every reader refuses one.
      const isRounded = this.#isProvided && error.problem.includes("above 2^53");
      const cause = isRounded ? `the provider has rounded ${error.path}, which is above 2^53` : error.message;
      const problem = `the answer can't be used: ${this.#node.hide(cause)}`;
      throw this.#error(method, { problem, hint: isRounded ? PASS_URL : undefined });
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

  /** Asks one node after another until one gives an answer. The next request starts with that node. */
  async #attempt(method: string, params: Json, absent: readonly string[]): Promise<Reply> {
    const first = this.#nodes.indexOf(this.#node);
    const failures: Failure[] = [];
    for (const node of [...this.#nodes.slice(first), ...this.#nodes.slice(0, first)]) {
      const reply = await this.#ask(node, method, params);
      if ("result" in reply || absent.includes(reply.failure.name ?? "")) {
        this.#node = node;
        return reply;
      }
      const { problem } = reply.failure;
      failures.push({
        ...reply.failure,
        problem: node === this.#node ? problem : `${node.name}: ${problem}`,
      });
    }
    // What a node said tells more than another's silence.
    return { failure: failures.find(({ name }) => name) ?? (failures[0] as Failure) };
  }

  async #ask(node: Node, method: string, params: Json): Promise<Reply> {
    try {
      const reply = await inTime((signal) => node.ask(method, params, signal), this.#http);
      if (reply !== undefined) return reply;
      const problem = `timed out: no answer within ${this.#http.timeoutMs} ms`;
      return { failure: { problem, hint: "Try again, or allow more time", retriable: false } };
    } catch (error) {
      throwIfAborted(this.#http.signal);
      if (!(error instanceof NearCostError)) return { failure: connectionFailure(error, node) };
      throw this.#error(method, { problem: error.problem }, error.code);
    }
  }
}
