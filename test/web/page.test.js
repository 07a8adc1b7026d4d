import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { escapeControls } from "../../src/report/escape.ts";
import { formatKey } from "../../src/transaction/keys.ts";
import { assemble } from "../deploy/assemble.js";
import { keyOfView, log, puppet, setAnswer } from "../preview/puppet.js";
import { HOSTILE } from "../report/samples.js";
import { describeInChromium } from "../support/browser.js";
import { scratchFolder } from "../support/cli.js";
import { projectPath } from "../support/records.js";
import { sandboxWith } from "../support/sandbox.js";
import { keyOf } from "../support/world.js";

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

async function drop(page, name, buffer) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    },
    [name, [...buffer]],
  );
  await page.dispatchEvent(".masthead", "drop", { dataTransfer });
}

test("the page's policy allows connections only over https and to this machine", () => {
  const [, policy] = /Content-Security-Policy" content="([^"]*)"/.exec(readFileSync(new URL(PAGE), "utf8"));
  expect(policy.split("; ").filter((rule) => /^(default|connect)-src/.test(rule))).toEqual([
    "default-src 'none'",
    "connect-src https: http://127.0.0.1:* http://localhost:*",
  ]);
});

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
    new Set([
      "../index.ts",
      "../vm.ts",
      "../preview.ts",
      "../rpc/index.ts",
      "../report/index.ts",
      "../input/hints.ts",
    ]),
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
      // The confirm screen's example adds a full-access key.
      expect(await page.locator("#report .bad").count()).toBe(seen.at(-1) === "its confirm screen" ? 1 : 0);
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
      "its confirm screen",
    ]);
    await page.click("#examples >> text=Dry run");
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
    await drop(
      page,
      "outcome.json.gz",
      gzipSync(Buffer.from(`\ufeff${example("outcomes/callback.json")}`, "utf16le")),
    );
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
    // Past two examples, the protocol, network, gas price and method, to the deposit.
    for (let presses = 0; presses < 7; presses++) await page.keyboard.press("Tab");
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

  test("is served on loopback, and may load nothing even from its own server", async () => {
    const server = spawn(process.execPath, [projectPath("scripts/serve-page.mjs"), site], {
      env: { ...process.env, PORT: "0" },
    });
    onTestFinished(() => server.kill());
    const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(await once(server.stdout, "data"));
    const page = await open(url);
    expect(await fact(page, "Fee")).toBe(TRANSFER_FEE);
    page.removeAllListeners("console");
    const broken = await page.evaluate(
      () =>
        new Promise((resolve) => {
          document.addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
          new Image().src = "/";
        }),
    );
    expect(broken).toBe("img-src");
  });
});

