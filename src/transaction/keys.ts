import { sha3_256 } from "@noble/hashes/sha3.js";
import { concatBytes } from "@noble/hashes/utils.js";
import { checkedText } from "../input/arguments.ts";
import { fromBase58, toBase58 } from "../input/base58.ts";
import { utf8Bytes } from "../input/bytes.ts";
import { NearCostError, quote } from "../input/error.ts";
import { checkKey } from "./check.ts";
import { HANDLE_BYTES, KEY_BYTES, KEY_TYPES, SIGNATURE_BYTES } from "./layout.ts";
import type { KeyType, PublicKey, PublicKeyHandle, Signature } from "./model.ts";

const HASHED_KEY = "ml-dsa-65-hash";

/** A public key or a signature as NEAR writes it: `ed25519:` and base58. */
export function formatKey(key: PublicKey | Signature): string {
  checkKey(key, "key");
  return `${key.type}:${toBase58(key.bytes)}`;
}

function parseTagged(text: string, lengths: Readonly<Record<KeyType, number>>, what: string): PublicKey {
  const colon = text.indexOf(":");
  const type = (colon < 0 ? "ed25519" : text.slice(0, colon).toLowerCase()) as KeyType;
  if (!KEY_TYPES.includes(type)) {
    throw new NearCostError("INVALID_FIELD", `${quote(type)} is no type of ${what}`, {
      hint: `Use ${KEY_TYPES.join(", ")}`,
    });
  }
  const bytes = fromBase58(text.slice(colon + 1));
  if (bytes.length === lengths[type]) return { type, bytes };
  // The text is not repeated: a key of the wrong length is often a secret key.
  throw new NearCostError(
    "INVALID_FIELD",
    `an ${type} ${what} has ${lengths[type]} bytes, and this has ${bytes.length}`,
  );
}

/** Reads a public key such as `ed25519:6E8s...`, `secp256k1:...` or `ml-dsa-65:...`. */
export const parsePublicKey = (text: string): PublicKey =>
  parseTagged(checkedText(text, "text"), KEY_BYTES, "public key");

export const parseSignature = (text: string): Signature => parseTagged(text, SIGNATURE_BYTES, "signature");

export const formatHandle = ({ type, bytes }: PublicKeyHandle): string =>
  `${type === "ml-dsa-65" ? HASHED_KEY : type}:${toBase58(bytes)}`;

/** nearcore's `PublicKeyHandle` as text, as in `view_access_key_list`: the key, or for ML-DSA its hash. */
export function keyHandle(key: PublicKey): string {
  if (key.type !== "ml-dsa-65") return formatKey(key);
  const bytes = sha3_256(concatBytes(utf8Bytes("near:ml-dsa-65-pubkey-hash:v1"), key.bytes));
  return formatHandle({ type: key.type, bytes });
}

/** Reads a public key or a key handle, and returns the handle. */
export const parseHandle = (text: string): string =>
  text.startsWith(`${HASHED_KEY}:`) ? text : keyHandle(parsePublicKey(text));

export const handleBytes = (handle: string): number =>
  HANDLE_BYTES[handle.startsWith("secp256k1:") ? "secp256k1" : "ed25519"];
