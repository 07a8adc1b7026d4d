import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { renderText, scenarioReport } from "../../src/report/index.ts";
import { runScenario } from "../../src/vm.ts";
import { projectPath } from "../support/records.js";
import { NEAR, thrownBy } from "../support/world.js";
import { example, oracle, tricky } from "./contracts.js";

const CODES = { "counter.wasm": example("counter"), "proxy.wasm": example("proxy"), tricky, oracle };
const options = { readCode: (name) => CODES[name], search: false };
const scenario = (...steps) =>
  runScenario(
    `accounts:
  alice.near:
  counter.near: { code: counter.wasm }
  oracle.near: { code: oracle }
  app.near: { code: tricky, storage: { greeting: '{"b":[1,2],"a":null}' }, storage_base64: { AA==: /w== } }
steps:\n${steps.map((step) => `  - { ${step} }\n`).join("")}`,
    options,
  );
const COUNT = "from: alice.near, to: counter.near, call: increment";
const READ = "to: app.near, view: reads, args: greeting";

it("runs the example, each step on what the last one left", () => {
  const { failures, steps } = runScenario(
    readFileSync(projectPath("examples", "counter-scenario.yaml")),
    options,
  );
  expect(failures).toEqual([]);
  expect(steps.map(({ run }) => run.json)).toEqual([1, 2, 1, 2, undefined, 1]);
  expect(steps[5].run.changes[1]).toMatchObject({
    accountId: "own.alice.near",
    event: "created",
    balance: NEAR,
  });
});

it.each([
  [`${READ}, expect: { returns: { a: null, b: [1, 2] } }`],
  ["to: app.near, view: reads, args_base64: AA==, expect: { returns_base64: /w== }"],
  ["to: app.near, view: echoes, args: plain text, expect: { returns: plain text }"],
  ["to: app.near, view: echoes, args: [12345678901234567890], expect: { returns: [12345678901234567890] }"],
  [
    "from: alice.near, to: app.near, transfer: 101 NEAR, expect: { status: refused, error: NotEnoughBalance }",
  ],
  ["from: alice.near, to: app.near, call: starves, expect: { status: succeeded, error: prepaid gas }"],
  [
    "from: alice.near, to: alice.near, deploy: tricky",
    "to: alice.near, view: echoes, expect: { returns: {} }",
  ],
  [`from: alice.near, to: app.near, actions: [{ Transfer: { deposit: "5" } }]`],
  [
    `name: greeting, ${READ}`,
    "to: app.near, view: echoes, args: { x: [{ result_of: greeting }] }, expect: { returns: { x: [{ a: null, b: [1, 2] }] } }",
    "to: app.near, view: echoes, args: { result_of: greeting }, expect: { returns: { a: null, b: [1, 2] } }",
  ],
  [
    "from: alice.near, to: oracle.near, call: ask, expect: { returns: abc }",
    "wait: 1 minute",
    "from: alice.near, to: oracle.near, call: answer",
  ],
])("passes: %s", (...steps) => {
  expect(scenario(...steps)).toMatchObject({ passed: true, failures: [] });
});

it.each([
  [`${COUNT}, expect: { returns: "1" }`, 'it returned 1, not "1"'],
  [`${COUNT}, expect: { returns: null }`, "it returned 1, not null"],
  [`${COUNT}, expect: { logs: [] }`, 'it logged ["counted"], not []'],
  [`${COUNT}, expect: { max_gas_burnt: 1 Tgas }`, "over 1 Tgas"],
  [`${COUNT}, expect: { error: anything }`, 'it succeeded, where "failed" was expected'],
  [`${COUNT}, gas: 1 gas`, "it failed: Exceeded the prepaid gas."],
  [`${COUNT}, gas: 1 gas, expect: { error: panicked }`, 'no error has "panicked" in it'],
  ["from: alise.near, to: app.near, transfer: 1 NEAR", "it was refused: "],
])("fails, and goes on: %s", (step, failure) => {
  const { passed, failures, steps } = scenario(`name: it, ${step}`, COUNT);
  expect([passed, steps.length]).toEqual([false, 2]);
  expect(failures).toEqual([expect.stringContaining(failure)]);
});

it("ends at a step that needs the result of one that failed", () => {
  const { failures, steps } = scenario(
    `name: a, ${COUNT}, gas: 1 gas`,
    `${COUNT}, args: { result_of: a }`,
    COUNT,
  );
  expect(steps).toHaveLength(1);
  expect(failures[1]).toBe(
    '#2 increment: it needs the result of "a", and there is none, so the scenario ends here',
  );
});

it.each([
  [`${COUNT}, deposit: 1`, "steps[1].deposit", "has no unit"],
  [`${COUNT}, depost: 1 NEAR`, "steps[1].depost", 'Did you mean "deposit"?'],
  [`${COUNT}, transfer: 1 NEAR`, "steps[1]", "exactly one of"],
  [`${COUNT}, expect: { return: 1 }`, "steps[1].expect.return", 'Did you mean "returns"?'],
  [`${COUNT}, name: first`, "steps[1].name", "too"],
  [`${COUNT}, args: { result_of: frist }`, "steps[1].args.result_of", 'Did you mean "first"?'],
  [`${READ}, deposit: 1 NEAR`, "steps[1].deposit", "unknown key"],
  ["from: alice.near, to: app.near, transfer: 1 NEAR, gas: 1 Tgas", "steps[1].gas", "unknown key"],
  ["from: alice.near, to: app.near, transfer: { deposit: 1 }", "steps[1].transfer", "an amount"],
  [
    "from: alice.near, to: app.near, actions: [{ cal: a }]",
    "steps[1].actions[0].cal",
    'Did you mean "call"?',
  ],
  ["to: app.near, call: a", "steps[1].from", "missing"],
])("refuses: %s", (step, path, message) => {
  const error = thrownBy(() => scenario(`name: first, ${COUNT}`, step));
  expect(error).toMatchObject({ path, message: expect.stringContaining(message) });
});

it("refuses a newer format, and a scenario with nothing in it", () => {
  expect(() => runScenario({ version: 2, stages: [] })).toThrow("upgrade near-cost");
  expect(() => runScenario({ steps: [] })).toThrow("at least one step");
});

it("lists the wasm functions of each method, over all the steps that call it", () => {
  const step = { from: "alice.near", to: "counter.near", call: "increment" };
  const scenario = {
    accounts: { "alice.near": {}, "counter.near": { code: "counter.wasm" } },
    steps: [step, step],
  };
  const textOf = (stacks) =>
    renderText(
      scenarioReport(runScenario(scenario, { readCode: () => example("counter"), search: false, stacks })),
    );
  expect(textOf(true).match(/^Functions .*|^return_number/gm)).toEqual([
    "Functions that burnt most in counter.near increment",
    "return_number",
  ]);
  expect(textOf(false)).not.toContain("Functions");
});
