import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { preview } from "../../src/preview.ts";
import { Mentions } from "../../src/simulator/preview/mentions.ts";
import { Simulator } from "../../src/vm.ts";
import { describeShared, sharedPath } from "../support/records.js";
import { TGAS } from "../support/world.js";
import { acting, asking, event, keyOfView, log, PANIC, puppet, setAnswer, write } from "./puppet.js";

const balance = (account_id, amount) => setAnswer("ft_balance_of", { account_id }, `${amount}`);
const moved = (old_owner_id, new_owner_id, amount) =>
  event("nep141", "ft_transfer", { old_owner_id, new_owner_id, amount: `${amount}` });
const stored = (view, args, answer) => ({ [keyOfView(view, args)]: JSON.stringify(answer) });

const TOKEN = {
  code: puppet({ ft_balance_of: '"0"', ft_metadata: undefined }),
  storage: {
    ...stored("ft_balance_of", { account_id: "alice.near" }, "100"),
    ...stored("ft_metadata", {}, { symbol: "USDC", decimals: 6 }),
  },
};

const previewWith = (accounts, ...transactions) =>
  preview(transactions, {
    state: new Simulator({ accounts: { "alice.near": {}, "app.near": { code: puppet() }, ...accounts } })
      .state,
  });
const rowsOf = ({ tokenChanges }) =>
  tokenChanges.map(({ contractId, accountId, change, tokenId }) => [
    contractId,
    accountId,
    change,
    ...(tokenId ? [tokenId] : []),
  ]);
const doubtsOf = ({ warnings }) =>
  warnings.filter(({ code }) => code === "TOKENS_UNKNOWN").map(({ message }) => message);

describe("a fungible token", () => {
  const onToken = (...steps) => previewWith({ "token.near": TOKEN }, acting("token.near", ...steps));

  it("with no events is known by its balances, with its symbol beside its id", async () => {
    const result = await onToken(
      balance("alice.near", 70),
      balance("bob.near", 30),
      log("Transfer 30 from alice.near to bob.near"),
    );
    const common = {
      contractId: "token.near",
      standard: "nep141",
      source: "balance",
      symbol: "USDC",
      decimals: 6,
    };
    expect(result.tokenChanges).toEqual([
      { ...common, accountId: "alice.near", change: -30n },
      { ...common, accountId: "bob.near", change: 30n },
    ]);
    expect(result.tokenChangesKnown).toBe(true);
  });

  it("shows a loss that nothing logs", async () => {
    expect(rowsOf(await onToken(balance("alice.near", 0)))).toEqual([["token.near", "alice.near", -100n]]);
  });

  it("is not believed when its events and its balances differ", async () => {
    const result = await onToken(moved("bob.near", "alice.near", 1000), balance("alice.near", 99));
    expect(rowsOf(result)).toEqual([["token.near", "alice.near", -1n]]);
    expect((await onToken(moved("bob.near", "alice.near", 1000))).tokenChanges).toEqual([]);
  });

  it("moves nothing in a receipt that is rolled back, whatever that logged", async () => {
    const result = await onToken(balance("alice.near", 0), moved("alice.near", "bob.near", 100), PANIC);
    expect(result).toMatchObject({
      tokenChanges: [],
      tokenChangesKnown: true,
      transactions: [{ status: "failed" }],
    });
  });

  it("is netted over the whole list", async () => {
    const there = acting(
      "token.near",
      balance("alice.near", 60),
      balance("bob.near", 40),
      moved("alice.near", "bob.near", 40),
    );
    const on = acting(
      "token.near",
      balance("bob.near", 0),
      balance("carol.near", 40),
      moved("bob.near", "carol.near", 40),
    );
    expect(rowsOf(await previewWith({ "token.near": TOKEN }, there, on))).toEqual([
      ["token.near", "alice.near", -40n],
      ["token.near", "carol.near", 40n],
    ]);
  });

  it("is found behind another contract, whose events count only for itself", async () => {
    const result = await previewWith(
      { "token.near": TOKEN },
      acting("app.near", moved("bob.near", "alice.near", 5), asking("token.near", balance("alice.near", 1))),
    );
    expect(
      result.tokenChanges.map(({ contractId, accountId, change, source, symbol }) => [
        contractId,
        accountId,
        change,
        source,
        symbol,
      ]),
    ).toEqual([
      ["app.near", "bob.near", -5n, "event", undefined],
      ["app.near", "alice.near", 5n, "event", undefined],
      ["token.near", "alice.near", -99n, "balance", "USDC"],
    ]);
    expect([result.tokenChangesKnown, doubtsOf(result)]).toEqual([
      false,
      [expect.stringContaining("app.near: it has no ft_balance_of")],
    ]);
  });

  it("whose views fail is one that we could not tell, not one that does not change", async () => {
    const mute = { code: puppet({ ft_balance_of: undefined }), storage: { a: "b" } };
    const result = await previewWith({ "token.near": mute }, acting("token.near", write("a", "c")));
    expect(result).toMatchObject({ tokenChanges: [], tokenChangesKnown: false });
    expect(doubtsOf(result)).toEqual([expect.stringContaining("its ft_balance_of gives no answer")]);
  });

  it("with neither views nor events is one that we could not tell", async () => {
    const result = await previewWith(
      { "token.near": { code: puppet({ ft_transfer: "0" }) } },
      acting("token.near", write("a", "c")),
    );
    expect(result).toMatchObject({ tokenChanges: [], tokenChangesKnown: false });
  });

  it("is in doubt when its supply changes by more than the accounts that are named", async () => {
    const token = { ...TOKEN, code: puppet({ ft_balance_of: '"0"', ft_total_supply: '"100"' }) };
    const result = await previewWith(
      { "token.near": token },
      acting("token.near", setAnswer("ft_total_supply", {}, "150"), balance("unnamed", 50)),
    );
    expect(doubtsOf(result)).toEqual([expect.stringContaining("do not add up")]);
  });

  it("gets no row from an event that is not well formed, and no symbol or decimals that are not", async () => {
    const events = [
      moved("alice.near", "Not Valid", 1),
      moved("alice.near", "bob.near", -1),
      moved("alice.near", "bob.near", "1e3"),
      log("EVENT_JSON:{"),
      event("constructor", "ft_mint", {}),
    ];
    expect(await previewWith({}, acting("app.near", ...events))).toMatchObject({
      tokenChanges: [],
      tokenChangesKnown: true,
    });
    const [row] = (
      await onToken(
        balance("alice.near", 1),
        setAnswer("ft_metadata", {}, { symbol: "U".repeat(33), decimals: 256 }),
      )
    ).tokenChanges;
    expect([row.change, row.symbol, row.decimals]).toEqual([-99n, undefined, undefined]);
  });
});

