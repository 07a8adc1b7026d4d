// What a wallet does with the library. It uses nothing of its host, so that any toolchain can run it.
const near = require("near-cost");
const { preview } = require("near-cost/preview");
const { estimateReport, renderText } = require("near-cost/report");
const { KnownState, RpcClient } = require("near-cost/rpc");
const { executorsFor, Simulator } = require("near-cost/vm");

function same(found, expected) {
  if (found !== expected) throw new Error(`found ${found}, expected ${expected}`);
}

function codeOf(error) {
  if (error instanceof near.NearCostError) return error.code;
  throw error;
}

const ZEROS = "1".repeat(32);
const sending = (...actions) =>
  near.readTransaction({ signer_id: "alice.near", receiver_id: "bob.near", actions });
const signing = { publicKey: near.parsePublicKey(ZEROS), nonce: 1n, blockHash: new Uint8Array(32) };
const payment = sending({ Transfer: { deposit: "1" } });
/** A receipt and a transfer, each sent and executed, at the least gas price. */
const FEE = 2n * (108_059_500_000n + 115_123_062_500n) * 10n ** 8n;

/** A module whose one function, `f`, does nothing. */
const CONTRACT = "AGFzbQEAAAABBAFgAAADAgEABwUBAWYAAAoEAQIACw==";

const ANSWERS = {
  block: { header: { height: 9, hash: ZEROS, timestamp: 1, gas_price: "100000000" } },
  EXPERIMENTAL_protocol_config: { protocol_version: 85, runtime_config: {} },
  query: { amount: `${10n ** 24n}`, locked: "0", code_hash: ZEROS, storage_usage: 182 },
};

/** A node with no network. Its answers have no stream, like React Native's. */
const fetch = async (_, { body }) => ({
  status: 200,
  headers: { get: () => null },
  text: async () => JSON.stringify({ result: ANSWERS[JSON.parse(body).method] }),
});
const NODE = { url: "http://127.0.0.1:1", fetch };

module.exports = {
  "prices a transfer"() {
    const result = near.estimateWithoutState(
      near.readTransaction(near.encodeTransaction({ ...payment, ...signing })),
    );
    same(result.fee.max, FEE);
    same(near.formatNear(result.fee.max, { digits: 5 }), "0.00005 NEAR");
    same(renderText(estimateReport(result)).includes("0.0000446365125 NEAR"), true);
  },

  async "reads text strictly"() {
    const call = sending({ FunctionCall: { method_name: "é😀", args: "", gas: 1, deposit: "0" } });
    const bytes = near.encodeTransaction({ ...call, ...signing });
    same(near.readTransaction(bytes).actions[0].methodName, "é😀");
    bytes[bytes.indexOf(0xc3)] = 0xff;
    same(await Promise.resolve(bytes).then(near.readTransaction).catch(codeOf), "MALFORMED");
    same(near.readPolicy("max_gas: 5 Tgas").maxGas, 5n * 10n ** 12n);
  },

  "validates a stake and a state init"() {
    const errorOf = (action) => Object.keys(near.estimate(sending(action)).error.ActionsValidation)[0];
    same(errorOf({ Stake: { stake: "1", public_key: ZEROS } }), "UnsuitableStakingKey");
    const init = { code: { account_id: "code.near" }, data: { "Yg==": "", "YQ==": "" }, deposit: "0" };
    same(errorOf({ DeterministicStateInit: init }), "InvalidDeterministicStateInitReceiver");
  },

  async "estimates on a node's state"() {
    const snapshot = await new RpcClient(NODE).snapshot();
    same(snapshot.state instanceof KnownState, true);
    const result = await snapshot.resolve((state) =>
      near.estimate(payment, { state, execute: executorsFor(state) }),
    );
    same(result.fee.max, FEE);
    same(result.changes[0].balance, -FEE - 1n);
  },

  async "previews a transfer on a node"() {
    same((await preview(payment, { rpc: new RpcClient(NODE) })).fee.max, FEE);
  },

  async "previews a call, or says that it can't run one"() {
    const accounts = { "alice.near": {}, "bob.near": { code: near.readCode(CONTRACT) } };
    const call = sending({ FunctionCall: { method_name: "f", args: "", gas: 10 ** 13, deposit: "0" } });
    const status = await preview(call, { state: new Simulator({ accounts }).state }).then(
      ({ transactions }) => transactions[0].status,
      codeOf,
    );
    same(status, typeof WebAssembly === "undefined" ? "LIMIT_EXCEEDED" : "succeeded");
  },
};
