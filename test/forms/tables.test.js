// Each row of the tables in docs/formats.md has samples here, which must read as the plain form does.
import { inspect } from "node:util";
import * as naj from "near-api-js";
import { generateKey, TransactionBuilder } from "near-kit";
import { describe, expect, it } from "vitest";
import { toJson } from "../../src/input/json.ts";
import { WRAPPERS } from "../../src/input/wrappers.ts";
import { proofFromState } from "../../src/plan/proof/view-state.ts";
import { profileOutcome } from "../../src/profile/index.ts";
import { encodeTransaction } from "../../src/transaction/encode.ts";
import { formatKey } from "../../src/transaction/keys.ts";
import { identifyInput, readDelegate, readPayloads, readTransaction } from "../../src/transaction/read.ts";
import { actionView, transactionView } from "../../src/transaction/view.ts";
import { nearCost, nearCostAsync, scratchFolder } from "../support/cli.js";
import { startNode } from "../support/node-server.js";
import { projectPath, readText } from "../support/records.js";
import { account, KEY, NEAR, thrownBy } from "../support/world.js";
import {
  base64,
  blockOf,
  DELEGATE,
  delegateBytes,
  encoded,
  fastNearRecord,
  GREETING,
  goResult,
  lakeFiles,
  OUTCOME,
  PAYMENT,
  pyNearResult,
  REQUESTS,
} from "./samples.js";

