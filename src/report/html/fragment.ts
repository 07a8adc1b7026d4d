import { formatGas } from "../../units/format.ts";
import type { Block, Column, Fact, Frame, Part, Report, Row } from "../blocks.ts";
import { escapeControls } from "../escape.ts";
import {
  alignPoints,
  checkReport,
  clampShare,
  formatShare,
  splitWords,
  visibleBlocks,
  withShares,
} from "../layout.ts";

/** HTML that is safe to insert. Only `html` makes it. */
interface Markup {
  readonly source: string;
}

type Value = string | number | Markup | readonly Markup[];

function sourceOf(value: Value): string {
  if (typeof value === "object") return "source" in value ? value.source : value.map(sourceOf).join("");
  return escapeControls(`${value}`).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template in which every string is text, in an element or in a quoted attribute. */
export const html = (parts: TemplateStringsArray, ...values: Value[]): Markup => ({
  source: String.raw({ raw: parts }, ...values.map(sourceOf)),
});

/** Deeper levels of a tree are numbered, so that they leave room for the name. */
const DEEPEST_INDENT = 12;
const PART_COLORS = 6;

/** Bars are SVG, sized by attributes: the content security policy allows no inline style. */
const percent = (share: number): string => `${(share * 100).toFixed(3)}%`;

/** Shows every digit, but sets those after the first four significant ones in a lighter colour. */
function figureMarkup(text: string): Markup {
  const [, lead, fine, unit = ""] =
    /^(\D*(?:0\.0*[1-9]\d{3}|[1-9][\d,]*\.\d{3}))(\d{3,})(.*)$/.exec(text) ?? [];
  const digits = lead && fine ? html`${lead}<span class="fine">${fine}</span>${unit}` : text;
  return html`<span class="figure">${digits}</span>`;
}

/** Text that may wrap anywhere but within a figure. */
const prose = (text: string): Markup[] =>
  splitWords(text).map(
    ({ text, figure }, i) => html`${i > 0 ? " " : ""}${figure ? figureMarkup(text) : text}`,
  );

function factMarkup({ label, value, note, tone }: Fact): Markup {
  const small = note ? html` <small>${prose(note)}</small>` : "";
  return html`<div><dt>${label}</dt><dd><span class="value ${tone ?? ""}">${prose(value)}</span>${small}</dd></div>`;
}

function barCell(share = 0): Markup {
  const bar =
    share > 0
      ? html`<svg aria-hidden="true"><rect width="${percent(clampShare(share))}" height="100%"/></svg>`
      : "";
  return html`<td class="bar">${bar}</td>`;
}

function nameCell(name: string, depth = 0): Markup {
  const guides = Array.from({ length: Math.min(depth, DEEPEST_INDENT) }, () => html`<i></i>`);
  const level = depth > DEEPEST_INDENT ? `[${depth}] ` : "";
  return html`<th scope="row"><div>${guides}<span>${prose(level + name)}</span></div></th>`;
}

function tableMarkup(columns: readonly Column[], rows: readonly Row[]): Markup {
  const hasBars = rows.some(({ share }) => share !== undefined);
  const cellsByColumn = columns.map(({ numeric }, column) => {
    const texts = rows.map(({ cells }) => cells[column] ?? "");
    if (numeric) return alignPoints(texts).map((text) => html`<td class="numeric">${text}</td>`);
    return texts.map((text, i) =>
      column === 0 ? nameCell(text, rows[i]?.depth) : html`<td>${prose(text)}</td>`,
    );
  });
  const titles = columns.map(
    ({ title, numeric }) => html`<th scope="col" class="${numeric ? "numeric" : ""}">${title}</th>`,
  );
  const head = columns.some(({ title }) => title)
    ? html`<thead><tr>${titles}${hasBars ? html`<td class="bar"></td>` : ""}</tr></thead>`
    : "";
  const body = rows.map(({ tone, share }, i) => {
    const cells = cellsByColumn.flatMap((column) => column[i] ?? []);
    return html`<tr class="${tone ?? ""}">${cells}${hasBars ? barCell(share) : ""}</tr>`;
  });
  return html`<div class="table"><table>${head}<tbody>${body}</tbody></table></div>`;
}

function splitMarkup(title: string, parts: readonly Part[]): Markup {
  const segments: Markup[] = [];
  const legend: Markup[] = [];
  let start = 0;
  for (const [i, part] of withShares(parts).entries()) {
    const color = `part-${i % PART_COLORS}`;
    segments.push(
      html`<rect class="${color}" x="${percent(start)}" width="${percent(part.share)}" height="100%"/>`,
    );
    legend.push(
      html`<li class="${color}"><span>${part.label} <small>${part.percent}</small></span> <span class="value">${prose(part.value)}</span></li>`,
    );
    start += part.share;
  }
  return html`<figure class="split"><figcaption>${prose(title)}</figcaption><svg aria-hidden="true">${segments}</svg><ul>${legend}</ul></figure>`;
}

function blockMarkup(block: Block): Markup {
  switch (block.kind) {
    case "heading":
      return html`<h2>${prose(block.text)}</h2>`;
    case "text":
      return html`<p class="${block.tone ? `callout ${block.tone}` : ""}">${prose(block.text)}</p>`;
    case "list": {
      const items = block.items.map((item) => html`<li>${prose(item)}</li>`);
      return html`<ul class="${block.tone ? `callout ${block.tone}` : ""}">${items}</ul>`;
    }
    case "facts":
      return html`<dl>${block.facts.map(factMarkup)}</dl>`;
    case "table":
      return tableMarkup(block.columns, block.rows);
    case "split":
      return splitMarkup(block.title, block.parts);
    case "flame":
      return flameMarkup(block.root);
  }
}

/** A report as one `<article class="report">` for a page of your own, with no script or style. Its strings stay text. */
export function renderHtmlFragment(report: Report): string {
  checkReport(report);
  const subtitle = report.subtitle ? html`<p>${prose(report.subtitle)}</p>` : "";
  const body = visibleBlocks(report, { flames: true }).map(blockMarkup);
  return html`<article class="report"><header><h1>${report.title}</h1>${subtitle}</header>${body}</article>`
    .source;
}

/** A frame as the flame graph's script reads it. `size` only sets its width; `figures` has the exact gas. */
export type FlatFrame = [depth: number, name: string, size: number, figures: string];

/** A contract can recurse for thousands of frames. A frame's gas includes what is not drawn under it. */
const DEEPEST_FRAME = 128;

function flatten(root: Frame): FlatFrame[] {
  const frames: FlatFrame[] = [];
  const pending = [{ frame: root, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { name, gas, children } = next.frame;
    const cut = next.depth === DEEPEST_FRAME && children.length > 0;
    const figures = `${formatGas(gas)} · ${formatShare(gas, root.gas)}`;
    frames.push([next.depth, escapeControls(name) + (cut ? " and deeper calls" : ""), Number(gas), figures]);
    if (cut) continue;
    for (const frame of [...children].reverse()) {
      if (frame.gas > 0n) pending.push({ frame, depth: next.depth + 1 });
    }
  }
  return frames;
}

const flameMarkup = (root: Frame): Markup =>
  html`<figure class="flame" data-frames="${JSON.stringify(flatten(root))}"><noscript>The flame graph needs JavaScript.</noscript></figure>`;
