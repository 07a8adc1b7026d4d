// The actions that take a public key. nearcore refuses an invalid key only after charging for the action.
import { HANDLE_BYTES, KEY_BYTES, KEY_TYPES } from "../../transaction/layout.ts";
import type {
  AccessKey,
  AddKey,
  DeleteKey,
  PublicKey,
  Stake,
  TransferToGasKey,
} from "../../transaction/model.ts";
import { publicKeySize } from "../../transaction/size.ts";
import { payTerms, type Term, termsOf } from "./action-fees.ts";
import { fail, INTEGER_OVERFLOW } from "./errors.ts";
import { checkMethodName, methodList } from "./guest.ts";
import type { Host, HostFunctions } from "./host.ts";

/** A placeholder for an invalid key, until the call fails for it. */
const UNREADABLE: PublicKey = { type: "ed25519", bytes: /* @__PURE__ */ new Uint8Array() };

function readKey({ guest, params }: Host, length: bigint, at: bigint): PublicKey {
  const encoded = guest.bytes(length, at);
  const type = KEY_TYPES[encoded[0] ?? -1];
  const isKnown = type !== undefined && (type !== "ml-dsa-65" || params.post_quantum_signatures);
  return isKnown && encoded.length === 1 + KEY_BYTES[type] ? { type, bytes: encoded.slice(1) } : UNREADABLE;
}

type KeyAction = AddKey | DeleteKey | Stake | TransferToGasKey;

/** A promise pays a gas key's per-byte fee on the whole public key, where a transaction pays it on the handle. */
function byWholeKey({ params }: Host, action: KeyAction, term: Term): Term {
  if (term.parameter !== "action_gas_key_byte") return term;
  const key = action.publicKey;
  const extra = (key === UNREADABLE ? 0 : publicKeySize(key)) - HANDLE_BYTES[key.type];
  const extraStored = params.fix_ml_dsa_cost_charging && key !== UNREADABLE ? 0 : extra;
  return action.type === "AddKey"
    ? { ...term, exec: term.exec + extraStored * (action.accessKey.gasKey?.numNonces ?? 0) }
    : { ...term, send: term.send + extra, exec: term.exec + extraStored };
}

function append(host: Host, promise: bigint, action: KeyAction): void {
  const receipt = host.receipts.receipt(promise);
  const terms = termsOf(host, receipt, action).map((term) => byWholeKey(host, action, term));
  payTerms(host, receipt, terms);
  if ("deposit" in action) host.receipts.withdraw(action.deposit);
  if (action.publicKey === UNREADABLE) fail("VM Logic provided an invalid public key");
  receipt.actions.push(action);
}

function emptyGasKey(nonces: bigint): AccessKey {
  if (nonces !== BigInt.asUintN(16, nonces)) fail(INTEGER_OVERFLOW);
  return { nonce: 0n, gasKey: { balance: 0n, numNonces: Number(nonces) } };
}

/** Reads a function-call permission from the host function's last five arguments, and adds the key. */
function addCallKey(host: Host, promise: bigint, publicKey: PublicKey, key: AccessKey, args: bigint[]): void {
  const [allowanceAt, idLength, idAt, namesLength, namesAt] = args as [
    bigint,
    bigint,
    bigint,
    bigint,
    bigint,
  ];
  const allowance = host.guest.amount(allowanceAt) || undefined;
  const receiverId = host.guest.accountId(idLength, idAt);
  const list = methodList(host.guest.bytes(namesLength, namesAt));
  const calls = { allowance, receiverId, methodNames: list.names };
  append(host, promise, { type: "AddKey", publicKey, accessKey: { ...key, calls } });
  checkMethodName(list);
}

export const KEY_ACTIONS = {
  promise_batch_action_stake(host, promise, stakeAt, keyLength, keyAt) {
    const stake = host.guest.amount(stakeAt);
    append(host, promise, { type: "Stake", stake, publicKey: readKey(host, keyLength, keyAt) });
  },

  promise_batch_action_delete_key(host, promise, keyLength, keyAt) {
    append(host, promise, { type: "DeleteKey", publicKey: readKey(host, keyLength, keyAt) });
  },

  promise_batch_action_add_key_with_full_access(host, promise, keyLength, keyAt, nonce) {
    const publicKey = readKey(host, keyLength, keyAt);
    append(host, promise, { type: "AddKey", publicKey, accessKey: { nonce } });
  },

  promise_batch_action_add_key_with_function_call(host, promise, keyLength, keyAt, nonce, ...permission) {
    addCallKey(host, promise, readKey(host, keyLength, keyAt), { nonce }, permission);
  },

  promise_batch_action_add_gas_key_with_full_access(host, promise, keyLength, keyAt, nonces) {
    const publicKey = readKey(host, keyLength, keyAt);
    append(host, promise, { type: "AddKey", publicKey, accessKey: emptyGasKey(nonces) });
  },

  promise_batch_action_add_gas_key_with_function_call(host, promise, keyLength, keyAt, nonces, ...args) {
    addCallKey(host, promise, readKey(host, keyLength, keyAt), emptyGasKey(nonces), args);
  },

  promise_batch_action_transfer_to_gas_key(host, promise, keyLength, keyAt, depositAt) {
    const publicKey = readKey(host, keyLength, keyAt);
    append(host, promise, { type: "TransferToGasKey", publicKey, deposit: host.guest.amount(depositAt) });
  },
} satisfies HostFunctions;
