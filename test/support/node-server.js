// A NEAR node on loopback, as far as near-cost asks of one.
import { createHash } from "node:crypto";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";
import { toBase58 } from "../../src/input/base58.ts";
import { parseJson, stringifyJson } from "../../src/input/json.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import { parseHandle } from "../../src/transaction/keys.ts";

const NO_CODE = "1".repeat(32);
const EPOCH_ID = "8bVg8wugs2QHqXr42oEsCYyH7jvR9pLaAP35dFqx2evU";
const PAGE_ITEMS = 10_000;
/** Both the most that a page holds, and the most data that a node shows without paging. */
const PAGE_BYTES = 50_000;

const bytesOf = (base64) => Buffer.from(base64 ?? "", "base64");

/** The base58 hash by which the chain knows this code. */
export const codeHash = (code) => toBase58(createHash("sha256").update(code).digest());

/** A `view_account` result with `keys` and `values`: one member of a state's `accounts`. */
export const accountView = (fields = {}) => ({
  amount: `${100n * 10n ** 24n}`,
  locked: "0",
  code_hash: NO_CODE,
  storage_usage: 182,
  keys: [],
  ...fields,
});

export const fullAccessKey = (publicKey, nonce = 0) => ({
  public_key: publicKey,
  access_key: { nonce, permission: "FullAccess" },
});

/** An error as nearcore words it. */
export const nodeError = (name, info = {}, kind = "HANDLER_ERROR") => ({
  name: kind,
  cause: { name, info },
  code: -32000,
  message: "Server error",
});

class Refusal {
  constructor(...parts) {
    this.error = nodeError(...parts);
  }
}

function refuse(...parts) {
  throw new Refusal(...parts);
}

/** Ways to answer in place of the node, for `faults`. */
export const FAULTS = {
  status:
    (status, headers = {}, body = "") =>
    (response) =>
      response.writeHead(status, headers).end(body),
  error: (error, status = 200) => FAULTS.status(status, {}, stringifyJson({ jsonrpc: "2.0", id: 1, error })),
  result: (result) => FAULTS.status(200, {}, stringifyJson({ jsonrpc: "2.0", id: 1, result })),
  /** Never answers. */
  silence: () => {},
  /** Starts an answer and never ends it. */
  stall: (response) => response.writeHead(200).write("{"),
  reset: (response) => response.destroy(),
};

/** The parts of a protocol config that tell one version from another. A real one has far more. */
function smallConfig(version, chainId) {
  const { params } = scheduleFor(Math.min(version, 88));
  const runtime_config = {
    storage_amount_per_byte: `${params.storage_amount_per_byte}`,
    min_gas_purchase_price: `${params.min_gas_purchase_price}`,
  };
  return { protocol_version: version, chain_id: chainId, gas_limit: params.chunk_gas_limit, runtime_config };
}

function viewState(node, account, params) {
  const { limit, after_key_base64: after } = node.paging ? params : {};
  const paged = limit != null || after != null;
  const codeSize = bytesOf(node.code[account.code_hash]).length;
  if (!paged && account.storage_usage - codeSize > PAGE_BYTES) refuse("TOO_LARGE_CONTRACT_STATE");
  const prefix = bytesOf(params.prefix_base64);
  const hasPrefix = (key) => key.subarray(0, prefix.length).equals(prefix);
  if (after != null && !hasPrefix(bytesOf(after))) refuse("PARSE_ERROR", {}, "REQUEST_VALIDATION_ERROR");
  const matching = (account.values ?? [])
    .map((item) => ({ item, key: bytesOf(item.key) }))
    .filter(({ key }) => hasPrefix(key) && (after == null || key.compare(bytesOf(after)) > 0))
    .sort((a, b) => a.key.compare(b.key));
  const values = [];
  let size = 0;
  for (const { item, key } of matching) {
    if (paged && (values.length >= Math.min(limit ?? PAGE_ITEMS, PAGE_ITEMS) || size >= PAGE_BYTES)) {
      return { values, last_key: values.at(-1).key };
    }
    size += key.length + bytesOf(item.value).length;
    values.push(item);
  }
  return { values };
}

function viewKeyList(node, account, { after_key: after, limit = PAGE_ITEMS }) {
  const all = (account?.keys ?? []).map(({ public_key, access_key }) => ({ public_key, access_key }));
  const start = all.findIndex(({ public_key }) => public_key === after) + 1;
  const keys = all.slice(start, start + Math.min(limit, node.keysPerPage));
  return start + keys.length < all.length ? { keys, last_key: keys.at(-1).public_key } : { keys };
}

function viewCode(node, hash, missing) {
  return node.code[hash] === undefined ? refuse(missing) : { code_base64: node.code[hash], hash };
}

function globalHash({ state }, { account_id, code_hash }) {
  const matches = (entry) =>
    code_hash ? !entry.account_id && entry.code_hash === code_hash : entry.account_id === account_id;
  return state.global_contracts?.find(matches)?.code_hash;
}

