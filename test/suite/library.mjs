// Stands for a suite and its library. It starts as many nodes as its argument says, prints where they are, and exits
// with the code that its input gives. Like a suite that crashed, it ends no node and removes no home.
import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";

const program = process.env.NEAR_SANDBOX_BIN_PATH;

async function startNode() {
  const home = mkdtempSync(join(tmpdir(), "home-"));
  execFileSync(program, ["--home", home, "init", "--fast"]);
  // In a group of its own, as near-kit starts it, and with no variables, as under NEAR_WORKSPACES_DEBUG.
  const options = { detached: true, stdio: "ignore", env: { PATH: "/nowhere" } };
  const node = spawn(program, ["--home", home, "run", "--rpc-addr", "127.0.0.1:0"], options);
  const address = join(home, "data", "address.json");
  while (!(existsSync(address) && readFileSync(address, "utf8").endsWith("\n"))) {
    if (node.exitCode !== null) process.exit(1);
    await sleep(10);
  }
  return { pid: node.pid, url: JSON.parse(readFileSync(address, "utf8")).url };
}

const nodes = await Promise.all(Array.from({ length: Number(process.argv[2]) }, startNode));
console.log(
  `started ${JSON.stringify({ nodes, pid: process.pid, program, folder: process.env.NEAR_COST_TEST })}`,
);
process.exit(Number(await text(process.stdin)));
