import { gzipSync } from "node:zlib";
import { najActionToInternal } from "@near-wallet-selector/core";
import * as naj from "near-api-js";
import { describe, expect, it } from "vitest";
import * as kitActions from "../../node_modules/near-kit/dist/core/actions.js";
import { serializeTransaction } from "../../node_modules/near-kit/dist/core/schema.js";
import { transactionCost } from "../../src/fees/cost.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import { decodeTransaction } from "../../src/transaction/decode.ts";
import { encodeTransaction } from "../../src/transaction/encode.ts";
import { codeHash, transactionHash } from "../../src/transaction/hashes.ts";
import { formatKey } from "../../src/transaction/keys.ts";
import { identifyInput, readDelegate, readTransaction } from "../../src/transaction/read.ts";
import { actionView } from "../../src/transaction/view.ts";
import { describeShared, readJson, readText, sharedPath } from "../support/records.js";
import { call, KEY, PRICE, send, signedDelegate, TGAS, thrownBy, transfer } from "../support/world.js";

const code = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);
const blockHash = new Uint8Array(32).fill(9);

describe("the objects of the SDKs mean what their own encoders write", () => {
  const key = naj.PublicKey.fromString(formatKey(KEY));
  const classic = [
    naj.actions.createAccount(),
    naj.actions.deployContract(code),
    naj.actions.functionCall("ft_transfer", { amount: "1", memo: "é" }, 30n * TGAS, 1n),
    naj.actions.transfer(5n),
    naj.actions.stake(6n, key),
    naj.actions.addFullAccessKey(key),
    naj.actions.addFunctionCallAccessKey(key, "app.near", ["a", "b"], 7n),
    naj.actions.deleteKey(key),
    naj.actions.deleteAccount("heir.near"),
  ];
  const build = (actions) => naj.createTransaction("alice.near", key, "bob.near", 3n, actions, blockHash);

  it("near-api-js", async () => {
    const signer = new naj.KeyPairSigner(naj.KeyPair.fromRandom("secp256k1"));
    const inner = {
      senderId: "bob.near",
      receiverId: "app.near",
      actions: classic,
      nonce: 1n,
      maxBlockHeight: 9n,
      publicKey: await signer.getPublicKey(),
    };
    const { signedDelegate: signed } = await signer.signDelegateAction(naj.buildDelegateAction(inner));
    const transaction = build([
      ...classic,
      naj.actions.deployGlobalContract(code, "accountId"),
      naj.actions.useGlobalContract({ accountId: "lib.near" }),
      naj.actions.useGlobalContract({ codeHash: blockHash }),
      naj.actions.signedDelegate(signed),
    ]);
    expect(readTransaction(transaction)).toEqual(decodeTransaction(naj.encodeTransaction(transaction)));
    expect(readDelegate(signed)).toEqual(readDelegate(naj.encodeSignedDelegate(signed)));
    const own = naj.createTransaction("bob.near", inner.publicKey, "app.near", 3n, classic, blockHash);
    const answer = await signer.signTransaction(own);
    expect(readTransaction(answer)).toEqual(decodeTransaction(answer.signedTransaction.encode()));
  });

  it("wallet-selector", () => {
    // Its converter knows no Stake, though its type of action has one.
    const stake = { type: "Stake", params: { stake: "6", publicKey: formatKey(KEY) } };
    const given = classic.map((action) => (action.stake ? stake : najActionToInternal(action)));
    const { actions } = readTransaction({ signerId: "alice.near", receiverId: "bob.near", actions: given });
    expect(actions).toEqual(decodeTransaction(naj.encodeTransaction(build(classic))).actions);
  });

  it("near-kit", () => {
    const publicKey = { keyType: 0, data: KEY.bytes };
    const gasKeyInfo = { balance: 0n, numNonces: 4 };
    const actions = [
      kitActions.createAccount(),
      kitActions.functionCall("ping", Uint8Array.of(1, 2), 5n, 6n),
      kitActions.addKey(publicKey, { gasKeyFullAccess: { gasKeyInfo } }),
      kitActions.addKey(publicKey, {
        gasKeyFunctionCall: {
          gasKeyInfo,
          functionCall: { allowance: null, receiverId: "app.near", methodNames: ["a"] },
        },
      }),
      kitActions.transferToGasKey(publicKey, 7n),
      kitActions.withdrawFromGasKey(publicKey, 8n),
      kitActions.publishContract(code),
      kitActions.deployFromPublished({ accountId: "lib.near" }),
      kitActions.stateInit({
        code: { accountId: "lib.near" },
        data: new Map([[Uint8Array.of(1), Uint8Array.of(2)]]),
        deposit: 9n,
      }),
    ];
    const transaction = {
      signerId: "alice.near",
      publicKey,
      nonce: 3n,
      receiverId: "bob.near",
      blockHash,
      actions,
    };
    expect(readTransaction(transaction)).toEqual(decodeTransaction(serializeTransaction(transaction)));
  });
});

