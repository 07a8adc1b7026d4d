// Each case is a part of a hint, a mistake that brings it up, and each way to follow it.
import { FailoverRpcProvider, JsonRpcProvider } from "near-api-js";
import * as near from "../../src/index.ts";
import { preview } from "../../src/preview.ts";
import { estimateReport, renderText } from "../../src/report/index.ts";
import { KnownState, learn, RpcClient } from "../../src/rpc/index.ts";
import { buildTrie } from "../../src/trie/build.ts";
import { encodeNode } from "../../src/trie/hash.ts";
import { contractDataKey } from "../../src/trie/keys.ts";
import { lookUp } from "../../src/trie/lookup.ts";
import * as vm from "../../src/vm.ts";
import { stateJson } from "../library/calls.js";
import { accountView } from "../support/node-server.js";
import { PRICE, TGAS } from "../support/world.js";
import * as given from "./inputs.js";
import { library, nodeUrl } from "./surfaces.js";

const { calling, hash, key, KINDS, outcome, payment, sending, wasm } = given;
const [transaction, call] = [payment, calling].map((one) => near.readTransaction(one));
const [state, schedule] = [near.readState(stateJson), near.scheduleFor()];
const delegate = near.readDelegate(KINDS.delegate);
const plan = near.readCallPlan(KINDS.plan);
const rate = near.parseRate("2.35 USD");
const increment = { code: wasm, method: "increment" };
const scenario = { accounts: { "a.near": { code: "a.wasm" } }, steps: [{ wait: "1 block" }] };
const ops = [{ op: "read", key_text: "STATE" }];

const estimate = (options) => () => near.estimate(transaction, options);
const relay = (options) => () => near.relayQuote(delegate, { relayerId: "relay.near", ...options });
const run = (options, request) => () =>
  vm.dryRunCall({ ...increment, ...request }, { search: false, ...options });
const deploy = (options, request) => () => near.planDeploy({ code: wasm, ...request }, options);
const profile = (options) => () => near.profileOutcome(outcome, options);
const settle = (options) => () => near.settle(call, state, { schedule, gasPrice: PRICE, ...options });
const read = (value) => () => near.estimate(near.readTransaction(value));
const weigh =
  (...promises) =>
  () =>
    near.planWeights(near.readCallPlan({ account: "a.near", method: "go", promises }));
const proof = (data, accountId) => () => near.proofFromState({ accountId, state: data, ops });
const client = async (options) => new RpcClient({ url: await nodeUrl(), ...options });
const asks = (optionsFor) => async () => new RpcClient(optionsFor(await nodeUrl())).snapshot();
const provided = (providerOf) => asks((url) => ({ provider: providerOf(new RpcClient({ url })) }));
const previewing = (optionsFor) => async () => preview(payment, optionsFor(await nodeUrl()));
const addKey = (accessKey) => sending({ type: "AddKey", params: { publicKey: key, accessKey } });
const publish = (more) => sending({ type: "DeployGlobalContract", params: { code: wasm, ...more } });
const deployOf = (more) =>
  sending({ DeployContract: { code: Buffer.alloc(32, 1).toString("base64"), ...more } }, { hash });
const withArgs = (more) =>
  sending({ type: "FunctionCall", params: { methodName: "go", gas: "1", deposit: "0", ...more } });

function withGasKey(more) {
  const permission = { GasKeyFullAccess: { balance: `${10n ** 24n}`, num_nonces: 1 } };
  const alice = accountView({ keys: [{ public_key: key, access_key: { nonce: 0, permission }, ...more }] });
  const known = near.readState({ ...stateJson, accounts: { ...stateJson.accounts, "alice.near": alice } });
  return near.estimate(near.readTransaction({ ...payment, publicKey: key, nonce: 1, nonceIndex: 0 }), {
    state: known,
  });
}

/** A `view_state` answer with its proof, of a trie that holds one value. */
const proven = {
  values: [{ key: btoa("STATE"), value: "" }],
  proof: lookUp(
    buildTrie([[contractDataKey("app.near", "STATE"), new Uint8Array()]]),
    contractDataKey("app.near", "STATE"),
  ).nodes.map((node) => Buffer.from(encodeNode(node)).toString("base64")),
};

function learnt() {
  const known = new KnownState();
  for (const account_id of ["alice.near", "app.near"])
    learn(known, { request_type: "view_account", account_id }, KINDS.account);
  return known;
}

