// Shorthands for writing a report's blocks.
import type { Block, Column, Fact, Row, Tone } from "../blocks.ts";

/** An item, a list of them, or one that does not apply, as in `burn > 0n && { label: "Burn", ... }`. */
type Items<T> = T | readonly T[] | false | undefined;

const present = <T>(items: readonly Items<T>[]): T[] =>
  items.flat().filter((item) => item !== false && item !== undefined) as T[];

export const blocksOf = (...blocks: Items<Block>[]): Block[] => present(blocks);

/** Blocks under a heading. Renderers leave the heading out if the blocks are all empty. */
export const section = (heading: string, ...blocks: Items<Block>[]): Block[] =>
  blocksOf({ kind: "heading", text: heading }, ...blocks);

export const paragraph = (text: string, tone?: Tone): Block => ({ kind: "text", text, tone });

export const list = (items: readonly Items<string>[], tone?: Tone): Block => ({
  kind: "list",
  items: present(items),
  tone,
});

export const factsOf = (...facts: Items<Fact>[]): Block => ({ kind: "facts", facts: present(facts) });

/** Columns of numbers, for `table`. */
export const numeric = (...titles: string[]): Column[] => titles.map((title) => ({ title, numeric: true }));

/** A string is the title of a column of text: `table(["method", ...numeric("Tgas")], rows)`. */
export const table = (columns: readonly (string | Column)[], rows: readonly Row[]): Block => ({
  kind: "table",
  columns: columns.map((column) => (typeof column === "string" ? { title: column } : column)),
  rows,
});

/** A whole and its parts, given as amounts by label. */
export const split = (
  title: string,
  amounts: Readonly<Record<string, bigint>>,
  format: (amount: bigint) => string,
): Block => ({
  kind: "split",
  title,
  parts: Object.entries(amounts).map(([label, amount]) => ({ label, amount, value: format(amount) })),
});
