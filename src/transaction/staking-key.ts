// Validation needs this one fact about a curve, and a curve library would be a quarter of a wallet's bundle.
import type { PublicKey } from "./model.ts";

/** 2^255 - 19. */
const PRIME = 0x7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffedn;
/** The order of the base point. */
const ORDER = 0x1000000000000000000000000000000014def9dea2f79cd65812631a5cf5d3edn;
const MONTGOMERY_A = 486662n;

/** A point of Curve25519, up to its sign, by its coordinate u = x / z. The identity has z = 0. */
type Point = readonly [x: bigint, z: bigint];

const square = (value: bigint): bigint => value * value;

const doubled = ([x, z]: Point): Point => [
  square(x * x - z * z) % PRIME,
  (4n * x * z * (x * x + MONTGOMERY_A * x * z + z * z)) % PRIME,
];

const sum = ([x1, z1]: Point, [x2, z2]: Point, difference: Point): Point => [
  (difference[1] * square(x1 * x2 - z1 * z2)) % PRIME,
  (difference[0] * square(x1 * z2 - z1 * x2)) % PRIME,
];

/**
 * A validator's key must be an ed25519 point of the prime-order group, so `ORDER` times it is the identity.
 * Bytes that are no point give one of the curve's twist, where no point has that order.
 */
export function isStakingKey({ type, bytes }: PublicKey): boolean {
  if (type !== "ed25519") return false;
  // The top bit is the sign. nearcore takes a y that is not reduced.
  const encoded = bytes.reduceRight((high, byte) => (high << 8n) | BigInt(byte), 0n);
  const y = (encoded & ((1n << 255n) - 1n)) % PRIME;
  // Montgomery's ladder can't start from the identity, nor from the point of order 2.
  if (y === 1n || y === PRIME - 1n) return y === 1n;
  const point: Point = [1n + y, 1n - y];
  let [low, high]: [Point, Point] = [[1n, 0n], point];
  for (const bit of ORDER.toString(2)) {
    const middle = sum(low, high, point);
    [low, high] = bit === "1" ? [middle, doubled(high)] : [doubled(low), middle];
  }
  return low[1] === 0n;
}
