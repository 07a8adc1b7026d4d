// Layout that the text, Markdown and HTML renderers share.
import { Field } from "../input/field.ts";
import type { Block, Part, Report, Row } from "./blocks.ts";

function isEmpty(block: Block): boolean {
  switch (block.kind) {
    case "list":
      return block.items.length === 0;
    case "facts":
      return block.facts.length === 0;
    case "table":
      return block.rows.length === 0;
    case "split":
      return block.parts.length === 0;
    case "flame":
      return block.root.gas <= 0n;
    default:
      return false;
  }
}

/** The blocks that have something to show, less any heading that is left with nothing under it. */
export function visibleBlocks({ blocks }: Report, { flames }: { flames: boolean }): Block[] {
  const filled = blocks.filter((block) => !isEmpty(block) && (flames || block.kind !== "flame"));
  return filled.filter((block, i) => block.kind !== "heading" || (filled[i + 1] ?? block).kind !== "heading");
}

const NUMBER = /^[([]?[-+\u2212<>~\u2248$]{0,2}\d[\d,]{0,52}(?:\.\d{1,40})?[%\u00d7x]?[)\].,;:]{0,2}$/;
const UNIT = /^(?:(?:yocto|milli)?NEAR|[TGP]?gas|bytes?|[KMG]i?B|TPS|m?s|[A-Z]{3,4})[)\].,;:]{0,2}$/;

/** A word of text, or a figure: a number with its unit, which is never split. */
interface Word {
  readonly text: string;
  readonly figure: boolean;
}

/** Splits text at spaces, but keeps a number together with its unit. */
export function splitWords(text: string): Word[] {
  const words: Word[] = [];
  let number: string | undefined;
  for (const piece of text.split(" ")) {
    if (number !== undefined && UNIT.test(piece)) {
      words[words.length - 1] = { text: `${number} ${piece}`, figure: true };
      number = undefined;
    } else {
      number = NUMBER.test(piece) ? piece : undefined;
      words.push({ text: piece, figure: number !== undefined });
    }
  }
  return words;
}

/** One number and its unit, with nothing else. */
export const DECIMAL = /^[-+<>]*[\d,]+(\.\d+)?( \S{1,12}|%)?$/;

/** Pads the amounts of a column on the right, so that the decimal points of each unit line up. */
export function alignPoints(texts: readonly string[]): string[] {
  const longest = new Map<string, number>();
  const parsed = texts.map((text) => {
    const [amount, fraction = "", unit = ""] = DECIMAL.exec(text) ?? [];
    longest.set(unit, Math.max(longest.get(unit) ?? 0, fraction.length));
    return { text, amount, fraction, unit };
  });
  return parsed.map(({ text, amount, fraction, unit }) =>
    amount ? text + " ".repeat((longest.get(unit) ?? 0) - fraction.length) : text,
  );
}

export const clampShare = (share: number): number => (share > 0 ? Math.min(share, 1) : 0);

/** A percentage. It is 0.0% or 100.0% only if the part is exactly nothing or everything. */
export function formatShare(part: bigint, whole: bigint): string {
  if (part <= 0n) return "0.0%";
  if (part * 1000n < whole) return "<0.1%";
  if (part < whole && part * 1000n > whole * 999n) return ">99.9%";
  return `${((Number(part) / Number(whole)) * 100).toFixed(1)}%`;
}

/** Each part with its share of the whole, from 0 to 1 and as a percentage. */
export function withShares(parts: readonly Part[]): (Part & { share: number; percent: string })[] {
  const whole = parts.reduce((sum, { amount }) => (amount > 0n ? sum + amount : sum), 0n);
  return parts.map((part) => ({
    ...part,
    share: clampShare(Number(part.amount) / Number(whole)),
    percent: formatShare(part.amount, whole),
  }));
}

/** The parts of a `split` block as the rows of a table: label, amount and share. */
export const partRows = (parts: readonly Part[]): Row[] =>
  withShares(parts).map(({ label, value, share, percent }) => ({ cells: [label, value, percent], share }));

const EIGHTHS = " ▏▎▍▌▋▊▉";

/** A bar of block characters, `cells` long at a share of 1. Any share above zero is visible. */
export function drawBar(share: number, cells: number): string {
  const eighths = Math.max(Math.round(clampShare(share) * cells * 8), share > 0 ? 1 : 0);
  return `${"█".repeat(eighths >> 3)}${EIGHTHS[eighths & 7]}`.trimEnd();
}

/** `Math.max` for lists too long to spread. */
export const largest = <T>(items: readonly T[], size: (item: T) => number): number =>
  items.reduce((most, item) => Math.max(most, size(item)), 0);

export function checkReport(report: Report): void {
  if (typeof report?.title === "string" && Array.isArray(report.blocks)) return;
  new Field(report, "report").expected("a report", "estimateReport() and its like make one of a result");
}
