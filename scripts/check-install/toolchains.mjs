// The installed package under TypeScript's older resolutions, and in a host that has only what React Native has.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { test } from "node:test";
import { createContext, runInContext } from "node:vm";
import { build } from "esbuild";
import ts from "typescript";
import { ENTRY_POINTS } from "../entry-points.mjs";

const forEachEntry = (line) => ENTRY_POINTS.map(({ name }, index) => line(name, index)).join("\n");

const TYPED = `${forEachEntry((name, index) => `export * as entry${index} from "${name}";`)}
import { formatNear } from "near-cost";
import { KnownState } from "near-cost/rpc";
import { executorsFor } from "near-cost/vm";
executorsFor(new KnownState());
// @ts-expect-error The types must not have decayed to any.
formatNear("1");`;

for (const [moduleResolution, module, ...files] of [
  ["node10", "commonjs", "typed.ts"],
  ["node10", "es2020", "typed.ts"],
  ["node16", "node16", "typed.cts", "typed.mts"],
]) {
  test(`TypeScript finds the types with ${moduleResolution} resolution, from ${module} modules`, () => {
    for (const file of files) writeFileSync(file, TYPED);
    const settings = {
      strict: true,
      target: "es2020",
      types: [],
      skipDefaultLibCheck: true,
      moduleResolution,
      module,
    };
    const program = ts.createProgram(files, ts.convertCompilerOptionsFromJson(settings, ".").options);
    assert.equal(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), ts.createCompilerHost({})), "");
  });
}

/** A new context has only the language itself: no TextDecoder, TextEncoder, Buffer or Response. These go too. */
const NOT_IN_HERMES = `
  for (const name of ["WebAssembly", "SharedArrayBuffer", "Atomics", "FinalizationRegistry", "Intl"]) delete globalThis[name];
  for (const { prototype } of [Array, Object.getPrototypeOf(Uint8Array)])
    for (const name of ["toSorted", "toReversed", "toSpliced", "with"]) delete prototype[name];
  delete String.prototype.isWellFormed;
  delete String.prototype.toWellFormed;`;

/** What React Native adds. Its URL has no `canParse`, and its signals no `reason` or `throwIfAborted`. */
const REACT_NATIVE = {
  setTimeout,
  clearTimeout,
  btoa,
  URL: class extends URL {
    static canParse = undefined;
  },
  AbortController: class {
    signal = Object.assign(new EventTarget(), { aborted: false });
    abort() {
      this.signal.aborted = true;
      this.signal.dispatchEvent(new Event("abort"));
    }
  },
};

const WALLET = `${forEachEntry((name) => `exports["${name}"] = require("${name}");`)}
exports.steps = require("./wallet.cjs");`;

for (const [folder, conditions] of [
  ["dist/lib", ["module"]],
  ["dist/cjs", []],
]) {
  test(`${folder} works with only what React Native has`, async () => {
    const { outputFiles } = await build({
      stdin: { contents: WALLET, resolveDir: "." },
      bundle: true,
      conditions: ["react-native", ...conditions],
      globalName: "wallet",
      write: false,
    });
    const [{ text }] = outputFiles;
    assert(text.includes(`near-cost/${folder}/`));
    // Today's Hermes has the other copying methods. This one is looked for off the wallet's path too.
    assert(!text.includes(".toSorted("), "Hermes has no toSorted");
    const steps = runInContext(`${NOT_IN_HERMES}\n${text}\nwallet.steps`, createContext({ ...REACT_NATIVE }));
    for (const step of Object.values(steps)) await step();
  });
}
