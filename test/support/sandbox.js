// A sandbox in the test's own process, and a client of it that signs with `KEY`.
import { createPrivateKey, sign } from "node:crypto";
import { onTestFinished } from "vitest";
import { startSandbox } from "../../src/cli/sandbox/options.ts";
import { fromBase58 } from "../../src/input/base58.ts";
import { Field } from "../../src/input/field.ts";
import { parseJson, stringifyJson } from "../../src/input/json.ts";
import { genesisIn, newConfig, newGenesis, newKeyFile, nodeConfigIn } from "../../src/sandbox/genesis.ts";
import { encodeTransaction } from "../../src/transaction/encode.ts";
import { transactionDigest, transactionHash } from "../../src/transaction/hashes.ts";
import { formatKey } from "../../src/transaction/keys.ts";
import { KEY, NEAR } from "./world.js";

export const base64 = (data) => Buffer.from(data, "latin1").toString("base64");

const base64url = (bytes) => Buffer.from(bytes).toString("base64url");
const SECRET = createPrivateKey({
  format: "jwk",
  key: { kty: "OKP", crv: "Ed25519", d: base64url(Buffer.alloc(32, 1)), x: base64url(KEY.bytes) },
});

/** The records of an account that `KEY` has full access to. `values` maps text to text. */
export function accountRecords(account_id, { amount = 1000n * NEAR, code, values = {} } = {}) {
  return [
    { Account: { account_id, account: { amount: `${amount}`, locked: "0", storage_usage: 182 } } },
    {
      AccessKey: {
        account_id,
        public_key: formatKey(KEY),
        access_key: { nonce: 0, permission: "FullAccess" },
      },
    },
    ...(code ? [{ Contract: { account_id, code: base64(code) } }] : []),
    ...Object.entries(values).map(([key, value]) => ({
      Data: { account_id, data_key: base64(key), value: base64(value) },
    })),
  ];
}

/** A transaction with `KEY`'s signature: `{ hash, signed_tx_base64 }`. `blockHash` is base58. */
export function signed({ blockHash, ...fields }) {
  const transaction = { publicKey: KEY, ...fields, blockHash: fromBase58(blockHash) };
  const signature = { type: "ed25519", bytes: sign(null, transactionDigest(transaction), SECRET) };
  return {
    hash: transactionHash(transaction),
    signed_tx_base64: base64(encodeTransaction({ signature, ...transaction })),
  };
}

export function clientOf(url) {
  async function post(body, type = "application/json") {
    const response = await fetch(url, { method: "POST", headers: { "content-type": type }, body });
    return { http: response.status, ...parseJson(await response.text()) };
  }
  /** `{ http, result }` or `{ http, error }`. */
  const ask = (method, params) => post(stringifyJson({ jsonrpc: "2.0", id: 1, method, params }));
  async function result(method, params) {
    const answer = await ask(method, params);
    if (answer.error) throw new Error(`${method}: ${stringifyJson(answer.error)}`);
    return answer.result;
  }
  const inQuery = (request_type, account_id, more) => ({
    request_type,
    account_id,
    finality: "final",
    ...more,
  });
  const query = (...args) => result("query", inQuery(...args));
  const header = async (params = { finality: "final" }) => (await result("block", params)).header;
  async function prepare(signerId, receiverId, ...actions) {
    const { nonce, block_hash } = await query("view_access_key", signerId, { public_key: formatKey(KEY) });
    return signed({ signerId, receiverId, actions, nonce: BigInt(nonce) + 1n, blockHash: block_hash });
  }
  return {
    url,
    post,
    ask,
    result,
    query,
    header,
    prepare,
    askQuery: (...args) => ask("query", inQuery(...args)),
    balance: async (accountId, more) => BigInt((await query("view_account", accountId, more)).amount),
    send: async (...args) => result("send_tx", { ...(await prepare(...args)), wait_until: "FINAL" }),
    view: async (accountId, method_name, args = "", more = {}) =>
      Buffer.from(
        (await query("call_function", accountId, { method_name, args_base64: base64(args), ...more })).result,
      ),
    fastForward: (delta_height) => result("sandbox_fast_forward", { delta_height }),
  };
}

/** With alice.near and bob.near besides `accounts`. `genesis` and `config` change what `init --fast` writes. */
export async function sandboxWith({ accounts = {}, genesis = {}, config = {}, flags = {}, journal } = {}) {
  const file = newGenesis(newKeyFile("test.near"), { fast: true, chainId: "localnet" });
  const added = Object.entries({ "alice.near": {}, "bob.near": {}, ...accounts });
  const records = [...file.records, ...added.flatMap(([id, setup]) => accountRecords(id, setup))];
  const { url, node, close } = await startSandbox(
    genesisIn(new Field({ ...file, records, ...genesis })),
    { ...nodeConfigIn(new Field(newConfig({ fast: true }))), rpcAddress: "127.0.0.1:0", ...config },
    flags,
    journal,
  );
  onTestFinished(close);
  return { ...clientOf(url), node, close };
}

/** The `InvalidTxError` of a refusal. */
export const refusalIn = ({ error }) => error?.data.TxExecutionError.InvalidTxError;