const VALUES = [
  ["estimate() takes it", () => near.estimateWithoutState(transaction, { state }), estimate({ state })],
  ["parseGas() reads", estimate({ gasBurnt: "2 Tgas" }), estimate({ gasBurnt: near.parseGas("2 Tgas") })],
  [
    "parseNear() reads",
    estimate({ minimumStake: "0.5 NEAR" }),
    estimate({ minimumStake: near.parseNear("0.5 NEAR") }),
  ],
  [
    "parseGasPrice() reads",
    estimate({ gasPrice: "0.001 NEAR/Tgas" }),
    estimate({ gasPrice: near.parseGasPrice("0.001 NEAR/Tgas") }),
  ],
  ["parseRate() reads", estimate({ rate: "2.35 USD" }), estimate({ rate })],
  ["parsePublicKey() reads", relay({ relayerKey: key }), relay({ relayerKey: near.parsePublicKey(key) })],
  ["readState() reads", estimate({ state: stateJson }), estimate({ state })],
  ["readPolicy() reads", relay({ policy: KINDS.policy }), relay({ policy: near.readPolicy(KINDS.policy) })],
  ["readTransaction() reads one", () => near.estimate(payment), read(payment)],
  ["readDelegate() reads one", () => near.relayQuote(KINDS.delegate, { relayerId: "relay.near" }), relay()],
  [
    "readTransaction() takes",
    () => near.decodeTransaction(Buffer.from(given.borsh).toString("hex")),
    read(Buffer.from(given.borsh).toString("hex")),
  ],
  [
    "readCode() reads",
    () => near.checkCode(KINDS.wasm, schedule),
    () => near.checkCode(near.readCode(KINDS.wasm), schedule),
  ],
  ["reads a plan with units", () => near.planWeights(KINDS.plan), () => near.planWeights(plan)],
  [
    "reads one from YAML",
    () => near.planWeights(JSON.stringify(KINDS.plan)),
    () => near.planWeights(near.readCallPlan(JSON.stringify(KINDS.plan))),
  ],
  [
    "readShardLayout() reads",
    () => near.shardOf("a.near", { V0: { num_shards: 2 } }),
    () => near.shardOf("a.near", near.readShardLayout({ V0: { num_shards: 2 } })),
  ],
  [
    "scheduleFor() gives",
    estimate({ schedule: 85 }),
    estimate({ schedule: near.scheduleFor(85) }),
    estimate({ schedule: near.readSchedule(given.newerConfig) }),
  ],
  ["as in scheduleFor(", () => near.scheduleFor("85"), () => near.scheduleFor(85)],
  ["schedule.params", () => near.storageStake(5, schedule), () => near.storageStake(5, schedule.params)],
  [
    "Date.now()",
    run({ blockTimestamp: Date.now() }),
    run({ blockTimestamp: BigInt(Date.now()) * 1_000_000n }),
  ],
  [
    "estimateReport()",
    () => renderText(near.estimate(transaction)),
    () => renderText(estimateReport(near.estimate(transaction))),
  ],
  ["Pass { schedule }", estimate(schedule), estimate({ schedule })],
  ["Pass { state }", estimate(state), estimate({ state })],
  [
    "as { call }",
    provided((node) => node.call.bind(node)),
    provided((node) => ({ call: node.call.bind(node) })),
  ],
  [
    "Pass near-api-js's",
    provided(() => ({})),
    asks((url) => ({ provider: new JsonRpcProvider({ url }) })),
    asks((url) => ({ url })),
  ],
  [
    "in place of the provider",
    provided(() => ({ call() {} })),
    provided((node) => node),
    asks((url) => ({ url })),
  ],
  [
    "the FailoverRpcProvider itself",
    provided(() => ({ call: () => Promise.reject(new Error("Exceeded 1 providers to execute request")) })),
    asks((url) => ({ provider: new FailoverRpcProvider([new JsonRpcProvider({ url })]) })),
  ],
  [
    "Give the node as rpc",
    previewing((url) => ({ url })),
    previewing((rpc) => ({ rpc })),
    previewing((url) => ({ rpc: new RpcClient({ url }) })),
  ],
  [
    "Pass signerId",
    previewing(() => ({ state, from: "alice.near" })),
    previewing(() => ({ state, signerId: "alice.near" })),
  ],
  [
    "pass blockHeight",
    previewing(() => ({ state, block: 5 })),
    previewing(() => ({ state, blockHeight: 5 })),
  ],
  [
    "Pass rpc, or a state",
    previewing(() => ({})),
    previewing((rpc) => ({ rpc })),
    previewing(() => ({ state })),
  ],
  ["Pass { url }", asks((url) => new URL(url)), asks((url) => ({ url: new URL(url) }))],
  ["Write it like https://", asks((url) => ({ url: url.slice("http://".length) })), asks((url) => ({ url }))],
  [
    "Pass execute: assumeGasBurnt",
    settle(),
    settle({ execute: near.assumeGasBurnt(TGAS) }),
    settle({ execute: vm.wasmExecutor() }),
  ],
  ["Pass readCode", () => vm.runScenario(scenario), () => vm.runScenario(scenario, { readCode: () => wasm })],
];

