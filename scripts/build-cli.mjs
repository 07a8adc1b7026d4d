// Bundles the command for a quick start. It is CommonJS, which Node starts sooner than a module, and
// each heavy dependency is a file of its own that loads when one of its exports is first used.
import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build } from "esbuild";

const { version, bin, dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const outfile = bin["near-cost"];
const HEAVY =
  /^(?:@noble\/|@scure\/|yaml$|borsh$|bignumber\.js$|fflate$|node:(?:child_process|zlib|crypto)$)/;
const COMMON = {
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  minifyWhitespace: true,
  minifySyntax: true,
  logLevel: "warning",
};

/** The name of each dependency's own file, without its ending. */
const vendored = {};

function requestFor(path) {
  if (path.startsWith("node:")) return path;
  const name = path.replace(/^@|\.js$/g, "").replaceAll("/", "-");
  vendored[name] = path;
  return `./vendor/${name}.cjs`;
}

/** Stands in for a dependency, with a getter for each of its exports. */
const lazyDependencies = {
  name: "lazy-dependencies",
  setup(plugin) {
    plugin.onResolve({ filter: /./, namespace: "lazy" }, ({ path }) => ({ path, external: true }));
    plugin.onResolve({ filter: HEAVY }, ({ path }) => ({ path, namespace: "lazy" }));
    plugin.onLoad({ filter: /./, namespace: "lazy" }, async ({ path }) => ({
      contents: `let loaded;
        for (const name of ${JSON.stringify(Object.keys(await import(path)))}) {
          const get = () => (loaded ??= require("${requestFor(path)}"))[name];
          Object.defineProperty(exports, name, { enumerable: true, get });
        }`,
    }));
  },
};

await build({
  ...COMMON,
  entryPoints: ["src/cli/main.ts"],
  outfile,
  banner: { js: "#!/usr/bin/env node" },
  define: { PACKAGE_VERSION: JSON.stringify(version) },
  plugins: [lazyDependencies],
});
chmodSync(outfile, 0o755);
await build({
  ...COMMON,
  entryPoints: vendored,
  outdir: join(dirname(outfile), "vendor"),
  outExtension: { ".js": ".cjs" },
});

const notices = Object.keys(dependencies).flatMap((name) => {
  const folder = join("node_modules", name);
  const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
  return files.map((file) => `${name}\n\n${readFileSync(join(folder, file), "utf8")}`);
});
writeFileSync(join(dirname(outfile), "THIRD-PARTY-NOTICES"), notices.join("\n\n"));
