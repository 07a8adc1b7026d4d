// Text on a terminal: its colours, its width and its wrapping.
import type { Tone } from "../blocks.ts";
import { splitWords } from "../layout.ts";

export type Style = Tone | "bold" | "dim" | "bar";

/** How wide the terminal is, and how text is styled on it. */
export interface Screen {
  readonly width: number;
  paint(text: string, style: Style | undefined): string;
}

const CODES: Record<Style, number> = { bold: 1, dim: 2, bad: 31, good: 32, warning: 33, bar: 36 };

export const createScreen = (width: number, color: boolean): Screen => ({
  width,
  paint: (text, style) => (color && style && text ? `\x1b[${CODES[style]}m${text}\x1b[0m` : text),
});

const ASCII = /^[ -~]*$/;
const ZERO_WIDTH =
  // biome-ignore lint/suspicious/noMisleadingCharacterClass: the combining marks are meant one by one
  /[\u0300-\u036f\u1ab0-\u1aff\u1dc0-\u1dff\u200c\u200d\u20d0-\u20ff\u3099\u309a\ufe00-\ufe0f\ufe20-\ufe2f]/u;
/** East Asian wide and full-width characters, and emoji. */
const DOUBLE_WIDTH =
  /[\u1100-\u115f\u231a\u231b\u23e9-\u23f3\u2614\u2615\u26a1\u26d4\u2705\u2728\u274c\u2753-\u2757\u2b50\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{1f300}-\u{1faff}\u{20000}-\u{3fffd}]/u;
/** Implicit and 0x accounts, hashes and keys. People recognise these by their first and last characters. */
const OPAQUE_ID = /(?:0x)?[0-9a-f]{40,}|[1-9A-HJ-NP-Za-km-z]{43,}/g;
/** A name reads best when broken after one of its separators. */
const AFTER_SEPARATOR = /(?<=[._\-/:,])/;

/** Terminal columns that the text takes. */
export function widthOf(text: string): number {
  if (ASCII.test(text)) return text.length;
  let width = 0;
  for (const character of text) {
    if (!ZERO_WIDTH.test(character)) width += DOUBLE_WIDTH.test(character) ? 2 : 1;
  }
  return width;
}

export const spaces = (count: number): string => " ".repeat(Math.max(count, 0));

/** The text with the middle taken out of each hash-like id. */
export const shortenIds = (text: string): string =>
  text.replace(OPAQUE_ID, (id) =>
    /[a-f]/.test(id) && /\d/.test(id) ? `${id.slice(0, 8)}…${id.slice(-6)}` : id,
  );

function breakWord(word: string, width: number): string[] {
  return word.split(AFTER_SEPARATOR).flatMap((piece) => (widthOf(piece) > width ? [...piece] : piece));
}

/** Lines of at most `width` columns. Only a figure that is wider than that makes a longer line. */
export function wrap(text: string, width: number): string[] {
  if (widthOf(text) <= width) return [text];
  const lines: string[] = [];
  let line = "";
  let used = 0;
  for (const word of splitWords(text)) {
    const pieces = word.figure || widthOf(word.text) <= width ? [word.text] : breakWord(word.text, width);
    for (const [i, piece] of pieces.entries()) {
      const size = widthOf(piece);
      const gap = i === 0 && used > 0 ? 1 : 0;
      if (used > 0 && used + gap + size > width) {
        lines.push(line);
        line = piece;
        used = size;
      } else {
        line += spaces(gap) + piece;
        used += gap + size;
      }
    }
  }
  return [...lines, line];
}