const sectionOf = (heading) =>
  readText(projectPath("docs/formats.md"))
    .split(/^## /m)
    .find((text) => text.startsWith(heading));

/** The cells of each row in a section's table. */
const rowsOf = (heading) =>
  [...sectionOf(heading).matchAll(/^\|(.*)\|$/gm)]
    .slice(2)
    .map(([, row]) => row.split("|").map((cell) => cell.trim()));

const namesIn = (heading) => rowsOf(heading).map(([name]) => name);
const saved = (value) => JSON.stringify(value, (_, v) => (typeof v === "bigint" ? String(v) : v));

describe("transactions and delegate actions", () => {
  const [payment, greeting, delegate] = [encoded(PAYMENT), encoded(GREETING), base64(delegateBytes())];
  const bytes = encodeTransaction(PAYMENT);
  const view = transactionView(PAYMENT, "hash");
  const byAlice = REQUESTS.map((request) => ({ signerId: "alice.near", ...request }));
  const sdk = naj.createTransaction(
    "alice.near",
    naj.PublicKey.fromString(formatKey(KEY)),
    "app.near",
    7n,
    [naj.actions.functionCall("greet", { to: "B b" }, GREETING.actions[0].gas, 0n)],
    GREETING.blockHash,
  );
  const x402 = { x402Version: 2, accepted: { scheme: "exact" }, payload: { signedDelegateAction: delegate } };
  const query = (parameters) => `https://wallet.example/sign?${new URLSearchParams(parameters)}`;
  const both = [PAYMENT, GREETING];

  // Each sample is an input, and then what is in it.
  const FORMS = {
    borsh: [
      [bytes, PAYMENT],
      [Buffer.from(bytes).toString("hex"), PAYMENT],
      [JSON.stringify([...bytes]), PAYMENT],
      [JSON.stringify(Buffer.from(bytes)), PAYMENT],
      [Buffer.from(JSON.stringify(delegateBytes())), DELEGATE],
    ],
    "a transaction's view": [
      [view, PAYMENT],
      [{ transaction: view, outcome: null }, PAYMENT],
    ],
    "a request to send": [
      [{ jsonrpc: "2.0", method: "send_tx", params: { signed_tx_base64: payment } }, PAYMENT],
      [{ jsonrpc: "2.0", method: "broadcast_tx_commit", params: [payment] }, PAYMENT],
    ],
    "an SDK's object": [
      [sdk, GREETING],
      [saved(sdk), GREETING],
    ],
    "a wallet's request": [
      [byAlice[0], PAYMENT],
      [{ transactions: byAlice, callbackUrl: "https://app.example/" }, ...both],
      [{ network: "mainnet", signerId: "alice.near", transactions: REQUESTS }, ...both],
    ],
    "a sign URL": [
      [
        query({ callbackUrl: `https://app.example/?transactions=x`, transactions: [payment, greeting] }),
        ...both,
      ],
      [`"https://wallet.example/sign?transactions=${payment}&transactions=${greeting}"\n`, ...both],
      [query({ transactions_data: encodeURIComponent(JSON.stringify(byAlice)) }), ...both],
      [query({ transactions_data: JSON.stringify(byAlice) }), ...both],
    ],
    "a saved file": [
      [{ signed_transaction_as_base64: payment }, PAYMENT],
      [{ "Signed transaction (serialized as base64)": payment }, PAYMENT],
      [{ "Transaction hash to sign": "00", "Unsigned transaction (serialized as base64)": payment }, PAYMENT],
      [{ signed_delegate_action_as_base64: delegate }, DELEGATE],
      [{ "Signed delegate action (serialized as base64)": delegate }, DELEGATE],
    ],
    "printed base64": [
      [
        `Transaction hash to sign:\n00.\n\nUnsigned transaction (serialized as base64):\n${payment}\n\nThis can be signed:\n$ near`,
        PAYMENT,
      ],
      [
        `\r\nSigned delegate action (serialized to base64):\r\n${delegate.replace(/.{80}/g, "$&\r\n")}`,
        DELEGATE,
      ],
    ],
    "a relayer's body": [
      [{ signed_delegate_action: delegate }, DELEGATE],
      [{ signedDelegate: [...delegateBytes()] }, DELEGATE],
      [
        { public_key: formatKey(KEY), signed_delegate_action: actionView(DELEGATE).Delegate, nonce: 3 },
        DELEGATE,
      ],
      [{ delegateAction: delegate, data: "a note" }, DELEGATE],
    ],
    "a payment": [
      [x402, DELEGATE],
      [base64(JSON.stringify(x402)), DELEGATE],
      [`GET /weather HTTP/1.1\nPayment-Signature: ${base64(JSON.stringify(x402))}\nAccept: */*`, DELEGATE],
      [{ x402Version: 2, paymentPayload: x402, paymentRequirements: x402.accepted }, DELEGATE],
    ],
    "a signed delegate action": [
      [actionView(DELEGATE), DELEGATE],
      [{ signedDelegateActions: [delegate, delegate] }, DELEGATE, DELEGATE],
    ],
    "what a reader returned": [
      [PAYMENT, PAYMENT],
      [JSON.stringify(toJson(DELEGATE)), DELEGATE],
    ],
    "a list": [
      [[payment, byAlice[1]], ...both],
      [`${payment}\r\n\r\n${greeting}\r\n`, ...both],
      [byAlice.map(saved).join("\n"), ...both],
    ],
  };

  const essence = ({ signerId, senderId, receiverId, actions }) =>
    toJson([signerId, senderId, receiverId, actions]);

  it("are all in the table", () => expect(namesIn("Transactions")).toEqual(Object.keys(FORMS)));

  it.each(Object.entries(FORMS))("reads %s", (_, samples) => {
    for (const [input, ...held] of samples) {
      expect(readPayloads(input).map(essence)).toEqual(held.map(essence));
      expect(identifyInput(input)).toBe(held[0] === DELEGATE ? "delegate" : "transaction");
    }
  });

  it("are found under each name that is listed, and no name is left out", () => {
    const [paragraph] = /A payload is looked for.*?\n\n/s.exec(sectionOf("Transactions"));
    const listed = [...paragraph.matchAll(/`(.*?)`/g)].map(([, name]) => name);
    const names = WRAPPERS.filter(([name, holds]) => holds !== "outcome" && !name.includes(" "));
    expect(listed).toEqual(names.map(([name]) => name));
    for (const name of listed) expect(readDelegate({ [name.toUpperCase()]: delegate })).toEqual(DELEGATE);
  });

  it.each([
    ["delegate", "base64"],
    ["delegate", "bytes"],
    ["delegateV2", "base64"],
  ])("reads what near-kit's %s returns with %s, and that saved as JSON", async (method, payloadFormat) => {
    const builder = new TransactionBuilder("alice.near")
      .signWith(generateKey().secretKey)
      .functionCall("app.near", "greet", { to: "Bob" });
    const returned = await builder[method]({ nonce: 7n, maxBlockHeight: 1000n, payloadFormat });
    const expected = toJson(readDelegate(returned.payload));
    expect(expected).toMatchObject({ sender_id: "alice.near", actions: [{ args: base64('{"to":"Bob"}') }] });
    for (const input of [returned, returned.signedDelegateAction, saved(returned)])
      expect(toJson(readDelegate(input))).toEqual(expected);
  });
});

describe("outcomes and a contract's data", () => {
  const expected = profileOutcome(OUTCOME);
  const totals = ({ gasBurnt, tokensBurnt, paidGas }) => toJson({ gasBurnt, tokensBurnt, paidGas });
  const readsAlike = (...inputs) => {
    for (const input of inputs)
      expect(totals(profileOutcome(JSON.stringify(input)))).toEqual(totals(expected));
  };
  const block = blockOf(OUTCOME);

  const FORMS = {
    "an answer about a transaction": () => readsAlike({ jsonrpc: "2.0", result: OUTCOME }, { data: OUTCOME }),
    "a transaction's record": () =>
      readsAlike(fastNearRecord(OUTCOME), { transactions: [fastNearRecord(OUTCOME)] }),
    "a block": () => readsAlike(block),
    "a saved `Block`": () =>
      readsAlike({
        streamerMessage: block,
        transactions: [{ signerId: "alice.near" }],
        postponedReceipts: [],
      }),
    "a Lake folder": () => {
      const { stdout } = nearCost(["profile", scratchFolder(lakeFiles(block)), "--json"]);
      expect(JSON.parse(stdout)).toMatchObject(totals(expected));
    },
    "a Python result": () => readsAlike(pyNearResult(OUTCOME)),
    "a Go result": () => readsAlike(goResult(OUTCOME)),
    async "a hash or a link"() {
      const [{ hash }, node] = [OUTCOME.transaction, await startNode({ outcomes: [OUTCOME] })];
      const links = [
        `https://explorer.example/txns/${hash}#${OUTCOME.receipts_outcome[0].id}`,
        `https://app.example/?transactionHashes=${hash}`,
      ];
      for (const input of [hash, ...links]) {
        const { stdout } = await nearCostAsync(["profile", input, "--rpc", node.url, "--json"]);
        expect(JSON.parse(stdout)).toMatchObject(totals(expected));
      }
    },
    "a contract's data": () => {
      const values = ["STATE", "note"].map((key) => ({ key: base64(key), value: base64(`of ${key}`) }));
      const proof = (state) =>
        proofFromState({ accountId: "app.near", state, ops: [{ op: "read", keyText: "note" }] });
      const listed = JSON.stringify(values, null, 2);
      const printed = `Contract state (values):\n${listed}\n\nContract state (proof):\n[]\n`;
      const whole = { accounts: { "app.near": account(NEAR, { values }) } };
      expect(proof({ values }).entries).toBe(2);
      for (const state of [printed, printed.replaceAll("\n", "\r\n"), listed, values, whole])
        expect(proof(state)).toEqual(proof({ values }));
    },
  };

  it("are all in the table", () => expect(namesIn("Outcomes")).toEqual(Object.keys(FORMS)));

  it.each(Object.entries(FORMS))("reads %s", (_, check) => check());
});

describe("what programs print", () => {
  const PRINTS = {
    Node: [
      inspect(OUTCOME),
      `Sent.\n${inspect([OUTCOME], { colors: true })}`,
      inspect(PAYMENT),
      "[object Object]",
    ],
    Python: ["{'status': {'SuccessValue': ''}}", "<py_near.models.TransactionResult object at 0x7f00>"],
    Go: [
      "map[status:map[SuccessValue:]]",
      "&{Status:{SuccessValue:}}",
      'client.View{Status:client.Status{A:""}}',
    ],
    Rust: [
      "FinalExecutionOutcome { status: SuccessValue(''), transaction: View { signer_id: AccountId(\"a.near\") } }",
    ],
    "near-workspaces": [
      "running 1 test\nExecutionFinalResult {\n    total_gas_burnt: NearGas {\n        inner: 5,\n    },\n}",
      'ExecutionOutcome { transaction_hash: 11, executor_id: AccountId("a.near") }',
    ],
  };

  it("is all in the table", () => expect(namesIn("What programs")).toEqual(Object.keys(PRINTS)));

  it.each(rowsOf("What programs"))("in %s gets the table's advice", (name, advice) => {
    const [, code] = [...advice.matchAll(/`(.*?)`/g)].at(-1);
    for (const text of PRINTS[name]) {
      for (const read of [profileOutcome, readTransaction])
        expect(thrownBy(() => read(text)).hint).toContain(code);
    }
  });

  it("is read once Node's advice is followed", () => {
    const [advice] = /JSON\.stringify.*/.exec(thrownBy(() => readTransaction(inspect(GREETING))).hint);
    const print = new Function("value", `return ${advice}`);
    expect(readTransaction(print(GREETING))).toEqual(GREETING);
    expect(profileOutcome(print(OUTCOME))).toEqual(profileOutcome(OUTCOME));
  });
});
