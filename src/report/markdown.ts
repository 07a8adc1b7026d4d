import type { Block, Column, Fact, Report, Row, Tone } from "./blocks.ts";
import { escapeControls } from "./escape.ts";
import { checkReport, drawBar, partRows, visibleBlocks } from "./layout.ts";

const BAR_CELLS = 10;
/** An underscore within a word is not markup, and names such as `storage_read_base` are full of them. */
const MARKUP = /[\\`*[\]<>|~&$]|(?<![a-z\d])_|_(?![a-z\d])/gi;
/** Words that GitHub turns into a link, a mention or an emoji even when their punctuation is escaped. */
const LINKED = /:\/\/|www\.|@|#\d|:[\w+-]+:/i;
const MARKS: Record<Tone, string> = { good: "🟢", bad: "🔴", warning: "🟡" };

/** Nothing is interpreted in a code span, but a pipe would end a table's cell and a backtick the span. */
const codeSpan = (word: string): string =>
  `\`${word.replace(/[`|]/g, (character) => `\\u{${character.charCodeAt(0).toString(16)}}`)}\``;

function inline(text: string): string {
  const words = escapeControls(text).trim().split(" ");
  return words.map((word) => (LINKED.test(word) ? codeSpan(word) : word.replace(MARKUP, "\\$&"))).join(" ");
}

/** Escapes text at the start of a line, where it could also be taken for a heading, a list or a rule. */
const lineStart = (text: string): string =>
  inline(text)
    .replace(/^[#+=-]/, "\\$&")
    .replace(/^(\d+)([.)])(?= |$)/, "$1\\$2");

const marked = (markdown: string, tone: Tone | undefined): string =>
  tone ? `${MARKS[tone]} ${markdown}` : markdown;

function factLine({ label, value, note, tone }: Fact): string {
  const name = label.trim() ? `**${inline(label)}**: ` : "";
  return `- ${name}${marked(name ? inline(value) : lineStart(value), tone)}${note ? ` (${inline(note)})` : ""}`;
}

function table(columns: readonly Column[], rows: readonly Row[]): string {
  const hasBars = rows.some(({ share }) => share !== undefined);
  const line = (cells: string[], bar: string) => `| ${(hasBars ? [...cells, bar] : cells).join(" | ")} |`;
  const rowLine = ({ cells, depth = 0, tone, share = 0 }: Row) => {
    const [name = "", ...rest] = columns.map((_, i) => inline(cells[i] ?? ""));
    return line(["&emsp;".repeat(depth) + marked(name, tone), ...rest], drawBar(share, BAR_CELLS));
  };
  const titles = columns.map(({ title }) => inline(title));
  const alignments = columns.map(({ numeric }) => (numeric ? "---:" : "---"));
  return [line(titles, ""), line(alignments, "---"), ...rows.map(rowLine)].join("\n");
}

function blockMarkdown(block: Block): string {
  switch (block.kind) {
    case "heading":
      return `### ${inline(block.text)}`;
    case "text":
      return marked(lineStart(block.text), block.tone);
    case "list":
      return block.items.map((item) => `- ${marked(lineStart(item), block.tone)}`).join("\n");
    case "facts":
      return block.facts.map(factLine).join("\n");
    case "table":
      return table(block.columns, block.rows);
    case "split":
      return table(
        [{ title: block.title }, { title: "amount", numeric: true }, { title: "share", numeric: true }],
        partRows(block.parts),
      );
    case "flame":
      return "";
  }
}

/** A report in GitHub's Markdown, for a pull request. No text in it can become markup, a link or a mention. */
export function renderMarkdown(report: Report): string {
  checkReport(report);
  const subtitle = report.subtitle ? [lineStart(report.subtitle)] : [];
  const body = visibleBlocks(report, { flames: false }).map(blockMarkdown);
  return `${[`## ${inline(report.title)}`, ...subtitle, ...body].join("\n\n")}\n`;
}
