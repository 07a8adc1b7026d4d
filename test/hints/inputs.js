// What the cases of hints are tried on, as values for a program and as files for the command.
import { readFileSync } from "node:fs";
import { encodeTransaction, formatKey } from "../../src/index.ts";
import { readYamlOrJson } from "../../src/input/document.ts";
import { stringifyJson } from "../../src/input/json.ts";
import { assemble } from "../deploy/assemble.js";
import { stateJson } from "../library/calls.js";
import { accountView } from "../support/node-server.js";
import { projectPath } from "../support/records.js";
import { KEY, send, transfer } from "../support/world.js";

const exampleBytes = (name) => readFileSync(projectPath("examples", name));
const parsed = (name) => JSON.parse(stringifyJson(readYamlOrJson(exampleBytes(name))));

export const key = formatKey(KEY);
export const wasm = exampleBytes("counter.wasm");
export const outcome = parsed("outcomes/store.json");
export const hash = outcome.transaction.hash;
export const truncated = { ...outcome, transaction_outcome: undefined };
export const signerless = { receiverId: "app.near", actions: [{ Transfer: { deposit: "1" } }] };
export const payment = { signerId: "alice.near", ...signerless };
export const sending = (action, more) => ({ ...payment, actions: [action], ...more });
export const calling = sending({
  FunctionCall: { method_name: "increment", args: "", gas: 10 ** 13, deposit: "0" },
});
export const borsh = encodeTransaction({
  ...send("alice.near", "app.near", transfer(1n)),
  nonce: 1n,
  blockHash: new Uint8Array(32),
});
export const newerConfig = { protocol_version: 99, chain_id: "mainnet", runtime_config: {} };
export const lakeBlock = { author: "v.near", header: { height: 5, hash }, chunks: [{}] };
export const lakeShard = {
  shard_id: 0,
  chunk: {
    transactions: [
      { transaction: outcome.transaction, outcome: { execution_outcome: outcome.transaction_outcome } },
    ],
  },
  receipt_execution_outcomes: [],
};
export const rustPrint = `ExecutionFinalResult {\n total_gas_burnt: 5,\n transaction_hash: ${hash},\n}`;
export const stateAndCode = { state: { accounts: stateJson.accounts }, code: stateJson.code };

/** It nests 20,000 calls, which only a schedule with more stack than the chain's allows. */
const deep = assemble(`(module
  (func $down (param i32) (if (local.get 0) (then (call $down (i32.sub (local.get 0) (i32.const 1))))))
  (func (export "main") (call $down (i32.const 20000))))`);

/** One of each kind of input. */
export const KINDS = {
  transaction: payment,
  delegate: exampleBytes("delegate.txt").toString(),
  outcome,
  wasm: { code_base64: wasm.toString("base64") },
  schedule: newerConfig,
  scenario: { accounts: { "a.near": {} }, steps: [{ from: "a.near", to: "a.near", transfer: "1 NEAR" }] },
  workload: { mix: [{ convert: "1 Tgas", execute: "1 Tgas" }] },
  plan: parsed("swap-plan.yaml"),
  operations: parsed("notes-ops.yaml"),
  snapshot: parsed("gas-snapshot.json"),
  policy: parsed("policy.yaml"),
  state: stateJson,
  data: parsed("notes-state.json"),
  account: accountView({ keys: undefined }),
  request: { op: "params" },
};

const VALUES = {
  ...KINDS,
  truncated,
  signerless,
  calling,
  rustPrint,
  keyed: { ...payment, publicKey: key, nonce: 1 },
  key: { nonce: 0, permission: "FullAccess" },
  two: [KINDS.delegate, KINDS.delegate],
  versioned: { ...KINDS.plan, version: 85 },
  block: lakeBlock,
  shard_0: lakeShard,
  numbers: [5, 6],
  "more-stack": { max_stack_height: 2 ** 31 },
  genesis: {},
};

export const FILES = {
  ...Object.fromEntries(
    Object.entries(VALUES).map(([name, value]) => [
      `${name}.json`,
      typeof value === "string" ? value : stringifyJson(value),
    ]),
  ),
  "counter.wasm": wasm,
  "deep.wasm": deep,
  "stream.ndjson": [outcome, outcome].map((one) => JSON.stringify(one)).join("\n"),
  "named.ndjson": ["a", "b"].map((name) => JSON.stringify({ name, result: outcome })).join("\n"),
};
