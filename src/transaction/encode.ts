import { concatBytes } from "@noble/hashes/utils.js";
import { fromBase58 } from "../input/base58.ts";
import { utf8Bytes } from "../input/bytes.ts";
import { NearCostError } from "../input/error.ts";
import { checkTransaction } from "./check.ts";
import { ACTION_TYPES, KEY_TYPES } from "./layout.ts";
import type {
  AccessKey,
  Action,
  Code,
  Delegate,
  DeterministicStateInit,
  GlobalContractId,
  PublicKey,
  Signature,
  Transaction,
} from "./model.ts";
import { hasV1Envelope } from "./size.ts";

function number(type: "u16" | "u32" | "u64" | "u128", value: number | bigint): Uint8Array {
  const bytes = new Uint8Array(Number(type.slice(1)) / 8);
  let rest = BigInt(value);
  for (let at = 0; at < bytes.length; at++, rest >>= 8n) bytes[at] = Number(rest & 0xffn);
  if (rest !== 0n) throw new NearCostError("INVALID_FIELD", `${value} does not fit in a ${type}`);
  return bytes;
}

const tag = (value: number | boolean): Uint8Array => Uint8Array.of(Number(value));
const bytes = (value: Uint8Array): Uint8Array => concatBytes(number("u32", value.length), value);
const text = (value: string): Uint8Array => bytes(utf8Bytes(value));
const tokens = (value: bigint): Uint8Array => number("u128", value);

function list<T>(items: readonly T[], encode: (item: T) => Uint8Array): Uint8Array {
  const parts = [number("u32", items.length), ...items.map(encode)];
  const joined = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

/** A public key or a signature, after the tag of its type. */
export const encodeKey = (key: PublicKey | Signature): Uint8Array =>
  concatBytes(tag(KEY_TYPES.indexOf(key.type)), key.bytes);

const globalId = (id: GlobalContractId): Uint8Array =>
  "hash" in id ? concatBytes(tag(0), fromBase58(id.hash)) : concatBytes(tag(1), text(id.accountId));

function taggedNonce(nonce: bigint, index: number | undefined): Uint8Array {
  return concatBytes(
    tag(index !== undefined),
    number("u64", nonce),
    ...(index === undefined ? [] : [number("u16", index)]),
  );
}

function code(value: Code): Uint8Array {
  if (value instanceof Uint8Array) return bytes(value);
  throw new NearCostError("CODE_SIZE_UNKNOWN", "a deploy can't be encoded without its code");
}

function encodeAccessKey({ nonce, calls, gasKey }: AccessKey): Uint8Array {
  const parts = [number("u64", nonce), tag((gasKey ? 2 : 0) + (calls ? 0 : 1))];
  if (gasKey) parts.push(tokens(gasKey.balance), number("u16", gasKey.numNonces));
  if (calls) {
    parts.push(tag(calls.allowance !== undefined));
    if (calls.allowance !== undefined) parts.push(tokens(calls.allowance));
    parts.push(text(calls.receiverId), list(calls.methodNames, text));
  }
  return concatBytes(...parts);
}

export function encodeStateInit({
  contract,
  data,
}: Pick<DeterministicStateInit, "contract" | "data">): Uint8Array {
  return concatBytes(
    tag(0),
    globalId(contract),
    list(data, ({ key, value }) => concatBytes(bytes(key), bytes(value))),
  );
}

/** A delegate action without its signature. */
export function encodeUnsignedDelegate(delegate: Omit<Delegate, "signature">): Uint8Array {
  const isV2 = delegate.type === "DelegateV2";
  return concatBytes(
    ...(isV2 ? [tag(0)] : []),
    text(delegate.senderId),
    text(delegate.receiverId),
    list(delegate.actions, action),
    isV2 ? taggedNonce(delegate.nonce, delegate.nonceIndex) : number("u64", delegate.nonce),
    number("u64", delegate.maxBlockHeight),
    encodeKey(delegate.publicKey),
  );
}

function fields(value: Action): Uint8Array[] {
  switch (value.type) {
    case "CreateAccount":
      return [];
    case "DeployContract":
      return [code(value.code)];
    case "FunctionCall":
      return [text(value.methodName), bytes(value.args), number("u64", value.gas), tokens(value.deposit)];
    case "Transfer":
      return [tokens(value.deposit)];
    case "Stake":
      return [tokens(value.stake), encodeKey(value.publicKey)];
    case "AddKey":
      return [encodeKey(value.publicKey), encodeAccessKey(value.accessKey)];
    case "DeleteKey":
      return [encodeKey(value.publicKey)];
    case "DeleteAccount":
      return [text(value.beneficiaryId)];
    case "Delegate":
    case "DelegateV2":
      return [encodeUnsignedDelegate(value), encodeKey(value.signature)];
    case "DeployGlobalContract":
      return [code(value.code), tag(value.mode === "AccountId")];
    case "UseGlobalContract":
      return [globalId(value.contract)];
    case "DeterministicStateInit":
      return [encodeStateInit(value), tokens(value.deposit)];
    case "TransferToGasKey":
      return [encodeKey(value.publicKey), tokens(value.deposit)];
    case "WithdrawFromGasKey":
      return [encodeKey(value.publicKey), tokens(value.amount)];
    case "UniversalStateInit":
      return [bytes(value.stateInit), tokens(value.deposit)];
  }
}

function action(value: Action): Uint8Array {
  return concatBytes(tag(ACTION_TYPES.indexOf(value.type)), ...fields(value));
}

/** A transaction as borsh, with its signature if it has one. It needs its key, nonce and block hash. */
export function encodeTransaction(transaction: Transaction): Uint8Array {
  checkTransaction(transaction);
  const { publicKey, nonce, blockHash, signature } = transaction;
  if (!publicKey || nonce === undefined || !blockHash) {
    throw new NearCostError(
      "INVALID_FIELD",
      "a transaction needs its publicKey, nonce and blockHash to be encoded",
    );
  }
  const isV1 = hasV1Envelope(transaction);
  return concatBytes(
    ...(isV1 ? [tag(1)] : []),
    text(transaction.signerId),
    encodeKey(publicKey),
    isV1 ? taggedNonce(nonce, transaction.nonceIndex) : number("u64", nonce),
    text(transaction.receiverId),
    blockHash,
    list(transaction.actions, action),
    ...(isV1 ? [tag(transaction.nonceMode === "strict")] : []),
    ...(signature ? [encodeKey(signature)] : []),
  );
}
