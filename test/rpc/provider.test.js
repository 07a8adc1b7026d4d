// The real SDKs, against our sandbox.
import { JsonRpcProvider as OldProvider } from "@near-js/providers";
import { Account, FailoverRpcProvider, JsonRpcProvider } from "near-api-js";
import { Near } from "near-kit";
import { describe, expect, test, vi } from "vitest";
import { RpcClient } from "../../src/rpc/index.ts";
import { ABSENT } from "../../src/state/queries.ts";
import { formatKey } from "../../src/transaction/keys.ts";
import { accountRecords, sandboxWith } from "../support/sandbox.js";
import { KEY, keyOf, NEAR, SOME_CODE_HASH, thrownBy } from "../support/world.js";

const ONCE = { retries: 1, wait: 1 };
const nearKit = (rpcUrl) =>
  new Near({ network: { rpcUrl, networkId: "localnet" }, retryConfig: { maxRetries: 0 } });
const post = (url, method, params) =>
  fetch(url, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ jsonrpc: "2.0", id: 1, method, params }),
  });
const calling = (url, read) => ({ call: async (...request) => read(await post(url, ...request)) });

const PROVIDERS = {
  "near-api-js 7": (url) => new JsonRpcProvider({ url }, ONCE),
  "near-api-js 6": (url) => new OldProvider({ url }, ONCE),
  "an Account": (url) => new Account("alice.near", new JsonRpcProvider({ url }, ONCE)),
  "a failover provider": (url) => new FailoverRpcProvider([new JsonRpcProvider({ url }, ONCE)]),
  "near-kit's Near": nearKit,
  "near-kit's rpc": (url) => nearKit(url).rpc,
  "a call that gives the envelope": (url) => calling(url, (response) => response.json()),
  "a call that gives the text": (url) => calling(url, (response) => response.text()),
  "a call that throws the node's error": (url) =>
    calling(url, async (response) => {
      const { result, error } = await response.json();
      return error ? Promise.reject(error) : result;
    }),
  "another RpcClient": (url) => new RpcClient({ url, retries: 0 }),
};

const faultOf = (promise) =>
  promise.then(
    () => expect.unreachable("it should have failed"),
    (error) => error,
  );
const amountOf = async (client, accountId) =>
  (await client.snapshot()).resolve((state) => state.account(accountId)?.amount);

/** The URL of a sandbox that has stopped. */
async function stopped() {
  const { url, close } = await sandboxWith();
  await close();
  return url;
}

describe.each(Object.entries(PROVIDERS))("%s", (_, providerAt) => {
  test("gives the node's schedule and state, and what is missing as an answer", async () => {
    const { url } = await sandboxWith();
    const snapshot = await new RpcClient({ provider: providerAt(url) }).snapshot();
    const direct = await new RpcClient({ url }).snapshot(snapshot.blockHash);
    expect(snapshot.schedule.params).toEqual(direct.schedule.params);
    expect(snapshot.blockTimestamp).toBe(direct.blockTimestamp);
    expect(await snapshot.resolve((state) => state.account("alice.near").amount)).toBe(1000n * NEAR);
    expect(await snapshot.resolve((state) => state.account("nobody.near"))).toBeUndefined();
  });

  test("names each of the node's errors that is an answer", async () => {
    const values = { big: "x".repeat(60_000) };
    const { url } = await sandboxWith({ accounts: { "large.near": { values } } });
    const client = new RpcClient({ provider: providerAt(url), retries: 0 });
    const nameOf = async (request_type, more) => {
      const params = { request_type, finality: "final", account_id: "bob.near", ...more };
      return (await faultOf(client.call("query", params))).cause.name;
    };
    const more = { public_key: formatKey(keyOf(9)), code_hash: SOME_CODE_HASH };
    for (const type of ["view_access_key", "view_gas_key_nonces", "view_code", "view_global_contract_code"])
      expect(await nameOf(type, more), type).toBe(ABSENT[type].at(-1));
    expect(await nameOf("view_global_contract_code_by_account_id")).toBe("NO_GLOBAL_CONTRACT_CODE");
    const whole = { account_id: "large.near", prefix_base64: "", include_proof: true };
    expect(await nameOf("view_state", whole)).toBe("TOO_LARGE_CONTRACT_STATE");
    expect((await faultOf(client.outcome(SOME_CODE_HASH))).cause.name).toBe("UNKNOWN_TRANSACTION");
  });

  test("does not take an outage for a missing account", async () => {
    const { url, close } = await sandboxWith();
    const snapshot = await new RpcClient({ provider: providerAt(url) }).snapshot();
    await close();
    const fault = await faultOf(snapshot.resolve((state) => state.account("nobody.near")));
    expect([fault.code, fault.cause.name]).toEqual(["RPC_ERROR", undefined]);
  });
});

