// The size of what a wallet ships for each way to use the library. Run alone, it enforces the budgets.
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

export const BUNDLES = {
  pricing: { names: "decodeTransaction, scheduleFor, transactionCost", from: "near-cost", budget: 20_000 },
  estimate: { names: "estimateWithoutState, readTransaction", from: "near-cost", budget: 40_000 },
  preview: { names: "preview", from: "near-cost/preview", budget: 200_000 },
};

/** Minified and gzipped for a browser, from the built package. */
export async function bundleBytes({ names, from }) {
  const { outputFiles } = await build({
    stdin: {
      contents: `export { ${names} } from "${from}";`,
      resolveDir: fileURLToPath(new URL("..", import.meta.url)),
    },
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const [name, bundle] of Object.entries(BUNDLES)) {
    const bytes = await bundleBytes(bundle);
    console.log(`the ${name} bundle takes ${bytes} of ${bundle.budget} bytes`);
    if (bytes > bundle.budget) process.exitCode = 1;
  }
}
