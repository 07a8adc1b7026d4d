// The curve of Ethereum's precompiles. Numbers are 32 bytes, little-endian; all zeros is the point at infinity.
import type { WeierstrassPoint, WeierstrassPointCons } from "@noble/curves/abstract/weierstrass.js";
import { bn254 } from "@noble/curves/bn254.js";
import { bytesToNumberLE, concatBytes, numberToBytesLE } from "@noble/curves/utils.js";
import { fail } from "./errors.ts";
import type { Host, HostFunctions } from "./host.ts";
import { chunks, isOnCurve, pairingIsOne } from "./pairing.ts";

const NUMBER = 32;
const G1_SIZE = 2 * NUMBER;
const G2_SIZE = 4 * NUMBER;

const refuse = (problem: string): never => fail(`AltBn128 invalid input: ${problem}`);

function invalid(what: string, bytes: Uint8Array): never {
  const listed = Array.from(bytes, (byte) => byte.toString(16).toUpperCase());
  return refuse(`invalid ${what}: [${listed.join(", ")}]`);
}

function readBelow(order: bigint, what: string, bytes: Uint8Array): bigint {
  const value = bytesToNumberLE(bytes);
  return value < order ? value : invalid(what, bytes);
}

const readCoordinates = (bytes: Uint8Array): bigint[] =>
  chunks(bytes, NUMBER).map((part) => readBelow(bn254.fields.Fp.ORDER, "fq", part));

function pointAt<T>(Point: WeierstrassPointCons<T>, x: T, y: T): WeierstrassPoint<T> | undefined {
  if (Point.Fp.is0(x) && Point.Fp.is0(y)) return Point.ZERO;
  const point = isOnCurve(Point, x, y) ? Point.fromAffine({ x, y }) : undefined;
  return point?.isTorsionFree() ? point : undefined;
}

function readG1(bytes: Uint8Array): WeierstrassPoint<bigint> {
  const [x, y] = readCoordinates(bytes) as [bigint, bigint];
  return pointAt(bn254.G1.Point, x, y) ?? invalid("g1", bytes);
}

function readG2(bytes: Uint8Array) {
  const [x0, x1, y0, y1] = readCoordinates(bytes) as [bigint, bigint, bigint, bigint];
  return pointAt(bn254.G2.Point, { c0: x0, c1: x1 }, { c0: y0, c1: y1 }) ?? invalid("g2", bytes);
}

function sumToBytes(points: readonly WeierstrassPoint<bigint>[]): Uint8Array {
  const { x, y } = points.reduce((sum, point) => sum.add(point), bn254.G1.Point.ZERO).toAffine();
  return concatBytes(numberToBytesLE(x, NUMBER), numberToBytesLE(y, NUMBER));
}

type Operation = "g1_multiexp" | "g1_sum" | "pairing_check";

/** Reads the input, splits it into elements and pays for each. */
function readElements(host: Host, name: Operation, size: number, length: bigint, at: bigint): Uint8Array[] {
  host.gas.pay(`wasm_alt_bn128_${name}_base`);
  const input = host.guest.bytes(length, at);
  if (input.length % size !== 0) {
    refuse(`slice of size ${input.length} cannot be precisely split into chunks of size ${size}`);
  }
  host.gas.pay(`wasm_alt_bn128_${name}_element`, input.length / size);
  return chunks(input, size);
}

export const ALT_BN128 = {
  alt_bn128_g1_multiexp(host, length, at, register) {
    const products = readElements(host, "g1_multiexp", G1_SIZE + NUMBER, length, at).map((element) => {
      const point = readG1(element.subarray(0, G1_SIZE));
      return point.multiplyUnsafe(readBelow(bn254.fields.Fr.ORDER, "fr", element.subarray(G1_SIZE)));
    });
    host.guest.setRegister(register, sumToBytes(products));
  },

  alt_bn128_g1_sum(host, length, at, register) {
    const terms = readElements(host, "g1_sum", 1 + G1_SIZE, length, at).map((element) => {
      const negative = readBelow(2n, "bool", element.subarray(0, 1));
      const point = readG1(element.subarray(1));
      return negative ? point.negate() : point;
    });
    host.guest.setRegister(register, sumToBytes(terms));
  },

  alt_bn128_pairing_check(host, length, at) {
    const pairs = readElements(host, "pairing_check", G1_SIZE + G2_SIZE, length, at).map((element) => ({
      g1: readG1(element.subarray(0, G1_SIZE)),
      g2: readG2(element.subarray(G1_SIZE)),
    }));
    return pairingIsOne(bn254, pairs) ? 1n : 0n;
  },
} satisfies HostFunctions;
