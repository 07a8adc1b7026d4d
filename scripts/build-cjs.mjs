// Builds dist/cjs from dist/lib, for tools that can't require an ES module, such as Jest 29.
// The dependencies are bundled in: some are ES modules only, and others are under a browser's conditions.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build, transform } from "esbuild";
import { noticesOf } from "./browser-bundle.mjs";
import { ENTRY_POINTS } from "./entry-points.mjs";

const [FROM, TO] = ["dist/lib", "dist/cjs"];

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

// esbuild splits only ES modules. Their chunks give all entry points one copy of the code, and are converted afterwards.
const { outputFiles, metafile } = await build({
  entryPoints: ENTRY_POINTS.map(({ path }) => join(FROM, `${path}.js`)),
  outbase: FROM,
  outdir: TO,
  bundle: true,
  splitting: true,
  chunkNames: "chunks/[hash]",
  format: "esm",
  platform: "browser",
  target: "es2022",
  legalComments: "none",
  metafile: true,
  write: false,
});

rmSync(TO, { recursive: true, force: true });
for (const { path, text } of outputFiles) {
  // "node" adds the list of names by which an ES module can import from the file.
  const options = { format: "cjs", platform: "node", supported: { "dynamic-import": false } };
  write(path, `"use strict";\n${(await transform(text, options)).code}`);
}

// TypeScript takes a declaration's format from the package.json above it, so CommonJS needs copies.
write(join(TO, "package.json"), '{ "type": "commonjs", "sideEffects": false }\n');
for (const name of readdirSync(FROM, { recursive: true }).filter((file) => file.endsWith(".d.ts")))
  write(join(TO, name), readFileSync(join(FROM, name), "utf8"));
write(join(TO, "THIRD-PARTY-NOTICES"), noticesOf(metafile).join("\n\n\n"));
