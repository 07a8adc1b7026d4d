import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { describe, it } from "vitest";
import { parseJson } from "../../src/input/json.ts";

export const projectPath = (...parts) => join(fileURLToPath(new URL("../..", import.meta.url)), ...parts);
export const sharedPath = (...parts) => projectPath("..", "shared", ...parts);

export function readText(path) {
  const bytes = readFileSync(path);
  return (path.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString();
}

export const readJson = (path) => parseJson(readText(path));
export const readLines = (path) => readText(path).trimEnd().split("\n").map(parseJson);
export const vectors = (kind) => readLines(projectPath("vectors", `${kind}.ndjson.gz`));

/** The names and parsed contents of the JSON files in a folder of ../shared. */
export const sharedFiles = (...parts) =>
  readdirSync(sharedPath(...parts)).map((name) => [name, readJson(sharedPath(...parts, name))]);

/** A suite that reads ../shared: skipped aloud without it, and a failure in CI. It is not among the quick tests. */
export function describeShared(name, suite) {
  if (import.meta.env.MODE === "quick") return it.skip(`${name} (reads ../shared)`);
  if (existsSync(sharedPath())) return describe(name, suite);
  if (process.env.CI) {
    return it(name, () => {
      throw new Error("../shared is missing, and CI needs it");
    });
  }
  process.stderr.write(`skipped, ../shared is missing: ${name}\n`);
  return it.skip(`${name} (needs ../shared)`);
}
