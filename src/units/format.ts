import { optionsReader } from "../input/arguments.ts";
import { Field } from "../input/field.ts";
import { abs, divideUp, type Range } from "../input/integers.ts";
import { isObject } from "../input/json.ts";

export const NEAR_DECIMALS = 24;
export const TGAS_DECIMALS = 12;

/** `value / 10^decimals`, exactly, with no trailing zeros. */
export function formatDecimal(value: bigint, decimals: number): string {
  const digits = (value < 0n ? -value : value).toString().padStart(decimals + 1, "0");
  const point = digits.length - decimals;
  const fraction = digits.slice(point).replace(/0+$/, "");
  return `${value < 0n ? "-" : ""}${digits.slice(0, point)}${fraction ? `.${fraction}` : ""}`;
}

/** RPC gives an amount as digits, and gas as a number. Those are taken too, where they are exact. */
function whole(value: bigint, path: string): bigint {
  if (typeof value === "bigint") return value;
  if (Number.isSafeInteger(value) || (typeof value === "string" && /^-?\d+$/.test(value)))
    return BigInt(value);
  return new Field(value, path).expected("a bigint");
}

/** How to shorten an amount. */
export interface Rounding {
  /** The most digits after the point. Default: all of them. */
  readonly digits?: number | undefined;
  /** `up`, the default, is away from zero, so a fee is never understated. `down` is towards zero, for a balance. */
  readonly round?: "up" | "down" | undefined;
}

/** A token's `decimals` is a u8 (NEP-148). */
const placesIn = (field: Field): number => field.count(255);

const roundIn = (field: Field): Rounding["round"] =>
  field.value === "up" || field.value === "down" ? field.value : field.expected('"up" or "down"');

const readRounding = /* @__PURE__ */ optionsReader<Rounding>({ digits: placesIn, round: roundIn });

/** These functions are handed to `map` and its kin, whose second argument is an index or a key. */
const roundingIn = (options: unknown): Rounding => (isObject(options) ? readRounding(options) : {});

function formatRounded(value: bigint, decimals: number, { digits = decimals, round }: Rounding): string {
  if (digits >= decimals) return formatDecimal(value, decimals);
  const step = 10n ** BigInt(decimals - digits);
  const steps = round === "down" ? abs(value) / step : divideUp(abs(value), step);
  return formatDecimal(value < 0n ? -steps : steps, digits);
}

const FEW_YOCTO = 1000n;

/**
 * YoctoNEAR as text, with every digit or rounded up to `digits`.
 *
 * @example
 * formatNear(10n ** 23n); // "0.1 NEAR"
 * formatNear(1n); // "1 yoctoNEAR"
 * formatNear(1n, { digits: 4 }); // "0.0001 NEAR"
 */
export function formatNear(yocto: bigint, options: Rounding | undefined): string;
export function formatNear(yocto: bigint): string;
export function formatNear(yocto: bigint, options?: Rounding): string {
  const [amount, rounding] = [whole(yocto, "yocto"), roundingIn(options)];
  const isFew = rounding.digits === undefined && amount !== 0n && abs(amount) < FEW_YOCTO;
  return isFew ? `${amount} yoctoNEAR` : `${formatRounded(amount, NEAR_DECIMALS, rounding)} NEAR`;
}

/** Gas as Tgas, with every digit or rounded up to `digits`: `formatGas(30_000_000_000_000n)` is `"30 Tgas"`. */
export function formatGas(gas: bigint, options: Rounding | undefined): string;
export function formatGas(gas: bigint): string;
export function formatGas(gas: bigint, options?: Rounding): string {
  return `${formatRounded(whole(gas, "gas"), TGAS_DECIMALS, roundingIn(options))} Tgas`;
}

type AmountOptions = Rounding & {
  /** The token's own. Without it, the amount stays in the token's smallest unit. */
  readonly decimals?: number | undefined;
};

const readAmountOptions = /* @__PURE__ */ optionsReader<AmountOptions>({
  decimals: placesIn,
  digits: placesIn,
  round: roundIn,
});

/** A signed amount of any token, with no symbol: `formatAmount(-1_500_000n, { decimals: 6 })` is `"-1.5"`. */
export function formatAmount(amount: bigint, options: AmountOptions): string {
  const { decimals = 0, ...rounding } = readAmountOptions(options);
  return formatRounded(whole(amount, "amount"), decimals, rounding);
}

/** Gas for a table: Tgas to the nearest three decimals. Gas above zero is never shown as 0.000. */
export function formatGasShort(gas: bigint): string {
  if (gas < 0n) return `-${formatGasShort(-gas)}`;
  const thousandths = (gas + 500_000_000n) / 1_000_000_000n;
  if (thousandths === 0n && gas > 0n) return "<0.001 Tgas";
  return `${thousandths / 1000n}.${(thousandths % 1000n).toString().padStart(3, "0")} Tgas`;
}

/** YoctoNEAR per gas as people quote it: 10^8 is `"0.0001 NEAR per Tgas"`. */
export const formatGasPrice = (price: bigint): string =>
  `${formatDecimal(price, NEAR_DECIMALS - TGAS_DECIMALS)} NEAR per Tgas`;

/** A whole number with commas between the thousands. */
export const formatCount = (count: bigint | number): string => `${count}`.replace(/\B(?=(\d{3})+$)/g, ",");

/** A count with its noun: `"1 byte"`, `"1,024 bytes"`. */
export const plural = (count: bigint | number, one: string, many = `${one}s`): string =>
  `${formatCount(count)} ${Number(count) === 1 ? one : many}`;

/** "a to b", or one figure if the two are equal. */
export const formatRange = ({ min, max }: Range, format: (value: bigint) => string): string =>
  min === max ? format(min) : `${format(min)} to ${format(max)}`;
