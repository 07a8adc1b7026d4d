// What validation computes by itself, to stay small, is held against the libraries that it does without.
import { ED25519_TORSION_SUBGROUP, ed25519 } from "@noble/curves/ed25519.js";
import { numberToBytesLE } from "@noble/curves/utils.js";
import { keccak_256, sha3_256 } from "@noble/hashes/sha3.js";
import { base32crockford } from "@scure/base";
import fc from "fast-check";
import { expect, it } from "vitest";
import { universalAccountId } from "../../src/transaction/hashes.ts";
import { keccak256, sha3 } from "../../src/transaction/keccak.ts";
import { isStakingKey } from "../../src/transaction/staking-key.ts";

const { Point } = ed25519;
const mayStake = (bytes) => isStakingKey({ type: "ed25519", bytes });

function isInGroup(bytes) {
  try {
    return Point.fromBytes(bytes, true).isTorsionFree();
  } catch {
    return false;
  }
}

it("takes a point of the prime-order group for staking, and not its sum with a point of small order", () => {
  const small = ED25519_TORSION_SUBGROUP.map((hex) => Point.fromHex(hex));
  for (const point of [
    Point.ZERO,
    Point.BASE,
    Point.BASE.multiply(2020n),
    Point.BASE.multiply(Point.Fn.ORDER - 7n),
  ])
    expect(small.map((one) => mayStake(point.add(one).toBytes()))).toEqual(small.map((one) => one.is0()));
  expect(isStakingKey({ type: "secp256k1", bytes: Point.BASE.toBytes() })).toBe(false);
});

it("judges any 32 bytes as @noble/curves does, with a y that is not reduced too", () => {
  for (let y = -25n; y < 25n; y++) {
    for (const sign of [0n, 2n ** 255n]) {
      const bytes = numberToBytesLE(BigInt.asUintN(255, y) + sign, 32);
      expect(mayStake(bytes), `${y}`).toBe(isInGroup(bytes));
    }
  }
  fc.assert(
    fc.property(
      fc.uint8Array({ minLength: 32, maxLength: 32 }),
      (bytes) => mayStake(bytes) === isInGroup(bytes),
    ),
  );
});

it("hashes and derives ids as the libraries do, at every length up to three blocks", () => {
  const [longest] = fc.sample(fc.uint8Array({ minLength: 410, maxLength: 410 }), 1);
  for (let length = 0; length <= longest.length; length++) {
    const message = longest.subarray(0, length);
    expect([keccak256(message), sha3(message)]).toEqual([keccak_256(message), sha3_256(message)]);
    expect(universalAccountId(message)).toBe(`0u${base32crockford.encode(sha3_256(message)).toLowerCase()}`);
  }
});
