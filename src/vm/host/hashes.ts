import { ripemd160 } from "@noble/hashes/legacy.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { keccak_256, keccak_512, sha3_256, sha3_384, sha3_512 } from "@noble/hashes/sha3.js";
import type { Host, HostFunctions } from "./host.ts";

type PaidByByte = "sha256" | "keccak256" | "keccak512" | "sha3_256" | "sha3_384" | "sha3_512";

function hashFunction(name: PaidByByte, hash: (input: Uint8Array) => Uint8Array) {
  const [base, perByte] = [`wasm_${name}_base`, `wasm_${name}_byte`] as const;
  return ({ gas, guest }: Host, length: bigint, at: bigint, register: bigint): void => {
    gas.pay(base);
    const input = guest.bytes(length, at);
    gas.pay(perByte, input.length);
    guest.setRegister(register, hash(input));
  };
}

/** RIPEMD-160 pads its input with a marker byte and a 64-bit length. */
const RIPEMD_PADDING = 1 + 8;

// The arrow functions delay each import's first use, so that the command loads only the hashes that run.
export const HASHES = {
  sha256: /* @__PURE__ */ hashFunction("sha256", (input) => sha256(input)),
  keccak256: /* @__PURE__ */ hashFunction("keccak256", (input) => keccak_256(input)),
  keccak512: /* @__PURE__ */ hashFunction("keccak512", (input) => keccak_512(input)),
  sha3_256: /* @__PURE__ */ hashFunction("sha3_256", (input) => sha3_256(input)),
  sha3_384: /* @__PURE__ */ hashFunction("sha3_384", (input) => sha3_384(input)),
  sha3_512: /* @__PURE__ */ hashFunction("sha3_512", (input) => sha3_512(input)),

  ripemd160({ gas, guest }, length, at, register) {
    gas.pay("wasm_ripemd160_base");
    const input = guest.bytes(length, at);
    gas.pay("wasm_ripemd160_block", Math.ceil((input.length + RIPEMD_PADDING) / ripemd160.blockLen));
    guest.setRegister(register, ripemd160(input));
  },
} satisfies HostFunctions;
