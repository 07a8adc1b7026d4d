// What alt_bn128 and BLS12-381 share.
import type { BlsCurvePair } from "@noble/curves/abstract/bls.js";
import type { Fp2 } from "@noble/curves/abstract/tower.js";
import type { WeierstrassPoint, WeierstrassPointCons } from "@noble/curves/abstract/weierstrass.js";

export const chunks = (bytes: Uint8Array, size: number): Uint8Array[] =>
  Array.from({ length: bytes.length / size }, (_, index) => bytes.subarray(index * size, (index + 1) * size));

/** x³ + b, which is y² on both curves and their twists. */
export function ySquared<T>(Point: WeierstrassPointCons<T>, x: T): T {
  const { Fp } = Point;
  return Fp.add(Fp.mul(Fp.sqr(x), x), Point.CURVE().b);
}

/** Unlike the library's own check, this accepts a point outside the subgroup. */
export const isOnCurve = <T>(Point: WeierstrassPointCons<T>, x: T, y: T): boolean =>
  Point.Fp.eql(Point.Fp.sqr(y), ySquared(Point, x));

export interface Pair {
  readonly g1: WeierstrassPoint<bigint>;
  readonly g2: WeierstrassPoint<Fp2>;
}

/** Whether the product of the pairings is one. A pair with the point at infinity adds nothing to it. */
export function pairingIsOne(curve: BlsCurvePair, pairs: readonly Pair[]): boolean {
  const finite = pairs.filter(({ g1, g2 }) => !g1.is0() && !g2.is0());
  const { Fp12 } = curve.fields;
  return finite.length === 0 || Fp12.eql(curve.pairingBatch(finite), Fp12.ONE);
}
