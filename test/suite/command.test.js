import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { assemble } from "../deploy/assemble.js";
import { example, tricky, writer } from "../simulator/contracts.js";
import { BIN, nearCost, scratchFolder } from "../support/cli.js";
import { projectPath } from "../support/records.js";
import { accountRecords, clientOf, sandboxWith } from "../support/sandbox.js";
import { call, TGAS } from "../support/world.js";

const LIBRARY = projectPath("test", "suite", "library.mjs");
const counter = example("counter");
const PATIENTLY = { timeout: 20_000 };

/** A process that has ended, but that nobody has waited for yet, does not count. */
const isRunning = (pid) =>
  /^[^Z]/.test(spawnSync("ps", ["-o", "stat=", "-p", `${pid}`], { encoding: "utf8" }).stdout.trim());

/** Starts `near-cost test` on the stand-in suite, with a temp folder of its own. The test plays the suite's calls. */
async function started(
  flags = [],
  { nodes = 1, cwd = scratchFolder({ "counter.wasm": counter }), env, wrap = [] } = {},
) {
  const temp = scratchFolder();
  const args = [BIN, "test", ...flags, "--", ...wrap, process.execPath, LIBRARY, `${nodes}`];
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, ...env, TMPDIR: temp } });
  onTestFinished(() => child.kill("SIGKILL"));
  const output = { stdout: "", stderr: "" };
  const closed = once(child, "close").then(([status]) => ({ status, ...output }));
  const suite = await new Promise((resolve, reject) => {
    for (const name of ["stdout", "stderr"]) {
      child[name].on("data", (part) => {
        output[name] += part;
        const [, json] = /^started (.*)\n/m.exec(output[name]) ?? [];
        if (json) resolve(JSON.parse(json));
      });
    }
    closed.then(({ stderr }) => reject(new Error(stderr)));
  });
  return {
    ...suite,
    child,
    closed,
    cwd,
    /** Calls a method in app.near, which gets this code first. */
    async call(method = "increment", code = counter, index = 0) {
      const node = clientOf(suite.nodes[index].url);
      await node.result("sandbox_patch_state", { records: accountRecords("app.near") });
      await node.send("app.near", "app.near", { type: "DeployContract", code }, call(method, 30n * TGAS));
    },
    end: (exitCode = 0) => child.stdin.end(`${exitCode}`) && closed,
    leftovers: () => [
      ...readdirSync(temp),
      ...[suite, ...suite.nodes].map(({ pid }) => pid).filter(isRunning),
    ],
  };
}

async function oneCall(flags, { exitCode, method, code, ...options } = {}) {
  const run = await started(flags, options);
  await run.call(method, code);
  return { ...(await run.end(exitCode)), cwd: run.cwd };
}