describe("a failover provider", () => {
  test("moves on from a node that is down, and stays with the one that answered", async () => {
    const { url } = await sandboxWith();
    const [down, up] = [await stopped(), url].map((url) => new JsonRpcProvider({ url }, ONCE));
    const asked = vi.spyOn(down, "sendJsonRpc");
    const client = new RpcClient({ provider: new FailoverRpcProvider([down, up]) });
    expect(await amountOf(client, "nobody.near")).toBeUndefined();
    expect([asked.mock.calls.length, client.name]).toEqual([1, new URL(url).origin]);
  });

  test("moves on from a node that never answers", async () => {
    const { url } = await sandboxWith();
    const silent = { sendJsonRpc: () => new Promise(() => {}) };
    const provider = new FailoverRpcProvider([silent, new JsonRpcProvider({ url })]);
    expect(await amountOf(new RpcClient({ provider, timeoutMs: 1500 }), "bob.near")).toBe(1000n * NEAR);
  });

  test("behind a call() hides which error it was, and the message says what to pass", async () => {
    const { url } = await sandboxWith();
    const member = new JsonRpcProvider({ url });
    const failover = new FailoverRpcProvider([member]);
    const logged = vi.spyOn(console, "error").mockImplementation(() => {});
    const call = (method, params) =>
      method === "query" ? failover.query(params) : member.sendJsonRpc(method, params);
    const fault = await faultOf(amountOf(new RpcClient({ provider: { call } }), "nobody.near"));
    logged.mockRestore();
    expect(fault.message).toContain("Pass the FailoverRpcProvider itself");
  });
});

describe("a damaged answer is refused", () => {
  test("a nonce that JSON.parse has rounded", async () => {
    const nonce = 2n ** 53n + 1n;
    const records = accountRecords("alice.near");
    records[1].AccessKey.access_key.nonce = nonce;
    const { url } = await sandboxWith({ genesis: { records: [...records, ...accountRecords("test.near")] } });
    const nonceThrough = async (name) =>
      (await new RpcClient({ provider: PROVIDERS[name](url) }).snapshot()).resolve(
        (state) => state.key("alice.near", formatKey(KEY)).nonce,
      );
    expect(await nonceThrough("a call that gives the text")).toBe(nonce);
    for (const name of ["near-api-js 7", "near-kit's Near"])
      await expect(nonceThrough(name)).rejects.toThrow(/has rounded nonce.*Pass the node's URL/);
  });

  test.each([
    ["renamed the answer's fields", ({ block_hash, ...rest }) => ({ ...rest, blockHash: block_hash })],
    ["dropped the answer's proof", ({ proof, ...rest }) => rest],
    ["dropped the answer's block_hash", ({ values, proof }) => ({ values, proof })],
    ["gave no result", () => undefined],
    ["gave an HTTP response", (result) => Response.json(result)],
  ])("the provider %s", async (problem, damage) => {
    const { url } = await sandboxWith();
    const provider = calling(url, async (response) => damage((await response.json()).result));
    const params = {
      request_type: "view_state",
      account_id: "bob.near",
      prefix_base64: "",
      include_proof: true,
    };
    await expect(new RpcClient({ provider }).call("query", { ...params, finality: "final" })).rejects.toThrow(
      `the provider ${problem}`,
    );
  });
});

test("what a provider throws is not repeated, and its secrets are masked", async () => {
  const url = "http://127.0.0.1:1/v1/secret-in-the-path";
  const call = vi.fn().mockRejectedValue(new Error(`${url} unavailable for secret-in-a-header`));
  const provider = { call, url, headers: { "x-api-key": "secret-in-a-header" } };
  const { message } = await faultOf(new RpcClient({ provider }).snapshot());
  expect(message).toBe(
    "http://127.0.0.1:1: block: the provider failed: http://127.0.0.1:1 unavailable for ***",
  );
  expect(call).toHaveBeenCalledTimes(1);
  expect((await faultOf(new RpcClient({ provider: { call } }).snapshot())).message).not.toContain("the-path");
});

test("a signal cancels a request that the provider still holds", async () => {
  const controller = new AbortController();
  const provider = { call: () => new Promise(() => controller.abort(new Error("closed"))) };
  await expect(new RpcClient({ provider, signal: controller.signal }).snapshot()).rejects.toThrow("closed");
});

const call = () => expect.unreachable("nothing may be sent");

test.each([
  [{ provider: { call }, url: "http://127.0.0.1:1" }, "url: not an option together with provider"],
  [{ provider: { call }, apiKey: "made-up" }, "apiKey: not an option together with provider"],
  [{ provider: undefined }, "provider: missing"],
  [{ provider: null, network: "testnet" }, "provider: missing"],
  [{ provider: false }, "no way to a node's own answers"],
  [{ rpcProvider: { call }, network: "testnet" }, "Give the node as url or provider"],
  [{ provider: "http://127.0.0.1:1" }, "Give it as url"],
  [{ provider: { provider: { call }, timeoutMs: 1 } }, "the options of an RpcClient"],
  [{ provider: call }, "Pass it as { call }"],
  [{ provider: Promise.resolve({ call }) }, "Await it first"],
  [{ provider: { query: call } }, "no way to a node's own answers"],
  [{ provider: { providers: [{ call }, { query: call }] } }, "no way to a node's own answers"],
  // Such a `call` sends a transaction.
  [{ provider: { call, view: call } }, "no way to a node's own answers"],
])("refuses %o", (options, message) => {
  expect(thrownBy(() => new RpcClient(options)).message).toContain(message);
});
