// Figures and phrases that several views write in the same way.
import type { Range } from "../../input/integers.ts";
import { formatCount, formatGasPrice, formatGasShort, formatNear, formatRange } from "../../units/format.ts";

/** Tgas without the unit, for a table whose title or heading names it. Unknown gas is a question mark. */
export const tgas = (gas: bigint | undefined): string =>
  gas === undefined ? "?" : formatGasShort(gas).replace(" Tgas", "");

/** "a to b", or one figure if both ends were rounded to the same text. */
export const fromTo = (least: string, most: string): string =>
  least === most ? least : `${least} to ${most}`;

export const tgasRange = ({ min, max }: Range): string => fromTo(tgas(min), tgas(max));

export const nearRange = (range: Range): string => formatRange(range, formatNear);

export const bytes = (count: bigint | number): string => `${formatCount(count)} bytes`;

/** A change, with a plus sign if it is a rise. */
export const signed = <T extends bigint | number>(amount: T, format: (amount: T) => string): string =>
  `${amount > 0 ? "+" : ""}${format(amount)}`;

/** The length of a row's bar, from 0 to 1. */
export const shareOf = (part: bigint, whole: bigint): number =>
  whole > 0n ? Number(part) / Number(whole) : 0;

/** A clause with its full stop. It may open with an account id, so its case is left alone. */
export const sentence = (clause: string): string => clause.replace(/\.?$/, ".");

export const LONGEST_LIST = 20;

/** The first items of a list that may be too long to read. `count` is the length of the full list. */
export function capped(items: readonly string[], count = items.length): string[] {
  const more = count - LONGEST_LIST;
  return more > 0 ? [...items.slice(0, LONGEST_LIST), `and ${formatCount(more)} more`] : [...items];
}

/** The end of a heading over a table that is cut to its `shown` largest rows. */
export const largestOf = (shown: number, count: number): string =>
  count > shown ? `: the largest ${shown} of ${formatCount(count)}` : "";

interface Priced {
  readonly network: string;
  readonly protocolVersion: number;
  readonly scheduleSource?: string | undefined;
  readonly gasPrice: bigint;
}

/** A subtitle with the schedule and gas price that a result was priced at. */
export const pricedAt = ({ network, protocolVersion, scheduleSource, gasPrice }: Priced): string =>
  `${network}, protocol ${protocolVersion}${scheduleSource ? ` with ${scheduleSource}` : ""} · ${formatGasPrice(gasPrice)}`;
