import { NearCostError, quote } from "../input/error.ts";
import type { Field } from "../input/field.ts";
import { formatDecimal, NEAR_DECIMALS } from "./format.ts";
import { amountIn, splitAmount } from "./parse.ts";

/** What one NEAR is worth in a currency or token. */
export interface Rate {
  /** An exact decimal. */
  readonly perNear: string;
  /** As the user wrote it; empty if they named none. */
  readonly currency: string;
}

/** Reads the price of one NEAR, such as `"2.35 USD"` or `"2.35"`. */
export function parseRate(text: string): Rate {
  const { digits, decimals, number } = splitAmount(text);
  if (digits === 0n) throw new NearCostError("INVALID_AMOUNT", `the rate ${quote(text)} is zero`);
  const currency = text
    .trim()
    .slice(number.length)
    .replace(/\s*(?:\/|\bper\s)\s*near$/i, "")
    .trim();
  if (/\/|\bper\b|^near$/i.test(currency)) {
    throw new NearCostError("INVALID_AMOUNT", `${quote(text)} is not the price of one NEAR`, {
      hint: 'Write it like "2.35 USD"',
    });
  }
  return { perNear: formatDecimal(digits, decimals), currency };
}

/** A rate that a program wrote from a number may have an exponent. */
const DECIMAL = /^(?=\.?\d)(\d*)(?:\.(\d+))?(?:e([-+]?\d{1,3}))?$/i;

/** What an amount of yoctoNEAR is worth at a rate, as an exact decimal. */
export function valueAt(yocto: bigint, rate: Rate): string {
  const [, whole, fraction = "", exponent = "0"] = DECIMAL.exec(rate.perNear) as RegExpExecArray;
  const decimals = NEAR_DECIMALS + fraction.length - Number(exponent);
  const zeros = "0".repeat(Math.max(0, -decimals));
  return formatDecimal(yocto * BigInt(whole + fraction + zeros), Math.max(0, decimals));
}

export const rateIn = (field: Field): Rate => amountIn(field, parseRate);

/** Among a function's options, a rate has been parsed already. */
export function parsedRateIn(field: Field): Rate {
  const rate = field.value as Rate | undefined;
  if (typeof rate?.currency === "string" && DECIMAL.test(rate.perNear)) return rate;
  return field.expected("a rate", 'parseRate() reads "2.35 USD"');
}
