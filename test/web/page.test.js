import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { escapeControls } from "../../src/report/escape.ts";
import { assemble } from "../deploy/assemble.js";
import { HOSTILE } from "../report/samples.js";
import { describeInChromium } from "../support/browser.js";
import { scratchFolder } from "../support/cli.js";
import { projectPath } from "../support/records.js";

const site = mkdtempSync(join(tmpdir(), "near-cost-"));
const PAGE = pathToFileURL(join(site, "index.html")).href;
const example = (name) => readFileSync(projectPath(`examples/${name}`));
const transactionOf = (action) =>
  JSON.stringify({ signer_id: "a.near", receiver_id: "b.near", actions: [action] });

// Sending and executing each take 108,059,500,000 gas for the receipt and 115,123,062,500 for the transfer.
// That is 446,365,125,000 gas, at 10^8 yoctoNEAR.
const TRANSFER_FEE = "0.0000446365125 NEAR";

beforeAll(() => {
  execFileSync(process.execPath, ["--import", "tsx", "scripts/build-page.mjs", site], {
    cwd: projectPath("."),
  });
});
afterAll(() => rmSync(site, { recursive: true }));

/** The text of a part of the result, once the page has answered. */
async function shown(page, selector) {
  await page.waitForSelector('#result[aria-busy="false"]');
  return page.textContent(selector);
}

const fact = (page, label) => shown(page, `dt:text-is("${label}") + dd .value`);
const openFile = (page, name, buffer) =>
  page.setInputFiles("#file", { name, buffer, mimeType: "application/octet-stream" });

test("the page is one file, with the licences of what it bundles", () => {
  expect(readdirSync(site)).toEqual(["index.html"]);
  expect(readFileSync(new URL(PAGE), "utf8")).toMatch(/^@noble\/hashes [\d.]+ \(MIT\)$/m);
});

