// Small states and transactions, built by hand.
import { ed25519 } from "@noble/curves/ed25519.js";
import { toBase58 } from "../../src/input/base58.ts";
import { readState } from "../../src/state/json.ts";
import { State } from "../../src/state/state.ts";
import { delegateDigest } from "../../src/transaction/hashes.ts";
import { formatKey } from "../../src/transaction/keys.ts";

export const NEAR = 10n ** 24n;
export const TGAS = 10n ** 12n;
export const PRICE = 10n ** 8n;
export const SOME_CODE_HASH = toBase58(new Uint8Array(32).fill(7));

const secretOf = (seed) => new Uint8Array(32).fill(seed);
export const keyOf = (seed) => ({ type: "ed25519", bytes: ed25519.getPublicKey(secretOf(seed)) });
export const KEY = keyOf(1);

export const keyEntry = (permission = "FullAccess", key = KEY, extra = {}) => ({
  public_key: formatKey(key),
  access_key: { nonce: 0, permission },
  ...extra,
});

/** An account's view with one full-access key: 100 bytes, and 33 + 9 + 40 for the key. */
export const account = (amount, extra = {}) => ({
  amount: `${amount}`,
  storage_usage: 182,
  keys: [keyEntry()],
  ...extra,
});
export const contract = (amount) => account(amount, { code_hash: SOME_CODE_HASH, storage_usage: 1182 });
export const stateOf = (accounts, rest = {}) => readState({ accounts, ...rest });

export const transfer = (deposit) => ({ type: "Transfer", deposit });
export const call = (methodName, gas, deposit = 0n, args = "{}") => ({
  type: "FunctionCall",
  methodName,
  args: new TextEncoder().encode(args),
  gas,
  deposit,
});
export const send = (signerId, receiverId, ...actions) => ({ signerId, receiverId, actions, publicKey: KEY });

/** A delegate action, signed with `KEY`. */
export function signedDelegate(senderId, receiverId, actions, extra = {}) {
  const delegate = {
    type: "Delegate",
    senderId,
    receiverId,
    actions,
    nonce: 1n,
    maxBlockHeight: 1000n,
    publicKey: KEY,
    ...extra,
  };
  return {
    ...delegate,
    signature: { type: "ed25519", bytes: ed25519.sign(delegateDigest(delegate), secretOf(1)) },
  };
}

/** The error that `run` throws. */
export function thrownBy(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

/** A whole state from accounts as the runtime holds them: `{ account, keys, values }` by id. */
export const wholeState = (accounts, codes = new Map()) =>
  new State().with({
    accounts: new Map(
      Object.entries(accounts).map(([id, held]) => [id, { keys: new Map(), values: new Map(), ...held }]),
    ),
    globalContracts: new Map(),
    codes,
  });
