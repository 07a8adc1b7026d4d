// Bundles the command for a quick start: one script with its bytecode (see src/cli/launch.ts), and a
// file for each heavy dependency, which loads when one of its exports is first used.
import { isAscii } from "node:buffer";
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { build } from "esbuild";

const { version, bin, dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const outfile = bin["near-cost"];
const folder = dirname(outfile);
const HEAVY = /^(?:@noble\/|yaml$|bignumber\.js$|fflate$|node:(?:child_process|zlib|crypto|http|net)$)/;
const ALWAYS_USED = "@noble/hashes/utils.js";
/** Exports that Node has itself. Hashing a contract in cold JavaScript takes a tenth of a dry run. */
const NATIVE = {
  "@noble/hashes/sha2.js": `sha256: (bytes) => new Uint8Array((crypto ??= require("node:crypto")).hash("sha256", bytes, "buffer"))`,
};
const COMMON = {
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  minify: true,
  legalComments: "none",
  logLevel: "warning",
};

/** The name of each dependency's own file, without its ending. */
const vendored = { "report-assets": "./src/report/html/generated.ts" };

function requestFor(path) {
  if (path.startsWith("node:")) return path;
  const name = path.replace(/^@|\.js$/g, "").replaceAll("/", "-");
  vendored[name] = path;
  return `./vendor/${name}.cjs`;
}

const sources = readdirSync("src", { recursive: true }).filter((name) => name.endsWith(".ts"));
const words = new Set(sources.flatMap((name) => readFileSync(join("src", name), "utf8").match(/\w+/g)));

/** Each getter is copied at start-up for every module that imports it, so those that src never names are left out. */
const namedExports = async (path) => Object.keys(await import(path)).filter((name) => words.has(name));

/** Stands in for a dependency, with a getter for each of its exports. */
const lazyDependencies = {
  name: "lazy-dependencies",
  setup(plugin) {
    plugin.onResolve({ filter: /./, namespace: "lazy" }, ({ path }) => ({ path, external: true }));
    plugin.onResolve({ filter: /html\/generated\.ts$/ }, () => ({
      path: "./vendor/report-assets.cjs",
      external: true,
    }));
    plugin.onResolve({ filter: HEAVY }, ({ path }) =>
      path === ALWAYS_USED ? undefined : { path, namespace: "lazy" },
    );
    plugin.onLoad({ filter: /./, namespace: "lazy" }, async ({ path }) => ({
      contents: `let loaded, crypto;
        const native = { ${NATIVE[path] ?? ""} };
        for (const name of ${JSON.stringify(await namedExports(path))}) {
          const get = () => native[name] ?? (loaded ??= require("${requestFor(path)}"))[name];
          Object.defineProperty(exports, name, { enumerable: true, get });
        }`,
    }));
  },
};

rmSync(folder, { recursive: true, force: true });
for (const launcher of Object.values(bin)) {
  await build({
    ...COMMON,
    entryPoints: ["src/cli/launch.ts"],
    outfile: launcher,
    minify: false,
    banner: { js: "#!/usr/bin/env node" },
  });
  chmodSync(launcher, 0o755);
}

copyFileSync("src/cli/sandbox/near-sandbox.sh", join(folder, "near-sandbox"));
chmodSync(join(folder, "near-sandbox"), 0o755);

/** Leaves out the VM, and the other requests and commands that the index.ts of src/api and src/cli/commands list. */
const estimateOnly = {
  name: "estimate-only",
  setup(plugin) {
    plugin.onResolve({ filter: /\.ts$/ }, ({ path, importer, kind }) => {
      const isOther = basename(importer) === "index.ts" && path !== "./estimate.ts";
      const isLeftOut = kind === "dynamic-import" && (isOther || path.includes("/simulator/"));
      return isLeftOut ? { path, external: true } : undefined;
    });
  },
};

const PROGRAMS = {
  "commands.js": ["src/cli/main.ts"],
  "estimate.js": ["src/cli/main.ts", estimateOnly],
  "near-sandbox.js": ["src/cli/sandbox/main.ts"],
};
for (const [name, [entry, ...plugins]] of Object.entries(PROGRAMS)) {
  await build({
    ...COMMON,
    entryPoints: [entry],
    outfile: join(folder, name),
    banner: { js: "(function (require) {" },
    footer: { js: "})" },
    define: { PACKAGE_VERSION: JSON.stringify(version) },
    plugins: [lazyDependencies, ...plugins],
  });
  // It is read as Latin-1, which is quickest. The bundler escapes strings, but not patterns or tagged templates.
  if (!isAscii(readFileSync(join(folder, name)))) throw new Error(`${name} is not ASCII: use an escape`);
}
await build({
  ...COMMON,
  entryPoints: vendored,
  outdir: join(folder, "vendor"),
  outExtension: { ".js": ".cjs" },
});

const notices = Object.keys(dependencies).flatMap((name) => {
  const installed = join("node_modules", name);
  const files = readdirSync(installed).filter((file) => /^licen[cs]e/i.test(file));
  return files.map((file) => `${name}\n\n${readFileSync(join(installed, file), "utf8")}`);
});
writeFileSync(join(folder, "THIRD-PARTY-NOTICES"), notices.join("\n\n"));

// Bytecode is saved after a sample run, so that it covers the functions that such a run calls.
const home = join(folder, "sample-home");
const SAMPLES = {
  relay: [outfile, "relay", "examples/delegate.txt", "--relayer", "relay.near"], // serves the other commands too
  run: [outfile, "run", "examples/counter.wasm", "increment"],
  estimate: [outfile, "estimate", "--from", "alice.near", "--to", "bob.near", "--transfer", "1 NEAR"],
  "near-sandbox": [bin["near-cost-sandbox"], "--home", home, "init"],
};
const SAVE = `process.on("exit", () => require("node:fs").writeFileSync(process.env.BYTECODE, launched.program.createCachedData()));
  const launched = require(require("node:path").resolve(process.argv[1]));
  process.execArgv.length = 0;`;
for (const [command, args] of Object.entries(SAMPLES)) {
  const env = { BYTECODE: join(folder, `${command}.bytecode`) };
  execFileSync(process.execPath, ["-e", SAVE, ...args], { env });
}
rmSync(home, { recursive: true });
