import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { stateView, stringifyJson, toJson } from "../../src/index.ts";
import { toBase64 } from "../../src/input/base64.ts";
import { dryRunCall, Simulator } from "../../src/vm.ts";
import { batch, nearCost, scratchFolder } from "../support/cli.js";
import { codeHash } from "../support/node-server.js";
import { projectPath } from "../support/records.js";
import { example, tricky } from "./contracts.js";

const [COUNTER, SCENARIO] = ["counter.wasm", "counter-scenario.yaml"].map((name) =>
  projectPath("examples", name),
);
const code = example("counter");
const answerOf = (args, options) => JSON.parse(nearCost([...args, "--json"], options).stdout);

const chain = new Simulator({ accounts: { "alice.near": {}, "contract.near": { code } } });
const state = { ...stateView(chain.state), code: { [codeHash(code)]: toBase64(code) } };
const transaction = {
  signer_id: "alice.near",
  receiver_id: "contract.near",
  actions: [{ FunctionCall: { method_name: "increment", args: "e30=", gas: 5e12, deposit: "0" } }],
};

it("answers as the library does, on the command line and in batch", () => {
  const expected = toJson(dryRunCall({ code, method: "increment", gas: "5 Tgas" }));
  expect(answerOf(["run", COUNTER, "increment", "--gas", "5 Tgas"])).toEqual(expected);
  const cwd = scratchFolder({ "state.json": stringifyJson(state), "tx.json": JSON.stringify(transaction) });
  expect(answerOf(["run", "tx.json", "--state", "state.json"], { cwd }).fee).toEqual(expected.fee);

  const wasm = toBase64(code);
  const scenario = {
    accounts: { "app.near": { code: "c.wasm" } },
    steps: [{ from: "app.near", to: "app.near", call: "increment", expect: { returns: 2 } }],
  };
  const [call, sent, view, played, estimated, stateless] = batch([
    { op: "run", wasm, method: "increment", gas: "5000000000000" },
    { op: "run", transaction, state },
    { op: "run", wasm, view: true, method: "count_of", args: "contract.near", init: { method: "increment" } },
    { op: "run", scenario, files: { "c.wasm": wasm } },
    { op: "estimate", transaction, state, dry_run: true },
    { op: "estimate", transaction, dry_run: true },
  ]);
  expect(call).toEqual(expected);
  expect([sent.fee, estimated.expected_fee]).toEqual([expected.fee, expected.fee]);
  expect([view.json, played.failures]).toEqual([1, ["#1 increment: it returned 1, not 2"]]);
  expect(stateless.fault.code).toBe("MISSING_STATE");
});

it("writes an outcome that profile reads, folded stacks and a flame graph with functions", () => {
  const cwd = scratchFolder();
  const flags = ["--save", "o.json", "--folded", "f.txt", "--html", "r.html"];
  const { fee } = answerOf(["run", COUNTER, "increment", ...flags], { cwd });
  expect(answerOf(["profile", "o.json"], { cwd })).toMatchObject({
    unexplained_gas: "0",
    money: { fee: fee.max },
  });
  expect(readFileSync(join(cwd, "f.txt"), "utf8")).toMatch(
    /^contract.near;increment;add;return_number \d+$/m,
  );
  // Once in the table of functions, and once as a frame.
  expect(readFileSync(join(cwd, "r.html"), "utf8").match(/return_number/g).length).toBeGreaterThan(1);
});

it("finds a scenario's code beside it, and saves each transaction", () => {
  const cwd = scratchFolder();
  expect(nearCost(["run", SCENARIO, "--save", "out", "--no-search"], { cwd }).status).toBe(0);
  expect(readdirSync(join(cwd, "out")).sort()).toEqual(
    ["below-zero", "first-count", "relayed", "second-counter", "through-the-proxy"].map(
      (name) => `${name}.json`,
    ),
  );
});

it("takes arguments from a file, and shows bytes that are not text in base64", () => {
  const cwd = scratchFolder({ "t.wasm": tricky, "args.bin": Uint8Array.of(27, 0, 255) });
  const { stdout } = nearCost(["run", "t.wasm", "echoes", "--view", "--args-file", "args.bin"], { cwd });
  expect(stdout).toMatch(/Returned +GwD\/ +\(3 bytes in base64\)/);
});

it("exits 1 for a call or a scenario that fails", () => {
  expect(nearCost(["run", COUNTER, "decrement"])).toMatchObject({ status: 1, stderr: "" });
  const input = "steps: [{ to: nobody.near, view: get }]";
  expect(nearCost(["run"], { input })).toMatchObject({ status: 1, stderr: "" });
});

it("names the encoding of a scenario that is not UTF-8", () => {
  const input = Buffer.from("steps: [{ name: café }]", "latin1");
  expect(nearCost(["run"], { input }).stderr).toContain("save it as UTF-8");
});

it.each([
  [[COUNTER], "It has: increment, decrement, count_of"],
  [["missing.wasm", "get"], "no such file"],
  [["counter.near", "get"], "the code of counter.near was not given"],
  [[SCENARIO, "get"], "not a wasm module"],
  [[SCENARIO, "--gas", "1 Tgas"], "--gas needs <method>"],
  [[COUNTER, "get", "{amount:5}"], "how your shell quotes it"],
  [[COUNTER, "get", "--view", "--gas", "1 Tgas"], "cannot be used with"],
  [[COUNTER, "get", "--init-args", "{}"], "needs --init"],
  [[JSON.stringify(transaction)], "needs the accounts"],
])("exits 2 for bad input %#", (args, message) => {
  expect(nearCost(["run", ...args])).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});
