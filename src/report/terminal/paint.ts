import type { Tone } from "../blocks.ts";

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
