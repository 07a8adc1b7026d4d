// The installed package under Node, and its manual. Run in the folder where it is installed.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { ENTRY_POINTS } from "../entry-points.mjs";

const PACKAGE = "node_modules/near-cost";
const files = readdirSync(PACKAGE, { recursive: true });

/** Runs an ES module that has `loaded`: each entry point as imported and as required. */
function withBothFormats(flags, body) {
  const program = `
    import assert from "node:assert/strict";
    import { createRequire } from "node:module";
    const require = createRequire(import.meta.url);
    const names = ${JSON.stringify(ENTRY_POINTS.map(({ name }) => name))};
    const loaded = await Promise.all(names.map(async (name) => [await import(name), require(name)]));
    for (const step of Object.values(require("./wallet.cjs"))) await step();
    ${body}`;
  execFileSync(process.execPath, [...flags, "--input-type=module", "-e", program]);
}

test("where Node can require an ES module, there is one copy", () => {
  withBothFormats(
    [],
    "for (const [imported, required] of loaded) assert.deepEqual({ ...required }, { ...imported });",
  );
});

test("where it can't, the two formats have the same names and know each other's errors", () => {
  withBothFormats(
    ["--no-experimental-require-module"],
    `for (const [imported, required] of loaded) assert.deepEqual(Object.keys(required).sort(), Object.keys(imported));
    const [[imported, required]] = loaded;
    assert.notEqual(imported.NearCostError, required.NearCostError);
    assert.throws(() => imported.parseNear("1"), (error) => error instanceof required.NearCostError);
    assert.throws(() => required.parseNear("1"), (error) => error instanceof imported.NearCostError);`,
  );
});

test("each link and image of the README and the manual is installed", () => {
  const links = files
    .filter((file) => file.endsWith(".md"))
    .flatMap((file) =>
      [...readFileSync(join(PACKAGE, file), "utf8").matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, link]) =>
        join(dirname(file), link),
      ),
    );
  assert(links.includes("docs/page.png"));
  assert.deepEqual(
    links.filter((link) => !existsSync(join(PACKAGE, link))),
    [],
  );
});

test("the example suites' build output is not installed", () => {
  assert.deepEqual(
    files.filter((file) => /^examples.*\b(?:node_modules|target)$/.test(file)),
    [],
  );
});
