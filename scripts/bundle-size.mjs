// The size of what a wallet ships for the three fixed functions. Run alone, it enforces the budget.
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

export const BUDGET_BYTES = 20_000;

/** Minified and gzipped for a browser, from the built package. */
export async function bundleBytes() {
  const { outputFiles } = await build({
    stdin: {
      contents: 'export { decodeTransaction, scheduleFor, transactionCost } from "near-cost";',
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
  const bytes = await bundleBytes();
  console.log(`the pricing bundle takes ${bytes} of ${BUDGET_BYTES} bytes`);
  process.exitCode = bytes <= BUDGET_BYTES ? 0 : 1;
}
