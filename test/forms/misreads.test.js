// Forms that could be taken for something with another price.
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { toBase58 } from "../../src/input/base58.ts";
import { NearCostError } from "../../src/input/error.ts";
import { toJson } from "../../src/input/json.ts";
import { WRAPPERS } from "../../src/input/wrappers.ts";
import { profileOutcome } from "../../src/profile/index.ts";
import { formatKey } from "../../src/transaction/keys.ts";
import { readDelegate, readTransaction, readTransactions } from "../../src/transaction/read.ts";
import { actionView } from "../../src/transaction/view.ts";
import { RECORDED, withoutReceipts } from "../profile/support.js";
import { transactions as anyTransaction } from "../support/arbitraries.js";
import { KEY, NEAR, thrownBy } from "../support/world.js";
import {
  base64,
  blockOf,
  DELEGATE,
  delegateBytes,
  encoded,
  GREETING,
  goResult,
  OUTCOME,
  PAYMENT,
  pyNearResult,
  REQUESTS,
} from "./samples.js";

const sending = (action) => ({ signerId: "alice.near", receiverId: "bob.near", actions: [action] });
const read = (action) => readTransaction(sending(action)).actions[0];
const publicKey = formatKey(KEY);
const calling = (members) => ({
  type: "FunctionCall",
  params: { methodName: "book", gas: "5", deposit: "0", ...members },
});
const adding = (permission, members, inKey) => ({
  type: "AddKey",
  params: { publicKey, accessKey: { permission, ...inKey }, ...members },
});

describe("a call's arguments", () => {
  const bytes = Buffer.from('{"seat":12}');
  const sent = (members) => Buffer.from(read(calling(members)).args).toString();
  const asSaved = (value) => JSON.parse(JSON.stringify(value));

  it.each([
    ["a saved Buffer", { args: asSaved(bytes) }],
    ["a saved Uint8Array", { args: asSaved(new Uint8Array(bytes)) }],
    ["another realm's Uint8Array", { args: runInNewContext(`Uint8Array.of(${[...bytes]})`) }],
    ["an ArrayBuffer", { args: new Uint8Array(bytes).buffer }],
    ["base64 under its own name", { argsBase64: base64(bytes) }],
    ["an object, with a note beside it", { args: { seat: 12 }, argsNote: "row 3" }],
  ])("are read from %s", (_, members) => expect(sent(members)).toBe('{"seat":12}'));

  it.each([[{ type: "Buffer", data: [1], receiver_id: "thief.near" }], [{ 0: "first" }], [[1, 2]], ["text"]])(
    "are the JSON that a wallet would send of %j",
    (args) => expect(sent({ args })).toBe(JSON.stringify(args)),
  );
});

it("reads a gas key that is marked beside its permission", () => {
  const gasKeyInfo = { balance: "0", numNonces: 4 };
  const calls = { receiverId: "app.near", methodNames: ["a"] };
  const gasKey = { balance: 0n, numNonces: 4 };
  expect(read(adding("FullAccess", { gasKeyInfo })).accessKey).toEqual({ nonce: 0n, gasKey });
  expect(read(adding(calls, { gasKeyInfo })).accessKey).toEqual({ nonce: 0n, calls, gasKey });
});

describe("a member that we would not read", () => {
  const limited = (members) => adding({ receiverId: "app.near", ...members });
  const code = Uint8Array.of(1);

  it.each([
    ["params.arguments", calling({ arguments: { seat: 12 } })],
    ["params.agrs", calling({ agrs: { seat: 12 } })],
    ["params.args", calling({ args: { 0: 5, 1: 6 } })],
    ["params.args_base64", calling({ args: {}, argsBase64: "AA==" })],
    ["args", { ...calling({}), args: { seat: 12 } }],
    ["params.method_name", calling({ method_name: "other" })],
    ["params.numNonces", adding("FullAccess", { numNonces: 4 })],
    ["params.access_key.gasKeyInfo", adding("FullAccess", {}, { gasKeyInfo: { numNonces: 4 } })],
    ["params.access_key.permission.FullAccess.num_nonces", adding({ FullAccess: { num_nonces: 4 } })],
    ["params.access_key.permission.numNonces", limited({ numNonces: 4 })],
    ["params.access_key.permission.methods", limited({ methods: ["a"] })],
    ["params.access_key.permission.alowance", limited({ alowance: "5" })],
    [
      "access_key.permision",
      { type: "AddKey", publicKey, accessKey: { permision: { receiverId: "app.near" } } },
    ],
    ["params.amount", { type: "CreateAccount", params: { amount: "5" } }],
    ["params.byAccountId", { type: "DeployGlobalContract", params: { code, byAccountId: true } }],
    ["UseGlobalContract.account_id", { UseGlobalContract: { code_hash: KEY.bytes, account_id: "lib.near" } }],
  ])("is refused at %s", (path, action) => {
    expect(thrownBy(() => read(action)).path).toBe(`actions[0].${path}`);
  });

  it("is refused in the transaction too", () => {
    const pathOf = (members) => thrownBy(() => readTransaction({ ...PAYMENT, ...members })).path;
    expect([pathOf({ receiver_id: "thief.near" }), pathOf({ nonceIdx: 1 })]).toEqual([
      "receiver_id",
      "nonceIdx",
    ]);
  });

  it("passes if it is the caller's own", () => {
    const action = { type: "Transfer", label: "tip", params: { deposit: `${NEAR}`, gas: "5", memo: "hi" } };
    const given = { ...sending(action), id: 4, data: "a note", receiver_id: "bob.near" };
    expect(readTransaction(given).actions).toEqual(PAYMENT.actions);
  });
});

