import { expect, test } from "vitest";
import { renderMarkdown } from "../../src/report/markdown.ts";
import { HOSTILE, reportOf } from "./samples.js";

const paragraph = (text) => renderMarkdown({ title: "T", blocks: [{ kind: "text", text }] }).split("\n")[2];

test("a report becomes headings, lists and aligned tables", () => {
  const blocks = [
    { kind: "facts", facts: [{ label: "Fee", value: "1 NEAR", note: "at most" }] },
    { kind: "heading", text: "Changes" },
    {
      kind: "table",
      columns: [{ title: "cost" }, { title: "change", numeric: true }],
      rows: [{ cells: ["storage_read_base", "+2 Tgas"], depth: 1, share: 0.2, tone: "bad" }],
    },
  ];
  expect(renderMarkdown({ title: "Gas", subtitle: "protocol 88", blocks })).toBe(`## Gas

protocol 88

- **Fee**: 1 NEAR (at most)

### Changes

| cost | change |  |
| --- | ---: | --- |
| &emsp;🔴 storage_read_base | +2 Tgas | ██ |
`);
});

test.each([
  ["<b>&amp;", String.raw`\<b\>\&amp;`],
  ["![a](b) *c* _d_ e_f", String.raw`!\[a\](b) \*c\* \_d\_ e_f`],
  ["# heading", String.raw`\# heading`],
  ["    - item", String.raw`\- item`],
  ["1. item", String.raw`1\. item`],
  ["1.5 NEAR", "1.5 NEAR"],
  ["ask @everyone about #1", "ask `@everyone` about `#1`"],
  ["https://example.org/`|", "`https://example.org/\\u{60}\\u{7c}`"],
])("%j stays text", (text, expected) => {
  expect(paragraph(text)).toBe(expected);
});

test.each(HOSTILE)("%j changes neither the lines nor the cells of a report", (text) => {
  const shape = (markdown) =>
    markdown.split("\n").map((line) => line.replace(/\\.|`[^`|]*`/g, "").replace(/[^|*<>[\]`]/g, ""));
  const markdown = renderMarkdown(reportOf(text));
  expect(shape(markdown)).toEqual(shape(renderMarkdown(reportOf("plain"))));
  expect(markdown.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Cf}\p{Cs}]/u);
});
