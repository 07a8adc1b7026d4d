export const IMPLICIT = "98793cd91a3f870fb126f66285808c7e094afcfc4eda8a970f6648cdf0dbd6de";
export const LONG_AMOUNT = "340282366920938.463463374607431768211455 NEAR";

export const HOSTILE = [
  "<script>window.hacked = 1</script>",
  '"><img src=x onerror="window.hacked = 1">',
  "</title></style></script><!--",
  "\x1b[2J\x1b]0;title\x07\x9b31m",
  "one\r\n\n# two\t\0",
  "near.\u202eecila\u2066\u200b",
  "[click](javascript:alert(1)) ![](x.png) <https://example.org>",
  "a | b \\| `c` **d** _e_ ~~f~~ &amp; $x$",
  "@everyone www.example.org https://example.org/`|` #1 :smile:",
  "- 1. > ---",
  "__proto__",
  "$& $' \ud800",
];

/** A report with every kind of block, and `text` in every string. */
export const reportOf = (text) => ({
  title: text,
  subtitle: text,
  blocks: [
    { kind: "heading", text },
    { kind: "text", text },
    { kind: "list", items: [text, text], tone: "warning" },
    { kind: "facts", facts: [{ label: text, value: text, note: text, tone: "bad" }] },
    {
      kind: "table",
      columns: [{ title: text }, { title: text, numeric: true }],
      rows: [
        { cells: [text, text], share: 1 },
        { cells: [text, text], share: 0.5, depth: 1, tone: "good" },
      ],
    },
    { kind: "split", title: text, parts: [{ label: text, amount: 1n, value: text }] },
    { kind: "flame", root: { name: text, gas: 2n, children: [{ name: text, gas: 1n, children: [] }] } },
  ],
});
