// BLS12-381 (NEP-488). Points have Zcash's encoding. An invalid point returns a status, and does not fail the call.
import type { Fp2 } from "@noble/curves/abstract/tower.js";
import type { WeierstrassPoint, WeierstrassPointCons } from "@noble/curves/abstract/weierstrass.js";
import { bls12_381 } from "@noble/curves/bls12-381.js";
import { bytesToNumberBE, bytesToNumberLE, concatBytes, numberToBytesBE } from "@noble/curves/utils.js";
import type { Params } from "../../schedule/parameters.ts";
import { attempt, fail } from "./errors.ts";
import type { Host, HostFunctions } from "./host.ts";
import { chunks, isOnCurve, type Pair, pairingIsOne, ySquared } from "./pairing.ts";

const LIMB = 48;
const SCALAR = 32;
const [COMPRESSED, INFINITY, LARGER_Y] = [0x80, 0x40, 0x20];
const [OK, BAD_INPUT, NOT_ONE] = [0n, 1n, 2n];

/** G1 or G2. A coordinate is written as its limbs, the most significant first. */
interface Group<T> {
  readonly name: "p1" | "p2";
  /** Bytes in a coordinate. */
  readonly width: number;
  Point(): WeierstrassPointCons<T>;
  fromLimbs(limbs: readonly bigint[]): T;
  toLimbs(coordinate: T): bigint[];
  mapToCurve(element: T): WeierstrassPoint<T>;
}

// The library declares `mapToCurve` more narrowly than it works.
type Mapper<T> = { mapToCurve(element: bigint | bigint[]): WeierstrassPoint<T> };

const G1: Group<bigint> = {
  name: "p1",
  width: LIMB,
  Point: () => bls12_381.G1.Point,
  fromLimbs: ([only = 0n]) => only,
  toLimbs: (coordinate) => [coordinate],
  mapToCurve: (element) => (bls12_381.G1 as unknown as Mapper<bigint>).mapToCurve(element),
};

const G2: Group<Fp2> = {
  name: "p2",
  width: 2 * LIMB,
  Point: () => bls12_381.G2.Point,
  fromLimbs: ([c1 = 0n, c0 = 0n]) => ({ c0, c1 }),
  toLimbs: ({ c0, c1 }) => [c1, c0],
  mapToCurve: ({ c0, c1 }) => (bls12_381.G2 as unknown as Mapper<Fp2>).mapToCurve([c0, c1]),
};

/** Undefined if a limb is not in the field, which is also so if any flag bit is set. */
function readCoordinate<T>(group: Group<T>, bytes: Uint8Array): T | undefined {
  const limbs = chunks(bytes, LIMB).map((limb) => bytesToNumberBE(limb));
  return limbs.every((limb) => limb < bls12_381.fields.Fp.ORDER) ? group.fromLimbs(limbs) : undefined;
}

const isOnly = (flags: number, bytes: Uint8Array): boolean =>
  bytes.every((byte, index) => byte === (index === 0 ? flags : 0));

function pointAt<T>(group: Group<T>, x: T, y: T, params: Params): WeierstrassPoint<T> | undefined {
  // (0, ±2) is on the first curve, but nearcore's library turns it down.
  if (x === 0n && !params.bls12381_not_in_group_fix) return undefined;
  return isOnCurve(group.Point(), x, y) ? group.Point().fromAffine({ x, y }) : undefined;
}

function readPoint<T>(group: Group<T>, bytes: Uint8Array, params: Params): WeierstrassPoint<T> | undefined {
  if (isOnly(INFINITY, bytes)) return group.Point().ZERO;
  const [x, y] = chunks(bytes, group.width).map((part) => readCoordinate(group, part));
  return x === undefined || y === undefined ? undefined : pointAt(group, x, y, params);
}

function readInSubgroup<T>(group: Group<T>, bytes: Uint8Array, params: Params) {
  const point = readPoint(group, bytes, params);
  return point?.isTorsionFree() ? point : undefined;
}

function readCompressed<T>(group: Group<T>, bytes: Uint8Array, params: Params) {
  const Point = group.Point();
  if (isOnly(COMPRESSED | INFINITY, bytes)) return Point.ZERO;
  const [first = 0, ...rest] = bytes;
  if (!(first & COMPRESSED)) return undefined;
  const x = readCoordinate(group, Uint8Array.of(first & ~(COMPRESSED | LARGER_Y), ...rest));
  const y = x === undefined ? undefined : attempt(() => Point.Fp.sqrt(ySquared(Point, x)));
  if (x === undefined || y === undefined) return undefined;
  const leading = group.toLimbs(y).find((limb) => limb !== 0n) ?? 0n;
  const isLarger = 2n * leading > bls12_381.fields.Fp.ORDER;
  return pointAt(group, x, isLarger === Boolean(first & LARGER_Y) ? y : Point.Fp.neg(y), params);
}

function writePoints<T>(group: Group<T>, points: readonly WeierstrassPoint<T>[]): Uint8Array {
  const size = 2 * group.width;
  const bytes = new Uint8Array(points.length * size);
  for (const [index, point] of points.entries()) {
    const { x, y } = point.toAffine();
    const limbs = [...group.toLimbs(x), ...group.toLimbs(y)].map((limb) => numberToBytesBE(limb, LIMB));
    bytes.set(point.is0() ? [INFINITY] : concatBytes(...limbs), index * size);
  }
  return bytes;
}

