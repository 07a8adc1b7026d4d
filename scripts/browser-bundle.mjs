// Bundles code for a browser, with the licence of every package that ends up in it.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const text = file ? readFileSync(join(folder, file), "utf8").replace(/\r/g, "").trim() : "";
  return `${name} ${version} (${license})\n\n${text}`;
}

/** The licence of each package that is in a build's output. */
export function noticesOf(metafile) {
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.entries(output.inputs));
  const folders = inputs.flatMap(
    ([path, { bytesInOutput }]) => (bytesInOutput > 0 && PACKAGE_FOLDER.exec(path)) || [],
  );
  return [...new Set(folders)].sort().map(noticeOf);
}

/** The minified `text` of a script or style sheet, and the `notices` that must travel with it. */
export async function bundle(entry, options = {}) {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    legalComments: "none",
    metafile: true,
    write: false,
    // The flame graph's own style sheet gives way to ours.
    loader: entry.endsWith(".css") ? {} : { ".css": "empty" },
    ...options,
  });
  return { text: outputFiles[0].text, notices: noticesOf(metafile) };
}

/** A bundle as the `text` of an HTML element, with the `hash` by which a content security policy allows it. */
export function inlined(tag, { text: code, notices }) {
  const text = notices.length > 0 ? `${code}/*\n${notices.join("\n\n\n")}\n*/` : code;
  if (new RegExp(`</${tag}|<!--`, "i").test(text)) throw new Error(`the bundle would end its <${tag}> early`);
  return { text, hash: `sha256-${createHash("sha256").update(text).digest("base64")}` };
}
