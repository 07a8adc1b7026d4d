// Writes the style and script of the HTML report as a module, with the hashes that its policy allows.
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { bundle } from "./browser-bundle.mjs";

async function inlined(name, entry) {
  const { text: code, notices } = await bundle(entry);
  const text = notices.length > 0 ? `${code}/*\n${notices.join("\n\n\n")}\n*/` : code;
  if (/<\/(script|style)|<!--/i.test(text)) throw new Error(`${entry} can't be put inside an HTML element`);
  const hash = `sha256-${createHash("sha256").update(text).digest("base64")}`;
  return `export const ${name}: { text: string; hash: string } = ${JSON.stringify({ text, hash })};\n`;
}

const parts = await Promise.all([
  inlined("STYLE", "src/web/report/report.css"),
  inlined("SCRIPT", "src/web/report/embedded.ts"),
]);
writeFileSync("src/report/html/generated.ts", `// Made by scripts/generate-report.mjs.\n${parts.join("")}`);