function split(input: Uint8Array, size: number, name: string): Uint8Array[] {
  if (input.length % size === 0) return chunks(input, size);
  const problem = `Incorrect input length for bls12381_${name}: ${input.length} is not divisible by ${size}`;
  return fail(`BLS12-381 invalid input: ${problem}`);
}

/** A host function that turns each element of its input into a point, and returns all the points or their sum. */
interface Operation<T> {
  readonly cost: `${"p1" | "p2"}_${"sum" | "decompress"}` | `${"g1" | "g2"}_multiexp` | MapName;
  /** Its name in the error for a wrong length, if that is not `cost`. */
  readonly alias?: string;
  readonly elementSize: number;
  readonly summed: boolean;
  toPoint(element: Uint8Array, params: Params): WeierstrassPoint<T> | undefined;
}

type MapName = "map_fp_to_g1" | "map_fp2_to_g2";

function hostFunction<T>(group: Group<T>, { cost, alias, elementSize, summed, toPoint }: Operation<T>) {
  return (host: Host, length: bigint, at: bigint, register: bigint): bigint => {
    host.gas.pay(`wasm_bls12381_${cost}_base`);
    // nearcore counts from the length argument, so input in a register (length u64::MAX) overflows.
    host.gas.pay(`wasm_bls12381_${cost}_element`, length / BigInt(elementSize));
    const points: WeierstrassPoint<T>[] = [];
    for (const element of split(host.guest.bytes(length, at), elementSize, alias ?? cost)) {
      const point = toPoint(element, host.params);
      if (!point) return BAD_INPUT;
      points.push(point);
    }
    const answer = summed ? [points.reduce((total, point) => total.add(point), group.Point().ZERO)] : points;
    host.guest.setRegister(register, writePoints(group, answer));
    return OK;
  };
}

const sum = <T>(group: Group<T>) =>
  hostFunction(group, {
    cost: `${group.name}_sum`,
    elementSize: 1 + 2 * group.width,
    summed: true,
    toPoint(element, params) {
      const point = readPoint(group, element.subarray(1), params);
      if (element[0] === 1) return point?.negate();
      return element[0] === 0 ? point : undefined;
    },
  });

const multiexp = <T>(group: Group<T>, cost: "g1_multiexp" | "g2_multiexp") =>
  hostFunction(group, {
    cost,
    alias: `${group.name}_multiexp`,
    elementSize: 2 * group.width + SCALAR,
    summed: true,
    toPoint(element, params) {
      const scalar = bytesToNumberLE(element.subarray(-SCALAR)) % bls12_381.fields.Fr.ORDER;
      return readInSubgroup(group, element.subarray(0, -SCALAR), params)?.multiplyUnsafe(scalar);
    },
  });

const decompress = <T>(group: Group<T>) =>
  hostFunction(group, {
    cost: `${group.name}_decompress`,
    elementSize: group.width,
    summed: false,
    toPoint: (element, params) => readCompressed(group, element, params),
  });

const mapToGroup = <T>(group: Group<T>, cost: MapName) =>
  hostFunction(group, {
    cost,
    elementSize: group.width,
    summed: false,
    toPoint(bytes) {
      const element = readCoordinate(group, bytes);
      return element === undefined ? undefined : group.mapToCurve(element);
    },
  });

export const BLS12381 = {
  bls12381_p1_sum: /* @__PURE__ */ sum(G1),
  bls12381_p2_sum: /* @__PURE__ */ sum(G2),
  bls12381_g1_multiexp: /* @__PURE__ */ multiexp(G1, "g1_multiexp"),
  bls12381_g2_multiexp: /* @__PURE__ */ multiexp(G2, "g2_multiexp"),
  bls12381_p1_decompress: /* @__PURE__ */ decompress(G1),
  bls12381_p2_decompress: /* @__PURE__ */ decompress(G2),
  bls12381_map_fp_to_g1: /* @__PURE__ */ mapToGroup(G1, "map_fp_to_g1"),
  bls12381_map_fp2_to_g2: /* @__PURE__ */ mapToGroup(G2, "map_fp2_to_g2"),

  bls12381_pairing_check(host, length, at) {
    const size = 2 * (G1.width + G2.width);
    host.gas.pay("wasm_bls12381_pairing_base");
    const input = host.guest.bytes(length, at);
    host.gas.pay("wasm_bls12381_pairing_element", Math.floor(input.length / size));
    const pairs: Pair[] = [];
    for (const element of split(input, size, "pairing_check")) {
      const g1 = readInSubgroup(G1, element.subarray(0, 2 * G1.width), host.params);
      const g2 = readInSubgroup(G2, element.subarray(2 * G1.width), host.params);
      if (!g1 || !g2) return BAD_INPUT;
      pairs.push({ g1, g2 });
    }
    return pairingIsOne(bls12_381, pairs) ? OK : NOT_ONE;
  },
} satisfies HostFunctions;
