import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { escapeControls } from "../../src/report/escape.ts";
import { renderHtmlFragment } from "../../src/report/html/fragment.ts";
import { renderHtml } from "../../src/report/html.ts";
import { describeInChromium } from "../support/browser.js";
import { scratchFolder } from "../support/cli.js";
import { HOSTILE, IMPLICIT, reportOf } from "./samples.js";

const TGAS = 10n ** 12n;
const frame = (name, tgas, ...children) => ({ name, gas: tgas * TGAS, children });
const flameReport = (root) => ({ title: "Profile", blocks: [{ kind: "flame", root }] });
const PROFILE = flameReport(frame("all", 8n, frame("call", 6n, frame("storage", 3n)), frame("callback", 2n)));

const saved = (report) =>
  pathToFileURL(join(scratchFolder({ "report.html": renderHtml(report) }), "report.html")).href;

test.each(HOSTILE)("%j adds no element and no attribute", (text) => {
  const tags = (report) =>
    renderHtmlFragment(report)
      .replace(/<span class="figure">|<\/span>|="[^"<>]*"/g, "")
      .match(/<[^>]*>/g);
  expect(tags(reportOf(text))).toEqual(tags(reportOf("plain")));
});

test("the flame graph's script comes with its licences, and only where there is one to draw", () => {
  expect(renderHtml(PROFILE)).toMatch(/d3-flame-graph [\d.]+ \(Apache-2.0\).*Copyright [\d-]+ Mike Bostock/s);
  expect(renderHtml({ title: "Estimate", blocks: [] })).not.toContain("<script");
});

test("a long figure keeps every digit, with those after the first four that count set lighter", () => {
  const text = "from -0.0000446365125 NEAR to 1.00024550081875 NEAR, or 0.125 Tgas";
  const markup = renderHtmlFragment({ title: "", blocks: [{ kind: "text", text }] });
  expect(markup.replace(/<[^>]*>/g, "")).toBe(text);
  expect(markup.match(/(?<="fine">)\d+/g)).toEqual(["65125", "24550081875"]);
});

describeInChromium("a saved report", (open) => {
  const shareOf = (page, name) =>
    page.evaluate((name) => {
      const width = (element) => Number(element?.getAttribute("width") ?? 0);
      return (
        width(document.querySelector(`g[name="${name}"] rect`)) / width(document.querySelector(".flame svg"))
      );
    }, name);

  test("draws frames to scale, and zooms on a click", async () => {
    const page = await open(saved(PROFILE));
    await expect.poll(() => shareOf(page, "storage")).toBeCloseTo(3 / 8);
    await page.click('g[name="call"] rect');
    await expect.poll(() => shareOf(page, "storage")).toBeCloseTo(3 / 6);
    expect(await page.textContent(".flame figcaption span")).toBe("call 6 Tgas · 75.0%");
    await page.click("text=Reset zoom");
    await expect.poll(() => shareOf(page, "callback")).toBeCloseTo(2 / 8);
  });

  test("zooms by keyboard", async () => {
    const page = await open(saved(PROFILE));
    for (const key of ["Tab", "ArrowDown", "ArrowRight", "Enter"]) await page.keyboard.press(key);
    await expect.poll(() => shareOf(page, "callback")).toBeCloseTo(1);
    await page.keyboard.press("Escape");
    await expect.poll(() => shareOf(page, "callback")).toBeCloseTo(2 / 8);
  });

  test("draws the top of a stack 100,000 calls deep, and says that it goes on", async () => {
    let root = frame("leaf", 1n);
    for (let depth = 0; depth < 100_000; depth++) root = frame("recurse", 1n, root);
    const page = await open(saved(flameReport(root)));
    await expect.poll(() => shareOf(page, "recurse and deeper calls")).toBeCloseTo(1);
  });

  test("shows hostile text as text", async () => {
    const text = HOSTILE.join(" ");
    const page = await open(saved(reportOf(text)));
    await page.locator(".flame rect").last().click();
    for (const selector of [
      "h1",
      "h2",
      "li",
      "dt",
      "small",
      "tbody th",
      "tbody td",
      ".split figcaption",
      ".flame b",
    ]) {
      expect(await page.textContent(selector)).toBe(escapeControls(text));
    }
    expect(await page.title()).toBe(`${escapeControls(text)} · near-cost`);
    expect(await page.evaluate(() => [window.hacked, document.scripts.length])).toEqual([undefined, 1]);
  });

  test("fits a phone, in the dark", async () => {
    const report = reportOf(`${IMPLICIT} 1000.000000000000000000000001 NEAR`);
    const page = await open(saved(report), { viewport: { width: 375, height: 700 }, colorScheme: "dark" });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
    const background = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    expect(Math.max(...background.match(/\d+/g))).toBeLessThan(64);
  });
});
