// What the project's own files say about a suite: which wasm file a contract is, and why no node was started.

import { type Dirent, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { codeHash } from "../../transaction/hashes.ts";
import { exists } from "../files.ts";

/** A folder that is no project, such as a user's home, is not searched to its end. */
const MOST_FOLDERS = 20_000;
const SKIPPED = new Set([".git", ".fingerprint", "incremental"]);

const DOCKER = /\b(?:testcontainers|near-kit-sandbox)\b/;

/** The working folder, and those above it in its repository. */
function projectFolders(): string[] {
  const folders = [process.cwd()];
  for (let folder = process.cwd(); !exists(join(folder, ".git")); folder = dirname(folder)) {
    if (dirname(folder) === folder)
      return folders.filter((path, i) => i === 0 || exists(join(path, "Cargo.lock")));
    folders.push(dirname(folder));
  }
  return folders;
}

function orElse<T>(read: () => T, otherwise: T): T {
  try {
    return read();
  } catch {
    return otherwise;
  }
}

/** The nearest first, and those of dependencies last. */
function* wasmFiles(): Iterable<string> {
  const { CARGO_TARGET_DIR: target } = process.env;
  const [first, ...above] = projectFolders();
  const starts = [first as string, ...(target ? [resolve(target)] : []), ...above];
  const seen = new Set<string>();
  for (const start of starts) {
    const queue = [start];
    for (const folder of queue) {
      if (seen.has(folder) || seen.size >= MOST_FOLDERS) continue;
      seen.add(folder);
      const entries = orElse((): Dirent[] => readdirSync(folder, { withFileTypes: true }), []);
      for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
        const { name } = entry;
        if (!entry.isDirectory() && name.endsWith(".wasm")) yield join(folder, name);
        else if (entry.isDirectory() && !SKIPPED.has(name))
          (name === "node_modules" ? starts : queue).push(join(folder, name));
      }
    }
  }
}

export const hashOfFile = (path: string): string | undefined =>
  orElse(() => (statSync(path).isFile() ? codeHash(readFileSync(path)) : undefined), undefined);

/** For each code that a file holds, by its hash, that file's path from the working folder. */
export function findWasmFiles(codes: readonly { hash: string; size: number }[]): Map<string, string> {
  const [found, sizes] = [new Map<string, string>(), new Set(codes.map(({ size }) => size))];
  const wanted = new Set(codes.map(({ hash }) => hash));
  for (const path of wanted.size > 0 ? wasmFiles() : []) {
    const hash = sizes.has(orElse(() => statSync(path).size, -1)) ? hashOfFile(path) : undefined;
    if (hash !== undefined && wanted.delete(hash)) found.set(hash, relative(".", path).split(sep).join("/"));
    if (wanted.size === 0) break;
  }
  return found;
}

/** Why a suite that ran may have started no sandbox of ours. */
export function whyNoNode(exitCode: number): string {
  const network = process.env.NEAR_WORKSPACES_NETWORK;
  if (network && network !== "sandbox")
    return `No node was started: NEAR_WORKSPACES_NETWORK is ${network}, so near-workspaces uses that network. Unset it.`;
  const manifests = projectFolders().flatMap((folder) =>
    ["Cargo.lock", "Cargo.toml", "package.json"].map((name) => join(folder, name)),
  );
  const docker = manifests.find((path) => DOCKER.test(orElse(() => readFileSync(path, "utf8"), "")));
  if (docker)
    return `No node was started: the suite seems to be set up for Docker, since ${relative(".", docker)} names a library that starts containers. A node in a container, as the crates near-kit and near-kit-sandbox start, is out of reach. Start it with near-workspaces or near-sandbox.`;
  if (exitCode !== 0) return `No node was started: the command ended first, with exit code ${exitCode}.`;
  return "No node was started. The suite must start one with near-workspaces, near-sandbox or npm's near-kit, which find ours by NEAR_SANDBOX_BIN_PATH. Unit tests start none, nor does a suite that names its own binary, a node's URL or a Docker image.";
}
