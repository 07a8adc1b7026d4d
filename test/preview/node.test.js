import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { decodeTransaction, estimate, readTransaction, scheduleFor } from "../../src/index.ts";
import { preview } from "../../src/preview.ts";
import { KnownState, learn, RpcClient } from "../../src/rpc/index.ts";
import { codeHash } from "../../src/transaction/hashes.ts";
import { dryRun, executorsFor } from "../../src/vm.ts";
import { describeShared, readJson, sharedPath } from "../support/records.js";
import { base64, sandboxWith } from "../support/sandbox.js";
import { NEAR, thrownBy } from "../support/world.js";
import { acting, asking, awaiting, keyOfView, puppet, READ_EPOCH, setAnswer, write } from "./puppet.js";

const [PLAIN, TOKEN] = [puppet(), puppet({ ft_balance_of: '"0"' })];
const balance = (account_id, amount) => setAnswer("ft_balance_of", { account_id }, `${amount}`);
const held = { [keyOfView("ft_balance_of", { account_id: "alice.near" })]: '"100"' };
const ballast = Object.fromEntries(Array.from({ length: 200 }, (_, index) => [`k${index}`, "x".repeat(300)]));

/** Neighbours with like names, so that the way to each contract's data has nodes that only a proof shows. */
const ACCOUNTS = {
  "app.near": { code: PLAIN, values: { a: "1" } },
  "apple.near": { code: PLAIN },
  "apt.near": { values: { a: "1" } },
  "token.near": { code: TOKEN, values: held },
  "tokens.near": { code: TOKEN, values: { ...held, ...ballast } },
};

/** A client that notes its requests by round: those sent while no answer has come in are one round. */
function watchedClient(url, edit = (answer) => answer) {
  const rounds = [];
  let depth = 0;
  const waiting = [];
  async function answerAll() {
    const batch = waiting.splice(0);
    const answers = await Promise.all(
      batch.map(({ init }) => fetch(url, init).then((response) => response.text())),
    );
    depth++;
    for (const [index, { resolve }] of batch.entries()) resolve(new Response(edit(answers[index])));
  }
  const watching = (_, init) =>
    new Promise((resolve) => {
      const { method, params } = JSON.parse(init.body);
      rounds[depth] = [...(rounds[depth] ?? []), params.request_type ?? method];
      if (waiting.push({ init, resolve }) === 1) setImmediate(answerAll);
    });
  return {
    rpc: new RpcClient({ url, fetch: watching, retries: 0 }),
    taken: () => rounds.splice(0).filter(Boolean),
  };
}

/** Sends the same transactions for real, and gives what each cost the signer in all. */
async function sendAll(node, requests) {
  const fees = [];
  for (const { signerId, receiverId, actions } of requests.map(readTransaction)) {
    const { transaction_outcome, receipts_outcome } = await node.send(signerId, receiverId, ...actions);
    fees.push(
      [transaction_outcome, ...receipts_outcome].reduce(
        (sum, { outcome }) => sum + BigInt(outcome.tokens_burnt),
        0n,
      ),
    );
  }
  return fees;
}

