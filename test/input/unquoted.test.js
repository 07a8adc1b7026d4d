// What YAML would make of values without quotes.

import { describe, expect, it } from "vitest";
import wabt from "wabt";
import { planCapacity, readCallPlan, readPolicy, readSchedule, readTransaction } from "../../src/index.ts";
import { readYamlOrJson } from "../../src/input/document.ts";
import { Field } from "../../src/input/field.ts";
import { readOps } from "../../src/plan/proof/ops.ts";
import { runScenario } from "../../src/vm.ts";

const { buffer: echo } = (await wabt())
  .parseWat(
    "echo.wat",
    `(module
      (import "env" "input" (func $input (param i64)))
      (import "env" "value_return" (func $return (param i64 i64)))
      (memory 1)
      (func (export "echo") (call $input (i64.const 0)) (call $return (i64.const -1) (i64.const 0))))`,
  )
  .toBinary({});

const run = (scenario) => runScenario(scenario, { readCode: () => echo, search: false });
const step = (args, more = "") =>
  run(`accounts: { a.near: { code: echo.wasm } }
steps:
  - to: a.near
    view: echo
    args: ${args}
    ${more}`);
const returned = ({ steps }) => Buffer.from(steps[0].run.value).toString();
const ADDRESS = `0x${"0a".repeat(20)}`;

describe("a scenario's arguments", () => {
  it.each([
    ["{ a: 1.10, b: [1e3, 2.0, -0] }", '{"a":1.10,"b":[1e3,2.0,-0]}'],
    ["{ a: 0.12345678901234567891, b: 1e400 }", '{"a":0.12345678901234567891,"b":1e400}'],
    [`{ a: ${"1".repeat(64)} }`, `{"a":${"1".repeat(64)}}`],
    [
      "{ a: no, b: on, c: 2024-01-31, d: 12:30, e: 1_000 }",
      '{"a":"no","b":"on","c":"2024-01-31","d":"12:30","e":"1_000"}',
    ],
    ["{ a: ~, b: , c: True, d: .5, 007: x }", '{"a":null,"b":null,"c":true,"d":0.5,"007":"x"}'],
    ["{ a: &v 1.10, b: *v, <<: { c: 1.50 } }", '{"a":1.10,"b":1.10,"c":1.50}'],
    ["1.10", "1.10"],
  ])("%s are sent as written", (args, sent) => expect(returned(step(args))).toBe(sent));

  it("keep their digits in JSON too", () => {
    const args = '{"a":0.12345678901234567891,"b":[1.10]}';
    const text = `{"accounts":{"a.near":{"code":"x"}},"steps":[{"to":"a.near","view":"echo","args":${args}}]}`;
    expect(returned(run(text))).toBe(args);
  });

  it.each(["007", "-01", "00.5", ADDRESS, "0o17", "+4912345", "5.", "-.inf", ".nan", "#fff"])(
    "are refused for %s, and take it in quotes",
    (value) => {
      const under = (text) => `\n      a:\n        - ${text}`;
      expect(() => step(under(value))).toThrow(/^steps\[0\]\.args\.a\[0\]: .*in quotes/);
      expect(returned(step(under(`"${value}"`)))).toBe(`{"a":["${value}"]}`);
    },
  );

  it.each([
    "007",
    "{ memo: hello, world }",
    "{ a: [1,000] }",
    "{a:5}",
    "{ memo: !urgent note }",
    "{ to: @bob }",
  ])("are refused for %s", (args) => expect(() => step(args)).toThrow(/in quotes/));
});

describe("an expected result", () => {
  const holds = (text, returns) => step(`'${text}'`, `expect: { returns: ${returns} }`).passed;

  it("is compared by its exact value", () => {
    expect(holds('{"a":1.1,"b":1000}', "{ b: 1e3, a: 1.10 }")).toBe(true);
    expect(holds("0.12345678901234567891", "0.12345678901234567891")).toBe(true);
    expect(holds("0.12345678901234567892", "0.12345678901234567891")).toBe(false);
    expect(holds("[0.12345678901234567892]", "[0.12345678901234567891]")).toBe(false);
  });

  it("does not take 007 for 7", () => expect(() => holds("7", "007")).toThrow(/expect\.returns: .*"007"/));

  it("may come from a contract that repeats a key", () =>
    expect(holds('{"a":1,"a":2}', "{ a: 2 }")).toBe(true));
});

describe("where text is wanted", () => {
  it("a number is taken as it was written", () => {
    expect(readPolicy(`receivers: [${ADDRESS}, { id: 0012 }]\nmethods: [1e3, 1.10, no]`)).toMatchObject({
      receivers: [{ pattern: ADDRESS }, { pattern: "0012" }],
      methods: ["1e3", "1.10", "no"],
    });
    expect(readCallPlan(`account: ${"0".repeat(64)}`).account).toBe("0".repeat(64));
    expect(readOps(new Field(readYamlOrJson("- { op: read, keyText: 007 }")), [], 9)[0].key).toBe("007");
    const workload = (to) => planCapacity(`mix: [{ convert: 1 Tgas, execute: 1 Tgas, to: ${to} }]`);
    expect(workload(ADDRESS)).toEqual(workload(`"${ADDRESS}"`));
    expect(() => workload(42)).toThrow('"shard 4"');
  });

  it.each([
    () => readPolicy("methods: [true]"),
    () => readPolicy("methods: [~]"),
    () => readPolicy("receivers: [*.game.near]"),
    () => readPolicy('{"methods": [1.10]}'),
    () => readOps(new Field(readYamlOrJson("- { op: read, key_text: null }")), [], 9),
    () =>
      readTransaction(
        readYamlOrJson(
          "{signer_id: aa, receiver_id: bb, actions: [{type: FunctionCall, params: {methodName: m, gas: 1, deposit: 0, args: {id: 0x1f}}}]}",
        ),
      ),
  ])("anything else is to be quoted: %#", (read) => expect(read).toThrow(/in quotes/));
});

it("where a number is wanted, any of YAML's spellings gives it", () => {
  const promises = ["0x10", "016", "1.6e1", "+16", "16.0"].map(
    (weight) => `{ account: bb, weight: ${weight} }`,
  );
  expect(readCallPlan(`account: aa\npromises: [${promises}]`).promises.map(({ weight }) => weight)).toEqual(
    Array(5).fill(16n),
  );
  const price = (text) => readSchedule(`storage_amount_per_byte: ${text}`).params.storage_amount_per_byte;
  expect([price("010"), price("10000000000000000001")]).toEqual([10n, 10n ** 19n + 1n]);
  expect(() => price("1e30")).toThrow("storage_amount_per_byte: expected a whole number");
});
