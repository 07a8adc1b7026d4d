// Reads the fields of an action (keys, permissions, nonces), in every spelling of RPC, indexers and the SDKs.
import { toBase58 } from "../input/base58.ts";
import { Field } from "../input/field.ts";
import { isObject } from "../input/json.ts";
import { accountIdIn } from "./account-id.ts";
import { parsePublicKey, parseSignature } from "./keys.ts";
import { HASH_BYTES, KEY_BYTES, KEY_TYPES, SIGNATURE_BYTES } from "./layout.ts";
import { plainName, refuseLookalikes } from "./lookalikes.ts";
import type {
  AccessKey,
  FunctionCallPermission,
  GasKeyInfo,
  GlobalContractId,
  KeyType,
  PublicKey,
  Signature,
} from "./model.ts";

export const U16_MAX = 0xffff;

/** An enum as `"Name"` or `{ Name: fields }`; near-api-js adds a member `enum`. */
export function variantOf(field: Field): [name: string, fields: Field] {
  if (typeof field.value === "string") return [field.value, new Field({}, field.value, field)];
  const object = field.object();
  const [name, ...others] = Object.keys(object).filter((key) => key !== "enum" && object[key] !== undefined);
  if (name === undefined || others.length > 0)
    return field.fail("expected an object with exactly one member");
  return [name, new Field(object[name] ?? {}, name, field)];
}

const isByte = (value: unknown): boolean =>
  Number.isInteger(value) && (value as number) >= 0 && (value as number) <= 0xff;

/** A list of bytes, or what `JSON.stringify` makes of a Buffer. With any other member it is no Buffer. */
function listedBytes(value: unknown): Uint8Array | undefined {
  const list =
    isObject(value) && value.type === "Buffer" && Object.keys(value).length === 2 ? value.data : value;
  return Array.isArray(list) && list.every(isByte) ? Uint8Array.from(list) : undefined;
}

/** What `JSON.stringify` makes of a `Uint8Array`: `{ "0": 123, "1": 125 }`. */
export function indexedBytes(value: unknown): Uint8Array | undefined {
  if (!isObject(value) || !isByte(value[0]) || ArrayBuffer.isView(value)) return undefined;
  return Object.keys(value).every((key, index) => key === `${index}`)
    ? listedBytes(Object.values(value))
    : undefined;
}

/** Bytes that are not text: a `Uint8Array` or its like, a list of numbers, or either of their forms in JSON. */
export function rawBytes({ value }: Field): Uint8Array | undefined {
  if (value instanceof Uint8Array) return value;
  if (typeof value !== "object") return undefined;
  // `instanceof` fails for the arrays of another realm, such as an iframe or Jest.
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return value instanceof ArrayBuffer ? new Uint8Array(value) : (listedBytes(value) ?? indexedBytes(value));
}

const BN_WORD_BITS = 26;
const MAX_BN_WORDS = 8;

/** bn.js writes its JSON as an even number of hex digits. Without a letter or a leading zero, it can't be told. */
const BN_JSON = /^(?:0[1-9]\d\d+|(?!\d+e\d+$)\d*[a-f][\da-f]*)$/;

/** The same field, with a `BN` of near-api-js before 4 as a bigint. Its words outlast `postMessage`, unlike its methods. */
export function numberIn(field: Field): Field {
  const { value } = field;
  if (typeof value === "string" && value.length % 2 === 0 && BN_JSON.test(value)) {
    field.expected(
      "a number in decimal",
      "JSON.stringify writes the BN of an old near-api-js in hex: give the object itself, or its encode() in base64",
    );
  }
  if (!isObject(value) || !Array.isArray(value.words)) return field;
  const words = field.get("words").items().slice(0, field.get("length").count(MAX_BN_WORDS));
  const size = words.reduceRight(
    (high, word) => (high << BigInt(BN_WORD_BITS)) + BigInt(word.count(2 ** BN_WORD_BITS - 1)),
    0n,
  );
  return new Field(value.negative ? -size : size, field.path);
}

export const amountIn = (field: Field): bigint => numberIn(field).u128();

export const bytesIn = (field: Field): Uint8Array => rawBytes(field) ?? field.base64();

export function hashIn(field: Field): Uint8Array {
  // `toJson` writes base64, which for 32 bytes ends in a sign that base58 lacks.
  const bytes = field.text?.endsWith("=") ? field.base64() : (rawBytes(field) ?? field.hash());
  return bytes.length === HASH_BYTES ? bytes : field.expected("a 32-byte hash");
}

function keyParts(field: Field): [KeyType, data: Field] {
  if (field.get("bytes").present) return [field.get("type").oneOf(KEY_TYPES), field.get("bytes")];
  const members = field.entries().filter(([, member]) => member.present);
  const wraps = (type: KeyType) =>
    members.find(([name]) => plainName(name).startsWith(type.replaceAll("-", "")));
  const wrapped = KEY_TYPES.find(wraps);
  const type = wrapped ?? (KEY_TYPES[field.get("key_type").count(KEY_TYPES.length - 1)] as KeyType);
  return [type, (wraps(type)?.[1] ?? field).get("data")];
}

/** `{ keyType, data }`, borsh's `{ ed25519Key: { data } }`, or our own `{ type, bytes }`. */
function keyObjectIn(field: Field, lengths: Readonly<Record<KeyType, number>>): PublicKey {
  const [type, data] = keyParts(field);
  const bytes = bytesIn(data);
  return bytes.length === lengths[type] ? { type, bytes } : data.expected(`${lengths[type]} bytes`);
}