describe("on a node", () => {
  it.each([
    ["a token transfer", [acting("token.near", balance("alice.near", 70), balance("bob.near", 30))]],
    [
      "a callback's writes after its own",
      [acting("app.near", write("ab", "2"), awaiting("app.near", write("ac", "3")))],
    ],
    [
      "a contract's first data, which moves its neighbour's",
      [
        acting("apple.near", write("a", "1"), asking("app.near", write("b", "2"))),
        acting("app.near", write("c", "3")),
      ],
    ],
  ])("is what sending it then costs, to the yoctoNEAR: %s", async (_, requests) => {
    const node = await sandboxWith({ accounts: ACCOUNTS });
    const result = await preview(requests, { rpc: node.url });
    const fees = await sendAll(node, requests);
    expect(result.transactions.map(({ fee }) => fee)).toEqual(fees.map((fee) => ({ min: fee, max: fee })));
    expect((await node.balance("alice.near")) - 1000n * NEAR).toBe(result.nearChange.min);
    for (const { contractId, accountId, change } of result.tokenChanges) {
      const after = JSON.parse(
        await node.view(contractId, "ft_balance_of", JSON.stringify({ account_id: accountId })),
      );
      expect(BigInt(after) - (accountId === "alice.near" ? 100n : 0n)).toBe(change);
    }
  });

  it("keeps a range for a large contract, and says why", async () => {
    const node = await sandboxWith({ accounts: ACCOUNTS });
    const request = acting("tokens.near", balance("alice.near", 1));
    const result = await preview(request, { rpc: node.url });
    const [fee] = await sendAll(node, [request]);
    expect([result.fee.min < fee, fee < result.fee.max]).toEqual([true, true]);
    expect(result.notes).toContainEqual(expect.stringContaining("more than about 50 KB"));
    expect(result.tokenChanges).toMatchObject([{ change: -99n }]);
  });

  it("falls back on pages and a range if the node refuses the proof", async () => {
    const node = await sandboxWith({ accounts: ACCOUNTS, config: { viewStateBytes: 10 } });
    const request = acting("app.near", write("b", "2"));
    const { fee } = await preview(request, { rpc: node.url });
    const [paid] = await sendAll(node, [request]);
    expect([fee.min < paid, paid < fee.max]).toEqual([true, true]);
  });

  it("refuses data that its proof does not lead to", async () => {
    const node = await sandboxWith({ accounts: ACCOUNTS });
    const { rpc } = watchedClient(node.url, (answer) => answer.replace(base64('"100"'), base64('"900"')));
    await expect(preview(acting("token.near", balance("alice.near", 1)), { rpc })).rejects.toMatchObject({
      code: "RPC_ERROR",
      message: expect.stringContaining("does not lead to these values"),
    });
  });

  it("takes three rounds from cold, and asks for neither code nor schedule again", async () => {
    const node = await sandboxWith({ accounts: ACCOUNTS });
    const { rpc, taken } = watchedClient(node.url);
    const request = acting("token.near", balance("alice.near", 70));
    await preview(request, { rpc });
    expect(taken()).toEqual([
      ["block"],
      ["EXPERIMENTAL_protocol_config", "view_account", "view_account", "view_code"],
      ["view_state"],
    ]);
    await preview(request, { rpc });
    expect(taken()).toEqual([["block"], ["view_account", "view_account"], ["view_state"]]);
    await node.fastForward(1000);
    await preview(request, { rpc });
    expect(taken()).toEqual([["block"], ["status", "view_account", "view_account"], ["view_state"]]);
  });

  it("runs an account's new code, not what it kept", async () => {
    const node = await sandboxWith({ accounts: ACCOUNTS });
    const request = acting("app.near", balance("alice.near", 5));
    expect((await preview(request, { rpc: node.url })).tokenChanges).toEqual([]);
    await node.send("app.near", "app.near", { type: "DeployContract", code: TOKEN });
    expect((await preview(request, { rpc: node.url })).tokenChanges).toMatchObject([{ change: 5n }]);
  });

  it("asks for the schedule again once the node may have a newer version", async () => {
    const nodes = await Promise.all(
      [85, 87].map((protocol_version) => sandboxWith({ accounts: ACCOUNTS, genesis: { protocol_version } })),
    );
    const rpc = new RpcClient({ url: nodes[0].url, fetch: (_, init) => fetch(nodes[0].url, init) });
    const version = async () => (await preview(acting("app.near", write("a", "b")), { rpc })).protocolVersion;
    expect(await version()).toBe(85);
    nodes.shift();
    expect(await version()).toBe(87);
  });

  it("asks for the schedule again when a provider turns to another network", async () => {
    const nodes = await Promise.all(
      ["mainnet", "testnet"].map((chain_id) => sandboxWith({ accounts: ACCOUNTS, genesis: { chain_id } })),
    );
    await nodes[1].fastForward(1000);
    const rpc = { call: (method, params) => nodes[0].result(method, params) };
    const network = async () => (await preview(acting("app.near", write("a", "b")), { rpc })).network;
    expect(await network()).toBe("mainnet");
    nodes.shift();
    expect(await network()).toBe("testnet");
  });

  it("fetches a global contract once", async () => {
    const node = await sandboxWith({ accounts: ACCOUNTS });
    await node.send("bob.near", "bob.near", { type: "DeployGlobalContract", code: PLAIN, mode: "CodeHash" });
    await node.send("bob.near", "bob.near", {
      type: "UseGlobalContract",
      contract: { hash: codeHash(PLAIN) },
    });
    const { rpc, taken } = watchedClient(node.url);
    for (const _ of [1, 2])
      expect((await preview(acting("bob.near", write("a", "b")), { rpc })).succeeds).toBe(true);
    expect(
      taken()
        .flat()
        .filter((name) => name.includes("code")),
    ).toEqual(["view_code"]);
  });

  it("does not promise success with gas that is enough only in a shallow trie", async () => {
    const node = await sandboxWith({ accounts: ACCOUNTS });
    const { actions, ...rest } = acting("tokens.near", write("k1", "1"), write("k2", "2"), write("k3", "3"));
    const withGas = (gas) => ({
      ...rest,
      actions: [{ ...actions[0], params: { ...actions[0].params, gas: `${gas}`, deposit: `${5n * NEAR}` } }],
    });
    const [{ gasNeeded, gasBurnt }] = (await preview(withGas(10n ** 14n), { rpc: node.url })).transactions;
    const request = withGas(gasNeeded - (gasBurnt.max - gasBurnt.min));
    const { succeeds, nearChange, warnings } = await preview(request, { rpc: node.url });
    await sendAll(node, [request]);
    const change = (await node.balance("alice.near")) - 1000n * NEAR;
    expect([succeeds, warnings[0].code, change > -NEAR]).toEqual([false, "DEPENDS_ON_TRIE", true]);
    expect([nearChange.min < -5n * NEAR, change <= nearChange.max]).toEqual([true, true]);
  });

  it("warns if the balance gets through the list only at the lowest fee", async () => {
    const node = await sandboxWith({ accounts: ACCOUNTS });
    const list = (amount) => [
      acting("tokens.near", write("k1", "1")),
      { signerId: "alice.near", receiverId: "bob.near", actions: [{ Transfer: { deposit: amount } }] },
    ];
    const { balanceNeeded } = await preview(list(999n * NEAR), { rpc: node.url });
    const result = await preview(list(999n * NEAR + (1000n * NEAR - balanceNeeded) + 1n), { rpc: node.url });
    expect([result.succeeds, result.warnings[0].code]).toEqual([false, "MAY_LACK_BALANCE"]);
  });

  it("has the node's height, and its epoch only if a contract reads that", async () => {
    const node = await sandboxWith({ accounts: ACCOUNTS, genesis: { epoch_length: 10_000 } });
    await node.fastForward(45_000);
    const { rpc, taken } = watchedClient(node.url);
    const { height } = await node.header();
    const result = await preview(acting("app.near", READ_EPOCH), { rpc, block: height });
    expect([result.blockHeight, result.warnings[0].code, taken().at(-1)]).toEqual([
      height + 1,
      "DEPENDS_ON_EPOCH",
      ["validators"],
    ]);
  });
});

