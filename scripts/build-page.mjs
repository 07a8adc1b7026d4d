// Builds the page as one file that needs nothing else: site/index.html, or in the folder given.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundle, inlined } from "./browser-bundle.mjs";
import { EXAMPLES } from "./page-examples.ts";

const folder = process.argv[2] ?? "site";

const worker = await bundle("src/web/worker.ts");
const define = { WORKER_SCRIPT: JSON.stringify(worker.text), EXAMPLES: JSON.stringify(EXAMPLES) };
const page = await bundle("src/web/page.ts", { define });
const script = inlined("script", {
  text: page.text,
  notices: [...new Set([...page.notices, ...worker.notices])],
});
const style = inlined("style", await bundle("src/web/page.css"));

// The worker inherits this policy. A policy can't be widened later, so it must allow any node that a user may type.
const policy = [
  "default-src 'none'",
  `script-src '${script.hash}' 'wasm-unsafe-eval'`,
  `style-src '${style.hash}'`,
  "connect-src https: http://127.0.0.1:* http://localhost:*",
  "worker-src blob:",
  "img-src data:",
  "base-uri 'none'",
  "form-action 'none'",
];
const parts = {
  policy: `<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">`,
  style: `<style>${style.text}</style>`,
  script: `<script>${script.text}</script>`,
};
const html = readFileSync("src/web/index.html", "utf8").replace(/<!-- (\w+) -->/g, (_, name) => parts[name]);

mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, "index.html"), html);
console.log(`Wrote ${join(folder, "index.html")}, ${Math.round(Buffer.byteLength(html) / 1024)} KiB`);
