// One payment, one call and one outcome, and what other tools make of them.
import { encodeTransaction } from "../../src/transaction/encode.ts";
import { recorded } from "../profile/support.js";
import { call, NEAR, send, signedDelegate, TGAS, transfer } from "../support/world.js";

const whole = (transaction) => ({ ...transaction, nonce: 7n, blockHash: new Uint8Array(32).fill(0xfb) });

export const PAYMENT = whole(send("alice.near", "bob.near", transfer(NEAR)));
export const GREETING = whole(send("alice.near", "app.near", call("greet", 30n * TGAS, 0n, '{"to":"B b"}')));
export const DELEGATE = signedDelegate("alice.near", "token.near", [call("ft_transfer", 30n * TGAS, 1n)]);

export const base64 = (bytes) => Buffer.from(bytes).toString("base64");
export const encoded = (transaction) => base64(encodeTransaction(transaction));

/** A delegate action on its own is what follows its tag in a transaction. */
export function delegateBytes(delegate = DELEGATE) {
  const before = encodeTransaction({ ...PAYMENT, actions: [] }).length + 1;
  return encodeTransaction({ ...PAYMENT, actions: [delegate] }).slice(before);
}

/** `PAYMENT` and `GREETING` as a dApp hands them to a wallet. */
export const REQUESTS = [
  { receiverId: "bob.near", actions: [{ type: "Transfer", params: { deposit: `${NEAR}` } }] },
  {
    receiverId: "app.near",
    actions: [
      {
        type: "FunctionCall",
        params: { methodName: "greet", args: { to: "B b" }, gas: `${30n * TGAS}`, deposit: "0" },
      },
    ],
  },
];

/** A call with promises and refunds, as `EXPERIMENTAL_tx_status` answers. */
export const OUTCOME = recorded("joins#129").result;

export function fastNearRecord({ transaction, transaction_outcome, receipts_outcome, receipts }) {
  const withReceipt = (entry) => ({
    execution_outcome: entry,
    receipt: receipts.find(({ receipt_id }) => receipt_id === entry.id),
  });
  return { transaction, execution_outcome: transaction_outcome, receipts: receipts_outcome.map(withReceipt) };
}

/** An indexer's block of two shards: the transaction is on one and its receipts on the other. */
export function blockOf(outcome, height = 7) {
  const { transaction, execution_outcome, receipts } = fastNearRecord(outcome);
  const chunk = { transactions: [{ transaction, outcome: { execution_outcome } }] };
  return {
    block: { header: { hash: "block", height, latest_protocol_version: 86 }, chunks: [{}, {}] },
    shards: [
      { shard_id: 2, chunk, receipt_execution_outcomes: [] },
      { shard_id: 10, chunk: null, receipt_execution_outcomes: receipts },
    ],
  };
}

/** The files of a block in NEAR Lake, by name. */
export const lakeFiles = ({ block, shards }) =>
  Object.fromEntries([
    ["block.json", JSON.stringify(block)],
    ...shards.map((shard) => [`shard_${shard.shard_id}.json`, JSON.stringify(shard)]),
  ]);

const partsOf = (action) => (typeof action === "string" ? [action, {}] : Object.entries(action)[0]);

function pyNearAction(action) {
  const [transactions_type, { args, access_key, delegate_action, ...fields }] = partsOf(action);
  const [permission_type, limits] = access_key ? partsOf(access_key.permission) : [];
  return {
    transactions_type,
    deposit: null,
    beneficiary_id: null,
    ...fields,
    args: null,
    args_raw: args ?? null,
    access_key: access_key ? { permission_type, nonce: 0, allowance: null, ...limits } : null,
    delegate_action: delegate_action?.actions
      ? { ...delegate_action, actions: delegate_action.actions.map(pyNearAction) }
      : delegate_action,
  };
}

/** The attributes of py-near's `TransactionResult`. Its outcomes are flat, and have no executor. */
export function pyNearResult({ status, transaction, transaction_outcome, receipts_outcome, receipts }) {
  const flat = ({ id, outcome: { executor_id: _, ...kept } }) => ({ receipt_id: id, ...kept });
  return {
    status,
    transaction: { ...transaction, actions: transaction.actions.map(pyNearAction) },
    transaction_outcome: flat(transaction_outcome),
    receipt_outcome: receipts_outcome.map(flat),
    receipts,
  };
}

const GO_VARIANTS = {
  CreateAccount: {},
  DeployContract: { code: null },
  FunctionCall: { method_name: "", args: null, gas: 0, deposit: "0" },
  Transfer: { deposit: "0" },
};

/** Go's structs write every member, used or not. They keep no metadata. */
export function goResult({ status, transaction, transaction_outcome, receipts_outcome, receipts }) {
  const full = (given) => ({ SuccessValue: "", SuccessReceiptId: "", Failure: null, ...given });
  const action = (given) => {
    const [type, fields] = partsOf(given);
    return { Enum: Object.keys(GO_VARIANTS).indexOf(type), ...GO_VARIANTS, [type]: fields };
  };
  const entry = ({ id, outcome: { metadata: _, ...kept } }) => ({
    id,
    outcome: { ...kept, status: full(kept.status) },
  });
  return {
    status: full(status),
    transaction: { ...transaction, actions: transaction.actions.map(action) },
    transaction_outcome: entry(transaction_outcome),
    receipts_outcome: receipts_outcome.map(entry),
    receipts,
  };
}
