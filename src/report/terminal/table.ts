// Tables and lists of facts, fitted to the width of a terminal.
import type { Column, Fact, Row } from "../blocks.ts";
import { escapeControls } from "../escape.ts";
import { alignPoints, DECIMAL, drawBar, largest, splitWords } from "../layout.ts";
import { type Screen, type Style, shortenIds, spaces, widthOf, wrap } from "./screen.ts";

const GAP = 2;
const BAR = { least: 6, most: 20 };
/** If names would have to wrap narrower than this, the rows are stacked instead. */
const MIN_NAME_WIDTH = 15;
/** If names would have to wrap narrower than this, the bars are left out. */
const MIN_NAME_WIDTH_WITH_BARS = 24;
/** Deeper levels of a tree are numbered, so that they leave room for the name. */
const DEEPEST_INDENT = 6;

interface Cell {
  readonly text: string;
  readonly indent: number;
}

/** A column with its cells, the title first. */
interface CellColumn {
  readonly numeric: boolean;
  readonly cells: readonly Cell[];
}

const sum = (numbers: readonly number[]): number => numbers.reduce((total, n) => total + n, 0);

function cellOf(text: string, depth = 0): Cell {
  const level = depth > DEEPEST_INDENT ? `[${depth}] ` : "";
  return { text: level + escapeControls(text), indent: 2 * Math.min(depth, DEEPEST_INDENT) };
}

function cellColumn({ title, numeric = false }: Column, index: number, rows: readonly Row[]): CellColumn {
  const texts = rows.map(({ cells }) => cells[index] ?? "");
  const cells = (numeric ? alignPoints(texts) : texts).map((text, i) =>
    cellOf(text, index === 0 ? rows[i]?.depth : 0),
  );
  return { numeric, cells: [cellOf(title), ...cells] };
}

const fullWidth = ({ cells }: CellColumn): number =>
  largest(cells, (cell) => cell.indent + widthOf(cell.text));

/** The narrowest that a column can be, if no figure is broken and other text gets `nameWidth`. */
function leastWidth({ cells, numeric }: CellColumn, nameWidth: number): number {
  return largest(cells, ({ text, indent }) => {
    if (DECIMAL.test(text.trimEnd())) return indent + text.length;
    const words = splitWords(text);
    const word = largest(words, (w) => (w.figure ? widthOf(w.text) : Math.min(widthOf(w.text), nameWidth)));
    return indent + Math.max(word, numeric ? 0 : Math.min(widthOf(text), nameWidth));
  });
}

/** Widths within `room`, or nothing if the columns can't fit. What is spare goes to the narrowest first. */
function fitWidths(
  cellColumns: readonly CellColumn[],
  room: number,
  nameWidth: number,
): number[] | undefined {
  const columns = cellColumns.map((column) => ({
    width: leastWidth(column, nameWidth),
    full: fullWidth(column),
  }));
  let spare = room - GAP * (cellColumns.length - 1) - sum(columns.map(({ width }) => width));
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
  const cellColumns = columns.map((column, i) => cellColumn(column, i, rows));
  const hasBars = rows.some(({ share }) => share !== undefined);
  const withBars = hasBars
    ? fitWidths(cellColumns, width - GAP - BAR.least, MIN_NAME_WIDTH_WITH_BARS)
    : undefined;
  const widths = withBars ?? fitWidths(cellColumns, width, MIN_NAME_WIDTH);
  if (!widths) return stackedLines(columns, rows, screen);
  const barCells = withBars ? Math.min(BAR.most, width - sum(widths) - GAP * widths.length) : 0;

  const rowLines = (index: number, style: Style | undefined, share = 0): string[] => {
    const cells = cellColumns.map(({ cells, numeric }, i) =>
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

/** A value starts beside its label, or under it where the label or one of its own words is too wide. */
function factLines(fact: Fact, column: number, { width, paint }: Screen): string[] {
  const label = escapeControls(fact.label);
  const value = escapeControls(fact.value);
  const note = fact.note ? `(${escapeControls(fact.note)})` : "";
  const widestWord = largest(splitWords(value), (word) => widthOf(word.text));
  const beside = widthOf(label) + GAP <= column && column + widestWord <= width;
  const indent = beside ? column : GAP;
  const room = width - indent;

  const noteFits = widthOf(value) + GAP + widthOf(note) <= room;
  const body =
    note && noteFits
      ? [paint(value, fact.tone) + spaces(GAP) + paint(note, "dim")]
      : [
          ...wrap(value, room).map((line) => paint(line, fact.tone)),
          ...(note ? wrap(note, room).map((line) => paint(line, "dim")) : []),
        ];
  const lines = body.map((line, i) =>
    beside && i === 0 ? label + spaces(column - widthOf(label)) + line : spaces(indent) + line,
  );
  return beside ? lines : [...wrap(label, width), ...lines];
}

export function factsLines(facts: readonly Fact[], screen: Screen): string[] {
  const labels = facts.map(({ label }) => widthOf(escapeControls(label)) + GAP);
  const column = largest(labels, (label) => (label <= screen.width * 0.45 ? label : 0));
  return facts.flatMap((fact) => factLines(fact, column, screen));
}
