// A good call of every public function, constructor and method, with its arguments by name and all of its options.
import { readFileSync } from "node:fs";
import * as near from "../../src/index.ts";
import { preview } from "../../src/preview.ts";
import * as report from "../../src/report/index.ts";
import * as rpc from "../../src/rpc/index.ts";
import * as vm from "../../src/vm.ts";
import { example, witness } from "../simulator/contracts.js";
import { accountView, codeHash } from "../support/node-server.js";
import { projectPath, readJson } from "../support/records.js";
import { call, KEY, keyEntry, NEAR, PRICE, send, signedDelegate, TGAS, transfer } from "../support/world.js";

export const ENTRY_POINTS = { ...near, ...vm, ...rpc, ...report, preview };

const exampleText = (name) => readFileSync(projectPath("examples", name), "utf8");
const counter = example("counter");
const schedule = near.scheduleFor(85);
const user = accountView({ keys: [keyEntry()] });
export const stateJson = {
  accounts: {
    "alice.near": user,
    "relay.near": user,
    "app.near": accountView({ code_hash: codeHash(counter), storage_usage: 1000 }),
  },
  code: { [codeHash(counter)]: Buffer.from(counter).toString("base64") },
};
const state = near.readState(stateJson);
const transaction = {
  ...send("alice.near", "app.near", transfer(5n), call("increment", 5n * TGAS, 1n)),
  nonce: 7n,
  blockHash: new Uint8Array(32),
};
const delegate = signedDelegate("alice.near", "app.near", [call("increment", 5n * TGAS)]);
const outcome = readJson(projectPath("examples", "outcomes", "store.json"));
const outcomes = { store: outcome };
const rate = near.parseRate("2.35 USD");
const token = { rate, decimals: 6, margin: "10%" };
const block = {
  schedule,
  gasPrice: 2n * PRICE,
  blockHeight: 900,
  blockTimestamp: 10n ** 15n,
  epochHeight: 3,
};
const chain = { ...block, minimumStake: NEAR, trustSignatures: false, execute: vm.wasmExecutor() };
const quoting = { ...chain, state, signerHasContract: false, gasBurnt: TGAS, rate };
const running = { search: false, stacks: false };
const setup = { ...block, ...running, randomSeed: new Uint8Array(32).fill(1) };
/** These make their own accounts, so they take no state even beside a snapshot. */
const stateless = { state: undefined, ...setup };
const profiling = { schedule: near.scheduleFor(), network: "mainnet" };
const plan = {
  account: "app.near",
  gas: 50n * TGAS,
  burns: TGAS,
  promises: [{ account: "token.near", method: "ping", gas: TGAS, weight: 1n, argsBytes: 10, resultBytes: 5 }],
};
const layout = near.readShardLayout({ V0: { num_shards: 2, version: 0 } });
const ops = [{ op: "read", key: "YQ==" }];
const increment = { from: "alice.near", to: "app.near", method: "increment", gas: 5n * TGAS, deposit: 0n };
const countOf = { to: "app.near", method: "count_of", args: "alice.near" };
const simulator = () => new vm.Simulator({ state, ...running });

/** A node in which nothing exists but the block, reached through `fetch` alone. */
const HASH = "1".repeat(32);
const RESULTS = {
  block: (params) => ({ header: { height: params.block_id ?? 9, hash: HASH, timestamp: 1, gas_price: "1" } }),
  EXPERIMENTAL_protocol_config: () => ({ protocol_version: 85, runtime_config: {} }),
  query: () => ({ ...user, nonce: 0, permission: "FullAccess" }),
};
async function fetch(_, { body }) {
  const { method, params } = JSON.parse(body);
  return Response.json({ result: RESULTS[method]?.(params) ?? params });
}
const connection = { url: "http://127.0.0.1:1", fetch };
export const client = new rpc.RpcClient(connection);

const { search, stacks, ...toPreview } = setup;

const tallied = (Tally, item) => {
  const tally = new Tally();
  tally.add(item);
  return tally.summary();
};