describeShared("the calls that a real node recorded with proofs", () => {
  const cases = readJson(sharedPath("node", "proofs.json.gz"));

  function stateOf({ answers }, edit = (result) => result) {
    const state = new KnownState();
    for (const { query, result } of answers) learn(state, query, edit(result));
    for (const name of ["token", "ledger"]) {
      const code_base64 = base64(readFileSync(sharedPath("reference", "contracts", `${name}.wasm`)));
      learn(state, { request_type: "view_code", account_id: `${name}.near` }, { code_base64 });
    }
    return state;
  }

  it.each(cases)("come out as one figure, equal to the record: $name", async (recorded) => {
    const { gasBurnt, tokensBurnt } = recordedTotals(recorded.result);
    const [transaction, state] = [
      decodeTransaction(Buffer.from(recorded.signed_tx, "base64")),
      stateOf(recorded),
    ];
    const options = {
      state,
      schedule: scheduleFor(recorded.protocol_version),
      gasPrice: BigInt(recorded.gas_price),
      blockHeight: recorded.block_height,
    };
    const fee = { min: tokensBurnt, max: tokensBurnt };
    expect(dryRun(transaction, options)).toMatchObject({ gasBurnt: { min: gasBurnt, max: gasBurnt }, fee });
    expect(estimate(transaction, { ...options, execute: executorsFor(state) }).expectedFee).toEqual(fee);
    expect(await preview(recorded.signed_tx, options)).toMatchObject({ fee, tokenChangesKnown: true });
    const unproven = dryRun(transaction, {
      ...options,
      state: stateOf(recorded, ({ proof, ...rest }) => rest),
    }).fee;
    expect([unproven.min < tokensBurnt, tokensBurnt < unproven.max]).toEqual([true, true]);
  });

  it.each([
    ["a value left out", (result) => ({ ...result, values: result.values?.slice(1) })],
    ["its root left out", (result) => ({ ...result, proof: result.proof?.slice(1) })],
    [
      "only its last node",
      (result) => ({ ...result, values: result.values && [], proof: result.proof?.slice(-1) }),
    ],
  ])("are refused with %s", (_, edit) => {
    expect(thrownBy(() => stateOf(cases[0], edit)).message).toContain("does not lead to these values");
  });
});

/** A refund reports gas, and burns no tokens for it. */
function recordedTotals({ transaction_outcome, receipts_outcome }) {
  const paid = [transaction_outcome, ...receipts_outcome]
    .map(({ outcome }) => outcome)
    .filter(({ tokens_burnt }) => tokens_burnt !== "0");
  const sum = (name) => paid.reduce((total, outcome) => total + BigInt(outcome[name]), 0n);
  return { gasBurnt: sum("gas_burnt"), tokensBurnt: sum("tokens_burnt") };
}
