// Signature checks. Each accepts exactly what nearcore's library does, odd encodings included.
import { p256 } from "@noble/curves/nist.js";
import { secp256k1 } from "@noble/curves/secp256k1.js";
import { bytesToNumberBE, concatBytes } from "@noble/curves/utils.js";
import { ml_dsa65 } from "@noble/post-quantum/ml-dsa.js";
import { KEY_BYTES, SIGNATURE_BYTES } from "../../transaction/layout.ts";
import { verifyEd25519 } from "../../transaction/signatures.ts";
import { attempt, fail } from "./errors.ts";
import type { Host, HostFunctions } from "./host.ts";

interface Scheme {
  readonly cost: "ed25519" | "p256" | "ml_dsa";
  readonly signatureSize: number;
  readonly keySize: number;
  wrongSize(part: "signature" | "public key", expected: number, found: number): string;
  /** If false, verification fails before the message and the key are read or paid for. */
  isWellFormed(signature: Uint8Array): boolean;
  verify(signature: Uint8Array, message: Uint8Array, key: Uint8Array): boolean;
}

const ED25519: Scheme = {
  cost: "ed25519",
  signatureSize: SIGNATURE_BYTES.ed25519,
  keySize: KEY_BYTES.ed25519,
  wrongSize: (part) => `ED25519 signature verification error: invalid ${part} length`,
  isWellFormed: (signature) => (signature[63] as number) < 0x20,
  verify: verifyEd25519,
};

const SEC1_EVEN = 2;
/** A compact key has only x. Its y is the smaller of the two roots. */
const SEC1_COMPACT = 5;

function expandCompactKey(key: Uint8Array): Uint8Array {
  const even = p256.Point.fromBytes(concatBytes(Uint8Array.of(SEC1_EVEN), key.subarray(1)));
  return (2n * even.y < p256.Point.Fp.ORDER ? even : even.negate()).toBytes();
}

const P256: Scheme = {
  cost: "p256",
  signatureSize: 64,
  keySize: 33,
  wrongSize: (part) => `P256 signature verification error: invalid ${part} length`,
  isWellFormed: (signature) => attempt(() => p256.Signature.fromBytes(signature)) !== undefined,
  // The message is already a digest. It must be at least half a scalar long, and is cut to one scalar.
  verify(signature, digest, key) {
    const size = p256.Point.Fn.BYTES;
    if (digest.length < size / 2) return false;
    const fullKey = key[0] === SEC1_COMPACT ? expandCompactKey(key) : key;
    return p256.verify(signature, digest.subarray(0, size), fullKey, { prehash: false, lowS: false });
  },
};

const ML_DSA: Scheme = {
  cost: "ml_dsa",
  signatureSize: SIGNATURE_BYTES["ml-dsa-65"],
  keySize: KEY_BYTES["ml-dsa-65"],
  wrongSize: (part, expected, found) =>
    `ML-DSA-65 signature verification error: invalid ${part === "signature" ? part : "key"} length: ` +
    `expected the input of ${expected} bytes, but ${found} was given`,
  isWellFormed: () => true,
  verify: (signature, message, key) => ml_dsa65.verify(signature, message, key),
};

function verifier(scheme: Scheme) {
  return (
    { gas, guest }: Host,
    signatureLength: bigint,
    signatureAt: bigint,
    messageLength: bigint,
    messageAt: bigint,
    keyLength: bigint,
    keyAt: bigint,
  ): bigint => {
    const { signatureSize, keySize } = scheme;
    gas.pay(`wasm_${scheme.cost}_verify_base`);
    const signature = guest.bytes(signatureLength, signatureAt);
    if (signature.length !== signatureSize)
      fail(scheme.wrongSize("signature", signatureSize, signature.length));
    if (!scheme.isWellFormed(signature)) return 0n;
    const message = guest.bytes(messageLength, messageAt);
    gas.pay(`wasm_${scheme.cost}_verify_byte`, message.length);
    const key = guest.bytes(keyLength, keyAt);
    if (key.length !== keySize) fail(scheme.wrongSize("public key", keySize, key.length));
    return attempt(() => scheme.verify(signature, message, key)) ? 1n : 0n;
  };
}

const refuseRecovery = (problem: string): never => fail(`ECDSA recover error: ${problem}`);

function sized(part: string, size: number, bytes: Uint8Array): Uint8Array {
  if (bytes.length === size) return bytes;
  return refuseRecovery(`The length of the ${part}: ${bytes.length}, exceeds the limit of ${size} bytes`);
}

/** The signer's key as x and y. Throws if there is none. */
function recoverKey(signature: Uint8Array, recovery: number, hash: Uint8Array, lowSOnly: boolean) {
  const [r, s] = [bytesToNumberBE(signature.subarray(0, 32)), bytesToNumberBE(signature.subarray(32))];
  const parsed = new secp256k1.Signature(r, s, recovery);
  return lowSOnly && parsed.hasHighS() ? undefined : parsed.recoverPublicKey(hash).toBytes(false).subarray(1);
}

export const SIGNATURES = {
  ed25519_verify: /* @__PURE__ */ verifier(ED25519),
  p256_verify: /* @__PURE__ */ verifier(P256),
  ml_dsa_verify: /* @__PURE__ */ verifier(ML_DSA),

  ecrecover({ gas, guest }, hashLength, hashAt, signatureLength, signatureAt, v, lowSOnly, register) {
    gas.pay("wasm_ecrecover_base");
    const signature = sized("signature", 64, guest.bytes(signatureLength, signatureAt));
    if (v > 3n) refuseRecovery(`V recovery byte 0 through 3 are valid but was provided ${v}`);
    const hash = sized("hash", 32, guest.bytes(hashLength, hashAt));
    if (lowSOnly > 1n) refuseRecovery(`Malleability flag needs to be 0 or 1, but is instead ${lowSOnly}`);
    const key = attempt(() => recoverKey(signature, Number(v), hash, lowSOnly === 1n));
    if (!key) return 0n;
    guest.setRegister(register, key);
    return 1n;
  },
} satisfies HostFunctions;
