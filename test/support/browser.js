import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const folders = (process.env.PATH ?? "").split(delimiter);
const executablePath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);

/**
 * Lends out a browser's contexts, one for each open page. A new context is a new window, which takes
 * Chromium several times as long as a new tab, so each keeps a blank tab and serves again.
 */
function contextPool(browser) {
  const idle = [];
  return async (options) => {
    const key = JSON.stringify(options);
    const index = idle.findIndex((entry) => entry.key === key);
    const context = index < 0 ? await browser.newContext(options) : idle.splice(index, 1)[0].context;
    if (index < 0) await context.newPage();
    async function giveBack() {
      await Promise.all(
        context
          .pages()
          .slice(1)
          .map((page) => page.close()),
      );
      idle.push({ key, context });
    }
    return { context, giveBack };
  };
}

/** A page with no network. Its test fails on any script error, broken policy or request for another address. */
async function openPage(borrow, url, options) {
  const { context, giveBack } = await borrow({ offline: url.startsWith("file:"), ...options });
  const page = await context.newPage();
  const faults = [];
  const ownFolder = new URL(".", url).href;
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  function onRequest(request) {
    if (![ownFolder, "blob:", "data:"].some((start) => request.url().startsWith(start)))
      faults.push(request.url());
  }
  context.on("request", onRequest);
  onTestFinished(async () => {
    await giveBack();
    context.off("request", onRequest);
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

/** A suite whose tests get `open(url, contextOptions)`. With no Chromium on PATH it is skipped, but fails in CI. */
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
    let borrow;
    beforeAll(async () => {
      browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
      borrow = contextPool(browser);
    });
    afterAll(() => browser?.close());
    defineTests((url, options) => openPage(borrow, url, options));
  });
}
