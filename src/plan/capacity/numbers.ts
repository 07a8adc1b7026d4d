// The numbers of a workload file that need not be whole.
import type { Field } from "../../input/field.ts";
import { splitAmount } from "../../units/parse.ts";

/** Decimals are read exactly, in millionths. */
export const MILLION = 1_000_000n;

/** In millionths, with the unit after it, which must be one of `units`. `example` shows a right value. */
export function decimalIn(
  field: Field,
  units: readonly string[],
  example: string,
): { millionths: bigint; unit: string } {
  const expected = (): never => field.expected(`a number such as ${example}`);
  if (!["string", "number", "bigint"].includes(typeof field.value)) expected();
  const text = String(field.value);
  if (!/^\s*-?[\d.]/.test(text)) expected();
  const { digits, decimals, unit } = field.read(() => splitAmount(text));
  if (!units.includes(unit)) expected();
  // Rounds to the nearest, for shares that a program worked out, such as 0.3333333333333333.
  const scale = 10n ** BigInt(decimals);
  return { millionths: (digits * MILLION + scale / 2n) / scale, unit };
}

const LONGEST_BLOCK_MS = 3_600_000n;

/** In milliseconds. */
export function blockTimeIn(field: Field): number {
  const { millionths, unit } = decimalIn(field, ["s", "ms"], '"1.3 s" or "600 ms", with its unit');
  const micromillis = unit === "s" ? millionths * 1000n : millionths;
  if (micromillis === 0n || micromillis % MILLION !== 0n || micromillis > LONGEST_BLOCK_MS * MILLION) {
    field.expected("a whole number of milliseconds, from 1 ms to an hour");
  }
  return Number(micromillis / MILLION);
}
