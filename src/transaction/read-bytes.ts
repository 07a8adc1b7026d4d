// Reads borsh that may be a transaction or a signed delegate action, and names what people mistake for one.
import { concatBytes } from "@noble/hashes/utils.js";
import { NearCostError, resultOrError } from "../input/error.ts";
import { decodeDelegate, decodeTransaction } from "./decode.ts";
import { SIGNATURE_BYTES } from "./layout.ts";
import type { Delegate, Transaction } from "./model.ts";
import { UNSIGNED_DELEGATE } from "./read-json.ts";

/** One RLP list of over 55 bytes, or of fewer, after the type that EIP-2718 may put first. */
function isEthereumTransaction(bytes: Uint8Array): boolean {
  const list = (bytes[0] ?? 0) <= 4 ? bytes.subarray(1) : bytes;
  const [head = 0] = list;
  if (head < 0xf8) return head > 0xc0 && list.length === 1 + head - 0xc0;
  const start = 1 + head - 0xf7;
  return list.length === start + list.subarray(1, start).reduce((size, byte) => size * 256 + byte, 0);
}

/** The bytes to sign may have NEP-461's prefix, a u32 just over 2^30. */
function isUnsignedDelegate(bytes: Uint8Array): boolean {
  const action = bytes[2] === 0 && bytes[3] === 0x40 ? bytes.subarray(4) : bytes;
  const signed = concatBytes(action, new Uint8Array(1 + SIGNATURE_BYTES.ed25519));
  return !(resultOrError(() => decodeDelegate(signed)) instanceof NearCostError);
}

function mistakeIn(bytes: Uint8Array): NearCostError | undefined {
  if (isEthereumTransaction(bytes)) {
    return new NearCostError("WRONG_INPUT", "this is an Ethereum transaction in RLP, not NEAR's borsh", {
      hint: "A relayer sends it as a call of rlp_execute on the sender's 0x account: price that call instead",
    });
  }
  const { problem, hint } = UNSIGNED_DELEGATE;
  return isUnsignedDelegate(bytes) ? new NearCostError("MALFORMED", problem, { hint }) : undefined;
}

const offsetOf = (error: NearCostError): number => Number(/\d+/.exec(error.problem)?.[0]);

/** If the bytes are neither, throws the error of the decoder that got further. */
export function decodeEither(bytes: Uint8Array): Transaction | Delegate {
  const transaction = resultOrError(() => decodeTransaction(bytes));
  if (!(transaction instanceof NearCostError)) return transaction;
  const delegate = resultOrError(() => decodeDelegate(bytes));
  if (!(delegate instanceof NearCostError)) return delegate;
  throw mistakeIn(bytes) ?? (offsetOf(delegate) > offsetOf(transaction) ? delegate : transaction);
}