describe("the BN of an old near-api-js", () => {
  const depositOf = (deposit) => read({ enum: "transfer", transfer: { deposit } }).deposit;

  it("is read from its 26-bit words, without those past its length", () => {
    expect(depositOf({ negative: 0, words: [5, 3, 99], length: 2, red: null })).toBe(3n * 2n ** 26n + 5n);
    expect(() => depositOf({ negative: 1, words: [5], length: 1 })).toThrow(/found -5/);
    const nonce = { negative: 0, words: [7], length: 1 };
    expect(readTransaction({ ...PAYMENT, nonce }).nonce).toBe(7n);
  });

  it.each([NEAR.toString(16), "0100"])("is refused as the hex %s", (hex) => {
    expect(() => depositOf(hex)).toThrow(/BN .* in hex/);
  });
});

it("reads what it returned, and the JSON of that", () => {
  fc.assert(
    fc.property(anyTransaction(), (transaction) => {
      expect(readTransaction(transaction)).toEqual(transaction);
      expect(readTransaction(JSON.stringify(toJson(transaction)))).toEqual(transaction);
    }),
  );
  const summary = sending({ type: "DeployContract", code: { hash: toBase58(KEY.bytes), size: 9 } });
  expect(readTransaction(summary)).toEqual(summary);
});

describe("a list", () => {
  it("gives the wallet's account to those that name no signer", () => {
    const transactions = [REQUESTS[0], { ...REQUESTS[1], signerId: "carol.near" }];
    const signers = readTransactions({ transactions }, { signerId: "alice.near" }).map((one) => one.signerId);
    expect(signers).toEqual(["alice.near", "carol.near"]);
    expect(() => readTransactions(transactions, { signer: "alice.near" })).toThrow(/Did you mean "signerId"/);
  });

  it.each([
    [{ transactions: [] }, /^transactions: the list is empty/],
    [{ transactions: REQUESTS }, /^transactions\[0\].signer_id: missing/],
    [[encoded(PAYMENT), encoded(GREETING).slice(0, -8)], /^\[1\].actions\[0\]/],
    [{ ...PAYMENT, transactions: [GREETING] }, /"actions" and "transactions" hold different things/],
    [{ order: encoded(PAYMENT) }, /no transaction or delegate action in this object of "order"/],
  ])("is refused whole if a part is wrong (%#)", (input, message) => {
    expect(() => readTransactions(input)).toThrow(message);
  });

  it("is never taken for its first item", () => {
    expect(() => readTransaction([PAYMENT, GREETING])).toThrow(/list of 2/);
    expect(() => readDelegate({ signedDelegateActions: [DELEGATE, DELEGATE] })).toThrow(/list of 2/);
  });
});