const CHAINED = {
  "Simulator.account": [{ accountId: "alice.near" }],
  "Simulator.call": [{ request: increment, options: running }],
  "Simulator.send": [
    { request: { from: "alice.near", to: "app.near", actions: [{ transfer: 1n }] }, options: running },
  ],
  "Simulator.submit": [{ transaction, options: running }],
  "Simulator.view": [{ request: countOf, options: running }],
  "Simulator.wait": [{ duration: "2 blocks" }],
  "Simulator.setAccount": [{ accountId: "bob.near", setup: { balance: NEAR } }],
  "Simulator.revisit": [{ run: simulator().call(increment) }],
};

/** By name: the arguments, and how to make the call if it is not a plain one. */
const QUESTIONS = {
  transactionCost: [
    { transaction: send("alice.near", "app.near", ...transaction.actions), schedule, gasPrice: PRICE },
  ],
  validateTransaction: [{ transaction, schedule }],
  encodeTransaction: [{ transaction }],
  transactionHash: [{ transaction }],
  readTransactions: [
    { options: { signerId: "alice.near" } },
    (options) => near.readTransactions([{ receiverId: "app.near", actions: [] }], options),
  ],
  relayedTransaction: [{ delegate, relayerId: "relay.near" }],
  storageStake: [{ usage: 1000, params: schedule.params }],
  estimate: [{ transaction, options: quoting }],
  estimateWithoutState: [
    {
      transaction,
      options: { schedule, gasPrice: 2n * PRICE, signerHasContract: false, gasBurnt: TGAS, rate },
    },
  ],
  maxSendable: [{ transaction: { signerId: "alice.near", receiverId: "relay.near" }, options: quoting }],
  sumEstimates: [{ estimates: [near.estimate(transaction)] }],
  keyBudget: [{ quote: near.estimate(transaction), count: 3 }],
  relayQuote: [
    {
      delegate,
      options: {
        ...quoting,
        relayerId: "relay.near",
        relayerKey: KEY,
        nonceIndex: 1,
        maxGasPrice: 3n * PRICE,
        policy: { maxGas: 9n * TGAS },
        token,
        inFlight: 2,
      },
    },
  ],
  priceInToken: [{ yocto: 10n ** 15n, options: token }],
  settle: [
    { transaction, state, options: { ...chain, laterGasPrice: 3n * PRICE, randomSeed: setup.randomSeed } },
    (...args) => near.outcomeView(near.settle(...args)),
  ],
  outcomeView: [{ settlement: near.settle(transaction, state, chain) }],
  assumeGasBurnt: [
    { gas: TGAS, options: { fails: false } },
    (...args) => near.settle(transaction, state, { ...chain, execute: near.assumeGasBurnt(...args) }).fee,
  ],
  wasmExecutor: [
    {
      options: {
        view: false,
        validators: new Map([["v.near", 1n]]),
        chainId: "local",
        unseenNodes: () => 1,
        onStacks() {},
      },
    },
    (options) => near.settle(transaction, state, { ...chain, execute: vm.wasmExecutor(options) }).fee,
  ],
  executorsFor: [{ state }, (given) => vm.executorsFor(given).length],
  stateView: [{ state }],
  explainError: [{ error: "CostOverflow" }],
  formatGas: [{ gas: TGAS }],
  formatNear: [{ yocto: 10n ** 15n }],
  formatAmount: [{ amount: 1234n, options: { decimals: 3, digits: 1, round: "down" } }],
  formatKey: [{ key: KEY }],
  parsePublicKey: [{ text: near.formatKey(KEY) }],
  parseGas: [{ text: "5 Tgas" }],
  parseNear: [{ text: "5 NEAR" }],
  parseGasPrice: [{ text: "0.001 NEAR/Tgas" }],
  parseRate: [{ text: "5 USD" }],
  parseJson: [{ text: "{}" }],
  scheduleFor: [{ version: 85, network: "testnet" }],
  readSchedule: [
    { options: { base: schedule, version: 85, network: "mainnet", source: "mine.yaml" } },
    (options) => near.readSchedule("wasm_regular_op_cost: 5", options),
  ],
  writeSchedule: [{ schedule }],
  listParameters: [{ schedule, search: "storage" }],
  diffSchedules: [{ from: near.scheduleFor(84), to: schedule, search: "gas" }],
  parameterHistory: [{ search: "min_gas_price", network: "testnet" }],
  checkCode: [{ code: counter, schedule }],
  planDeploy: [
    {
      request: {
        code: { size: 1000 },
        accountId: "app.near",
        init: { method: "new", gas: TGAS, storageBytes: 9 },
      },
      options: { schedule, gasPrice: PRICE, state },
    },
  ],
  planWeights: [{ plan, options: { schedule, gas: 60n * TGAS } }],
  splitUnusedGas: [{ unused: 40n, weights: [1n, 5n] }],
  planCapacity: [
    {
      options: { schedule, gasPrice: PRICE, tps: 5, blockTime: "1 s", layout, readFile: exampleText },
    },
    (options) => near.planCapacity({ mix: [{ convert: "1 Tgas", execute: "1 Tgas" }] }, options),
  ],
  shardOf: [{ accountId: "app.near", layout }],
  proofFromCounts: [{ counts: { reads: 5, keySize: 10, valueSize: 10, entries: 100 }, schedule }],
  proofFromSize: [{ recorded: 100n, removals: 2n, schedule }],
  proofFromState: [{ schedule }, (given) => near.proofFromState({ state: { values: [] }, ops }, given)],
  proofFromTrie: [
    { schedule },
    (given) => near.proofFromTrie({ accountId: "app.near", state: [], ops }, given),
  ],
  profileOutcome: [{ options: profiling }, (options) => near.profileOutcome(outcome, options)],
  profileOutcomes: [{ options: profiling }, (options) => near.profileOutcomes(outcome, options)],
  repriceOutcome: [
    { target: schedule, options: profiling },
    (...args) => near.repriceOutcome(outcome, ...args),
  ],
  repriceOutcomes: [
    { target: schedule, options: profiling },
    (...args) => near.repriceOutcomes(outcome, ...args),
  ],
  gasSnapshot: [{ options: profiling }, (options) => near.gasSnapshot(outcomes, options)],
  checkGasSnapshot: [
    { options: { ...profiling, tolerance: "2%" } },
    (options) => near.checkGasSnapshot(near.gasSnapshot(outcomes), outcomes, options),
  ],
  diffProfiles: [{ before: near.profileOutcome(outcome), after: near.profileOutcome(outcome) }],
  ProfileTally: [{ profile: near.profileOutcome(outcome) }, (item) => tallied(near.ProfileTally, item)],
  RepricingTally: [
    { repricing: near.repriceOutcome(outcome, schedule) },
    (item) => tallied(near.RepricingTally, item),
  ],
  dryRun: [{ transaction, options: { ...setup, state } }],
  // Its first argument goes to `readTransactions`.
  preview: [
    { options: { ...toPreview, state, signerId: "alice.near" } },
    (options) => preview(transaction, options),
  ],
  dryRunCall: [{ request: { ...increment, code: counter }, options: stateless }],
  dryRunView: [{ request: { code: witness, method: "epoch" }, options: stateless }],
  runScenario: [
    { options: { ...stateless, readCode: () => counter } },
    (options) =>
      vm.runScenario(
        {
          accounts: { "a.near": { code: "a.wasm" } },
          steps: [{ from: "a.near", to: "a.near", call: "increment" }],
        },
        options,
      ),
  ],
  foldedStacks: [{ run: simulator().call(increment, { stacks: true }) }],
  Simulator: [{ options: { ...setup, state } }, (options) => new vm.Simulator(options).call(increment)],
  ...Object.fromEntries(
    Object.entries(CHAINED).map(([name, [args]]) => [
      name,
      [args, (...given) => simulator()[name.split(".")[1]](...given)],
    ]),
  ),
  "State.value": [{ key: "a" }, (key) => state.value("app.near", key)],
  "State.key": [{ handle: near.formatKey(KEY) }, (handle) => state.key("alice.near", handle)],
  KnownState: [
    { accountId: "alice.near" },
    (id) => new rpc.KnownState().attempt((known) => known.account(id)),
  ],
  learn: [
    { state: new rpc.KnownState(), query: { request_type: "view_account", account_id: "alice.near" } },
    (...args) => rpc.learn(...args, user),
  ],
  RpcClient: [
    {
      options: {
        ...connection,
        network: "mainnet",
        apiKey: "made-up",
        headers: new Headers({ "x-team": "a" }),
        timeoutMs: 9000,
        retries: 1,
        backoffMs: 1,
        maxAnswerBytes: 9000,
        signal: new AbortController().signal,
      },
    },
    // Whatever the options, nothing is sent.
    (options) => new rpc.RpcClient(options).name,
  ],
  "RpcClient.call": [{ method: "status" }, (method) => client.call(method, [])],
  "RpcClient.snapshot": [{ block: 900 }, async (height) => (await client.snapshot(height)).blockHeight],
  "RpcClient.outcome": [{ hash: HASH, senderId: "alice.near" }, (...args) => client.outcome(...args)],
  "Snapshot.resolve": [
    { work: (known) => known.account("alice.near"), options: { transaction, maxRounds: 5 } },
    async (...args) => (await client.snapshot()).resolve(...args),
  ],
};