describe("a transaction as people bring it", () => {
  const transaction = { ...send("alice.near", "bob.near", transfer(1n)), nonce: 1n, blockHash };
  const bytes = Buffer.from(encodeTransaction(transaction));
  const base64 = bytes.toString("base64");

  it.each([
    ["raw bytes", bytes],
    ["gzipped bytes", gzipSync(bytes)],
    ["hex", `0x${bytes.toString("hex")}`],
    ["a file from PowerShell", Buffer.from(`\ufeff${base64}\r\n`, "utf16le")],
    [
      "a send_tx request",
      JSON.stringify({ jsonrpc: "2.0", method: "send_tx", params: { signed_tx_base64: base64 } }),
    ],
    ["a broadcast request", { jsonrpc: "2.0", method: "broadcast_tx_async", params: [base64] }],
  ])("is read from %s", (_, input) => expect(readTransaction(input)).toEqual(transaction));

  it("says which function takes another kind of input", () => {
    const delegate = {
      Delegate: actionView(signedDelegate("alice.near", "app.near", [call("a", 1n)])).Delegate,
    };
    expect([base64, code, delegate, { transaction_outcome: {} }].map(identifyInput)).toEqual([
      "transaction",
      "wasm",
      "delegate",
      "outcome",
    ]);
    expect(() => readTransaction(code)).toThrow(/wasm module.*readCode/);
    expect(() => readTransaction({ transaction_outcome: {} })).toThrow(/profileOutcome/);
    expect(() => readTransaction(delegate)).toThrow(/readDelegate/);
    expect(() => readTransaction(codeHash(code))).toThrow(/hash, not the transaction/);
    expect(identifyInput([{ transaction_outcome: {} }])).toBe("outcome");
    expect(identifyInput({ _meta: {}, result: { transaction_outcome: {} } })).toBe("outcome");
    expect(() => readTransaction(Buffer.from('{"a":"\xe9"}', "latin1"))).toThrow(/save it as UTF-8/);
    expect(() => readDelegate(base64)).toThrow(/readTransaction/);
  });

  it("names the place of a bad field", () => {
    const withAction = (action) => () =>
      readTransaction({ signer_id: "aa", receiver_id: "bb", actions: [action] });
    expect(withAction({ Transfer: { deposit: 1e24 } })).toThrow(
      /^actions\[0\].Transfer.deposit: .*lost digits/,
    );
    expect(withAction({ Tranfer: {} })).toThrow(/Did you mean "Transfer"/);
    expect(withAction("constructor")).toThrow(/unknown action/);
  });
});

describe("a view of a deploy", () => {
  const view = (fields) =>
    readTransaction({ signer_id: "aa", receiver_id: "aa", actions: [{ DeployContract: fields }] });
  const hashed = actionView({ type: "DeployContract", code }).DeployContract;
  const gas = (transaction) => transactionCost(transaction, scheduleFor(88), PRICE).gasBurnt;

  it("is never priced as 32 bytes", () => {
    expect(view(hashed).actions[0].code).toEqual({ hash: codeHash(code) });
    expect(thrownBy(() => gas(view(hashed))).code).toBe("CODE_SIZE_UNKNOWN");
  });

  it("is priced once its size is given", () => {
    expect(gas(view({ ...hashed, code_size: 1000 }))).toBe(
      108_059_500_000n + 184_765_750_000n + 1000n * 6_812_999n,
    );
  });
});

describeShared("real payloads", () => {
  const rows = (name) =>
    readText(sharedPath("chain", name))
      .trim()
      .split("\n")
      .slice(1)
      .map((row) => row.split("\t"));

  it.each(rows("signed.tsv"))("%s has its hash, gas and view", (name, hash, gasBurnt, payload) => {
    const transaction = readTransaction(payload);
    const record = readJson(sharedPath("chain", "outcomes", `${name}.json`));
    expect(transactionHash(transaction)).toBe(hash);
    expect(transactionCost(transaction, scheduleFor(55), PRICE).gasBurnt).toBe(BigInt(gasBurnt));
    const { signerId, receiverId, nonce, actions } = transaction;
    expect(readTransaction((record.result ?? record).transaction)).toMatchObject({
      signerId,
      receiverId,
      nonce,
      actions,
    });
  });

  it.each(rows("delegates.tsv"))("the %s delegate action", (curve, payload) => {
    expect(readDelegate(payload)).toMatchObject({
      senderId: "alice.testnet",
      publicKey: { type: curve },
      actions: [{ methodName: "ft_transfer" }],
    });
  });
});
