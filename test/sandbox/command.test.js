import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, it, onTestFinished } from "vitest";
import { stringifyJson } from "../../src/input/json.ts";
import { example } from "../simulator/contracts.js";
import { BIN, runProgram, scratchFolder } from "../support/cli.js";
import { projectPath, readJson } from "../support/records.js";
import { accountRecords, clientOf } from "../support/sandbox.js";
import { call, NEAR, TGAS } from "../support/world.js";

const SANDBOX = projectPath(readJson(projectPath("package.json")).bin["near-cost-sandbox"]);
const nearSandbox = (home, ...args) => runProgram(process.execPath, [SANDBOX, "--home", home, ...args]);

function started(...args) {
  const child = spawn(process.execPath, args);
  onTestFinished(() => child.kill("SIGKILL"));
  return child;
}

async function running(home) {
  const address = join(home, "data", "address.json");
  rmSync(address, { force: true });
  const child = started(
    SANDBOX,
    "--home",
    home,
    "run",
    "--rpc-addr",
    "0.0.0.0:0",
    "--network-addr",
    "0.0.0.0:0",
  );
  const printed = [];
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (part) => printed.push(`${part}`));
  while (!existsSync(address) && child.exitCode === null) await sleep(10);
  return { ...clientOf(readJson(address).url), child, printed };
}

function editGenesis(home, edit) {
  const path = join(home, "genesis.json");
  writeFileSync(path, stringifyJson(edit(readJson(path))));
}

it("starts from an edited genesis, prints nothing, and restarts from its own dump", async () => {
  const home = join(scratchFolder(), "not", "there", "yet");
  expect(await nearSandbox(home, "init", "--fast", "--chain-id", "mine")).toEqual({
    status: 0,
    stdout: "",
    stderr: "",
  });
  const added = [
    ...accountRecords("alice.near"),
    ...accountRecords("app.near", { code: example("counter") }),
  ];
  editGenesis(home, (genesis) => ({
    ...genesis,
    protocol_version: 85,
    records: [...genesis.records, ...added],
  }));
  const node = await running(home);
  expect(await node.result("status")).toMatchObject({
    chain_id: "mine",
    protocol_version: 85,
    latest_protocol_version: 88,
  });
  await node.send("alice.near", "app.near", call("increment", 10n * TGAS));

  for (const flags of [[], ["--stream"]])
    expect((await nearSandbox(home, "view-state", "dump-state", ...flags)).status).toBe(0);
  expect(readJson(join(home, "output", "records.json"))).toEqual(readJson(join(home, "output.json")).records);
  const account = await node.query("view_account", "app.near");
  node.child.kill("SIGTERM");
  expect([await once(node.child, "close"), node.printed]).toEqual([[0, null], []]);
  expect((await nearSandbox(home, "view-state", "dump-state")).stderr).toContain("no sandbox is running");

  const again = await running(join(home, "output"));
  expect(await again.query("view_account", "app.near")).toMatchObject({
    amount: account.amount,
    storage_usage: account.storage_usage,
  });
  await again.send("alice.near", "app.near", call("increment", 10n * TGAS));
  expect(`${await again.view("app.near", "count_of", "alice.near")}`).toBe("2");
});

it("names what is wrong with a home", async () => {
  const home = scratchFolder();
  expect(await nearSandbox(home, "run")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Run init"),
  });
  await nearSandbox(home, "init");
  // nearcore derives this key from the text "near".
  expect(readJson(join(home, "genesis.json")).records[3].AccessKey.public_key).toBe(
    "ed25519:546XB2oHhj7PzUKHiH9Xve3Ze5q1JiW2WTh6abXFED3c",
  );
  expect((await nearSandbox(home, "init")).stderr).toContain("has a genesis already");
  editGenesis(home, (genesis) => ({
    ...genesis,
    records: [{ Account: { account_id: "a.near", account: {} } }],
  }));
  expect((await nearSandbox(home, "run")).stderr).toMatch(
    /genesis.json: records\[0\].Account.account.amount: missing/,
  );
});

it("starts by hand, with a URL and a key that near-api-js can use", async () => {
  const { Account } = await import("near-api-js");
  const child = started(BIN, "sandbox", "--port", "0", "--json");
  const { url, account_id, secret_key } = JSON.parse((await once(child.stdout, "data"))[0]);
  await new Account(account_id, url, secret_key).transfer({ receiverId: "near", amount: NEAR });
  expect(await clientOf(url).balance("near")).toBe(1_000_000_001n * NEAR);
});
