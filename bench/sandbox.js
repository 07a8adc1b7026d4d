import { execFileSync, spawn } from "node:child_process";
import { createHash, generateKeyPairSync, sign } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { Agent, request } from "node:http";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { encodeTransaction, formatKey, parsePublicKey } from "../dist/lib/index.js";
import { bounded, skipped, timesAsFast, timesAsLong } from "./rows.js";
import { environment, median, timeProcesses } from "./timing.js";
import { BIN, sharedFile } from "./workload.js";

const SANDBOX = BIN.replace(/\.cjs$/, "-sandbox.cjs");
const nodeAlone = (rounds) => timeProcesses(rounds, { args: ["-e", "0"] })[0];
const agent = new Agent({ keepAlive: true });

const { privateKey, publicKey } = generateKeyPairSync("ed25519");
const KEY = { type: "ed25519", bytes: Buffer.from(publicKey.export({ format: "jwk" }).x, "base64url") };

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Runs `init` and `run` as a test library does, and waits until the node answers. */
async function started(port, accountIds = []) {
  const home = mkdtempSync(join(tmpdir(), "near-cost-bench-"));
  execFileSync(process.execPath, [SANDBOX, "--home", home, "init", "--fast"], { env: environment });
  const genesis = JSON.parse(readFileSync(join(home, "genesis.json"), "utf8"));
  for (const account_id of accountIds) {
    const access_key = { nonce: 0, permission: "FullAccess" };
    genesis.records.push(
      { Account: { account_id, account: { amount: `${10n ** 30n}`, storage_usage: 0 } } },
      { AccessKey: { account_id, public_key: formatKey(KEY), access_key } },
    );
  }
  writeFileSync(join(home, "genesis.json"), JSON.stringify(genesis));
  const args = [SANDBOX, "--home", home, "run", "--rpc-addr", `127.0.0.1:${port}`];
  const child = spawn(process.execPath, args, { env: environment, stdio: "inherit" });
  async function ask(method, params) {
    const sent = request({
      port,
      host: "127.0.0.1",
      method: "POST",
      agent,
      headers: { "content-type": "application/json" },
    });
    const [response] = await once(
      sent.end(JSON.stringify({ jsonrpc: "2.0", id: 0, method, params })),
      "response",
    );
    const { result, error } = JSON.parse(await text(response));
    if (error || result.status?.Failure) throw new Error(JSON.stringify(error ?? result.status));
    return result;
  }
  while (child.exitCode === null && !(await ask("status", []).catch(() => false))) await sleep(2);
  async function stop() {
    child.kill();
    await once(child, "exit");
    rmSync(home, { recursive: true });
  }
  return { ask, stop, pid: child.pid };
}

/** A hash is spelt as a key is, without the curve's name. */
const newestHash = async ({ ask }) =>
  parsePublicKey(`ed25519:${(await ask("block", { finality: "final" })).header.hash}`).bytes;

const nonces = new Map();

function signed(signerId, receiverId, actions, blockHash) {
  const nonce = (nonces.get(signerId) ?? 0n) + 1n;
  nonces.set(signerId, nonce);
  const transaction = { signerId, receiverId, actions, blockHash, nonce, publicKey: KEY };
  const digest = createHash("sha256").update(encodeTransaction(transaction)).digest();
  const signature = { type: "ed25519", bytes: sign(null, digest, privateKey) };
  const signed_tx_base64 = Buffer.from(encodeTransaction({ ...transaction, signature })).toString("base64");
  return { signed_tx_base64, wait_until: "FINAL" };
}

const call = (methodName, args, deposit = 0n) => ({
  type: "FunctionCall",
  methodName,
  args: Buffer.from(JSON.stringify(args)),
  gas: 10n ** 13n,
  deposit,
});

async function startUp() {
  const [ours, theirs] = [[], []];
  for (let round = 0; round < 15; round++) {
    const [port, start] = [await freePort(), performance.now()];
    const node = await started(port);
    ours.push((performance.now() - start) * 1e6);
    await node.stop();
    theirs.push(nodeAlone(1));
  }
  const measure = "the sandbox's `init`, then `run` until it answers, against `node -e 0`";
  return timesAsLong(measure, [median(ours), median(theirs)], 6);
}

async function tokenTransfer(path) {
  const node = await started(await freePort(), ["token.near", "alice.near"]);
  async function send(from, ...actions) {
    const params = signed(from, "token.near", actions, await newestHash(node));
    const start = performance.now();
    await node.ask("send_tx", params);
    return (performance.now() - start) * 1e6;
  }
  await send(
    "token.near",
    { type: "DeployContract", code: readFileSync(path) },
    call("new", { owner_id: "alice.near", total_supply: "1000000" }),
    call("storage_deposit", { account_id: "bob.near" }, 10n ** 22n),
  );
  const times = [];
  for (let round = 0; round < 600; round++)
    times.push(await send("alice.near", call("ft_transfer", { receiver_id: "bob.near", amount: "1" }, 1n)));
  await node.stop();
  const measure = "a warm `ft_transfer` sent to it and awaited to FINAL, against `node -e 0`";
  return timesAsFast(measure, [median(times.slice(100)), nodeAlone(15)], 5);
}

/** Ten clients at once, since one at a time would take minutes. */
async function memory() {
  const senders = Array.from({ length: 10 }, (_, index) => `user${index}.near`);
  const node = await started(await freePort(), senders);
  const peakMegabytes = async (count) => {
    let peak = 0;
    for (let sent = 0; sent < count; sent += senders.length) {
      const hash = await newestHash(node);
      const transfers = senders.map((id) => signed(id, "near", [{ type: "Transfer", deposit: 1n }], hash));
      await Promise.all(transfers.map((params) => node.ask("send_tx", params)));
      if (sent % 1000 === 0)
        peak = Math.max(peak, Number(execFileSync("ps", ["-o", "rss=", "-p", `${node.pid}`])));
    }
    return Math.round(peak / 1024);
  };
  const [early, late] = [await peakMegabytes(30_000), await peakMegabytes(70_000)];
  await node.stop();
  const measure = "its peak memory up to 100,000 transactions, against up to 30,000";
  return bounded(
    measure,
    `${late} MB`,
    `${early} MB`,
    `${(late / early).toFixed(2)}×`,
    "steady",
    late < 1.2 * early,
  );
}

export default async function* () {
  const token = sharedFile("reference/contracts/token.wasm");
  yield await startUp();
  yield token ? await tokenTransfer(token) : skipped("`ft_transfer` on the sandbox");
  yield await memory();
  agent.destroy();
}
