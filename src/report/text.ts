import { optionsReader, switchIn, unlessIndex } from "../input/arguments.ts";
import type { Block, Report } from "./blocks.ts";
import { escapeControls } from "./escape.ts";
import { checkReport, partRows, visibleBlocks } from "./layout.ts";
import { createScreen, type Screen, type Style, wrap } from "./terminal/screen.ts";
import { factsLines, tableLines } from "./terminal/table.ts";

export interface TextOptions {
  /** Columns to fit: 80 unless given, and never fewer than 40. */
  readonly width?: number | undefined;
  /** Whether to use ANSI colours. Off unless given. */
  readonly color?: boolean | undefined;
}

const readOptions = /* @__PURE__ */ optionsReader<TextOptions>({
  // Any number will do, since it may be a share of the terminal's width, or infinite.
  width: (field) =>
    typeof field.value === "number" && !Number.isNaN(field.value) ? field.value : field.count(),
  color: switchIn,
});

const LEAST_WIDTH = 40;
const SPLIT_COLUMNS = [{ title: "" }, { title: "", numeric: true }, { title: "", numeric: true }];

const proseLines = (text: string, style: Style | undefined, { width, paint }: Screen): string[] =>
  wrap(escapeControls(text), width).map((line) => paint(line, style));

function blockLines(block: Block, screen: Screen): string[] {
  switch (block.kind) {
    case "heading":
      return proseLines(block.text, "bold", screen);
    case "text":
      return proseLines(block.text, block.tone, screen);
    case "list":
      return block.items.flatMap((item) =>
        proseLines(item, block.tone, { ...screen, width: screen.width - 2 }).map(
          (line, i) => (i === 0 ? "- " : "  ") + line,
        ),
      );
    case "facts":
      return factsLines(block.facts, screen);
    case "table":
      return tableLines(block.columns, block.rows, screen);
    case "split": {
      const rows = partRows(block.parts).map((row) => ({ ...row, depth: 1 }));
      return [...proseLines(block.title, undefined, screen), ...tableLines(SPLIT_COLUMNS, rows, screen)];
    }
    case "flame":
      return [];
  }
}

/**
 * A report for a terminal, ending in a newline. Prose and names wrap to the width, but a figure is never
 * cut or broken. Control characters in the report are escaped.
 */
export function renderText(report: Report, options: TextOptions = {}): string {
  checkReport(report);
  const { width = 80, color = false } = readOptions(unlessIndex(options));
  const screen = createScreen(Math.max(width, LEAST_WIDTH), color);
  const title = proseLines(report.title, "bold", screen);
  const subtitle = report.subtitle ? proseLines(report.subtitle, "dim", screen) : [];
  const body = visibleBlocks(report, { flames: false }).flatMap((block, i, blocks) => [
    ...(blocks[i - 1]?.kind === "heading" ? [] : [""]),
    ...blockLines(block, screen),
  ]);
  return [...title, ...subtitle, ...body].map((line) => `${line.trimEnd()}\n`).join("");
}