it("reads no deeper than its limit in JSON that is nested inside strings", () => {
  let nested = "deep.near";
  for (let level = 0; level < 3; level++)
    nested = `${"[".repeat(100)}${JSON.stringify(nested)}${"]".repeat(100)}`;
  const mentions = new Mentions();
  mentions.addJson({ msg: nested, inner: JSON.stringify({ to: "bob.near" }) });
  expect([...mentions.accountIds]).toEqual(["bob.near"]);
});

describe("other standards", () => {
  const owner = (token_id, owner_id) => setAnswer("nft_token", { token_id }, { token_id, owner_id });
  const NFT = {
    code: puppet({ nft_token: "null" }),
    storage: stored("nft_token", { token_id: "7" }, { owner_id: "alice.near" }),
  };

  it("follows an NFT by its owner, and not one that only an event mints", async () => {
    const events = [
      event("nep171", "nft_transfer", {
        old_owner_id: "alice.near",
        new_owner_id: "bob.near",
        token_ids: ["7"],
      }),
      event("nep171", "nft_mint", { owner_id: "alice.near", token_ids: ["8"] }),
    ];
    const result = await previewWith(
      { "nft.near": NFT },
      acting("nft.near", owner("7", "eve.near"), ...events),
    );
    expect(rowsOf(result)).toEqual([
      ["nft.near", "alice.near", -1n, "7"],
      ["nft.near", "eve.near", 1n, "7"],
    ]);
  });

  it("can't tell when a collection changes and nothing names a token", async () => {
    const result = await previewWith({ "nft.near": NFT }, acting("nft.near", owner("7", "eve.near")));
    expect(result).toMatchObject({ tokenChanges: [], tokenChangesKnown: false });
  });

  it("is not put off by a token that is named, while another moves", async () => {
    const decoy = [
      owner("junk", "alice.near"),
      event("nep171", "nft_mint", { owner_id: "alice.near", token_ids: ["junk"] }),
    ];
    const stealing = (...more) => acting("nft.near", owner("7", "eve.near"), ...decoy, ...more);
    expect((await previewWith({ "nft.near": NFT }, stealing())).tokenChangesKnown).toBe(false);

    const asked = { account_id: "alice.near", limit: 50 };
    const listing = {
      code: puppet({ nft_token: "null", nft_tokens_for_owner: "[]" }),
      storage: { ...NFT.storage, ...stored("nft_tokens_for_owner", asked, [{ token_id: "7" }]) },
    };
    // near-sdk's keys end with the token's id in borsh.
    const keyed = stealing(
      ...["7", "junk"].map((id) => write(`t${String.fromCharCode(id.length)}\0\0\0${id}`, "x")),
    );
    for (const result of [
      await previewWith({ "nft.near": listing }, stealing()),
      await previewWith({ "nft.near": NFT }, keyed),
    ]) {
      expect(rowsOf(result)).toContainEqual(["nft.near", "alice.near", -1n, "7"]);
      expect(result.tokenChangesKnown).toBe(true);
    }
  });

  it("gives a row for each token of a multi-token contract", async () => {
    const sent = event("nep245", "mt_transfer", {
      old_owner_id: "alice.near",
      new_owner_id: "bob.near",
      token_ids: ["a", "b"],
      amounts: ["3", "4"],
    });
    expect(rowsOf(await previewWith({}, acting("app.near", sent)))).toEqual([
      ["app.near", "alice.near", -3n, "a"],
      ["app.near", "bob.near", 3n, "a"],
      ["app.near", "alice.near", -4n, "b"],
      ["app.near", "bob.near", 4n, "b"],
    ]);
    const held = setAnswer("mt_balance_of", { account_id: "bob.near", token_id: "b" }, "9");
    const result = await previewWith(
      { "mt.near": { code: puppet({ mt_balance_of: '"0"' }) } },
      acting("mt.near", sent, held),
    );
    expect(rowsOf(result)).toEqual([["mt.near", "bob.near", 9n, "b"]]);
  });
});