const OPTIONS = [
  ['"gasPrice"', estimate({ gas_price: PRICE }), estimate({ gasPrice: PRICE })],
  [
    "executorsFor(state)",
    () => near.estimate(call, { state, dryRun: true }),
    () => near.estimate(call, { state, execute: vm.executorsFor(state) }),
  ],
  ["maxSendable()", estimate({ state, max: true }), () => near.maxSendable(transaction, { state })],
  ["estimate() takes it", () => near.estimateWithoutState(transaction, { state }), estimate({ state })],
  ["keyBudget()", estimate({ count: 5 }), () => near.keyBudget(near.estimate(transaction), 5)],
  [
    "readTransactions() reads",
    estimate({ transactions: [payment] }),
    () => near.readTransactions([payment]).map(near.estimate),
  ],
  [
    "relayedTransaction()",
    estimate({ relayer: "relay.near" }),
    () => near.estimate(near.relayedTransaction(delegate, "relay.near")),
  ],
  ["scheduleFor(version)", estimate({ protocolVersion: 85 }), estimate({ schedule: near.scheduleFor(85) })],
  [
    "NEWEST_VERSION",
    estimate({ network: "testnet" }),
    estimate({ schedule: near.scheduleFor(near.NEWEST_VERSION, "testnet") }),
  ],
  [
    "takes a snapshot",
    estimate({ rpc: true }),
    async () => {
      const snapshot = await (await client()).snapshot();
      return snapshot.resolve(estimate({ ...snapshot }));
    },
  ],
  ["into readState()", estimate({ code: stateJson.code }), estimate({ state: near.readState(stateJson) })],
  ["learn()", estimate({ answer: KINDS.account }), estimate({ state: learnt() })],
  ["the transaction is the first", estimate({ signedTx: given.borsh }), read(given.borsh)],
  ["readDelegate() reads it", relay({ signedDelegate: KINDS.delegate }), relay()],
  ['"relayerId"', relay({ relayer: "r.near" }), relay({ relayerId: "r.near" })],
  ['"relayerKey"', relay({ key: near.parsePublicKey(key) }), relay({ relayerKey: near.parsePublicKey(key) })],
  ["maxHold", relay({ budget: 1n }), relay({ policy: { maxHold: 1n } })],
  ["Pass token", relay({ rate, decimals: 6 }), relay({ token: { rate, decimals: 6, margin: "1%" } })],
  ["goes in the request, which", run({ gas: "5 Tgas" }), run({}, { gas: "5 Tgas" })],
  [
    "among a Simulator's",
    run({ wasm }),
    run(),
    () => new vm.Simulator({ accounts: { "a.near": { code: wasm } } }),
  ],
  [
    "takes args, and init",
    run({ initArgs: "{}" }),
    run({}, { args: {}, init: { method: "increment", args: {} } }),
  ],
  [
    "dryRunView()",
    run({ view: true }),
    () => vm.dryRunView({ code: wasm, method: "count_of" }),
    () => new vm.Simulator({ state }).view({ to: "app.near", method: "count_of" }),
  ],
  ["runScenario() takes", run({ scenario }), () => vm.runScenario(KINDS.scenario)],
  [
    "wasm of each name",
    () => vm.runScenario(scenario, { files: {} }),
    () => vm.runScenario(scenario, { readCode: () => wasm }),
  ],
  ["search: false", run({ noSearch: true }), run({ search: false })],
  ["or { size }", deploy({ size: 5 }), deploy({}, { code: { size: 5 } })],
  [
    "takes accountId",
    deploy({ account: "a.near" }),
    deploy({}, { accountId: "a.b.near", creatorId: "b.near", funding: 1n, acrossVersions: false }),
    deploy({}, { replacedSize: 5 }),
  ],
  [
    "takes init",
    deploy({ stores: 5 }),
    deploy({}, { init: { method: "increment", args: "{}", gas: TGAS, deposit: 0n, storageBytes: 5 } }),
  ],
  [
    "takes deployer",
    deploy({ attached: TGAS }),
    deploy({}, { deployer: { gas: TGAS, size: 5, burns: 1n, migrationBurns: 1n, throughMemory: true } }),
  ],
  [
    "readCallPlan() reads it",
    () => near.planWeights(plan, { plan: KINDS.plan }),
    () => near.planWeights(plan),
  ],
  ["splitUnusedGas()", () => near.planWeights(plan, { weights: [1n] }), () => near.splitUnusedGas(5n, [1n])],
  [
    "Pass readFile",
    () => near.planCapacity({ mix: [{ outcome: { file: "a.json" } }] }, { files: {} }),
    () =>
      near.planCapacity(
        { mix: [{ outcome: { file: "a.json" } }] },
        { readFile: () => JSON.stringify(outcome) },
      ),
  ],
  ["repriceOutcome()", profile({ reprice: 85 }), () => near.repriceOutcome(outcome, near.scheduleFor(85))],
  ["diffProfiles()", profile({ diff: outcome }), () => near.diffProfiles(profile()(), profile()())],
  [
    "gasSnapshot()",
    profile({ check: "" }),
    () => near.checkGasSnapshot(near.gasSnapshot({ outcome }), { outcome }),
  ],
  [
    '"version"',
    () => near.readSchedule("wasm_regular_op_cost: 5", { protocol: 85 }),
    () => near.readSchedule("wasm_regular_op_cost: 5", { version: 85 }),
  ],
  [
    '"signerId"',
    () => near.readTransactions(given.signerless, { from: "a.near" }),
    () => near.readTransactions(given.signerless, { signerId: "a.near" }),
  ],
  ['"url"', () => client({ rpc: "mine" }), asks((url) => ({ url }))],
  ['"headers"', () => client({ rpcHeader: { a: "b" } }), asks((url) => ({ url, headers: { a: "b" } }))],
  ['"timeoutMs"', () => client({ rpcTimeout: 9000 }), asks((url) => ({ url, timeoutMs: 9000 }))],
  ["to snapshot()", () => client({ block: 1000 }), async () => (await client()).snapshot(1000)],
];

