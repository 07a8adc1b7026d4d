// A contract is its code, and its hash changes with every build. These names do not.

import { isObject } from "../../input/json.ts";

export interface ContractName {
  readonly name: string;
  readonly namedBy: "flag" | "file" | "metadata" | "account" | "hash";
}

/** What may name one code. */
interface Clues {
  readonly hash: string;
  readonly chosen?: string | undefined;
  /** The path, with `/`, of a wasm file that has the hash. */
  readonly file?: string | undefined;
  /** What its `contract_source_metadata` returns (NEP-330). */
  readonly metadata?: unknown;
  /** An account that has it on a live network. */
  readonly liveAccount?: string | undefined;
}

const SHORT_HASH = 8;
const LONGEST_NAME = 64;

const lastPart = (path: unknown): string | undefined =>
  typeof path === "string" ? path.split("/").findLast((part) => /\w/.test(part)) : undefined;

/** The built file's name, else the crate's folder, else the repository's name. A version or commit would not last. */
function nameInMetadata(metadata: unknown): string | undefined {
  if (!isObject(metadata)) return undefined;
  const build = isObject(metadata.build_info) ? metadata.build_info : {};
  const repository =
    typeof metadata.link === "string" && metadata.link.split(/[?#]|(?:\/-)?\/(?:tree|blob|commit)\//)[0];
  const name = lastPart(build.output_wasm_path) ?? lastPart(build.contract_path) ?? lastPart(repository);
  return name?.replace(/\.(?:wasm|git)$/, "").slice(0, LONGEST_NAME);
}

/** The best first. The last is like no other code's. */
function candidates({ hash, chosen, file, metadata, liveAccount }: Clues): ContractName[] {
  const path = file?.replace(/\.wasm$/, "");
  const all: [string | undefined, ContractName["namedBy"]][] = [
    [chosen, "flag"],
    [lastPart(path), "file"],
    [path, "file"],
    [nameInMetadata(metadata), "metadata"],
    [liveAccount, "account"],
    [`code-${hash.slice(0, SHORT_HASH)}`, "hash"],
    [hash, "hash"],
  ];
  return all.flatMap(([name, namedBy]) => (name ? { name, namedBy } : []));
}

const RANKS = ["flag", "file", "metadata", "account", "hash"];

/** A name for each hash, no two alike. Codes with an equal claim to a name all go on to their next. */
export function nameContracts(codes: readonly Clues[]): Map<string, ContractName> {
  const [named, taken] = [new Map<string, ContractName>(), new Set<string>()];
  const all = codes.map((clues) => ({ hash: clues.hash, names: candidates(clues) }));
  for (const rank of RANKS) {
    const claims = new Map<string, Set<string>>();
    const open = all
      .filter(({ hash }) => !named.has(hash))
      .map(({ hash, names }) => ({ hash, names: names.filter(({ namedBy }) => namedBy === rank) }));
    for (const { hash, names } of open)
      for (const { name } of names) claims.set(name, (claims.get(name) ?? new Set<string>()).add(hash));
    for (const { hash, names } of open) {
      const found = names.find(
        ({ name }) => name === hash || (claims.get(name)?.size === 1 && !taken.has(name)),
      );
      if (!found) continue;
      named.set(hash, found);
      taken.add(found.name);
    }
  }
  return named;
}
