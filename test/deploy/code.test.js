import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { checkCode } from "../../src/plan/deploy/code.ts";
import { planDeploy } from "../../src/plan/deploy/plan.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import { describeShared, projectPath, readText, sharedPath } from "../support/records.js";
import { assemble } from "./assemble.js";

const example = readFileSync(projectPath("examples", "upgradable.wasm"));
const problems = (code, version = 88) => checkCode(code, scheduleFor(version)).problems;
const importing = (name, type) => assemble(`(module (import "env" "${name}" (func ${type})))`);

describe("whether code can run", () => {
  it("is yes for the example, which is built from its source", () => {
    expect(new Uint8Array(example)).toEqual(assemble(readText(projectPath("examples", "upgradable.wat"))));
    expect(checkCode(example, scheduleFor(88))).toEqual({
      runs: true,
      problems: [],
      methods: ["upgrade", "migrate"],
    });
  });

  it.each([[""], ["#!/bin/sh"]])("is no for %j, which the chain deploys all the same", (text) => {
    const plan = planDeploy({ code: new TextEncoder().encode(text) });
    expect(plan).toMatchObject({ works: false, failures: [], fit: { fits: true } });
    expect(plan.code.problems).toMatchObject([
      { kind: "not-wasm", error: { PrepareError: "Deserialization" } },
    ]);
  });

  it("is no for a module that is cut short, or over a limit", () => {
    expect(problems(example.subarray(0, 200))).toMatchObject([{ kind: "rejected" }]);
    expect(problems(assemble(`(module ${"(func)".repeat(10_001)})`))).toMatchObject([
      { error: { PrepareError: "TooManyFunctions" }, reason: expect.stringMatching(/10,?000/) },
    ]);
  });

  it("is no for a module with so many globals that it compiles and can't be loaded", () => {
    const globals = "(global (mut i32) (i32.const 0))".repeat(65_530);
    expect(problems(assemble(`(module ${globals})`))).toMatchObject([{ kind: "unloadable" }]);
  });

  it("names a host function that comes later, with its version", () => {
    const name = "promise_batch_action_function_call_weight";
    expect(problems(example, 52)).toMatchObject([{ kind: "missing-import", name, offeredFrom: 53 }]);
    expect(problems(example, 53)).toEqual([]);
  });

  it("names one that no version has, and one of the wrong type", () => {
    expect(problems(importing("storage_reed", ""))[0].reason).toMatch(/Did you mean "storage_read"/);
    expect(problems(importing("input", "(param i32)"))).toMatchObject([
      { kind: "import-type", name: "input" },
    ]);
  });
});

describe("an init call that is sure to fail", () => {
  const planOf = (method, gas = 10n ** 13n) => planDeploy({ code: example, init: { method, gas } });

  it("is one to a method that is not there, or with too little gas to load the code", () => {
    const loading = 35_445_963n + BigInt(example.length) * 1_089_295n;
    expect(planOf("migrat")).toMatchObject({ works: false, initFailure: expect.stringMatching(/"migrate"/) });
    expect([loading - 1n, loading].map((gas) => planOf("migrate", gas).works)).toEqual([false, true]);
  });
});

describeShared("contracts built with near-sdk", () => {
  const contract = (name) => readFileSync(sharedPath("reference", "contracts", `${name}.wasm`));

  it.each(["token", "gallery", "ledger"])("%s runs at 85", (name) => {
    expect(problems(contract(name), 85)).toEqual([]);
  });

  it("token-needs-88 runs only from 88", () => {
    const plan = planDeploy(
      { code: contract("token-needs-88"), acrossVersions: true },
      { schedule: scheduleFor(87) },
    );
    expect(plan).toMatchObject({
      works: false,
      code: { problems: [{ kind: "missing-import", offeredFrom: 88 }] },
    });
    expect(plan.versions.find(({ runs }) => runs).from).toBe(88);
  }, 30_000);
});
