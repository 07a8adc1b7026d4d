import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { escapeControls } from "../../src/report/escape.ts";
import { renderText } from "../../src/report/text.ts";
import { formatNear } from "../../src/units/format.ts";
import { HOSTILE, IMPLICIT, LONG_AMOUNT, reportOf } from "./samples.js";

const linesOf = (blocks, options) => renderText({ title: "T", blocks }, options).split("\n").slice(2, -1);
const table = (columns, rows) => ({ kind: "table", columns, rows });
const NAME_AND_GAS = [{ title: "name" }, { title: "gas", numeric: true }];

describe("layout", () => {
  test("a heading sits on its block, and goes when the block is empty", () => {
    const blocks = [
      { kind: "heading", text: "Nothing" },
      { kind: "list", items: [] },
      table(NAME_AND_GAS, []),
      { kind: "heading", text: "Advice" },
      { kind: "list", items: ["Attach less."] },
      { kind: "heading", text: "Flame graph" },
      { kind: "flame", root: { name: "all", gas: 1n, children: [] } },
    ];
    expect(renderText({ title: "T", subtitle: "S", blocks })).toBe("T\nS\n\nAdvice\n- Attach less.\n");
  });

  test("facts line up, and a value too wide to stand beside its label goes under it", () => {
    const facts = [
      { label: "Fee", value: "0.1 NEAR", note: "on success" },
      { label: "Signer and payer", value: IMPLICIT },
    ];
    expect(linesOf([{ kind: "facts", facts }])).toEqual([
      "Fee               0.1 NEAR  (on success)",
      "Signer and payer",
      `  ${IMPLICIT}`,
    ]);
  });

  test("a tree indents, decimal points line up, and bars are to scale", () => {
    const rows = [
      { cells: ["all", "10 Tgas"], share: 1 },
      { cells: ["half", "5.25 Tgas"], share: 0.525, depth: 1 },
      { cells: ["dust", "0.1 Tgas"], share: 1e-9, depth: 2 },
      { cells: ["free", "0 Tgas"], share: 0 },
    ];
    expect(linesOf([table(NAME_AND_GAS, rows)])).toEqual([
      "name             gas",
      `all       10 Tgas     ${"█".repeat(20)}`,
      `  half     5.25 Tgas  ${"█".repeat(10)}▌`,
      "    dust   0.1 Tgas   ▏",
      "free       0 Tgas",
    ]);
  });

  test("wide characters take two columns and combining marks none", () => {
    const rows = ["日本", "e\u0301tat", "🚀🚀"].map((name) => ({ cells: [name, "1"] }));
    expect(linesOf([table(NAME_AND_GAS, rows)]).slice(1)).toEqual(
      rows.map(({ cells }) => `${cells[0]}    1`),
    );
  });

  test("a hex id is shortened only where it does not fit", () => {
    const row = (amount) => linesOf([table(NAME_AND_GAS, [{ cells: [IMPLICIT, amount] }])])[1];
    expect(row("1 NEAR")).toBe(`${IMPLICIT}  1 NEAR`);
    expect(row(LONG_AMOUNT)).toMatch(new RegExp(`^98793cd9…dbd6de +${LONG_AMOUNT}$`));
  });

  test("rows stack when their figures can't stand side by side", () => {
    const columns = [{ title: "" }, { title: "before", numeric: true }, { title: "after", numeric: true }];
    expect(linesOf([table(columns, [{ cells: ["a.near", LONG_AMOUNT, LONG_AMOUNT] }])])).toEqual([
      "a.near",
      `  before  ${LONG_AMOUNT}`,
      `  after   ${LONG_AMOUNT}`,
    ]);
  });

  test("a split never rounds a part to nothing or to everything", () => {
    const parts = [1n, 10n ** 24n, 0n].map((amount) => ({ label: "p", amount, value: "v" }));
    const shares = linesOf([{ kind: "split", title: "Hold", parts }]).map((line) => /\S+%/.exec(line)?.[0]);
    expect(shares[1]).toBe("<0.1%");
    expect(shares[2]).toBe(">99.9%");
    expect(shares[3]).toBe("0.0%");
  });

  test("a table of 200,000 rows renders", () => {
    const rows = Array.from({ length: 200_000 }, (_, depth) => ({ cells: ["r", "1"], depth }));
    expect(linesOf([table(NAME_AND_GAS, rows)]).at(-1)).toMatch(/^ {12}\[199999\] r +1$/);
  });
});

test("any report fits the width with every figure whole", () => {
  const amount = fc.bigInt(-(2n ** 128n), 2n ** 128n).map(formatNear);
  const name = fc.oneof(fc.string({ size: "medium" }), fc.constant(IMPLICIT), fc.lorem({ maxCount: 30 }));
  const row = fc.record({
    name,
    amounts: fc.array(amount, { minLength: 3, maxLength: 3 }),
    depth: fc.nat(20),
  });
  const inputs = [
    fc.array(row, { minLength: 1 }),
    fc.integer({ min: 1, max: 3 }),
    fc.integer({ min: 64, max: 160 }),
  ];
  fc.assert(
    fc.property(...inputs, (rows, count, width) => {
      const figures = rows.map(({ amounts }) => amounts.slice(0, count));
      const blocks = [
        table(
          [{ title: "name" }, ...figures[0].map(() => ({ title: "amount", numeric: true }))],
          rows.map(({ name, depth }, i) => ({ cells: [name, ...figures[i]], depth, share: 0.5 })),
        ),
        {
          kind: "facts",
          facts: rows.map(({ name }, i) => ({ label: name, value: figures[i].join(" to ") })),
        },
        { kind: "list", items: rows.map(({ name }, i) => `${name} (${figures[i].join(", ")}).`) },
      ];
      for (const block of blocks) {
        const lines = linesOf([block], { width });
        expect(lines.filter((line) => line.length > width)).toEqual([]);
        for (const figure of figures.flat()) expect(lines.join("\n")).toContain(figure);
      }
    }),
  );
});

describe("outside text", () => {
  test("controls and hidden characters are spelt out, and other scripts are left alone", () => {
    expect(escapeControls("a\x1b[0m\r\n\t\x7f\x9b\u202e\u200b\ud800")).toBe(
      String.raw`a\u{1b}[0m\r\n\t\u{7f}\u{9b}\u{202e}\u{200b}\u{d800}`,
    );
    expect(escapeControls("naïve 日本 שלום 👩‍💻")).toBe("naïve 日本 שלום 👩‍💻");
  });

  test.each(HOSTILE)("%j reaches the terminal with no control but our own", (text) => {
    const plain = renderText(reportOf(text));
    expect(plain.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Cf}\p{Cs}]/u);
    const colored = renderText(reportOf(text), { color: true });
    expect(colored).toContain("\x1b[31m");
    expect(colored.replaceAll("\x1b", "§").replace(/§\[\d+m/g, "")).toBe(plain);
  });
});
