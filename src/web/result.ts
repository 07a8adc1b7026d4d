// The side of the page that shows the answer.
import {
  escapeControls,
  type Report,
  renderHtml,
  renderHtmlFragment,
  renderMarkdown,
} from "../report/index.ts";
import { byId, element } from "./dom.ts";
import { drawFlames } from "./report/flame.ts";

function saveHtml(report: Report): void {
  const href = URL.createObjectURL(new Blob([renderHtml(report)], { type: "text/html" }));
  element("a", { href, download: "near-cost-report.html" }).click();
  URL.revokeObjectURL(href);
}

async function copyMarkdown(report: Report): Promise<void> {
  try {
    await navigator.clipboard.writeText(renderMarkdown(report));
    byId("status").textContent = "Copied as Markdown";
  } catch {
    byId("status").textContent = "This browser does not let the page copy";
  }
}

export function showBusy(status: string): void {
  byId("result").ariaBusy = "true";
  byId("status").textContent = status;
}

/** Replaces all that was shown, so that no figure outlives the input that it came from. */
export function showResult(status: string, report?: Report, problem?: string): void {
  byId("result").ariaBusy = "false";
  byId("status").textContent = status;
  byId("problem").hidden = !problem;
  byId("problem").textContent = escapeControls(problem ?? "");
  byId("exports").hidden = !report;
  byId("report").innerHTML = report ? renderHtmlFragment(report) : "";
  if (!report) return;
  drawFlames(byId("report"));
  byId("save-html").onclick = () => saveHtml(report);
  byId("copy-markdown").onclick = () => copyMarkdown(report);
}

/** On a phone the result is below the controls, and beside a long form it may start above the window. */
export function revealResult(): void {
  const { top } = byId("result").getBoundingClientRect();
  if (top < 0 || top > innerHeight / 2) byId("result").scrollIntoView();
}
