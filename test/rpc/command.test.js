import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { actionView } from "../../src/transaction/view.ts";
import { nearCost, nearCostAsync, scratchFolder } from "../support/cli.js";
import {
  accountView,
  codeHash,
  FAULTS,
  fullAccessKey,
  nodeError,
  startNode,
} from "../support/node-server.js";
import { describeShared, sharedPath } from "../support/records.js";
import { keyEntry, signedDelegate, transfer } from "../support/world.js";

const NEAR = 10n ** 24n;
const KEY = "ed25519:4F9TwuSqWwvoyu7JVZDsupPhC7oYbYNsisBV2yQvyXFn";
const TRANSFER = ["estimate", "--from", "alice.near", "--to", "bob.near", "--transfer", "1 NEAR"];
/** Sending and executing a receipt and a transfer. */
const TRANSFER_GAS = 2n * (108_059_500_000n + 115_123_062_500n);
const exactly = (fee) => ({ min: `${fee}`, max: `${fee}` });
const twoAccounts = (alice) => ({
  accounts: {
    "alice.near": accountView({ keys: [fullAccessKey(KEY, 7)], ...alice }),
    "bob.near": accountView(),
  },
});

async function estimate(node, args = [], options = {}) {
  const run = await nearCostAsync([...TRANSFER, "--rpc", node.url, "--json", ...args], options);
  return { ...run, answer: run.stdout && JSON.parse(run.stdout) };
}

