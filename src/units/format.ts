import { Field } from "../input/field.ts";
import type { Range } from "../input/integers.ts";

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

const FEW_YOCTO = 1000n;

/** YoctoNEAR with every digit: `formatNear(10n ** 23n)` is `"0.1 NEAR"`, and `formatNear(1n)` is `"1 yoctoNEAR"`. */
export function formatNear(yocto: bigint): string {
  const amount = whole(yocto, "yocto");
  const isFew = amount !== 0n && amount > -FEW_YOCTO && amount < FEW_YOCTO;
  return isFew ? `${amount} yoctoNEAR` : `${formatDecimal(amount, NEAR_DECIMALS)} NEAR`;
}

/** Gas as Tgas, with every digit: `formatGas(30_000_000_000_000n)` is `"30 Tgas"`. */
export const formatGas = (gas: bigint): string => `${formatDecimal(whole(gas, "gas"), TGAS_DECIMALS)} Tgas`;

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
