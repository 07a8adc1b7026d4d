// A node's home folder, as `near-sandbox` lays it out.

import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { NearCostError } from "../../input/error.ts";
import { Field } from "../../input/field.ts";
import type { Json, JsonObject } from "../../input/json.ts";
import { isObject, readJson, stringifyJson } from "../../input/json.ts";
import { INPUT_LIMITS } from "../../input/limits.ts";
import { decodeText } from "../../input/text.ts";
import { RpcClient } from "../../rpc/client.ts";
import type { Genesis, InitOptions, KeyFile, NodeConfig } from "../../sandbox/genesis.ts";
import { genesisIn, newConfig, newGenesis, newKeyFile, nodeConfigIn } from "../../sandbox/genesis.ts";
import { handleIn, recordsIn } from "../../sandbox/records.ts";
import { accountIdIn } from "../../transaction/account-id.ts";
import { fileError, readFile } from "../files.ts";

const readJsonFile = <T>(path: string, read: (file: Field) => T): T =>
  readFile(path, (bytes) => read(new Field(readJson(decodeText(bytes)))));

function writeJson(folder: string, name: string, content: Json | KeyFile): void {
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, name), `${stringifyJson(content, 2)}\n`, {
      mode: name.endsWith("key.json") ? 0o600 : 0o644,
    });
  } catch (cause) {
    throw fileError("write", join(folder, name), cause);
  }
}

/** A key file that is there already is kept. */
function keyFileIn(home: string, name: string, make: () => KeyFile): KeyFile {
  if (!existsSync(join(home, name))) writeJson(home, name, make());
  return readJsonFile(join(home, name), (file) => ({
    account_id: accountIdIn(file.get("account_id")),
    public_key: handleIn(file.get("public_key")),
    secret_key: (file.get("secret_key").optional ?? file.get("private_key")).string(),
  }));
}

export function initHome(
  home: string,
  options: InitOptions & { accountId?: string | undefined; testSeed?: string | undefined },
): void {
  if (existsSync(join(home, "genesis.json")))
    throw new NearCostError("FILE_ERROR", `${home} has a genesis already`, {
      hint: "Use run, or give another --home",
    });
  const validator = keyFileIn(home, "validator_key.json", () =>
    newKeyFile(options.accountId ?? "test.near", options.testSeed),
  );
  keyFileIn(home, "node_key.json", () => newKeyFile("node"));
  writeJson(home, "config.json", newConfig(options));
  writeJson(home, "genesis.json", newGenesis(validator, options));
}

export function readHome(home: string): { genesis: Genesis; config: NodeConfig } {
  if (!existsSync(join(home, "config.json")))
    throw new NearCostError("FILE_ERROR", `${home} has no config.json`, {
      hint: "Run init with this --home first",
    });
  const { config, genesisFile, recordsFile } = readJsonFile(join(home, "config.json"), (file) => ({
    config: nodeConfigIn(file),
    genesisFile: file.get("genesis_file").optional?.string() ?? "genesis.json",
    recordsFile: file.get("genesis_records_file").optional?.string(),
  }));
  const records = recordsFile === undefined ? undefined : readJsonFile(resolve(home, recordsFile), recordsIn);
  return { config, genesis: readJsonFile(resolve(home, genesisFile), (file) => genesisIn(file, records)) };
}

/** The state is in the running node's memory, so a second process finds the node by this file. */
const ADDRESS = { folder: "data", name: "address.json" };

export function noteAddress(home: string, url: string, genesis_hash: string): void {
  writeJson(join(home, ADDRESS.folder), ADDRESS.name, { version: 1, url, genesis_hash });
}

async function fetchDump(home: string): Promise<JsonObject> {
  const path = join(home, ADDRESS.folder, ADDRESS.name);
  const noted = existsSync(path) ? readJsonFile(path, (file) => file.object()) : {};
  const client =
    typeof noted.url === "string" &&
    new RpcClient({ url: noted.url, retries: 0, maxAnswerBytes: INPUT_LIMITS.documentBytes });
  // After a node has ended, another may have got its port.
  const status = client && (await client.call("status", []).catch(() => undefined));
  if (client && isObject(status) && status.genesis_hash === noted.genesis_hash)
    return (await client.call("sandbox_dump_state", [])) as JsonObject;
  throw new NearCostError("FILE_ERROR", `no sandbox is running in ${home}`, {
    hint: "Its state is kept in memory, so dump it before you stop it",
  });
}

/** Writes `output.json`, or with `stream` a folder `output` that is a home of its own. */
export async function dumpState(home: string, stream: boolean): Promise<void> {
  const genesis = await fetchDump(home);
  if (!stream) return writeJson(home, "output.json", genesis);
  const output = join(home, "output");
  const copyOf = (name: string) => readJsonFile(join(home, name), (file) => file.object() as JsonObject);
  writeJson(output, "genesis.json", { ...genesis, records: [] });
  writeJson(output, "records.json", genesis.records as Json);
  writeJson(output, "config.json", {
    ...copyOf("config.json"),
    genesis_file: "genesis.json",
    genesis_records_file: "records.json",
  });
  for (const name of ["node_key.json", "validator_key.json"]) writeJson(output, name, copyOf(name));
}
