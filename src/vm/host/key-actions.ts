// The actions that name a public key. A key that can't be read is refused only once the action is paid for.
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
import { checkDecoded, methodList } from "./guest.ts";
import type { Host, HostFunctions } from "./host.ts";

/** Stands in for a key that can't be read, until the call fails for it. */
const UNREADABLE: PublicKey = { type: "ed25519", bytes: /* @__PURE__ */ new Uint8Array() };

function readKey({ guest, params }: Host, length: bigint, at: bigint): PublicKey {
  const encoded = guest.bytes(length, at);
  const type = KEY_TYPES[encoded[0] ?? -1];
  const isKnown = type !== undefined && (type !== "ml-dsa-65" || params.post_quantum_signatures);
  return isKnown && encoded.length === 1 + KEY_BYTES[type] ? { type, bytes: encoded.slice(1) } : UNREADABLE;
}

type KeyAction = AddKey | DeleteKey | Stake | TransferToGasKey;

/** Unlike a transaction, a promise pays for a gas key by the key's whole length, not by its handle's. */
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

type PermissionArguments = [
  allowanceAt: bigint,
  idLength: bigint,
  idAt: bigint,
  namesLength: bigint,
  namesAt: bigint,
];

function readPermission(
  { guest }: Host,
  [allowanceAt, idLength, idAt, namesLength, namesAt]: PermissionArguments,
) {
  const allowance = guest.amount(allowanceAt) || undefined;
  const receiverId = guest.accountId(idLength, idAt);
  const list = methodList(guest.bytes(namesLength, namesAt));
  return { list, calls: { allowance, receiverId, methodNames: list.names } };
}

export const KEY_ACTIONS = {
  promise_batch_action_stake(host, promise, stakeAt, keyLength, keyAt) {
    host.enterOutsideView("promise_batch_action_stake");
    const stake = host.guest.amount(stakeAt);
    append(host, promise, { type: "Stake", stake, publicKey: readKey(host, keyLength, keyAt) });
  },

  promise_batch_action_delete_key(host, promise, keyLength, keyAt) {
    host.enterOutsideView("promise_batch_action_delete_key");
    append(host, promise, { type: "DeleteKey", publicKey: readKey(host, keyLength, keyAt) });
  },

  promise_batch_action_add_key_with_full_access(host, promise, keyLength, keyAt, nonce) {
    host.enterOutsideView("promise_batch_action_add_key_with_full_access");
    append(host, promise, {
      type: "AddKey",
      publicKey: readKey(host, keyLength, keyAt),
      accessKey: { nonce },
    });
  },

  promise_batch_action_add_key_with_function_call(host, promise, keyLength, keyAt, nonce, ...permission) {
    host.enterOutsideView("promise_batch_action_add_key_with_function_call");
    const publicKey = readKey(host, keyLength, keyAt);
    const { list, calls } = readPermission(host, permission as PermissionArguments);
    append(host, promise, { type: "AddKey", publicKey, accessKey: { nonce, calls } });
    checkDecoded(list);
  },

  promise_batch_action_add_gas_key_with_full_access(host, promise, keyLength, keyAt, nonces) {
    host.enterOutsideView("promise_batch_action_add_gas_key_with_full_access");
    const publicKey = readKey(host, keyLength, keyAt);
    append(host, promise, { type: "AddKey", publicKey, accessKey: emptyGasKey(nonces) });
  },

  promise_batch_action_add_gas_key_with_function_call(
    host,
    promise,
    keyLength,
    keyAt,
    nonces,
    ...permission
  ) {
    host.enterOutsideView("promise_batch_action_add_gas_key_with_function_call");
    const publicKey = readKey(host, keyLength, keyAt);
    const gasKey = emptyGasKey(nonces);
    const { list, calls } = readPermission(host, permission as PermissionArguments);
    append(host, promise, { type: "AddKey", publicKey, accessKey: { ...gasKey, calls } });
    checkDecoded(list);
  },

  promise_batch_action_transfer_to_gas_key(host, promise, keyLength, keyAt, depositAt) {
    host.enterOutsideView("promise_batch_action_transfer_to_gas_key");
    const publicKey = readKey(host, keyLength, keyAt);
    append(host, promise, { type: "TransferToGasKey", publicKey, deposit: host.guest.amount(depositAt) });
  },
} satisfies HostFunctions;
