import { BigNumber } from "bignumber.js";
import fc from "fast-check";
import { expect, it } from "vitest";
import { formatAmount, formatGas, formatGasShort, formatNear } from "../../src/units/format.ts";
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

it.each([
  [formatNear, 44_636_512_500_000_000_000n, { digits: 5 }, "0.00005 NEAR"],
  [formatNear, 44_636_512_500_000_000_000n, { digits: 5, round: "down" }, "0.00004 NEAR"],
  [formatNear, 1n, { digits: 4 }, "0.0001 NEAR"],
  [formatNear, -1n, { digits: 4 }, "-0.0001 NEAR"],
  [formatNear, -1n, { digits: 4, round: "down" }, "0 NEAR"],
  [formatNear, 0n, { digits: 4 }, "0 NEAR"],
  [formatNear, 10n ** 24n - 1n, { digits: 2 }, "1 NEAR"],
  [formatNear, 10n ** 24n + 1n, { digits: 0 }, "2 NEAR"],
  [formatNear, 10n ** 23n, { digits: 30 }, "0.1 NEAR"],
  [formatGas, 2_000_000_000_001n, { digits: 1 }, "2.1 Tgas"],
  [formatAmount, -1_500_000n, { decimals: 6 }, "-1.5"],
  [formatAmount, 1_234_567n, { decimals: 6, digits: 2, symbol: "USDC" }, "1.24"],
  [formatAmount, -1n, { decimals: undefined, digits: 2 }, "-1"],
])("%# rounds to the digits asked for", (format, amount, options, text) =>
  expect(format(amount, options)).toBe(text),
);

it("rounds as bignumber.js does", () => {
  const modes = { up: BigNumber.ROUND_UP, down: BigNumber.ROUND_DOWN };
  const [amounts, rounds] = [fc.bigInt(-(2n ** 128n), 2n ** 128n), fc.constantFrom("up", "down")];
  fc.assert(
    fc.property(amounts, fc.nat(45), fc.nat(30), rounds, (amount, decimals, digits, round) => {
      const expected = new BigNumber(`${amount}`).shiftedBy(-decimals).decimalPlaces(digits, modes[round]);
      expect(formatAmount(amount, { decimals, digits, round })).toBe(expected.toFixed());
    }),
  );
});

it("takes no index or key for the digits", () => {
  expect([1n, 15n * 10n ** 22n].map(formatNear)).toEqual(["1 yoctoNEAR", "0.15 NEAR"]);
  expect(Array.from([5n * 10n ** 11n], formatGas)).toEqual(["0.5 Tgas"]);
  expect(formatNear(15n * 10n ** 22n, "fee")).toBe("0.15 NEAR");
  expect(() => [1n].map(formatAmount)).toThrow("options: expected an object");
});

it.each([
  [{ digits: -1 }, "digits"],
  [{ digits: 1.5 }, "digits"],
  [{ digit: 2 }, "digit"],
  [{ round: "nearest" }, "round"],
])("refuses to round by %j", (options, path) => expect(() => formatNear(1n, options)).toThrow(`${path}: `));

it("converts as bignumber.js does, at a rate with an exponent too", () => {
  const rates = fc.stringMatching(/^\d{0,9}\.?\d{1,9}(?:[eE][-+]?\d{1,2})?$/);
  fc.assert(
    fc.property(fc.bigInt(-(2n ** 128n), 2n ** 128n), rates, (yocto, perNear) => {
      const expected = new BigNumber(`${yocto}`).shiftedBy(-24).times(perNear).toFixed();
      expect(valueAt(yocto, { perNear, currency: "" })).toBe(expected);
    }),
  );
});