describeShared("near-sdk's token", () => {
  const wasm = (name) => readFileSync(sharedPath("reference", "contracts", `${name}.wasm`));
  const calling = (methodName, args, deposit = "1") => ({
    signerId: "alice.near",
    receiverId: "token.near",
    actions: [{ type: "FunctionCall", params: { methodName, args, gas: `${100n * TGAS}`, deposit } }],
  });
  function previewOf(...transactions) {
    const chain = new Simulator({
      search: false,
      accounts: {
        "alice.near": {},
        "token.near": { code: wasm("token") },
        "ledger.near": { code: wasm("ledger") },
      },
    });
    chain.call({
      from: "token.near",
      to: "token.near",
      method: "new",
      args: { owner_id: "alice.near", total_supply: "1000" },
    });
    chain.call({
      from: "alice.near",
      to: "token.near",
      method: "storage_deposit",
      args: { account_id: "ledger.near" },
      deposit: "0.01 NEAR",
    });
    return preview(transactions, { state: chain.state });
  }
  const deposit = (msg) => calling("ft_transfer_call", { receiver_id: "ledger.near", amount: "10", msg });

  it("nets a deposit that is half refunded", async () => {
    const result = await previewOf(deposit("half"));
    expect(rowsOf(result)).toEqual([
      ["token.near", "alice.near", -5n],
      ["token.near", "ledger.near", 5n],
    ]);
    expect(result).toMatchObject({ succeeds: true, tokenChangesKnown: true, warnings: [] });
  });

  it("says that a transfer is rolled back, though the transaction succeeds", async () => {
    const result = await previewOf(deposit("fail"));
    expect(result).toMatchObject({
      succeeds: false,
      tokenChanges: [],
      tokenChangesKnown: true,
      warnings: [{ code: "INNER_FAILURE", accountId: "ledger.near" }],
    });
    expect(result.transactions[0]).toMatchObject({
      status: "succeeded",
      reason: expect.stringContaining("ledger.near fails"),
    });
  });

  it("shows the balance that a forced unregistering destroys", async () => {
    expect(rowsOf(await previewOf(calling("storage_unregister", { force: true })))).toEqual([
      ["token.near", "alice.near", -1000n],
    ]);
  });

  it("fails a second transfer because of the first, which stays done", async () => {
    const sending = calling("ft_transfer", { receiver_id: "ledger.near", amount: "600" });
    const result = await previewOf(sending, sending);
    expect(result.transactions.map(({ status }) => status)).toEqual(["succeeded", "failed"]);
    expect(rowsOf(result)).toEqual([
      ["token.near", "alice.near", -600n],
      ["token.near", "ledger.near", 600n],
    ]);
  });
});