/** These are worded alike on every surface, and the same reader takes what they ask for. */
const SPELLINGS = [
  [
    "like 0.5 NEAR",
    () => near.parseNear("half a NEAR"),
    () => near.parseNear("0.5 NEAR"),
    () => near.parseGas("30 Tgas"),
  ],
  [
    "1_000",
    () => near.parseNear("1,000 NEAR"),
    ...["1000", "1_000", "1.5"].map((number) => () => near.parseNear(`${number} NEAR`)),
  ],
  ['"5 Tgas" or', () => near.parseGas("5"), () => near.parseGas("5 Tgas"), () => near.parseGas("5 gas")],
  ["0.0001 NEAR/Tgas", () => near.parseGasPrice("1 NEAR"), () => near.parseGasPrice("0.0001 NEAR/Tgas")],
  ['like "2.35 USD"', () => near.parseRate("2 NEAR/USD"), () => near.parseRate("2.35 USD")],
  ['"10%"', ...["10", "10%"].map((margin) => () => near.priceInToken(1n, { rate, decimals: 6, margin }))],
  [
    '"2%" or',
    ...["2", "2%", "2 Tgas"].map(
      (tolerance) => () => near.checkGasSnapshot(KINDS.snapshot, { outcome }, { tolerance }),
    ),
  ],
  [
    '"10 blocks"',
    ...["soon", "10 blocks", "30 minutes", "2 days"].map((time) => () => new vm.Simulator().wait(time)),
  ],
  [
    "digits as a string",
    ...[1e24, `${10n ** 24n}`].map((deposit) => read(sending({ Transfer: { deposit } }))),
  ],
  [
    '"key_size"',
    () => near.proofFromCounts({ checks: 1, keySise: 5 }),
    () => near.proofFromCounts({ checks: 1, key_size: 5 }),
  ],
  ["Ids have 2 to 64", ...["a!", "a-b_c.9"].map((id) => () => near.shardOf(id))],
  ['as "app.near"', ...["App.near", "app.near"].map((id) => () => near.shardOf(id))],
  [
    "a colon needs a space",
    ...["{ max_gas:5 Tgas }", "{ max_gas: 5 Tgas }"].map((text) => () => near.readPolicy(text)),
  ],
  [
    "parameter: value",
    () => near.readSchedule("[1]"),
    () => near.readSchedule("wasm_regular_op_cost: 5"),
    () => near.readSchedule(given.newerConfig),
  ],
  [
    "has the current one",
    () => near.readShardLayout({}),
    () => near.readShardLayout({ ...given.newerConfig, shard_layout: { V0: { num_shards: 2 } } }),
  ],
  [
    "code_size",
    read(deployOf()),
    read(given.borsh),
    read(deployOf({ code_size: 5 })),
    read(deployOf({ code: wasm.toString("base64") })),
  ],
  [
    "Call it methodNames",
    ...["methods", "methodNames"].map((name) =>
      read(addKey({ permission: { receiverId: "a.near", [name]: ["go"] } })),
    ),
  ],
  [
    "Call it deployMode",
    read(publish({ identifiedBy: "AccountId" })),
    read(publish({ deployMode: "AccountId" })),
  ],
  ["Call it nonceIndex", ...["nonceIdx", "nonceIndex"].map((name) => read({ ...payment, [name]: 1 }))],
  ["Call it publicKey", ...["pubkey", "publicKey"].map((name) => read({ ...payment, [name]: key }))],
  [
    "Put gasKeyInfo",
    read(
      sending({
        type: "AddKey",
        params: { publicKey: key, accessKey: { permission: "FullAccess" }, nonces: 2 },
      }),
    ),
    read(
      sending({
        type: "AddKey",
        params: {
          publicKey: key,
          accessKey: { permission: "FullAccess" },
          gasKeyInfo: { balance: "0", numNonces: 2 },
        },
      }),
    ),
  ],
  ["as args_base64", read(withArgs({ args: { 0: 1, 1: 2 } })), read(withArgs({ args_base64: "AQI=" }))],
  [
    "with its signature",
    read(near.toJson({ ...delegate, signature: undefined, actions: [] })),
    () => near.readDelegate(KINDS.delegate),
  ],
  [
    "rlp_execute",
    read(Uint8Array.of(0xc2, 1, 2)),
    read(withArgs({ methodName: "rlp_execute", args: { tx_bytes_b64: "wgEC" } })),
  ],
  ["as nonces", () => withGasKey(), () => withGasKey({ nonces: [0] })],
  [
    '"with" this one',
    weigh({
      account: "b.near",
      method: "a",
      gas: "1 Tgas",
      actions: [{ FunctionCall: { method_name: "b", args: "", gas: 1, deposit: "0" } }],
    }),
    weigh(
      { account: "b.near", method: "a", gas: "1 Tgas" },
      { account: "b.near", method: "b", gas: "1 Tgas", with: "a" },
    ),
  ],
  ['request_type "view_state"', proof({}), proof(KINDS.data)],
  [
    "no last_key",
    proof({ values: [{ key: "YQ==", value: "" }], last_key: "YQ==" }),
    proof([
      { values: [{ key: "YQ==", value: "" }], last_key: "YQ==" },
      { values: [{ key: "Yg==", value: "" }] },
    ]),
  ],
  ["Check the account", proof(proven, "other.near"), proof(proven, "app.near")],
  ["the RPC method tx", () => near.profileOutcome({}), profile()],
  [
    'wait_until "FINAL"',
    () => near.profileOutcome({ ...outcome, receipts_outcome: [] }),
    async () => near.profileOutcome(await (await client()).outcome(hash)),
  ],
  [
    "JSON.stringify(value",
    read("{ signerId: 'a.near' }"),
    read(
      JSON.stringify(sending({ Transfer: { deposit: 1n } }), (_, v) =>
        typeof v === "bigint" ? String(v) : v,
      ),
    ),
  ],
];

export const LIBRARY_CASES = [...VALUES, ...OPTIONS, ...SPELLINGS].map(([hint, ...uses]) => [
  hint,
  ...uses.map(library),
]);
