import fc from "fast-check";
import { expect, it } from "vitest";
import { formatGas, formatGasShort, formatNear } from "../../src/units/format.ts";
import { parseGas, parseGasPrice, parseNear } from "../../src/units/parse.ts";
import { parseRate, valueAt } from "../../src/units/rate.ts";

it.each([
  [parseNear, "0.5 NEAR", 5n * 10n ** 23n],
  [parseNear, " 1_000near ", 10n ** 27n],
  [parseNear, ".25\u00a0N", 25n * 10n ** 22n],
  [parseNear, "1 yoctoNEAR", 1n],
  [parseNear, "1.000 YOCTO", 1n],
  [parseNear, "0", 0n],
  [parseGas, "30 Tgas", 30n * 10n ** 12n],
  [parseGas, "2.5TGAS", 25n * 10n ** 11n],
  [parseGas, "100 Ggas", 10n ** 11n],
  [parseGasPrice, "100000000", 10n ** 8n],
  [parseGasPrice, "0.0001 NEAR/Tgas", 10n ** 8n],
  [parseGasPrice, "0.0001 NEAR per Tgas", 10n ** 8n],
])("%# reads an amount as people write it", (parse, text, value) => expect(parse(text)).toBe(value));

it.each([
  [parseNear, "1", /no unit.*"1 NEAR" or "1 yoctoNEAR"/],
  [parseNear, "1,000 NEAR", /comma/],
  [parseNear, "1.2.3 NEAR", /not a plain decimal/],
  [parseNear, "1e24 yocto", /not a plain decimal/],
  [parseNear, "1 000 NEAR", /not a plain decimal/],
  [parseNear, "-1 NEAR", /negative/],
  [parseNear, `0.${"0".repeat(24)}1 NEAR`, /more decimals than exist/],
  [parseNear, "30 Tgas", /not an amount of NEAR/],
  [parseNear, "1 constructor", /not an amount of NEAR/],
  [parseNear, `${2n ** 128n} yocto`, /more than the protocol can hold/],
  [parseGas, "0.5 gas", /more decimals than exist/],
  [parseGasPrice, "0.0001 NEAR", /how much gas/],
  [parseGasPrice, "0.0001", /more decimals than exist/],
  [parseRate, "0.4 NEAR", /not the price of one NEAR/],
])("%# refuses what is unclear or inexact", (parse, text, message) =>
  expect(() => parse(text)).toThrow(message),
);

it("reads back what it writes", () => {
  fc.assert(
    fc.property(fc.bigInt(0n, 2n ** 128n - 1n), fc.bigInt(0n, 2n ** 64n - 1n), (yocto, gas) => {
      expect([parseNear(formatNear(yocto)), parseGas(formatGas(gas))]).toEqual([yocto, gas]);
    }),
  );
});

it("never shows some gas as none", () => {
  expect([0n, 1n, 108_059_500_000n, 999_500_000_000n].map(formatGasShort)).toEqual([
    "0.000 Tgas",
    "<0.001 Tgas",
    "0.108 Tgas",
    "1.000 Tgas",
  ]);
});

it("converts with no rounding", () => {
  // 446365125 * 235 = 104895804375
  expect(valueAt(44_636_512_500_000_000_000n, parseRate("2.35 USD"))).toBe("0.000104895804375");
});
