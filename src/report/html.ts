import type { Report } from "./blocks.ts";
import { html, renderHtmlFragment } from "./html/fragment.ts";
import { SCRIPT, STYLE } from "./html/generated.ts";
import { checkReport } from "./layout.ts";

/**
 * A report as one self-contained HTML file, in light and dark. Its content security policy lets only
 * its own style and flame graph script run, and nothing load or be sent.
 */
export function renderHtml(report: Report): string {
  checkReport(report);
  const script = report.blocks.some(({ kind }) => kind === "flame")
    ? `<script>${SCRIPT.text}</script>\n`
    : "";
  const policy = `default-src 'none'; style-src '${STYLE.hash}'; script-src '${SCRIPT.hash}'; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
${html`<title>${report.title} \u00b7 near-cost</title>`.source}
<style>${STYLE.text}</style>
</head>
<body>
<main class="sheet">${renderHtmlFragment(report)}</main>
<footer class="colophon">Made by near-cost</footer>
${script}</body>
</html>
`;
}