describe("estimate --rpc", () => {
  it("gives the exact fee at the node's gas price, from four requests at one block", async () => {
    const node = await startNode({ state: twoAccounts(), gasPrice: 200_000_000n });
    const { status, stderr, answer } = await estimate(node);
    expect([status, stderr, answer.fee]).toEqual([0, "", exactly(TRANSFER_GAS * 200_000_000n)]);
    expect(node.requests.map(({ params }) => params.block_id)).toEqual([
      undefined,
      node.hash,
      node.hash,
      node.hash,
    ]);
  });

  it("exits 1 with the chain's error", async () => {
    const poor = await estimate(await startNode({ state: twoAccounts({ amount: `${NEAR}` }) }));
    expect([poor.status, Object.keys(poor.answer.error)]).toEqual([1, ["NotEnoughBalance"]]);
    const unknown = await estimate(await startNode());
    expect([unknown.status, unknown.answer.error]).toEqual([
      1,
      { SignerDoesNotExist: { signer_id: "alice.near" } },
    ]);
  });

  it("prices with the node's own figures, and warns if its protocol is newer", async () => {
    const transfer_cost = { send_sir: 1, send_not_sir: 2, execution: 3 };
    const runtime_config = { transaction_costs: { action_creation_config: { transfer_cost } } };
    const node = await startNode({ state: twoAccounts(), config: { protocol_version: 90, runtime_config } });
    expect((await estimate(node)).answer).toMatchObject({
      protocol_version: 90,
      fee: exactly((2n * 108_059_500_000n + 2n + 3n) * 10n ** 8n),
      warnings: [expect.stringContaining("Protocol 90 is newer")],
    });
  });

  it("lets flags go before what the node says", async () => {
    const node = await startNode({ state: twoAccounts(), version: 84, chainId: "testnet" });
    const file = join(scratchFolder({ "free.yaml": "action_transfer_execution: 0" }), "free.yaml");
    expect((await estimate(node, ["--schedule", file, "--gas-price", "300000000"])).answer).toMatchObject({
      protocol_version: 84,
      fee: exactly((TRANSFER_GAS - 115_123_062_500n) * 300_000_000n),
    });
    const { answer } = await estimate(node, ["--protocol", "88", "--block", `${node.height}`]);
    expect(answer).toMatchObject({ protocol_version: 88, network: "testnet" });
    expect(node.requests).toContainEqual(
      expect.objectContaining({ method: "block", params: { block_id: node.height } }),
    );
  });

  it("rides out a rate limit", async () => {
    const node = await startNode({
      state: twoAccounts(),
      faults: [FAULTS.status(429), undefined, FAULTS.status(503)],
    });
    expect((await estimate(node)).answer.fee).toEqual(exactly(TRANSFER_GAS * 10n ** 8n));
  });

  it.each([
    [FAULTS.silence, "timed out: no answer within 200 ms"],
    [FAULTS.status(200, {}, "<html>"), "not JSON-RPC"],
    [FAULTS.result({ header: 5 }), "the answer can't be used"],
    [FAULTS.error({ message: "\u001b[2Jgone" }), "gone"],
  ])("exits 3, in one line of plain text, when the node can't be used: %#", async (fault, message) => {
    const timeout = fault === FAULTS.silence ? ["--rpc-timeout", "0.2"] : [];
    const { status, stdout, stderr } = await estimate(await startNode({ faults: [fault] }), timeout);
    expect([status, stdout, stderr]).toEqual([3, "", expect.stringContaining(message)]);
    expect(stderr).toMatch(/^error: [ -~]+\n$/);
  });

  it("sends keys from the environment, a header and the URL, and prints none", async () => {
    const secrets = ["key-from-the-environment", "key-from-a-header", "key-from-the-url"];
    const node = await startNode({
      state: twoAccounts(),
      faults: [FAULTS.error({ message: secrets.join(" ") }, 401)],
    });
    const args = [
      ...TRANSFER,
      "--rpc",
      `${node.url}/${secrets[2]}`,
      "--rpc-header",
      `Authorization: Bearer ${secrets[1]}`,
    ];
    const env = { ...process.env, NEAR_COST_API_KEY: secrets[0] };
    const runs = [await nearCostAsync(args, { env }), await nearCostAsync([...args, "--json"], { env })];
    expect(runs.map(({ status }) => status)).toEqual([3, 0]);
    expect(JSON.stringify(runs)).not.toContain("key-from");
    expect(node.requests[0].headers).toMatchObject({
      "x-api-key": secrets[0],
      authorization: `Bearer ${secrets[1]}`,
    });
  });

  it.each([
    [["--rpc", "transaction.json"], "--rpc: expected an http or https URL"],
    [["--rpc", "ftp://127.0.0.1"], "not an http or https URL"],
    [
      ["--rpc", "http://127.0.0.1:1", "--rpc-header", "lone-secret"],
      '--rpc-header: expected "Name: value"\n',
    ],
    [["--rpc", "http://127.0.0.1:1", "--rpc-timeout", "0"], "seconds above 0"],
    [["--rpc", "http://127.0.0.1:1", "--block", "latest"], "a height, a hash, final or optimistic"],
    [["--rpc", "http://127.0.0.1:1", "--state", "state.json"], "cannot be used with"],
    [["--block", "5"], "--block needs --rpc"],
  ])("exits 2 on %j", (args, message) => {
    expect(nearCost([...TRANSFER, ...args])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});

describe("a delegate action's expiry with --rpc", () => {
  const [FINAL, HEAD] = [1000, 1003];
  const user = accountView({ keys: [keyEntry()] });
  const state = { accounts: { "alice.near": user, "bob.near": user, "relay.near": user } };

  async function isExpired(command, lastHeight, ...flags) {
    const { url } = await startNode({ state, height: FINAL, headLead: HEAD - FINAL });
    const delegate = signedDelegate("alice.near", "bob.near", [transfer(1n)], {
      maxBlockHeight: BigInt(lastHeight),
    });
    const args = [
      JSON.stringify(actionView(delegate)),
      "--relayer",
      "relay.near",
      "--json",
      "--rpc",
      url,
      ...flags,
    ];
    const { stdout, stderr } = await nearCostAsync([command, ...args]);
    expect(stderr).toBe("");
    return /"EXPIRED"|DelegateActionExpired/.test(stdout);
  }

  // The transaction goes in the block after the head, and the delegate action runs in the one after that.
  it.each(["relay", "estimate"])(
    "is judged by %s from the head, not from the final block",
    async (command) => {
      expect([await isExpired(command, HEAD + 1), await isExpired(command, HEAD + 2)]).toEqual([true, false]);
    },
  );

  it("is judged from the block that --block names", async () => {
    expect(await isExpired("relay", FINAL + 2, "--block", `${FINAL}`)).toBe(false);
  });
});

describe("estimate --answer", () => {
  const { keys: _, ...account } = accountView();
  const transaction = {
    signer_id: "alice.near",
    receiver_id: "bob.near",
    public_key: KEY,
    nonce: 8,
    actions: [{ Transfer: { deposit: `${NEAR}` } }],
  };
  const files = {
    "account.json": { jsonrpc: "2.0", id: 1, result: account },
    "nobody.json": { jsonrpc: "2.0", id: 1, error: nodeError("UNKNOWN_ACCOUNT") },
    "busy.json": { jsonrpc: "2.0", id: 1, error: nodeError("UNAVAILABLE_SHARD") },
    "keys.json": { keys: [fullAccessKey(KEY, 7)] },
    "key.json": { nonce: 8, permission: "FullAccess" },
    "no-key.json": { jsonrpc: "2.0", result: { error: `access key ${KEY} does not exist while viewing` } },
    "transaction.json": transaction,
  };

  function offline(...answers) {
    const cwd = scratchFolder(
      Object.fromEntries(Object.entries(files).map(([name, value]) => [name, JSON.stringify(value)])),
    );
    const run = nearCost(
      ["estimate", "transaction.json", "--json", ...answers.flatMap((a) => ["--answer", a])],
      { cwd },
    );
    return { ...run, answer: run.stdout && JSON.parse(run.stdout) };
  }
  const alice = ["alice.near=account.json", "alice.near=keys.json"];

  it("gives the exact fee from saved answers", () => {
    const { answer } = offline(...alice, "bob.near=account.json");
    expect(answer).toMatchObject({ fee: exactly(TRANSFER_GAS * 10n ** 8n), failures: [] });
  });

  it.each([
    ["its publisher", "lib.near"],
    ["its hash", codeHash(Buffer.from("code"))],
  ])("takes a global contract by %s, or that there is none, as its error says to", (_, id) => {
    const cwd = scratchFolder({
      "account.json": JSON.stringify(account),
      "code.json": JSON.stringify({ code_base64: btoa("code") }),
      "none.json": JSON.stringify({ jsonrpc: "2.0", id: 1, error: nodeError("NO_GLOBAL_CONTRACT_CODE") }),
    });
    const args = [
      "estimate",
      "--from",
      "app.near",
      "--use-global",
      id,
      "--json",
      "--answer",
      "app.near=account.json",
    ];
    const [, name] = /--answer (\S+)=FILE/.exec(nearCost(args, { cwd }).stderr);
    const failures = (file) =>
      JSON.parse(nearCost([...args, "--answer", `${name}=${file}`], { cwd }).stdout).failures;
    expect(failures("code.json")).toEqual([]);
    expect(failures("none.json")).toMatchObject([{ error: { GlobalContractDoesNotExist: {} } }]);
  });

  it("takes UNKNOWN_ACCOUNT to mean that there is none", () => {
    const { answer } = offline(...alice, "bob.near=nobody.json");
    expect(answer.failures[0].error).toEqual({ AccountDoesNotExist: { account_id: "bob.near" } });
  });

  it("reads an answer about one key", () => {
    const stale = offline("alice.near=account.json", `alice.near:${KEY}=key.json`);
    expect(stale.answer.error).toEqual({ InvalidNonce: { tx_nonce: 8, ak_nonce: 8 } });
    const absent = offline("alice.near=account.json", `alice.near:${KEY}=no-key.json`);
    expect(absent.answer.error).toHaveProperty("InvalidAccessKeyError.AccessKeyNotFound");
  });

  it.each([
    [alice, /the account bob\.near is needed.*view_account.*--answer ACCOUNT=FILE/],
    [["alice.near=busy.json"], /busy\.json: .*UNAVAILABLE_SHARD/],
    [["alice.near=transaction.json"], /not a node's answer about an account/],
    [["bob.near=key.json"], /does not say which key/],
    [["account.json"], /expected ACCOUNT=FILE/],
    [["Alice=account.json"], /--answer: expected an account id/],
  ])("exits 2 on %j", (answers, message) => {
    expect(offline(...answers)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});

describeShared("estimate --answer with a real node's answer", () => {
  it("finds that 3.2 NEAR does not cover 4", () => {
    const answer = `alice.near=${sharedPath("chain", "rpc", "mainnet-view-account.json")}`;
    const { stdout } = nearCost([...TRANSFER.with(-1, "4 NEAR"), "--answer", answer, "--json"]);
    expect(JSON.parse(stdout).error.NotEnoughBalance.balance).toBe("3229630020925000000000000");
  });
});