test("the page calls only the public API, but for the wording of its hints", () => {
  const web = projectPath("src/web");
  const imported = readdirSync(web, { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .flatMap((name) => {
      const imports = readFileSync(join(web, name), "utf8").matchAll(/^import (?!type )[^;]*"(\.[^"]+)";/gm);
      return Array.from(imports, ([, path]) =>
        relative(web, resolve(web, dirname(name), path)).replaceAll("\\", "/"),
      );
    });
  expect(new Set(imported.filter((path) => path.startsWith("..")))).toEqual(
    new Set(["../index.ts", "../vm.ts", "../report/index.ts", "../input/hints.ts"]),
  );
});

describeInChromium("the page, offline and from a file", (open) => {
  test("opens on a transfer, whose figures follow the gas price and the version", async () => {
    const page = await open(PAGE);
    expect(await fact(page, "Fee")).toBe(TRANSFER_FEE);
    await page.selectOption("[name=protocol]", "84");
    // Before 85 the hold is the deposit of 0.001 NEAR and the fee.
    expect(await fact(page, "Hold")).toBe("0.0010446365125 NEAR");
    await page.fill("[name=gasPrice]", "0.001 NEAR/Tgas");
    expect(await fact(page, "Fee")).toBe("0.000446365125 NEAR");
  });

  test("every example gives its report, and none overflows a phone", async () => {
    const page = await open(PAGE, { viewport: { width: 360, height: 700 }, colorScheme: "dark" });
    const seen = [];
    for (const button of await page.locator("#examples button").all()) {
      await button.click();
      seen.push((await shown(page, "#status")).split(": ")[1]);
      expect(await page.textContent("#problem")).toBe("");
      expect(await page.locator("#report .bad").count()).toBe(0);
      const [width, top] = await page.evaluate(() => [
        document.documentElement.scrollWidth,
        document.getElementById("result").getBoundingClientRect().top,
      ]);
      expect(width).toBe(360);
      expect(top).toBeLessThan(350);
    }
    expect(seen).toEqual([
      "its estimate",
      "its estimate",
      "its relay quote",
      "its profile",
      "its deploy plan",
      "its dry run",
    ]);
    await page.waitForSelector('.flame g[name="checksum"]');
  });

  test("quotes a pasted delegate action for the relayer that is named", async () => {
    const page = await open(PAGE);
    await page.fill("#text", ` "${example("delegate.txt")}" `);
    await page.fill("[name=relayer]", "mine.near");
    expect(await shown(page, "#report h1")).toContain("mine.near");
  });

  test("prices each transaction of a wallet's list", async () => {
    const page = await open(PAGE);
    const payment = transactionOf({ Transfer: { deposit: "1" } });
    await page.fill("#text", `{"transactions": [${payment}, ${payment}]}`);
    // Twice TRANSFER_FEE.
    expect(await fact(page, "Fee, in all")).toBe("0.000089273025 NEAR");
    expect(await shown(page, "#report")).toContain("2. a.near → b.near");
  });

  test("profiles and reprices a dropped outcome, gzipped and in UTF-16", async () => {
    const page = await open(PAGE);
    const bytes = [...gzipSync(Buffer.from(`\ufeff${example("outcomes/callback.json")}`, "utf16le"))];
    const dataTransfer = await page.evaluateHandle((bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], "outcome.json.gz"));
      return transfer;
    }, bytes);
    await page.dispatchEvent(".masthead", "drop", { dataTransfer });
    expect(await fact(page, "Reconciled")).toMatch(/agree/);
    await page.selectOption("[name=reprice]", "80");
    expect(await shown(page, "#report h1")).toContain("protocol 80");
    await page.waitForSelector('dt:text-is("Verdict")');
  });

  test("sums a list of outcomes", async () => {
    const page = await open(PAGE);
    const list = `[${example("outcomes/store.json")}, ${example("outcomes/callback.json")}]`;
    // On one line, since Chromium lays the field out again for each line that is filled in.
    await page.fill("#text", list.replaceAll("\n", ""));
    expect(await shown(page, "#report header")).toMatch(/\b2 (records|transactions)/);
  });

  test("dry-runs a method of a contract, after another and as a view", async () => {
    const page = await open(PAGE);
    await page.click("#examples >> text=Deploy");
    await page.selectOption("[name=method]", "count");
    await page.click("button:text-is('Run')");
    expect(await fact(page, "Returned")).toBe("0");

    await page.click("summary");
    await page.selectOption("[name=init]", "sign");
    await page.check("[name=view]");
    await page.click("button:text-is('Run')");
    expect(await fact(page, "Returned")).toBe("1");
    expect(await page.textContent("#report header")).toContain("view");

    await page.selectOption("[name=protocol]", "83");
    expect(await shown(page, "#problem")).toContain("84");
    await page.click("#plan");
    expect(await fact(page, "Runs")).toBe("yes");
  });

  test("a contract that never ends runs out of gas, and the page can move on meanwhile", async () => {
    const page = await open(PAGE);
    const code = assemble('(module (func (export "spin") (loop br 0)))');
    await openFile(page, "spin.wasm.gz", gzipSync(code));
    await page.click("button:text-is('Run')");
    expect(await fact(page, "Failed")).toMatch(/gas/i);
    await page.click("button:text-is('Run')");
    await page.click("#examples button");
    expect(await fact(page, "Fee")).toBe(TRANSFER_FEE);
  });

  test.each([
    ["half a document", '{"signer_id": ', /JSON/],
    [
      "an RPC error",
      '{"jsonrpc":"2.0","id":1,"error":{"cause":{"name":"UNKNOWN_TRANSACTION"}}}',
      /UNKNOWN_TRANSACTION/,
    ],
    ["a protocol config", '{"runtime_config": {}}', /near-cost params/],
    ["a transaction's hash", "3CfyCiyjefMDj7XSka2gPqLWugif6TK8LjfQBqRxgTYb", /hash/],
  ])("%s gets a message, and leaves no figure behind", async (_, text, message) => {
    const page = await open(PAGE);
    await fact(page, "Fee");
    await page.fill("#text", text);
    expect(await shown(page, "[role=alert]")).toMatch(message);
    expect(await page.textContent("#report")).toBe("");
    expect(await page.isVisible("#save-html")).toBe(false);
  });

  test("a gas price that is unclear gets a message until it is mended", async () => {
    const page = await open(PAGE);
    await page.fill("[name=gasPrice]", "100,000,000");
    expect(await shown(page, "#problem")).toContain("comma");
    await page.fill("[name=gasPrice]", "100000000");
    expect(await fact(page, "Fee")).toBe(TRANSFER_FEE);
  });

  test("hostile method and file names stay text", async () => {
    const page = await open(PAGE);
    const name = HOSTILE.slice(0, 6).join("");
    await page.fill(
      "#text",
      transactionOf({ FunctionCall: { method_name: name, args: "", gas: 1, deposit: "0" } }),
    );
    expect(await shown(page, "#report table")).toContain(escapeControls(name));

    const exported = Buffer.from(name).toString("hex").replace(/../g, "\\$&");
    await openFile(page, HOSTILE[1], Buffer.from(assemble(`(module (func (export "${exported}")))`)));
    await page.click("button:text-is('Run')");
    expect(await fact(page, "Returned")).toBe("nothing");
    expect(await page.textContent("[name=method]")).toBe(escapeControls(name));
    expect(await page.textContent("#file-name")).toContain(HOSTILE[1]);
    expect(await page.evaluate(() => [window.hacked, document.images.length])).toEqual([undefined, 0]);
  });

  test("works by keyboard alone, and names every control", async () => {
    const page = await open(PAGE);
    // Past the file button and the text, to the fifth example.
    for (let presses = 0; presses < 7; presses++) await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    expect(await fact(page, "Runs")).toBe("yes");
    // Past the last example, the protocol, network, gas price and method, to the deposit.
    for (let presses = 0; presses < 6; presses++) await page.keyboard.press("Tab");
    await page.keyboard.type("1 NEAR\n");
    expect(await fact(page, "Returned")).toBe("1");
    expect(await page.locator("main").ariaSnapshot()).not.toMatch(
      /- (button|textbox|combobox|checkbox)(:|$)/m,
    );
  });

  test("saves the report as a file that draws its own flame graph, and copies it as Markdown", async () => {
    const page = await open(PAGE, { permissions: ["clipboard-read", "clipboard-write"] });
    await fact(page, "Fee");
    await page.click("#copy-markdown");
    await page.waitForSelector("text=Copied");
    expect(await page.evaluate(() => navigator.clipboard.readText())).toContain(`**Fee**: ${TRANSFER_FEE}`);

    await page.click("#examples >> text=Outcome");
    await fact(page, "Reconciled");
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save-html")]);
    const path = join(scratchFolder(), download.suggestedFilename());
    await download.saveAs(path);
    await (await open(pathToFileURL(path).href)).waitForSelector('.flame g[name="storage"]');
  });

  test("is served on loopback, and may not connect even to its own server", async () => {
    const server = spawn(process.execPath, [projectPath("scripts/serve-page.mjs"), site], {
      env: { ...process.env, PORT: "0" },
    });
    onTestFinished(() => server.kill());
    const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(await once(server.stdout, "data"));
    const page = await open(url);
    expect(await fact(page, "Fee")).toBe(TRANSFER_FEE);
    page.removeAllListeners("console");
    expect(
      await page.evaluate(() =>
        fetch("/").then(
          () => "sent",
          () => "refused",
        ),
      ),
    ).toBe("refused");
  });
});
