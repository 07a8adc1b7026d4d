import type { Column, Row } from "../blocks.ts";
import { escapeControls } from "../escape.ts";
import { alignPoints, DECIMAL, drawBar, largest, splitWords } from "../layout.ts";
import { factsLines } from "./facts.ts";
import type { Screen, Style } from "./screen.ts";
import { shortenIds, spaces, widthOf, wrap } from "./screen.ts";

const GAP = 2;
const BAR = { least: 6, most: 20 };
/** Names are not wrapped to fewer columns than this: the rows are stacked instead. */
const LEAST_NAME = 15;
/** Nor is a bar worth wrapping them to fewer than this. */
const EASY_NAME = 24;
/** Deeper levels of a tree are numbered, so that they leave room for the name. */
const DEEPEST_INDENT = 6;

interface Cell {
  readonly text: string;
  readonly indent: number;
}

/** A column with its cells, the title first. */
interface Strip {
  readonly numeric: boolean;
  readonly cells: readonly Cell[];
}

const sum = (numbers: readonly number[]): number => numbers.reduce((total, n) => total + n, 0);

function cellOf(text: string, depth = 0): Cell {
  const level = depth > DEEPEST_INDENT ? `[${depth}] ` : "";
  return { text: level + escapeControls(text), indent: 2 * Math.min(depth, DEEPEST_INDENT) };
}

function stripOf({ title, numeric = false }: Column, index: number, rows: readonly Row[]): Strip {
  const texts = rows.map(({ cells }) => cells[index] ?? "");
  const cells = (numeric ? alignPoints(texts) : texts).map((text, i) =>
    cellOf(text, index === 0 ? rows[i]?.depth : 0),
  );
  return { numeric, cells: [cellOf(title), ...cells] };
}

const fullWidth = ({ cells }: Strip): number => largest(cells, (cell) => cell.indent + widthOf(cell.text));

/** The narrowest that a column can be, with every figure whole and `name` columns for other text. */
function leastWidth({ cells, numeric }: Strip, name: number): number {
  return largest(cells, ({ text, indent }) => {
    if (DECIMAL.test(text.trimEnd())) return indent + text.length;
    const words = splitWords(text);
    const word = largest(words, (w) => (w.figure ? widthOf(w.text) : Math.min(widthOf(w.text), name)));
    return indent + Math.max(word, numeric ? 0 : Math.min(widthOf(text), name));
  });
}

/** Widths within `room`, or nothing if the columns can't fit. What is spare goes to the narrowest first. */
function fitWidths(strips: readonly Strip[], room: number, name: number): number[] | undefined {
  const columns = strips.map((strip) => ({ width: leastWidth(strip, name), full: fullWidth(strip) }));
  let spare = room - GAP * (strips.length - 1) - sum(columns.map(({ width }) => width));
  if (spare < 0) return undefined;
  for (; spare > 0; spare--) {
    const [narrowest] = columns.filter(({ width, full }) => width < full).sort((a, b) => a.width - b.width);
    if (!narrowest) break;
    narrowest.width++;
  }
  return columns.map(({ width }) => width);
}

function cellLines({ text, indent }: Cell, width: number, numeric: boolean): string[] {
  const room = width - indent;
  return wrap(widthOf(text) > room ? shortenIds(text) : text, room).map((line) => {
    const padding = spaces(room - widthOf(line));
    return spaces(indent) + (numeric ? padding + line : line + padding);
  });
}

/** For columns that can't stand side by side: each row's name, then its other cells one under another. */
function stackedLines(columns: readonly Column[], rows: readonly Row[], screen: Screen): string[] {
  return rows.flatMap((row) => {
    const { text, indent } = cellOf(row.cells[0] ?? "", row.depth);
    const facts = columns
      .map(({ title }, i) => ({ label: title, value: row.cells[i] ?? "" }))
      .filter(({ value }, i) => i > 0 && value !== "");
    const name = wrap(text, screen.width - indent).map((line) => screen.paint(line, row.tone ?? "bold"));
    const rest = factsLines(facts, { ...screen, width: screen.width - indent - GAP });
    return [...name, ...rest.map((line) => spaces(GAP) + line)].map((line) => spaces(indent) + line);
  });
}

/** To fit the screen, a table first shortens its bars, then wraps its names, and at last stacks its rows. */
export function tableLines(columns: readonly Column[], rows: readonly Row[], screen: Screen): string[] {
  const { width, paint } = screen;
  const strips = columns.map((column, i) => stripOf(column, i, rows));
  const hasBars = rows.some(({ share }) => share !== undefined);
  const withBars = hasBars ? fitWidths(strips, width - GAP - BAR.least, EASY_NAME) : undefined;
  const widths = withBars ?? fitWidths(strips, width, LEAST_NAME);
  if (!widths) return stackedLines(columns, rows, screen);
  const barCells = withBars ? Math.min(BAR.most, width - sum(widths) - GAP * widths.length) : 0;

  const rowLines = (index: number, style: Style | undefined, share = 0): string[] => {
    const cells = strips.map(({ cells, numeric }, i) =>
      cellLines(cells[index] as Cell, widths[i] ?? 0, numeric),
    );
    return Array.from({ length: largest(cells, (lines) => lines.length) }, (_, line) => {
      const text = cells.map((lines, i) => lines[line] ?? spaces(widths[i] ?? 0)).join(spaces(GAP));
      const bar = line === 0 && barCells > 0 ? drawBar(share, barCells) : "";
      return bar ? paint(text, style) + spaces(GAP) + paint(bar, "bar") : paint(text.trimEnd(), style);
    });
  };
  const head = columns.some(({ title }) => title) ? rowLines(0, "dim") : [];
  return [...head, ...rows.flatMap((row, i) => rowLines(i + 1, row.tone, row.share))];
}