describe("the report", () => {
  it("follows the suite's output, and has the calls of every node, a killed one too", async () => {
    const run = await started([], { nodes: 2 });
    await Promise.all([run.call(), run.call("increment", counter, 1)]);
    process.kill(run.nodes[0].pid, "SIGKILL");
    const [journal] = readdirSync(run.folder).filter((name) => name.endsWith(".jsonl"));
    appendFileSync(join(run.folder, journal), '{"kind":"receipt","ga');
    const { status, stdout, stderr } = await run.end();
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect(stdout).toMatch(/^started .*\n\nGas report\n2 calls and 0 views on 2 nodes/);
    expect(stdout).toMatch(/\ncounter\nSize .*\nDeploy .*\nStake .*\n\nmethod .*\nincrement +2 +0 /);
    expect(run.leftovers()).toEqual([]);
  });

  it("is all of standard output with --json, and two runs at once keep to their own calls and flags", async () => {
    const cwd = scratchFolder({ "counter.wasm": counter, "tricky.wasm": tricky });
    const runs = await Promise.all([
      started(["--json"], { cwd }),
      started(["--json", "--protocol", "85"], { cwd }),
    ]);
    await Promise.all([runs[0].call(), runs[1].call("missing", tricky)]);
    const ended = await Promise.all(runs.map((run) => run.end()));
    expect(ended.map(({ stdout }) => JSON.parse(stdout))).toMatchObject([
      { version: 1, methods: [{ contract: "counter", method: "increment", calls: 1, failed: 0 }] },
      {
        setups: [{ protocol_version: 85 }],
        methods: [{ contract: "tricky", method: "missing", calls: 1, failed: 1 }],
      },
    ]);
    expect(runs[0].program).toBe(runs[1].program);
  });

  it("goes to files, in which a method's name stays text", async () => {
    const flags = ["--markdown", "--output", "gas.md", "--html", "gas.html"];
    const { stdout, cwd } = await oneCall(flags, { method: "<img>|\u001b" });
    expect(stdout).toMatch(/^started .*\n$/);
    expect(readFileSync(join(cwd, "gas.md"), "utf8")).toContain("| \\<img\\>\\|\\\\u{1b} | 1 | 1 |");
    const page = readFileSync(join(cwd, "gas.html"), "utf8");
    expect(page).toContain('<figure class="flame"');
    expect(page).not.toContain("<img>");
  });

  it("names a contract by a flag, a file anywhere in the repository, its metadata or its hash", async () => {
    const metadata = '{"link":"https://example.com/someone/market.git"}';
    const described =
      assemble(`(module (import "env" "value_return" (func $return (param i64 i64))) (memory 1)
      (data (i32.const 0) ${JSON.stringify(metadata)})
      (func (export "contract_source_metadata") (call $return (i64.const ${metadata.length}) (i64.const 0))))`);
    const root = scratchFolder({ "main.wasm": tricky });
    for (const folder of [".git", "tests", "target/near"]) mkdirSync(join(root, folder), { recursive: true });
    writeFileSync(join(root, "target/near/counter.wasm"), counter);
    const names = ["vault=../main.wasm", "all=*.near", "none=other.near"].flatMap((name) => ["--name", name]);
    const run = await started(["--json", ...names], { cwd: join(root, "tests"), nodes: 4 });
    await Promise.all([counter, described, tricky, writer].map((code, index) => run.call("a", code, index)));
    const { contracts, notes } = JSON.parse((await run.end()).stdout);
    // The call fails in two of them, which undoes their deploy, but their code has run.
    expect(contracts.map(({ name }) => name)).toEqual([
      expect.stringMatching(/^code-\w{8}$/),
      "counter",
      "market",
      "vault",
    ]);
    expect(notes).toEqual([
      "--name all=*.near fits 4 contracts, and was not used.",
      "--name none=other.near fits no contract, and was not used.",
      expect.stringContaining("1 contract is named by hash"),
    ]);
  });

  it.each([
    ["The suite must start one", {}, {}],
    ["set up for Docker, since Cargo.lock", { "Cargo.lock": 'name = "testcontainers"' }, {}],
    ["NEAR_WORKSPACES_NETWORK is testnet", {}, { NEAR_WORKSPACES_NETWORK: "testnet" }],
  ])("says why it is empty: %s", (reason, files, env) => {
    const options = { cwd: scratchFolder(files), env: { ...process.env, ...env } };
    const { status, stdout } = nearCost(["test", "--json", "--", "true"], options);
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({ methods: [], notes: [expect.stringContaining(reason)] });
  });

  it("tells of a node that could not start, since a library hides that, and keeps a home that is the user's", () => {
    const cwd = scratchFolder();
    const node = '"$NEAR_SANDBOX_BIN_PATH" --home home';
    const script = `${node} init && echo '{}' > home/genesis.json && ${node} run 2> /dev/null`;
    const { status, stdout, stderr } = nearCost(["test", "--", "sh", "-c", script], { cwd });
    expect(status).toBe(2);
    expect(stderr).toMatch(/^warning: sandbox: .*genesis\.json/);
    expect(stdout).toContain("A sandbox gave an error");
    expect(readdirSync(join(cwd, "home"))).toEqual([
      "config.json",
      "genesis.json",
      "node_key.json",
      "validator_key.json",
    ]);
  });
});

describe("a snapshot", () => {
  it("is written by a suite that passed, passes it again, and fails it under dearer prices", async () => {
    const { cwd, status } = await oneCall(["--snapshot", "gas.json"]);
    const saved = readFileSync(join(cwd, "gas.json"), "utf8");
    expect([status, Object.keys(JSON.parse(saved).outcomes)]).toEqual([0, ["counter increment"]]);
    expect(await oneCall(["--check", "gas.json"], { cwd })).toMatchObject({ status: 0 });

    const dearer = ["--schedule", projectPath("examples", "dearer-storage.yaml")];
    const failed = await oneCall(["--check", "gas.json", "--output", "gas.txt", ...dearer], { cwd });
    expect(failed.status).toBe(1);
    expect(failed.stderr).toMatch(/counter increment rose by .*: wasm_storage_write_base \+19\.9/);
    expect(readFileSync(join(cwd, "gas.txt"), "utf8")).toContain("Gas snapshot: failed");

    expect(await oneCall(["--snapshot", "gas.json", ...dearer], { cwd, exitCode: 7 })).toMatchObject({
      status: 7,
      stderr: "warning: gas.json was not written, since the suite did not pass\n",
    });
    expect(nearCost(["test", "--snapshot", "gas.json", "--", "true"], { cwd }).status).toBe(1);
    expect(readFileSync(join(cwd, "gas.json"), "utf8")).toBe(saved);
  });

  it("that profile wrote opens too, and a suite's own exit code goes before the check's", () => {
    const check = ["test", "--json", "--check", projectPath("examples", "gas-snapshot.json"), "--"];
    const { status, stdout } = nearCost([...check, "sh", "-c", "exit 9"]);
    expect(status).toBe(9);
    expect(JSON.parse(stdout).check.entries[0].status).toBe("not run");
  });
});

