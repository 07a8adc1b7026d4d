import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, concatBytes } from "@noble/hashes/utils.js";
import { toBase58 } from "../input/base58.ts";
import { utf8Bytes } from "../input/bytes.ts";
import { allActions, isDelegate } from "./actions.ts";
import { encodeStateInit, encodeTransaction, encodeUnsignedDelegate } from "./encode.ts";
import { keccak256, sha3 } from "./keccak.ts";
import type { Action, Code, Delegate, DeterministicStateInit, Transaction } from "./model.ts";
import { signatureSize } from "./size.ts";

/** What the signer signs, before hashing. */
const unsignedBytes = (transaction: Transaction): Uint8Array =>
  encodeTransaction({ ...transaction, signature: undefined });

export const transactionDigest = (transaction: Transaction): Uint8Array => sha256(unsignedBytes(transaction));

/** The hash by which the chain knows a transaction, in base58. It needs its key, nonce and block hash. */
export const transactionHash = (transaction: Transaction): string => toBase58(transactionDigest(transaction));

const isStateInit = (action: Action): boolean => action.type === "DeterministicStateInit";

/** The bytes that a transaction's hash covers, given the `bytes` that it was decoded from. */
export function hashedPart(bytes: Uint8Array, transaction: Transaction): Uint8Array {
  // nearcore hashes its own encoding, in which a state init's entries are sorted.
  if (
    transaction.actions.some(
      (action) => isStateInit(action) || (isDelegate(action) && action.actions.some(isStateInit)),
    )
  ) {
    return unsignedBytes(transaction);
  }
  return bytes.subarray(0, bytes.length - (transaction.signature ? signatureSize(transaction.signature) : 0));
}

/** Whether the transaction has every field needed to encode and hash it. */
export const isComplete = ({ publicKey, nonce, blockHash, actions }: Transaction): boolean =>
  publicKey !== undefined &&
  nonce !== undefined &&
  blockHash !== undefined &&
  allActions(actions).every((action) => !("code" in action) || action.code instanceof Uint8Array);

// NEP-461: a signed message opens with 2^30 plus the number of the NEP that defines it.
const MESSAGE_NEPS = { Delegate: 366, DelegateV2: 611 } as const;

/** The digest that the sender of a meta transaction signs. */
export function delegateDigest(delegate: Omit<Delegate, "signature">): Uint8Array {
  const prefix = new DataView(new ArrayBuffer(4));
  prefix.setUint32(0, 2 ** 30 + MESSAGE_NEPS[delegate.type], true);
  return sha256(concatBytes(new Uint8Array(prefix.buffer), encodeUnsignedDelegate(delegate)));
}

/** In base58. Code known only by its size gets a placeholder hash, the same for all code of that size. */
export function codeHash(code: Code): string {
  if (code instanceof Uint8Array) return toBase58(sha256(code));
  return code.hash ?? codeHash(utf8Bytes(`unseen code of ${code.size} bytes`));
}

export const deterministicAccountId = (init: Pick<DeterministicStateInit, "contract" | "data">): string =>
  `0s${bytesToHex(keccak256(encodeStateInit(init)).subarray(12))}`;

const CROCKFORD_BASE32 = "0123456789abcdefghjkmnpqrstvwxyz";

export function universalAccountId(stateInit: Uint8Array): string {
  // Four zero bits after the hash fill the last of 52 digits.
  const digits = BigInt(`0x${bytesToHex(sha3(stateInit))}0`)
    .toString(32)
    .padStart(52, "0");
  return `0u${Array.from(digits, (digit) => CROCKFORD_BASE32[Number.parseInt(digit, 32)]).join("")}`;
}