describeInChromium("the page's confirm screen", (open) => {
  const SYMBOL = `<img src=x>\u202e${"W".repeat(20)}`;
  const [TOKEN_ID, LONG_ID] = [`${"t".repeat(59)}.near`, "f".repeat(64)];
  const code = puppet({ ft_balance_of: '"0"', ft_metadata: undefined });
  const values = {
    [keyOfView("ft_balance_of", { account_id: "alice.near" })]: '"5000000"',
    [keyOfView("ft_metadata")]: Buffer.from(JSON.stringify({ symbol: SYMBOL, decimals: 6 })).toString(
      "latin1",
    ),
  };
  const steps = Buffer.concat([
    setAnswer("ft_balance_of", { account_id: "alice.near" }, "3500000"),
    setAnswer("ft_balance_of", { account_id: LONG_ID }, "1500000"),
    log(`Transfer 1500000 from alice.near to ${LONG_ID}`),
  ]);
  const act = { method_name: "act", args: steps.toString("base64"), gas: 1e14, deposit: "0" };
  const addKey = { public_key: formatKey(keyOf(9)), access_key: { nonce: 0, permission: "FullAccess" } };
  const REQUEST = JSON.stringify({
    transactions: [
      { receiverId: TOKEN_ID, actions: [{ FunctionCall: act }] },
      { receiverId: "alice.near", actions: [{ AddKey: addKey }] },
    ],
  });

  /** The page beside a sandbox, with every request that the browser makes over HTTP. */
  async function openWithNode(options) {
    const sandbox = await sandboxWith({ accounts: { [TOKEN_ID]: { code, values } } });
    const page = await open(PAGE, { offline: false, ...options }, sandbox.url);
    const requests = [];
    page.context().on("request", (request) => request.url().startsWith("http") && requests.push(request));
    return { ...sandbox, page, requests, host: new URL(sandbox.url).host };
  }

  test("comes from a pasted request and a dropped state, and nothing is requested", async () => {
    const { page, requests } = await openWithNode();
    // An example's state must not outlast the example.
    await page.click("#examples >> text=Confirm screen");
    await page.fill("#text", `${example("wallet-request.json")}`);
    expect(await shown(page, "#problem")).toContain("under Signer");
    await page.fill("#signer", "alice.near");
    expect(await shown(page, "#status")).toContain("its estimate");
    await drop(page, "state.json.gz", gzipSync(example("state.json")));
    // carol.near is not in that state.
    expect(await shown(page, "#report .bad")).toMatch(/Transaction 2 will fail.*carol\.near/);
    expect(await page.textContent("#state-name")).toContain("state.json.gz");
    await page.click("#unload-state");
    expect(await shown(page, "#status")).toContain("its estimate");
    await drop(page, "faulty.json", Buffer.from('{"accounts": {"alice.near": {"amount": "much"}}}'));
    expect(await shown(page, "#problem")).toMatch(/^faulty\.json: .*amount/);
    expect([requests, await page.textContent("#privacy")]).toEqual([[], "Nothing has left this tab."]);
  });

  test("asks a node only when the button is pressed, and lists all that it sent", async () => {
    const { page, requests, url, host } = await openWithNode();
    await page.fill("#node", url);
    await page.fill("#text", REQUEST);
    expect(await page.textContent("#offer")).toContain(`This tells ${host}`);
    await page.click("#ask");
    expect(await shown(page, "#problem")).toContain("under Signer");
    await page.fill("#signer", "alice.near");
    await shown(page, "#report");
    expect([requests, await page.textContent("#privacy")]).toEqual([[], "Nothing has left this tab."]);

    await page.click(`button:text-is("Ask ${host}")`);
    expect(await shown(page, "#report")).toContain("gets full control of alice.near");
    expect(await page.textContent("#privacy")).toBe(`This tab has asked ${host} for state.`);
    const sent = requests.map((request) => request.postDataJSON());
    expect((await page.locator("#sent li").allTextContents()).sort()).toEqual(
      sent.map(({ method, params }) => `${method} ${JSON.stringify(params)}`).sort(),
    );
    expect(new Set(sent.map(({ method }) => method))).toEqual(
      new Set(["block", "EXPERIMENTAL_protocol_config", "query"]),
    );
    expect(JSON.stringify(sent)).not.toContain("call_function");

    await page.fill("#signer", "bob.near");
    expect(await shown(page, "#status")).toContain("its estimate");
    expect(requests).toHaveLength(sent.length);
    expect(await page.textContent("#privacy")).toContain(host);
  });

  test("fits a phone with long ids and keys, and a hostile symbol stays text", async () => {
    const { page, url } = await openWithNode({ viewport: { width: 360, height: 700 } });
    await page.fill("#text", REQUEST);
    await page.fill("#signer", "alice.near");
    await page.fill("#node", url);
    await page.press("#node", "Enter");
    const screen = await shown(page, "#report");
    expect(screen).toContain(escapeControls(SYMBOL));
    expect(screen).toContain("-1.5 ");
    await page.click("#sent summary");
    expect(await page.evaluate(() => [document.documentElement.scrollWidth, document.images.length])).toEqual(
      [360, 0],
    );
  });

  test("says why a node can't be used, and keeps the key in its URL out of sight", async () => {
    const { page, url, host, close } = await openWithNode();
    await page.fill("#node", host);
    expect([await page.isDisabled("#ask"), await page.textContent("#offer")]).toEqual([
      true,
      expect.stringContaining("must start with https://"),
    ]);
    await close();
    page.removeAllListeners("console");
    await page.fill("#node", `${url}?apiKey=made-up-secret`);
    await page.click("#ask");
    expect(await shown(page, "#problem")).toContain("can't be reached");
    expect(await page.textContent("body > main")).not.toContain("made-up-secret");
    expect(await page.textContent("#privacy")).toBe(`This tab has asked ${host} for state.`);
  });
});