export function publicKeyIn(field: Field): PublicKey {
  if (isObject(field.value)) return keyObjectIn(field, KEY_BYTES);
  const text = field.string();
  return field.read(() => parsePublicKey(text));
}

export function signatureIn(field: Field): Signature {
  if (isObject(field.value)) return keyObjectIn(field, SIGNATURE_BYTES);
  const text = field.string();
  return field.read(() => parseSignature(text));
}

/** The readers of fields whose contents affect no fee. A caller that needs only sizes can supply faster ones. */
export interface Decoding {
  /** Arguments and code. */
  bytes(field: Field): Uint8Array;
  publicKey(field: Field): PublicKey;
  signature(field: Field): Signature;
  /** A nonce or a block height. */
  serial(field: Field): bigint;
  /** Looks for slips. A node's own record has none, so its reader leaves this out. */
  check?: typeof refuseLookalikes;
}

export const IN_FULL: Decoding = {
  bytes: bytesIn,
  publicKey: publicKeyIn,
  signature: signatureIn,
  serial: (field) => numberIn(field).u64(),
  check: refuseLookalikes,
};

function callPermissionIn(field: Field, decoding: Decoding, isGasKey = false): FunctionCallPermission {
  const [allowance, methods] = [field.get("allowance").optional, field.get("method_names").optional];
  decoding.check?.(field, [!allowance && "allowance", !methods && "methodnames", !isGasKey && "gaskeyinfo"]);
  return {
    allowance: allowance && amountIn(allowance),
    receiverId: field.get("receiver_id").string(),
    methodNames: (methods?.items() ?? []).map((name) => name.string()),
  };
}

export const gasKeyIn = (field: Field): GasKeyInfo => ({
  balance: amountIn(field.get("balance")),
  numNonces: field.get("num_nonces").count(U16_MAX),
});

/** A gas key's fields may be flat (an RPC view), in a list (an action in JSON) or named (near-kit). */
function permissionIn(field: Field, decoding: Decoding): Omit<AccessKey, "nonce"> {
  if (isObject(field.value) && field.get("receiver_id").present)
    return { calls: callPermissionIn(field, decoding) };
  const [name, fields] = variantOf(field);
  const kind = plainName(name);
  if (kind === "functioncall") return { calls: callPermissionIn(fields, decoding) };
  if (kind === "fullaccess") {
    if (isObject(fields.value)) decoding.check?.(fields, ["gaskeyinfo"]);
    return {};
  }
  if (kind !== "gaskeyfullaccess" && kind !== "gaskeyfunctioncall") {
    field.expected("FullAccess, FunctionCall, GasKeyFullAccess or GasKeyFunctionCall");
  }
  const [funds = fields, calls = fields] = Array.isArray(fields.value)
    ? fields.items()
    : [fields.get("gas_key_info").optional, fields.get("function_call").optional];
  return {
    calls: kind === "gaskeyfunctioncall" ? callPermissionIn(calls, decoding, true) : undefined,
    gasKey: gasKeyIn(funds),
  };
}

const keyNonceIn = (field: Field, decoding: Decoding): bigint =>
  field.get("nonce").ifPresent(decoding.serial) ?? 0n;

export function accessKeyIn(field: Field, decoding = IN_FULL): AccessKey {
  const permission = permissionIn(field.get("permission"), decoding);
  decoding.check?.(field, [!permission.gasKey && "gaskeyinfo"]);
  return { nonce: keyNonceIn(field, decoding), ...permission };
}

/** Our own `AccessKey`. It has full access unless it says otherwise, so no key of it may be mistyped. */
export function ownAccessKeyIn(field: Field, decoding: Decoding): AccessKey {
  if (field.get("permission").present) return accessKeyIn(field, decoding);
  field.only(["nonce", "calls", "gas_key", "permission"]);
  return {
    nonce: keyNonceIn(field, decoding),
    calls: field.get("calls").ifPresent((calls) => callPermissionIn(calls, decoding)),
    gasKey: field.get("gas_key").ifPresent(gasKeyIn),
  };
}

export function globalIdIn(field: Field): GlobalContractId {
  // Early RPC views have the bare hash or account id.
  if (field.text !== undefined) {
    return /^(?!0x).*[A-Z]/.test(field.text)
      ? { hash: toBase58(field.hash()) }
      : { accountId: accountIdIn(field) };
  }
  const [name, id] = variantOf(field);
  if (plainName(name) === "accountid") return { accountId: accountIdIn(id) };
  if (plainName(name) === "hash" || plainName(name) === "codehash") return { hash: toBase58(hashIn(id)) };
  return field.expected("hash or account_id");
}

/** A plain nonce, or the tagged `TransactionNonce` of a V1 transaction and of `DelegateV2`. */
export function nonceIn(
  field: Field,
  decoding = IN_FULL,
): { nonce: bigint; nonceIndex?: number | undefined } {
  if (!isObject(field.value) || "words" in field.value) return { nonce: decoding.serial(field) };
  const [, fields] = variantOf(field);
  return {
    nonce: decoding.serial(fields.get("nonce")),
    nonceIndex: fields.get("nonce_index").optional?.count(U16_MAX),
  };
}
