// Files given to the wrong command, and flags that would otherwise be dropped in silence.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { batch, nearCost, scratchFolder } from "../support/cli.js";
import { describeShared, projectPath, sharedPath } from "../support/records.js";

const example = (name) => projectPath("examples", name);
const transfer = ["estimate", "--from", "alice.near", "--to", "bob.near", "--transfer", "1 NEAR"];
const call = ["estimate", "--from", "alice.near", "--to", "app.near", "--call", "a", "--gas", "1 Tgas"];
const relay = ["relay", example("delegate.txt"), "--relayer", "relay.near"];
const errorAnswer = { jsonrpc: "2.0", id: 1, error: { cause: { name: "UNKNOWN_BLOCK" } } };

const READERS = [
  [["estimate"], "policy.yaml", "near-cost relay --policy"],
  [["relay", "--relayer", "relay.near"], "state.json", "near-cost estimate --state"],
  [["profile"], "counter-scenario.yaml", "near-cost run"],
  [["run"], "swap-plan.yaml", "near-cost weights"],
  [["deploy"], "delegate.txt", "near-cost relay"],
  [["weights"], "counter.wasm", "near-cost deploy or near-cost run"],
  [["proof", "--account", "app.near", "--each", "read"], "notes-ops.yaml", "near-cost proof --ops"],
  [["proof", example("notes-state.json"), "--ops"], "outcomes/store.json", "near-cost profile"],
  [["capacity"], "gas-snapshot.json", "near-cost profile --check"],
  [["params", "--schedule"], "token-transfers.yaml", "near-cost capacity"],
  [[...transfer, "--state"], "view-account.json", "near-cost estimate --answer ACCOUNT=FILE"],
  [[...relay, "--policy"], "notes-state.json", "near-cost proof"],
  [["profile", example("outcomes"), "--check"], "outcomes/store.json", "near-cost profile"],
].map(([args, file, place]) => ({ name: `${args[0]} ${args.at(-1)}`, args, file, place }));

it.each(READERS)("$name says where $file belongs", ({ args, file, place }) => {
  const { status, stderr } = nearCost([...args, example(file)]);
  expect([status, stderr.split("Give it to ")[1]]).toEqual([2, `${place}\n`]);
});

it.each(READERS)("$name reports a node's error answer as that error", ({ args }) => {
  const cwd = scratchFolder({ "answer.json": JSON.stringify(errorAnswer) });
  const { status, stderr } = nearCost([...args, "answer.json"], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining("error answer: UNKNOWN_BLOCK")]);
});

it("reports a node's error answer in a batch", () => {
  const answers = batch([errorAnswer, { op: "estimate", transaction: errorAnswer }]);
  expect(answers.map(({ fault }) => fault.code)).toEqual(["RPC_ERROR", "RPC_ERROR"]);
});

it("names relay for a signed delegate action in place of a batch's transaction", () => {
  const [{ fault }] = batch([{ op: "cost", signed_tx: readFileSync(example("delegate.txt"), "utf8") }]);
  expect(fault).toMatchObject({ code: "WRONG_INPUT", message: expect.stringContaining('the op "relay"') });
});

it("keeps the suggestion for a mistyped key that another kind of file has", () => {
  const cwd = scratchFolder({ "policy.yaml": "max_gas: 5 Tgas\nsteps: []\n" });
  expect(nearCost([...relay, "--policy", "policy.yaml"], { cwd }).stderr).toContain("steps: unknown key");
});

const wasm = readFileSync(example("counter.wasm"));

it.each([
  ["base64", wasm.toString("base64")],
  ["hex", `0x${wasm.toString("hex")}\n`],
  [
    "a view_code answer",
    JSON.stringify({ jsonrpc: "2.0", result: { code_base64: wasm.toString("base64") } }),
  ],
])("deploys and runs code that is given as %s", (_, code) => {
  const cwd = scratchFolder({ code });
  expect(nearCost(["deploy", "code"], { cwd }).stdout).toContain(`${wasm.length} bytes on`);
  expect(nearCost(["run", "code", "increment"], { cwd }).stdout).toMatch(/Returned +1\n/);
});

it.each([
  [[...call, "--call", "b"], "--call: may be given only once"],
  [[...relay, "--budget", "1 yoctoNEAR", "--budget", "1 NEAR"], "--budget: may be given only once"],
  [[...transfer, "--html", "--json"], "--html: needs a value before --json"],
  [[...transfer, "--json", "--markdown"], "cannot be used with"],
  [[...transfer, "--relayer", "relay.near"], "--relayer: applies only to a signed delegate action"],
  [["estimate", example("delegate.txt"), "--code", example("counter.wasm")], "no deploy in the transaction"],
  [[...call, "--args", "{a:1}"], "Check how your shell quotes it"],
  [[...call, "--gas-burnt", "3000000000000"], 'Write "3000000000000 gas"\n'],
  [["estimate", '{\n"signer_id": "a.near",\n}'], "on line 2"],
  [["estimate", "<html><body>502 Bad Gateway</body></html>"], 'it starts with "<html>'],
])("refuses slip %#", (args, message) => {
  const cwd = scratchFolder();
  const { status, stderr } = nearCost(args, { cwd });
  expect([status, stderr, readdirSync(cwd)]).toEqual([2, expect.stringContaining(message), []]);
});

it.each([
  [["profile", example("outcomes/callback.json"), "--html"], "outcomes/store.json"],
  [["profile", example("outcomes"), "--snapshot"], "policy.yaml"],
  [["run", example("counter.wasm"), "increment", "--save"], "state.json"],
  [["run", example("counter.wasm"), "increment", "--folded"], "counter.wasm"],
])("writes over its own output, but not over an input: %#", (args, name) => {
  const input = readFileSync(example(name));
  const cwd = scratchFolder({ input });
  const statuses = ["input", "output", "output"].map((path) => nearCost([...args, path], { cwd }).status);
  expect([statuses, readFileSync(join(cwd, "input"))]).toEqual([[2, 0, 0], input]);
});

it("warns of a gas price that the chain never has", () => {
  expect(nearCost([...transfer, "--gas-price", "1"]).stderr).toContain(
    "below the chain's minimum of 100000000",
  );
  expect(nearCost([...transfer, "--gas-price", "100000000"]).stderr).toBe("");
});

describeShared("a contract that has not been set up", () => {
  it("points to --init", () => {
    const token = sharedPath("reference", "contracts", "token.wasm");
    const { status, stderr } = nearCost([
      "run",
      token,
      "ft_transfer",
      '{"receiver_id":"a.near","amount":"5"}',
    ]);
    expect([status, stderr]).toEqual([1, expect.stringContaining("--init new")]);
  });
});

it("names the file that has a mistyped key", () => {
  const cwd = scratchFolder({ "ops.yaml": "ops: [{ opp: read }]", "load.yaml": "mixx: []" });
  const state = projectPath("examples", "notes-state.json");
  expect(nearCost(["proof", state, "--account", "notes.near", "--ops", "ops.yaml"], { cwd }).stderr).toMatch(
    /^error: ops.yaml: ops\[0\].opp: unknown key/,
  );
  expect(nearCost(["capacity", "load.yaml"], { cwd }).stderr).toMatch(/^error: load.yaml: mixx: unknown key/);
});
