import { BigNumber } from "bignumber.js";
import { nearAmountIn, optionsReader, textIn } from "../../input/arguments.ts";
import { NearCostError, quote } from "../../input/error.ts";
import { Field } from "../../input/field.ts";
import { formatDecimal } from "../../units/format.ts";
import { splitAmount } from "../../units/parse.ts";
import { parsedRateIn, type Rate, valueAt } from "../../units/rate.ts";

/** How a relayer charges its users. */
export interface TokenTerms {
  /** The price of one NEAR in the token. */
  readonly rate: Rate;
  /** The token's decimals, from its metadata. */
  readonly decimals: number;
  /** Added on top, such as `"10%"`. Default: none. */
  readonly margin?: string | undefined;
}

export interface TokenAmount {
  /** In the token's smallest unit, as `ft_transfer` takes it. */
  readonly units: bigint;
  /** The same in whole tokens, with the token's name. */
  readonly text: string;
}

const MAX_DECIMALS = 255;

export const readTokenTerms = /* @__PURE__ */ optionsReader<TokenTerms>(
  { rate: parsedRateIn, decimals: (field) => field.count(MAX_DECIMALS), margin: textIn },
  { required: ["rate", "decimals"] },
);

function markup(margin: string): BigNumber {
  const { digits, decimals, unit } = splitAmount(margin);
  if (unit !== "%" && (digits !== 0n || unit !== "")) {
    throw new NearCostError("INVALID_AMOUNT", `the margin ${quote(margin)} is not a percentage`, {
      hint: 'Write it like "10%"',
    });
  }
  return new BigNumber(`${digits}`).shiftedBy(-decimals - 2).plus(1);
}

/** An amount of yoctoNEAR in a token, with the margin, rounded up so that the relayer never loses by rounding. */
export function priceInToken(yocto: bigint, terms: TokenTerms): TokenAmount {
  const { rate, decimals, margin = "0%" } = readTokenTerms(terms);
  const value = valueAt(nearAmountIn(new Field(yocto, "yocto")), rate);
  const exact = new BigNumber(value).times(markup(margin)).shiftedBy(decimals);
  const units = BigInt(exact.toFixed(0, BigNumber.ROUND_CEIL));
  return { units, text: `${formatDecimal(units, decimals)} ${rate.currency}`.trim() };
}
