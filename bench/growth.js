// The slower paths, and how each grows with ten times the work.
import { ed25519 } from "@noble/curves/ed25519.js";
import {
  assumeGasBurnt,
  planWeights,
  proofFromTrie,
  readCallPlan,
  readState,
  relayQuote,
  settle,
  transactionCost,
} from "../dist/lib/index.js";
import { delegateDigest } from "../dist/lib/transaction/hashes.js";
import { runScenario } from "../dist/lib/vm.js";
import { timesAsLong } from "./rows.js";
import { timeCalls } from "./timing.js";
import { GAS_PRICE, SCHEDULE } from "./workload.js";

const TERMS = { schedule: SCHEDULE, gasPrice: GAS_PRICE };
const TRANSFER = { type: "Transfer", deposit: 1n };
const CALL = {
  type: "FunctionCall",
  methodName: "go",
  args: new Uint8Array(),
  gas: 300n * 10n ** 12n,
  deposit: 0n,
};

const account = { amount: `${10n ** 27n}`, storage_usage: 1000, code_hash: "2".repeat(44) };
const state = readState({ accounts: { "alice.near": account, "bob.near": account } });
const sending = (actions) => ({ signerId: "alice.near", receiverId: "bob.near", actions });
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

function pricing(count) {
  const transaction = sending(times(count, () => TRANSFER));
  return { items: Array(100).fill(transaction), run: (item) => transactionCost(item, SCHEDULE, GAS_PRICE) };
}

function relaying(count) {
  const secret = new Uint8Array(32).fill(1);
  const publicKey = { type: "ed25519", bytes: ed25519.getPublicKey(secret) };
  const unsigned = {
    type: "Delegate",
    senderId: "alice.near",
    receiverId: "bob.near",
    actions: times(count, () => TRANSFER),
    nonce: 1n,
    maxBlockHeight: 9n,
    publicKey,
  };
  const delegate = {
    ...unsigned,
    signature: { type: "ed25519", bytes: ed25519.sign(delegateDigest(unsigned), secret) },
  };
  return { run: () => relayQuote(delegate, { ...TERMS, relayerId: "relay.near" }) };
}

function settling(count) {
  const transaction = sending(times(count, () => TRANSFER));
  return { run: () => settle(transaction, state, TERMS) };
}

/** A call that makes this many promises, each a receipt with a refund of its own. */
function fanningOut(count) {
  const promises = times(count, () => ({
    receiverId: "alice.near",
    actions: [TRANSFER],
    inputDataIds: [],
    dataReceivers: [],
  }));
  function execute(call) {
    const result = assumeGasBurnt(0n)(call);
    return { ...result, gasUsed: CALL.gas, effects: { ...result.effects, promises } };
  }
  return { run: () => settle(sending([CALL]), state, { ...TERMS, execute }) };
}

function weighing(count) {
  const promises = times(count, (index) => ({
    account: "bob.near",
    method: `m${index}`,
    weight: 1 + (index % 3),
    burns: "1 Tgas",
  }));
  const plan = readCallPlan({ account: "alice.near", method: "go", burns: "1 Tgas", promises });
  return { run: () => planWeights(plan) };
}

function proving(count) {
  const base64 = (text) => Buffer.from(text).toString("base64");
  const keys = times(count, (index) => `${Math.imul(index, 2654435761) >>> 0}`);
  const pairs = keys.map((key) => [base64(`\x09alice.near,${key}`), base64(`value ${key}`)]);
  const ops = keys.slice(0, count / 10).map((keyText) => ({ op: "remove", keyText }));
  return { run: () => proofFromTrie({ accountId: "alice.near", state: pairs, ops }) };
}

/** Scenarios whose one account has a YAML map of this many stored values. */
function readingYaml(files, keys) {
  const storage = times(keys, (index) => `      balance-of-user${100_000 + index}.near: five\n`).join("");
  const scenario = `accounts:\n  alice.near:\n    storage:\n${storage}steps:\n  - wait: 1 blocks\n`;
  return { run: () => times(files, () => runScenario(scenario)) };
}

const SUBJECTS = [
  ["`transactionCost`", "actions", pricing, 10],
  ["`relayQuote`, signature included,", "actions", relaying, 10],
  ["`settle`", "actions", settling, 10],
  ["`settle`", "promises", fanningOut, 50],
  ["`planWeights`", "promises", weighing, 10],
  ["`proofFromTrie`", "keys", proving, 1000],
];

export default function* () {
  for (const [name, unit, subject, count] of SUBJECTS) {
    yield timesAsLong(
      `${name} with ${10 * count} ${unit}, against ${count}`,
      timeCalls(subject(10 * count), subject(count)),
    );
  }
  yield timesAsLong(
    "a YAML map of 12,000 keys, against 24 maps of 500",
    timeCalls(readingYaml(1, 12_000), readingYaml(24, 500)),
    3,
  );
}
