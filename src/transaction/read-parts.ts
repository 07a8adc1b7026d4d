// Reads the fields of an action (keys, permissions, nonces), in every spelling of RPC, indexers and the SDKs.
import { toBase58 } from "../input/base58.ts";
import { Field } from "../input/field.ts";
import { isObject } from "../input/json.ts";
import { accountIdIn } from "./account-id.ts";
import { parsePublicKey, parseSignature } from "./keys.ts";
import { HASH_BYTES, KEY_BYTES, KEY_TYPES, SIGNATURE_BYTES } from "./layout.ts";
import type {
  AccessKey,
  FunctionCallPermission,
  GlobalContractId,
  KeyType,
  PublicKey,
  Signature,
} from "./model.ts";

export const U16_MAX = 0xffff;

/** A name with its case and underscores taken out, so that every spelling compares equal. */
export const plainName = (name: string): string => name.replaceAll("_", "").toLowerCase();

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

/** Bytes that are not text: a `Uint8Array`, a list of numbers, or what `JSON.stringify` makes of a Buffer. */
export function rawBytes({ value }: Field): Uint8Array | undefined {
  if (value instanceof Uint8Array) return value;
  const list = isObject(value) && value.type === "Buffer" ? value.data : value;
  return Array.isArray(list) && list.every(isByte) ? Uint8Array.from(list) : undefined;
}

export const bytesIn = (field: Field): Uint8Array => rawBytes(field) ?? field.base64();

export function hashIn(field: Field): Uint8Array {
  const bytes = rawBytes(field) ?? field.hash();
  return bytes.length === HASH_BYTES ? bytes : field.expected("a 32-byte hash");
}

/** `{ keyType, data }`, or borsh's `{ ed25519Key: { data } }`. */
function keyObjectIn(field: Field, lengths: Readonly<Record<KeyType, number>>): PublicKey {
  const members = field.entries().filter(([, member]) => member.present);
  const wraps = (type: KeyType) =>
    members.find(([name]) => plainName(name).startsWith(type.replaceAll("-", "")));
  const wrapped = KEY_TYPES.find(wraps);
  const type = wrapped ?? (KEY_TYPES[field.get("key_type").count(KEY_TYPES.length - 1)] as KeyType);
  const data = (wraps(type)?.[1] ?? field).get("data");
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
}

export const IN_FULL: Decoding = {
  bytes: bytesIn,
  publicKey: publicKeyIn,
  signature: signatureIn,
  serial: (field) => field.u64(),
};

function callPermissionIn(field: Field): FunctionCallPermission {
  return {
    allowance: field.get("allowance").optional?.u128(),
    receiverId: field.get("receiver_id").string(),
    methodNames: (field.get("method_names").optional?.items() ?? []).map((name) => name.string()),
  };
}

/** A gas key's fields may be flat (an RPC view), in a list (an action in JSON) or named (near-kit). */
function permissionIn(field: Field): Omit<AccessKey, "nonce"> {
  if (isObject(field.value) && field.get("receiver_id").present) return { calls: callPermissionIn(field) };
  const [name, fields] = variantOf(field);
  const kind = plainName(name);
  if (kind === "fullaccess") return {};
  if (kind === "functioncall") return { calls: callPermissionIn(fields) };
  if (kind !== "gaskeyfullaccess" && kind !== "gaskeyfunctioncall") {
    field.expected("FullAccess, FunctionCall, GasKeyFullAccess or GasKeyFunctionCall");
  }
  const [funds = fields, calls = fields] = Array.isArray(fields.value)
    ? fields.items()
    : [fields.get("gas_key_info").optional, fields.get("function_call").optional];
  return {
    calls: kind === "gaskeyfunctioncall" ? callPermissionIn(calls) : undefined,
    gasKey: { balance: funds.get("balance").u128(), numNonces: funds.get("num_nonces").count(U16_MAX) },
  };
}

export const accessKeyIn = (field: Field, decoding = IN_FULL): AccessKey => ({
  nonce: field.get("nonce").present ? decoding.serial(field.get("nonce")) : 0n,
  ...permissionIn(field.get("permission")),
});

export function globalIdIn(field: Field): GlobalContractId {
  // Early RPC views have the bare hash or account id.
  if (typeof field.value === "string") {
    return /[A-Z]/.test(field.value) ? { hash: toBase58(field.hash()) } : { accountId: accountIdIn(field) };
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
  if (!isObject(field.value)) return { nonce: decoding.serial(field) };
  const [, fields] = variantOf(field);
  return {
    nonce: decoding.serial(fields.get("nonce")),
    nonceIndex: fields.get("nonce_index").optional?.count(U16_MAX),
  };
}