describe("the suite", () => {
  it("gets its own flags, empty arguments and standard input", () => {
    const words = ["--json", "", "--help", "--", "--version"];
    const { stdout } = nearCost(["test", "--", "sh", "-c", 'printf "[%s]" "$@"; cat', "sh", ...words], {
      input: "typed",
    });
    expect(stdout).toMatch(/^\[--json\]\[\]\[--help\]\[--\]\[--version\]typed\nGas report\n/);
  });

  it.each([
    ["SIGINT", 130],
    ["SIGTERM", 143],
    ["SIGHUP", 129],
  ])("gets %s, below a runner that passes none on, and nothing is left", async (signal, status) => {
    const run = await started([], { wrap: ["sh", "-c", '"$@"; exit $?', "sh"] });
    await run.call();
    run.child.kill(signal);
    expect(await run.closed).toMatchObject({ status, stdout: expect.stringContaining("increment") });
    expect(run.leftovers()).toEqual([]);
  });

  it("may crash, even with a node that has hung, and nothing is left", async () => {
    const run = await started([], { nodes: 2 });
    process.kill(run.nodes[0].pid, "SIGSTOP");
    process.kill(run.pid, "SIGKILL");
    expect(await run.closed).toMatchObject({
      status: 137,
      stdout: expect.stringContaining("called no contract"),
    });
    await vi.waitFor(() => expect(run.leftovers()).toEqual([]), PATIENTLY);
  });

  it("ends, with its nodes and folders, if we are killed outright", async () => {
    const run = await started([], { wrap: ["sh", "-c", 'sleep 60 | "$@"', "sh"] });
    expect(run.leftovers()).toHaveLength(4);
    run.child.kill("SIGKILL");
    await vi.waitFor(() => expect(run.leftovers()).toEqual([]), PATIENTLY);
  });

  it("that does not exist gives a shell's exit code", () => {
    expect(nearCost(["test", "--", "no-such-runner"])).toMatchObject({
      status: 127,
      stderr: "error: can't run no-such-runner: no such command\n",
    });
  });

  it.each([
    [["echo", "ran"], "goes after --"],
    [["--"], "goes after --"],
    [["--check", "none.json", "--", "echo", "ran"], "can't read none.json"],
    [["--check", "counter.wasm", "--", "echo", "ran"], "not a gas snapshot"],
    [["--check", "none.json", "--tolerance", "2", "--", "echo", "ran"], "has no unit"],
    [["--snapshot", "counter.wasm", "--", "echo", "ran"], "would be overwritten"],
    [["--snapshot", "a.json", "--output", "a.json", "--", "echo", "ran"], "needs a file of its own"],
    [["--output", "no/folder.txt", "--", "echo", "ran"], "can't write no/folder.txt"],
    [["--protocol", "83", "--", "echo", "ran"], "Use protocol 84 or later"],
    [["--schedule", "counter.wasm", "--", "echo", "ran"], "not a protocol config"],
    [["--name", "token", "--", "echo", "ran"], "token=out/main.wasm"],
  ])("is not started after a mistake: %j", (args, message) => {
    const ended = nearCost(["test", ...args], { cwd: scratchFolder({ "counter.wasm": counter }) });
    expect(ended).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  });
});

it("forks all nodes at one block, and hands them the API key in no file and on no command line", async () => {
  const key = "a-made-up-key";
  const live = await sandboxWith({ accounts: { "live.near": { code: counter } } });
  const gate = createServer(async (request, response) => {
    if (request.headers["x-api-key"] !== key) return response.writeHead(401).end();
    const options = {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: await text(request),
    };
    const answer = await fetch(live.url, options);
    response.writeHead(answer.status).end(await answer.text());
  });
  await once(gate.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void gate.close().closeAllConnections());
  const flags = ["--json", "--fork", `http://127.0.0.1:${gate.address().port}`];
  const run = await started(flags, { nodes: 2, cwd: scratchFolder(), env: { NEAR_COST_API_KEY: key } });
  for (const { url, pid } of run.nodes) {
    await clientOf(url).send("alice.near", "live.near", call("increment", 30n * TGAS));
    expect(spawnSync("ps", ["-o", "args=", "-p", `${pid}`]).stdout.toString()).toMatch(
      / run --rpc-addr [\d.:]+\n$/,
    );
  }
  expect(statSync(run.folder).mode & 0o777).toBe(0o700);
  for (const file of readdirSync(run.folder, { withFileTypes: true }).filter((entry) => entry.isFile()))
    expect(readFileSync(join(run.folder, file.name), "latin1")).not.toContain(key);
  expect(JSON.parse((await run.end()).stdout)).toMatchObject({
    setups: [{ forked_at: expect.any(Number) }],
    methods: [{ contract: "live.near", method: "increment", calls: 2, failed: 0 }],
  });
});
