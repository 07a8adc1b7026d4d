import { ed25519 } from "@noble/curves/ed25519.js";
import { secp256k1 } from "@noble/curves/secp256k1.js";
import { bytesToNumberLE, concatBytes, equalBytes } from "@noble/curves/utils.js";
import { sha512 } from "@noble/hashes/sha2.js";
import { ml_dsa65 } from "@noble/post-quantum/ml-dsa.js";
import type { PublicKey, Signature } from "./model.ts";

/**
 * Ed25519 as nearcore verifies it: R must be exactly the encoding of sB - kA. The `verify` of @noble/curves
 * multiplies by the cofactor, and so accepts signatures that the chain refuses.
 */
export function verifyEd25519(signature: Uint8Array, message: Uint8Array, key: Uint8Array): boolean {
  const { Point } = ed25519;
  const [r, s] = [signature.subarray(0, 32), bytesToNumberLE(signature.subarray(32))];
  if (s >= Point.Fn.ORDER) return false;
  try {
    const k = Point.Fn.create(bytesToNumberLE(sha512(concatBytes(r, key, message))));
    return equalBytes(
      Point.BASE.multiplyUnsafe(s).subtract(Point.fromBytes(key, true).multiplyUnsafe(k)).toBytes(),
      r,
    );
  } catch {
    return false;
  }
}

/** Whether the chain would accept this signature of a 32-byte digest. */
export function verifySignature(signature: Signature, digest: Uint8Array, key: PublicKey): boolean {
  if (signature.type !== key.type) return false;
  if (key.type === "ed25519") return verifyEd25519(signature.bytes, digest, key.bytes);
  try {
    if (key.type === "ml-dsa-65") return ml_dsa65.verify(signature.bytes, digest, key.bytes);
    const point = concatBytes(Uint8Array.of(4), key.bytes);
    const recoveryId = signature.bytes[64] as number;
    return (
      recoveryId <= 3 &&
      secp256k1.verify(signature.bytes.subarray(0, 64), digest, point, { prehash: false, lowS: true })
    );
  } catch {
    return false;
  }
}
