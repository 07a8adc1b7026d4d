import { BigNumber } from "bignumber.js";
import { NearCostError, quote } from "../input/error.ts";
import type { Field } from "../input/field.ts";
import { NEAR_DECIMALS } from "./format.ts";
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
  return { perNear: new BigNumber(`${digits}`).shiftedBy(-decimals).toFixed(), currency };
}

/** What an amount of yoctoNEAR is worth at a rate, as an exact decimal. */
export const valueAt = (yocto: bigint, rate: Rate): string =>
  new BigNumber(`${yocto}`).shiftedBy(-NEAR_DECIMALS).times(rate.perNear).toFixed();

export const rateIn = (field: Field): Rate => amountIn(field, parseRate);

/** Among a function's options, a rate has been parsed already. */
export function parsedRateIn(field: Field): Rate {
  const rate = field.value as Rate | undefined;
  if (typeof rate?.currency === "string" && /^\d*\.?\d+(?:e[-+]?\d+)?$/i.test(rate.perNear)) return rate;
  return field.expected("a rate", 'parseRate() reads "2.35 USD"');
}