const withRun = ([name, [args, run = ENTRY_POINTS[name]]]) => [name, { args, run }];
const questions = Object.fromEntries(Object.entries(QUESTIONS).map(withRun));
const resultOf = (name) => questions[name].run(...Object.values(questions[name].args));
const laidOut = report.estimateReport(resultOf("estimate"));

const VIEWS = {
  capacityReport: [{ plan: resultOf("planCapacity") }],
  deployReport: [{ plan: resultOf("planDeploy") }],
  dryRunReport: [{ run: resultOf("dryRun") }],
  estimateListReport: [{ sum: resultOf("sumEstimates") }],
  estimateReport: [{ result: resultOf("estimate") }],
  parameterHistoryReport: [{ history: resultOf("parameterHistory") }],
  parametersReport: [{ listing: resultOf("listParameters") }],
  previewReport: [{ preview: await resultOf("preview") }],
  profileDiffReport: [{ diff: resultOf("diffProfiles") }],
  profileReport: [{ profile: resultOf("profileOutcome"), options: { detail: false } }],
  profileSummaryReport: [{ summary: resultOf("ProfileTally"), top: 3 }],
  proofReport: [{ plan: resultOf("proofFromCounts") }],
  relayReport: [{ quote: resultOf("relayQuote") }],
  repricingReport: [{ repricing: resultOf("repriceOutcome") }],
  repricingSummaryReport: [
    { summary: resultOf("RepricingTally") },
    (summary) => report.repricingSummaryReport(summary, resultOf("repriceOutcome").to),
  ],
  scenarioReport: [{ scenario: resultOf("runScenario") }],
  scheduleDiffReport: [{ diff: resultOf("diffSchedules") }],
  sharesReport: [{ split: resultOf("splitUnusedGas") }],
  snapshotReport: [{ check: resultOf("checkGasSnapshot") }],
  weightsReport: [{ plan: resultOf("planWeights") }],
  renderText: [{ report: laidOut, options: { width: 60, color: false } }],
  renderHtml: [{ report: laidOut }],
  renderHtmlFragment: [{ report: laidOut }],
  renderMarkdown: [{ report: laidOut }],
  escapeControls: [{ text: "a" }],
};

export const CALLS = { ...questions, ...Object.fromEntries(Object.entries(VIEWS).map(withRun)) };

/** The result of a call with some of its arguments replaced, or its error. */
export async function attempt(name, changes = {}) {
  const { args, run } = CALLS[name];
  try {
    return { result: await run(...Object.values({ ...args, ...changes })) };
  } catch (error) {
    return { error };
  }
}

/** As `attempt`, with more options. */
export const attemptWith = (name, more) =>
  attempt(name, { options: { ...CALLS[name].args.options, ...more } });
