import { inspect } from "node:util";
import { afterEach, describe, expect, it, vi } from "vitest";
import { PUBLIC_RPC_URLS, RpcClient } from "../../src/rpc/index.ts";
import { FAULTS, nodeError, startNode } from "../support/node-server.js";

const PRICE = { gas_price: "100000000" };
const KEY = "s3cr3t-0123456789abcdef";

async function connect(faults, options = {}) {
  const node = await startNode({ faults });
  const client = new RpcClient({ url: node.url, backoffMs: 0, ...options });
  return { node, ask: () => client.call("gas_price", [null]) };
}

const failureOf = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

describe("a fault that may pass", () => {
  it.each([
    ["429", FAULTS.status(429)],
    ["429 with a provider's error", FAULTS.error({ code: -429, message: "Rate limits exceeded" }, 429)],
    ["500", FAULTS.error(nodeError("INTERNAL_ERROR", {}, "INTERNAL_ERROR"), 500)],
    ["502 with a page", FAULTS.status(502, {}, "<html>Bad gateway</html>")],
    ["a lost connection", FAULTS.reset],
    ["a node that is not synced", FAULTS.error(nodeError("NO_SYNCED_BLOCKS"))],
    ["a node that lags", FAULTS.error(nodeError("UNKNOWN_BLOCK"), 422)],
  ])("is retried: %s", async (_, fault) => {
    const { node, ask } = await connect([fault, fault]);
    expect(await ask()).toEqual(PRICE);
    expect(node.requests).toHaveLength(3);
  });

  it("is given up in the end", async () => {
    const { node, ask } = await connect(Array(9).fill(FAULTS.status(503)), { retries: 2 });
    expect(await failureOf(ask())).toMatchObject({
      code: "RPC_ERROR",
      message: `${node.url}: gas_price: HTTP 503, after 3 attempts. Try again later, or use another node`,
    });
    expect(node.requests).toHaveLength(3);
  });

  it("includes a node that is down", async () => {
    const { node, ask } = await connect([]);
    await node.stop();
    await expect(ask()).rejects.toThrow(/can't be reached \(.*ECONNREFUSED.*after 5 attempts/);
  });
});

describe("the pause before a retry", () => {
  afterEach(() => vi.useRealTimers());

  async function pauses(headers) {
    vi.useFakeTimers();
    const times = [];
    const fetch = async () => {
      times.push(Date.now());
      return new Response(null, { status: 429, headers });
    };
    const failure = failureOf(new RpcClient({ url: "http://127.0.0.1", fetch }).call("block", {}));
    await vi.runAllTimersAsync();
    expect((await failure).message).toContain("limits its rate");
    return times.slice(1).map((time, index) => time - times[index]);
  }

  it("doubles, with up to a quarter of jitter", async () => {
    const ratios = (await pauses({})).map((pause, index) => pause / (250 * 2 ** index));
    expect(ratios.map((ratio) => ratio >= 1 && ratio <= 1.25)).toEqual([true, true, true, true]);
  });

  it("is as long as Retry-After asks, and is not begun if that is too long", async () => {
    expect(await pauses({ "retry-after": "7" })).toEqual([7000, 7000, 7000, 7000]);
    expect(await pauses({ "retry-after": "3600" })).toEqual([]);
  });
});

describe("a fault that stays", () => {
  it.each([
    [FAULTS.status(401), "HTTP 401. Check the API key"],
    [FAULTS.status(404, {}, "<html>"), "HTTP 404. Check that the URL is that of a NEAR node"],
    [FAULTS.status(307, { location: "/elsewhere" }), "Redirects are not followed"],
    [FAULTS.status(200, {}, "<html>"), "the answer is not JSON-RPC"],
    [FAULTS.status(200, {}, '{"jsonrpc":"2.0","result":{"gas_'), "the answer is not JSON-RPC"],
    [FAULTS.error(nodeError("PARSE_ERROR", { error_message: "bad id" }), 400), /PARSE_ERROR.*bad id/],
    [FAULTS.error(nodeError("GARBAGE_COLLECTED_BLOCK")), "archival node"],
    [FAULTS.error(nodeError("TIMEOUT_ERROR"), 408), "pending, or the node does not know it"],
    [FAULTS.error({ code: -32000, message: "Server error", data: "old style" }), "Server error: old style"],
    [FAULTS.result({ error: "inside the result", logs: [] }), "inside the result"],
  ])("is reported at once: %#", async (fault, message) => {
    const { node, ask } = await connect([fault]);
    await expect(ask()).rejects.toThrow(message);
    expect(node.requests).toHaveLength(1);
  });

  it.each(["silence", "stall"])("is a time-out: %s", async (name) => {
    const { ask } = await connect([FAULTS[name]], { timeoutMs: 50 });
    await expect(ask()).rejects.toThrow("timed out: no answer within 50 ms");
  });

  it("is a time-out even if fetch ignores its signal", async () => {
    const { ask } = await connect([], { timeoutMs: 1, fetch: () => new Promise(() => {}) });
    await expect(ask()).rejects.toThrow("timed out");
  });

  it.each([
    ["says its length", (response) => response.writeHead(200, { "content-length": 5000 }).write("{")],
    ["never ends", (response) => response.writeHead(200).write(" ".repeat(5000))],
  ])("is an answer over the limit that %s", async (_, fault) => {
    const { ask } = await connect([fault], { maxAnswerBytes: 1000 });
    expect(await failureOf(ask())).toMatchObject({ code: "LIMIT_EXCEEDED" });
  });
});

describe("a key", () => {
  it.each([
    [{}, `Bearer ${KEY}`],
    [{ headers: { Authorization: "Token another" } }, "Token another"],
  ])(
    "is sent as x-api-key, and as a bearer token unless that header is taken",
    async (options, authorization) => {
      const node = await startNode();
      await new RpcClient({ url: node.url, apiKey: `${KEY}\n`, ...options }).call("gas_price", [null]);
      expect(node.requests[0]).toMatchObject({ path: "/", headers: { "x-api-key": KEY, authorization } });
    },
  );

  it("is sent in a header, in the URL or as a login", async () => {
    const node = await startNode();
    const url = `${node.url.replace("//", "//user:p%40ss@")}/v1/${KEY}?apiKey=${KEY}`;
    await new RpcClient({ url, apiKey: KEY, headers: { "X-Team": "a" } }).call("gas_price", [null]);
    expect(node.requests[0]).toMatchObject({
      path: `/v1/${KEY}?apiKey=${KEY}`,
      headers: { "x-api-key": KEY, "x-team": "a", authorization: `Basic ${btoa("user:p@ss")}` },
    });
  });

  it.each([
    ["apiKey", (url) => ({ url, apiKey: KEY })],
    ["a header", (url) => ({ url, headers: { Authorization: `Bearer ${KEY}` } })],
    ["the path", (url) => ({ url: `${url}/${KEY}/` })],
    ["the query", (url) => ({ url: `${url}?key=${KEY}` })],
    ["the login", (url) => ({ url: url.replace("//", `//me:${KEY}@`) })],
  ])("in %s is never printed, even if it is echoed", async (_, optionsFor) => {
    const echo = (padding) => FAULTS.error({ message: `${".".repeat(padding)} unknown key ${KEY}` }, 403);
    const node = await startNode({ faults: [echo(0), echo(375), FAULTS.result({ header: KEY })] });
    const options = { ...optionsFor(node.url), retries: 0 };
    const client = new RpcClient(options);
    const fetch = (url, { headers }) => Promise.reject(new Error(`${url} ${JSON.stringify(headers)}`));
    const seen = [client, await failureOf(new RpcClient({ ...options, fetch }).snapshot())];
    for (let i = 0; i < 3; i++) seen.push(await failureOf(client.snapshot()));
    seen.push(await client.snapshot());
    expect(inspect(seen, { depth: 9, showHidden: true })).not.toMatch(/s3cr3t|bWU6/);
    expect(seen[2].message).toContain("unknown key ***");
  });

  it.each([{ url: `rpc.example/${KEY}` }, { url: `ftp://${KEY}` }, { apiKey: `${KEY}\nx` }])(
    "is not printed when %j is refused",
    (options) => {
      const make = () => new RpcClient({ url: "http://127.0.0.1", ...options });
      expect(make).toThrow(expect.objectContaining({ code: "INVALID_FIELD" }));
      expect(make).not.toThrow("s3cr3t");
    },
  );
});

it("keeps the digits of integers above 2^53, both ways", async () => {
  const node = await startNode({ faults: [FAULTS.result({ nonce: 2n ** 64n - 1n })] });
  const result = await new RpcClient({ url: node.url }).call("query", { big: 2n ** 60n + 1n });
  expect([result.nonce, node.requests[0].params.big]).toEqual([2n ** 64n - 1n, 2n ** 60n + 1n]);
});

it("has a public node for each network, and sends nothing until it is asked", () => {
  const fetch = vi.fn();
  expect(new RpcClient({ fetch }).name).toBe(PUBLIC_RPC_URLS.mainnet);
  expect(new RpcClient({ fetch, network: "testnet" }).name).toBe(PUBLIC_RPC_URLS.testnet);
  expect(() => new RpcClient({ fetch, network: "betanet" })).toThrow("Use mainnet or testnet");
  expect(fetch).not.toHaveBeenCalled();
});

it("stops when its signal aborts", async () => {
  const controller = new AbortController();
  const { node, ask } = await connect([() => controller.abort(new Error("enough"))], {
    signal: controller.signal,
  });
  await expect(ask()).rejects.toThrow(/^enough$/);
  await expect(ask()).rejects.toThrow(/^enough$/);
  expect(node.requests).toHaveLength(1);
});
