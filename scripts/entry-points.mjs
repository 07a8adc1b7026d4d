// The library's entry points. `exports` in package.json is their one list.
import { readFileSync } from "node:fs";

const { exports } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));

/** `name` is what a user imports, and `path` is its file below src or a build's folder, with no ending. */
export const ENTRY_POINTS = Object.entries(exports)
  .filter(([, target]) => target.types)
  .map(([subpath, target]) => ({
    name: `near-cost${subpath.slice(1)}`,
    path: target.default.replace(/^\.\/dist\/lib\/|\.js$/g, ""),
  }));
