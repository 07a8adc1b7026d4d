import { oddCharacterHint } from "../input/characters.ts";
import { NearCostError, quote } from "../input/error.ts";
import type { Field } from "../input/field.ts";
import { U64_MAX, U128_MAX } from "../input/integers.ts";
import { INPUT_LIMITS, limitExceeded } from "../input/limits.ts";
import { NEAR_DECIMALS, TGAS_DECIMALS } from "./format.ts";

interface Quantity {
  readonly name: string;
  /** Lower-case unit to its power of ten. */
  readonly units: Readonly<Record<string, number>>;
  readonly smallest: string;
  readonly usual: string;
  /** The units between those two, and any above. */
  readonly others: string;
  readonly limit: bigint;
}

const TOKENS: Quantity = {
  name: "NEAR",
  units: {
    near: NEAR_DECIMALS,
    n: NEAR_DECIMALS,
    "ⓝ": NEAR_DECIMALS,
    millinear: 21,
    micronear: 18,
    yoctonear: 0,
    yocto: 0,
    yn: 0,
  },
  smallest: "yoctoNEAR",
  usual: "NEAR",
  others: "milliNEAR, microNEAR",
  limit: U128_MAX,
};

const GAS: Quantity = {
  name: "gas",
  units: { pgas: 15, petagas: 15, tgas: TGAS_DECIMALS, teragas: TGAS_DECIMALS, ggas: 9, gigagas: 9, gas: 0 },
  smallest: "gas",
  usual: "Tgas",
  others: "Pgas, Ggas",
  limit: U64_MAX,
};

function refuse(text: string, problem: string, hint?: string): never {
  // Any kind of space may stand around the number and the unit.
  const odd = oddCharacterHint(text.replace(/\s+(?!\d)|^\s+/g, " "));
  throw new NearCostError("INVALID_AMOUNT", `${quote(text)} ${problem}`, { hint: odd ?? hint });
}

/** Splits `"1_000.5 NEAR"` into digits, their decimals and the unit. */
export function splitAmount(text: string): {
  digits: bigint;
  decimals: number;
  number: string;
  unit: string;
} {
  if (typeof text !== "string")
    throw new NearCostError("INVALID_AMOUNT", `expected text, found ${typeof text}`);
  if (text.length > INPUT_LIMITS.numberLength)
    throw limitExceeded("an amount", INPUT_LIMITS.numberLength, "characters");
  if (/\d,\d/.test(text)) {
    refuse(
      text,
      "has a comma, which may mark thousands or decimals",
      "Write 1000 or 1_000 for a thousand, and 1.5 for decimals",
    );
  }
  if (/^\s*-/.test(text)) refuse(text, "is negative");
  const [, number, unit] =
    /^\s*((?:\d+(?:_\d+)*)?(?:\.\d+(?:_\d+)*)?)\s*([^\d.\s][^\d]*?)?\s*$/.exec(text) ?? [];
  if (!number)
    return refuse(text, "is not a plain decimal number with a unit", "Write it like 0.5 NEAR or 30 Tgas");
  const [whole, fraction = ""] = number.replaceAll("_", "").split(".");
  return {
    digits: BigInt(whole + fraction),
    decimals: fraction.length,
    number,
    unit: (unit ?? "").toLowerCase(),
  };
}

function inSmallestUnit(
  text: string,
  power: number,
  { smallest, limit }: Pick<Quantity, "smallest" | "limit">,
): bigint {
  const { digits, decimals } = splitAmount(text);
  const [scaled, divisor] = [digits * 10n ** BigInt(power), 10n ** BigInt(decimals)];
  if (scaled % divisor !== 0n)
    refuse(text, `has more decimals than exist: it is not a whole number of ${smallest}`);
  if (scaled / divisor > limit) refuse(text, `is more than the protocol can hold (${limit} ${smallest})`);
  return scaled / divisor;
}

function powerOf(text: string, unit: string, quantity: Quantity): number {
  const name = unit.replace(/[\s-]/g, "");
  if (Object.hasOwn(quantity.units, name)) return quantity.units[name] as number;
  return refuse(
    text,
    `is not an amount of ${quantity.name}`,
    `Use ${quantity.usual}, ${quantity.others} or ${quantity.smallest}`,
  );
}

function parseQuantity(text: string, quantity: Quantity): bigint {
  const { digits, number, unit } = splitAmount(text);
  if (unit === "" && digits === 0n) return 0n;
  if (unit === "") {
    // Nobody means billions of NEAR or Tgas, so such a figure was copied from RPC in the smallest unit.
    const units =
      digits >= 10n ** 10n && !number.includes(".")
        ? [quantity.smallest]
        : [quantity.usual, quantity.smallest];
    refuse(text, "has no unit", `Write ${units.map((name) => `"${number} ${name}"`).join(" or ")}`);
  }
  return inSmallestUnit(text, powerOf(text, unit, quantity), quantity);
}

/** `"0.5 NEAR"` or `"1 yoctoNEAR"` in yoctoNEAR. A bare number or too many decimals is refused. */
export const parseNear = (text: string): bigint => parseQuantity(text, TOKENS);

/** `"30 Tgas"` or `"5_000 gas"` in gas. A bare number or too many decimals is refused. */
export const parseGas = (text: string): bigint => parseQuantity(text, GAS);

/**
 * A gas price in yoctoNEAR per gas, from `"0.0001 NEAR/Tgas"`, `"100000000 yoctoNEAR"` or the bare
 * whole number that RPC gives.
 */
export function parseGasPrice(text: string): bigint {
  const { unit } = splitAmount(text);
  const [tokens = "", gas] = unit.split(/\s*\/\s*|\s+per\s+/);
  const price = { smallest: "yoctoNEAR per gas", limit: U128_MAX };
  if (gas === undefined) {
    if (tokens === "" || powerOf(text, tokens, TOKENS) === 0) return inSmallestUnit(text, 0, price);
    refuse(text, "does not say how much gas it buys", 'Write it like "0.0001 NEAR/Tgas"');
  }
  const per = 10n ** BigInt(powerOf(text, gas, GAS));
  const yocto = inSmallestUnit(text, powerOf(text, tokens, TOKENS), price);
  return yocto % per === 0n ? yocto / per : refuse(text, `is not a whole number of ${price.smallest}`);
}

export function amountIn<T>(field: Field, parse: (text: string) => T): T {
  const { value } = field;
  if (!["string", "number", "bigint"].includes(typeof value)) field.expected("an amount with its unit");
  return field.read(() => parse(String(value)));
}

/** An amount of NEAR in a file that people write: the unit is required. */
export const nearIn = (field: Field): bigint => amountIn(field, parseNear);

/** An amount of gas in a file that people write: the unit is required. */
export const gasIn = (field: Field): bigint => amountIn(field, parseGas);

export const gasPriceIn = (field: Field): bigint => amountIn(field, parseGasPrice);
