import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const FLAGS = ["--disable-gpu", "--disable-software-rasterizer", "--disable-quic"];
const folders = (process.env.PATH ?? "").split(delimiter);
const executablePath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);

/**
 * A page with no network but `nodeUrl`. Its test fails on any script error, broken policy or request for another address.
 * A new window takes Chromium longer than most tests do, so a tab goes into `idle` and loads the next page.
 */
async function openPage(browser, idle, url, options, nodeUrl) {
  const settings = { offline: url.startsWith("file:"), ...options };
  const key = JSON.stringify(settings);
  const page = idle.get(key) ?? (await browser.newPage(settings));
  idle.delete(key);
  const faults = [];
  const ownFolder = new URL(".", url).href;
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.context().on("request", (request) => {
    if (![ownFolder, nodeUrl ?? ownFolder, "blob:", "data:"].some((start) => request.url().startsWith(start)))
      faults.push(request.url());
  });
  onTestFinished(async () => {
    await page.goto("about:blank");
    page.removeAllListeners("pageerror").removeAllListeners("console");
    page.context().removeAllListeners("request");
    idle.set(key, page);
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

/** A suite whose tests get `open(url, contextOptions, nodeUrl)`. With no Chromium on PATH it is skipped, but fails in CI. */
export function describeInChromium(name, defineTests) {
  if (!executablePath) {
    test(name, ({ skip }) => {
      if (process.env.CI) throw new Error("CI must run the browser tests, but there is no chromium on PATH");
      console.warn(`Skipped "${name}": there is no chromium on PATH.`);
      skip();
    });
    return;
  }
  describe(name, () => {
    let browser;
    const idle = new Map();
    beforeAll(async () => {
      browser = await chromium.launch({ executablePath, args: FLAGS });
    });
    afterAll(() => browser?.close());
    defineTests((...args) => openPage(browser, idle, ...args));
  });
}
