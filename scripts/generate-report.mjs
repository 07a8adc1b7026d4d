// Writes the style and script of the HTML report as a module.
import { writeFileSync } from "node:fs";
import { bundle, inlined } from "./browser-bundle.mjs";

const constant = async (tag, entry) =>
  `export const ${tag.toUpperCase()}: { text: string; hash: string } = ${JSON.stringify(inlined(tag, await bundle(entry)))};\n`;

const style = await constant("style", "src/web/report/report.css");
const script = await constant("script", "src/web/report/embedded.ts");
writeFileSync("src/report/html/generated.ts", `// Made by scripts/generate-report.mjs.\n${style}${script}`);