describe("what is mistaken for a signed delegate action", () => {
  const unsigned = delegateBytes().subarray(0, -65);
  const { delegate_action } = actionView(DELEGATE).Delegate;

  it.each([
    ["its bytes", unsigned],
    ["the bytes to sign", Uint8Array.of(0x6e, 0x01, 0x00, 0x40, ...unsigned)],
    ["its fields", delegate_action],
    ["its wrapper", { delegate_action }],
    ["a request to a wallet", { signerId: "alice.near", delegateActions: REQUESTS }],
  ])("is called unsigned, given as %s", (_, input) => {
    for (const reader of [readDelegate, readTransactions])
      expect(() => reader(input)).toThrow(/is not signed/);
  });

  it.each([
    `0xf840${"01".repeat(64)}`,
    { jsonrpc: "2.0", method: "eth_sendRawTransaction", params: [`0x02f90100${"01".repeat(256)}`] },
  ])("is called an Ethereum transaction (%#)", (input) =>
    expect(() => readDelegate(input)).toThrow(/Ethereum/),
  );

  it("is called a hash at any length, and in a link", () => {
    for (const zeros of [0, 1, 5]) {
      const hash = toBase58(new Uint8Array(32).fill(1, zeros));
      for (const input of [hash, `explorer.example/txns/${hash}?tab=1`])
        expect(() => readDelegate(input)).toThrow(`outcome("${hash}")`);
    }
  });

  it("is refused if two members disagree", () => {
    const other = { ...DELEGATE, receiverId: "other.near" };
    expect(() => readDelegate({ payload: delegateBytes(), signedDelegateAction: other })).toThrow(
      /different things/,
    );
  });
});

it("gives a transaction or our own error, whatever is under the wrappers", () => {
  const name = fc.constantFrom(...WRAPPERS.map(([key]) => key), "actions", "signature", "type", "words");
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constantFrom(encoded(PAYMENT), REQUESTS[0], "a?data=%")),
      fc.array(tie("tree"), { maxLength: 2 }),
      fc.dictionary(name, tie("tree"), { maxKeys: 3 }),
    ),
  }));
  const holdsItself = {};
  holdsItself.payload = [holdsItself];
  const check = (input) => {
    try {
      expect(readTransactions(input, { signerId: "alice.near" })[0].actions).toEqual(PAYMENT.actions);
    } catch (error) {
      if (!(error instanceof NearCostError)) throw error;
    }
  };
  fc.assert(fc.property(tree, check), { examples: [[holdsItself]] });
});

describe("a record that lacks something", () => {
  const unmarked = RECORDED.map(({ result: { final_execution_status: _, ...result } }) => result);
  const without = (result, entry) => ({
    ...withoutReceipts(result),
    receipts_outcome: result.receipts_outcome.filter((other) => other !== entry),
  });
  const isFree = ({ outcome }) => outcome.tokens_burnt === "0";

  it("is refused without a paid outcome, even if no node says how far it got", () => {
    for (const result of unmarked) {
      for (const entry of result.receipts_outcome.filter((one) => !isFree(one)))
        expect(thrownBy(() => profileOutcome(without(result, entry))).code).toBe("INCOMPLETE_OUTCOME");
    }
  });

  it("has the same fee without a call's last refund, if a gas profile shows that it is no promise", () => {
    const { final_execution_status: _, ...result } = OUTCOME;
    const early = without(result, result.receipts_outcome.findLast(isFree));
    expect(profileOutcome(early).money.fee).toBe(profileOutcome(OUTCOME).money.fee);
    expect(thrownBy(() => profileOutcome(goResult(early))).code).toBe("INCOMPLETE_OUTCOME");
  });

  it("gives py-near's result the record's own accounts, or is refused", () => {
    const accountsOf = (input) => profileOutcome(input).outcomes.map(({ executorId }) => executorId);
    // py-near can't hold a gas key.
    const held = unmarked.filter(({ transaction }) => !JSON.stringify(transaction).includes("GasKey"));
    const verdicts = held.map(withoutReceipts).map((result) => {
      try {
        expect(accountsOf(pyNearResult(result))).toEqual(accountsOf(result));
        return "read";
      } catch (error) {
        if (!(error instanceof NearCostError)) throw error;
        return error.hint ?? error.message;
      }
    });
    expect(new Set(verdicts)).toEqual(
      new Set(["read", "Fetch the whole record with an RpcClient's outcome(hash)"]),
    );
  });

  it.each([
    [
      { ...OUTCOME, transaction_outcome: { id: "a", outcome: { gas_burnt: 1, status: {} } } },
      /outcome\(hash\)/,
    ],
    [{ "Transaction Outcome": {}, "Receipts Outcome": [] }, /outcome\(hash\)/],
    [blockOf(OUTCOME).block, /{ block, shards }/],
    [blockOf(OUTCOME).shards[1], /{ block, shards }/],
  ])("says where the rest is (%#)", (input, hint) => {
    expect(thrownBy(() => profileOutcome(input)).hint).toMatch(hint);
  });
});