function query(node, params) {
  const { request_type: type, account_id: id } = params;
  if (type.startsWith("view_global_contract_code")) {
    return viewCode(node, globalHash(node, params), "NO_GLOBAL_CONTRACT_CODE");
  }
  const account = Object.hasOwn(node.state.accounts, id) ? node.state.accounts[id] : undefined;
  const key = () =>
    account?.keys?.find(({ public_key }) => parseHandle(public_key) === parseHandle(params.public_key));
  if (type === "view_access_key_list") return viewKeyList(node, account, params);
  if (type === "view_gas_key_nonces") return { nonces: key()?.nonces ?? refuse("UNKNOWN_GAS_KEY") };
  if (type === "view_access_key") {
    // Real nodes still report this one inside the result.
    return (
      key()?.access_key ?? { error: `access key ${params.public_key} does not exist while viewing`, logs: [] }
    );
  }
  if (account === undefined) refuse("UNKNOWN_ACCOUNT", { requested_account_id: id });
  if (type === "view_state") return viewState(node, account, params);
  if (type === "view_code") return viewCode(node, account.code_hash, "NO_CONTRACT_CODE");
  if (type !== "view_account") refuse("PARSE_ERROR", { error_message: type }, "REQUEST_VALIDATION_ERROR");
  const { keys: _keys, values: _values, ...view } = account;
  return view;
}

function resultOf(node, { method, params }) {
  const { height, hash, timestamp, gasPrice } = node;
  const block = Array.isArray(params) ? params[0] : params?.block_id;
  if (block != null && block !== hash && block !== height) refuse("UNKNOWN_BLOCK");
  switch (method) {
    case "block":
      return {
        header: {
          height: params.finality === "optimistic" ? height + node.headLead : height,
          hash,
          timestamp,
          timestamp_nanosec: `${timestamp}`,
          gas_price: `${gasPrice}`,
          epoch_id: EPOCH_ID,
        },
      };
    case "validators":
      return params.epoch_id === EPOCH_ID ? { epoch_height: node.epochHeight } : refuse("UNKNOWN_EPOCH");
    case "gas_price":
      return { gas_price: `${gasPrice}` };
    case "EXPERIMENTAL_protocol_config":
      return node.config ?? smallConfig(node.version, node.chainId);
    case "query":
      return { ...query(node, params), block_height: height, block_hash: hash };
    case "tx":
    case "EXPERIMENTAL_tx_status":
      return (
        node.outcomes.find(({ transaction }) => transaction.hash === params.tx_hash) ??
        refuse("UNKNOWN_TRANSACTION", { requested_transaction_hash: params.tx_hash })
      );
    default:
      return refuse("METHOD_NOT_FOUND", { method_name: method }, "REQUEST_VALIDATION_ERROR");
  }
}

function answer(node, request) {
  try {
    return { jsonrpc: "2.0", id: request.id, result: resultOf(node, request) };
  } catch (refusal) {
    if (!(refusal instanceof Refusal)) throw refusal;
    return { jsonrpc: "2.0", id: request.id, error: refusal.error };
  }
}

/**
 * Starts a node that stops when the test ends. Every setting stays a member of the result, and may be
 * changed between requests. `url` is its address; `requests` lists each `{ method, params, headers, path }`.
 */
export async function startNode(settings = {}) {
  const node = {
    /** As in the recorded cases: `accounts` by id, and `global_contracts`. */
    state: { accounts: {} },
    /** Wasm in base64 by its hash. */
    code: {},
    /** `EXPERIMENTAL_tx_status` results. */
    outcomes: [],
    /** A whole `EXPERIMENTAL_protocol_config` result, in place of `version` and `chainId`. */
    config: undefined,
    version: 88,
    chainId: "mainnet",
    gasPrice: 100_000_000n,
    height: 1000,
    /** How far the latest block is ahead of the final one. */
    headLead: 0,
    epochHeight: 1,
    hash: "GGJQ8yjmo7aEoj8ZpAhGehnq9BSWFx4xswHYzDwwAP2n",
    timestamp: 1_795_000_000_123_456_789n,
    /** False for a node from before `view_state` had pages. */
    paging: true,
    keysPerPage: 100,
    /** Of `FAULTS`: each answers one request, in order. A gap lets a request through. */
    faults: [],
    ...settings,
    requests: [],
  };
  const server = createServer(async (incoming, response) => {
    const request = parseJson(Buffer.concat(await incoming.toArray()).toString());
    node.requests.push({ ...request, headers: incoming.headers, path: incoming.url });
    const fault = node.faults.shift();
    if (fault) fault(response);
    else
      response
        .writeHead(200, { "content-type": "application/json" })
        .end(stringifyJson(answer(node, request)));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  node.url = `http://127.0.0.1:${server.address().port}`;
  node.stop = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  onTestFinished(node.stop);
  return node;
}

/** A node at the block before a recorded case, with the case's state. */
export const startNodeFor = (recorded, code = {}) =>
  startNode({
    state: recorded.state,
    code,
    version: recorded.protocol_version,
    gasPrice: BigInt(recorded.gas_price),
    height: recorded.block_height - 1,
    timestamp: BigInt(recorded.block_timestamp),
  });
