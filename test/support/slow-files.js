// The files that `npm run test:quick` leaves out. Their imports decide, so there is no list to keep up.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";

const TESTS = fileURLToPath(new URL("..", import.meta.url));

/** What starts a process or a browser, or reads the built package. */
const SLOW_IMPORT =
  /^(?:node:child_process|playwright-core|typescript|near-cost(?:\/.*)?|(?:\.\.\/)+dist\/.*)$/;

/** What a file imports, itself or through the tests' own helpers. */
function importsOf(file, seen = new Set()) {
  if (!file.startsWith(TESTS) || seen.has(file)) return [];
  seen.add(file);
  const imports = readFileSync(file, "utf8").matchAll(/^(?:import|export)\b(?:[^;"]*\bfrom)? "([^"]+)"/gm);
  return [...imports].flatMap(([, name]) =>
    name.startsWith(".") ? [name, ...importsOf(join(dirname(file), name), seen)] : [name],
  );
}

export const slowTestFiles = () =>
  readdirSync(TESTS, { recursive: true })
    .filter((path) => /\.test\.[jt]s$/.test(path))
    .filter((path) => importsOf(join(TESTS, path)).some((name) => SLOW_IMPORT.test(name)))
    .map((path) => `test/${path.replaceAll(sep, "/")}`);
