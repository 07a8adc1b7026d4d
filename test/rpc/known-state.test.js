import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { KnownState, learn } from "../../src/rpc/index.ts";
import { accountView, fullAccessKey, nodeError } from "../support/node-server.js";
import { describeShared, sharedPath } from "../support/records.js";

const KEY = "ed25519:4F9TwuSqWwvoyu7JVZDsupPhC7oYbYNsisBV2yQvyXFn";
const OTHER_KEY = "ed25519:2j6qujbkPFuTstQLLTxKZUw63D5Wu3SG79Gop5JQrNJY";
const about = (request_type, more) => ({ request_type, account_id: "alice.near", ...more });
const missing = (text) =>
  expect.objectContaining({ code: "MISSING_STATE", message: expect.stringMatching(text) });
const page = (keys, last) => ({
  values: keys.map((key) => ({ key: btoa(key), value: "AQ==" })),
  last_key: last && btoa(last),
});

describe("a known state", () => {
  it.each([
    [(state) => state.account("alice.near"), /the account alice\.near.*view_account$/],
    [(state) => state.key("alice.near", KEY), /the key ed25519:4F9\w+ of alice\.near.*view_access_key$/],
    [(state) => state.keys("alice.near"), /keys of alice\.near.*view_access_key_list/],
    [(state) => state.value("alice.near", "STATE"), /alice\.near at U1RBVEU=.*view_state/],
    [(state) => state.code("abc", "alice.near"), /code of alice\.near \(hash abc\).*view_code/],
    [(state) => state.globalCodeHash({ hash: "abc" }), /hash abc.*view_global_contract_code$/],
    [(state) => state.globalCodeHash({ accountId: "a.near" }), /of a\.near.*_by_account_id/],
  ])("says what it lacks and which query gives it: %#", (read, message) => {
    expect(() => read(new KnownState())).toThrow(missing(message));
  });

  it.each([
    { jsonrpc: "2.0", error: nodeError("UNKNOWN_ACCOUNT") },
    {
      error: {
        code: -32000,
        message: "Server error",
        data: "account alice.near does not exist while viewing",
      },
    },
    { jsonrpc: "2.0", result: { error: "account alice.near does not exist while viewing", logs: [] } },
  ])("knows an account not to exist from %j", (answer) => {
    const state = new KnownState();
    learn(state, about("view_account"), JSON.stringify(answer));
    expect([state.account("alice.near"), state.keys("alice.near").size]).toEqual([undefined, 0]);
    expect([state.accountIds(), state.hasAllValues("alice.near")]).toEqual([[], true]);
  });

  it("takes no other error, and no missing answer, for that", () => {
    const answers = [{ jsonrpc: "2.0", error: nodeError("UNAVAILABLE_SHARD") }, undefined, null, {}];
    for (const answer of answers) {
      expect(() => learn(new KnownState(), about("view_account"), answer)).toThrow(
        /UNAVAILABLE_SHARD|missing/,
      );
    }
  });

  it("refuses a query that it does not know or that is incomplete", () => {
    expect(() => learn(new KnownState(), about("view_acount"), accountView())).toThrow('"view_account"?');
    expect(() => learn(new KnownState(), about("view_access_key"), {})).toThrow("query.public_key: missing");
  });

  it("has all keys only from pages that run from the first to the last", () => {
    const state = new KnownState();
    const lastPage = [
      about("view_access_key_list", { after_key: KEY }),
      { keys: [fullAccessKey(OTHER_KEY)] },
    ];
    learn(state, ...lastPage);
    expect(() => state.keys("alice.near")).toThrow(missing(/keys/));
    const next = learn(state, about("view_access_key_list"), { keys: [fullAccessKey(KEY)], last_key: KEY });
    expect(next).toEqual(lastPage[0]);
    learn(state, ...lastPage);
    expect(state.keys("alice.near").size).toBe(2);
  });

  it("knows a storage key to be absent only where a page has spoken", () => {
    const state = new KnownState();
    const known = (key) => "result" in state.attempt(() => state.value("alice.near", key));
    const next = learn(state, about("view_state", { prefix_base64: btoa("m") }), page(["mb", "md"], "md"));
    expect(["l", "m", "mc", "md", "md\0", "n"].map(known)).toEqual([false, true, true, true, false, false]);
    learn(state, next, page(["mx"]));
    expect(["md\0", "m\xff\xff", "n"].map(known)).toEqual([true, true, false]);
    expect(state.hasAllValues("alice.near")).toBe(false);
  });

  it("joins pages into the whole, and changes its map of values only when they change", () => {
    const state = new KnownState();
    const next = learn(state, about("view_state", { prefix_base64: "" }), page(["a"], "a"));
    const first = state.values("alice.near");
    learn(state, about("view_state", { prefix_base64: btoa("q") }), page([]));
    expect(state.values("alice.near")).toBe(first);
    learn(state, next, page(["b"]));
    expect([first.size, state.values("alice.near").size, state.hasAllValues("alice.near")]).toEqual([
      1,
      2,
      true,
    ]);
  });
});

describeShared("saved answers of real nodes", () => {
  const saved = (name) => readFileSync(sharedPath("chain", "rpc", `${name}.json`));

  it("fill a state", () => {
    const state = new KnownState();
    learn(state, about("view_account"), saved("mainnet-view-account"));
    learn(state, about("view_access_key_list"), saved("testnet-view-access-key-list-docs"));
    learn(state, about("view_access_key", { public_key: KEY }), saved("testnet-view-access-key"));
    learn(state, about("view_state", { prefix_base64: "" }), saved("testnet-view-state-docs"));
    expect(state.account("alice.near")).toMatchObject({
      amount: 3229630020925000000000000n,
      storageUsage: 182,
    });
    expect(state.key("alice.near", OTHER_KEY).calls.allowance).toBe(9999203942481156415000n);
    expect(state.key("alice.near", KEY).nonce).toBe(161n);
    expect(JSON.parse(Buffer.from(state.value("alice.near", "m::0"))).text).toBe("hello");
  });
});
