import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { scheduleFor } from "../../../src/schedule/built-in.ts";
import { inspectCode } from "../../../src/vm/wasm/prepare/inspect.ts";
import { generateModule, mutate } from "./generate.js";
import { call, load } from "./small-host.js";
import { assemble, withParams } from "./support.js";

const faultOf = (text, schedule) => inspectCode(assemble(`(module ${text})`), schedule).fault;

describe("inspectCode", () => {
  it("lists the imports and the exported functions", () => {
    const code = assemble(`(module (import "env" "input" (func (param i64))) (memory (export "memory") 1)
      (func (export "__proto__")) (func (export "half") (param f32 funcref) (result f64) f64.const 0))`);
    expect(inspectCode(code, scheduleFor(88))).toEqual({
      imports: [{ name: "input", params: ["i64"], results: [] }],
      exports: [
        { name: "__proto__", params: [], results: [] },
        { name: "half", params: ["f32", "funcref"], results: ["f64"] },
      ],
    });
  });

  it("says what is wrong", () => {
    expect(inspectCode(Buffer.from("{}"), scheduleFor(88)).fault.reason).toBe(
      "it is not a WebAssembly module",
    );
    expect(faultOf("(table 10001 funcref)", scheduleFor(88)).reason).toBe(
      "10001 elements in a table, and the limit is 10000",
    );
    expect(faultOf('(import "wasi" "exit" (func))', scheduleFor(88)).reason).toContain('"exit" from "wasi"');
  });

  it.each([
    ["sign extension", 62, "(func i32.const 0 i32.extend8_s drop)"],
    ["saturating conversions", 78, "(func f32.const 0 i32.trunc_sat_f32_s drop)"],
    ["bulk memory", 84, "(memory 1) (func i32.const 0 i32.const 0 i32.const 0 memory.fill)"],
    ["reference types", 84, "(func (param funcref))"],
  ])("allows %s from %i", (_, version, text) => {
    expect(faultOf(text, scheduleFor(version - 1)).error).toEqual({ PrepareError: "Deserialization" });
    expect(faultOf(text, scheduleFor(version))).toBeUndefined();
  });

  it.each([
    ["TooManyFunctions", 49, "(func)".repeat(10_001)],
    ["TooManyTableElements", 82, "(table 10001 funcref)"],
    ["TooManyTypes", 84, "(type (func))".repeat(1025)],
    ["TooManyLocals", 87, `(func (local ${"i32 ".repeat(100)}))`],
  ])("gives %s from %i", (kind, version, text) => {
    expect(faultOf(text, scheduleFor(version - 1))).toBeUndefined();
    expect(faultOf(text, scheduleFor(version)).error).toEqual({ PrepareError: kind });
  });

  it("holds the instrumented size against its limit", () => {
    // near-vm-runner makes 303 bytes of this module.
    const text = '(func (export "main") nop)';
    expect(faultOf(text, withParams({ max_instrumented_code_size: 303n }))).toBeUndefined();
    expect(faultOf(text, withParams({ max_instrumented_code_size: 303n - 1n })).error).toEqual({
      PrepareError: "InstrumentedCodeTooLarge",
    });
  });

  it("skips debug information of any size, and refuses to read 16 MiB of code", () => {
    const withSection = (id) =>
      Buffer.concat([assemble("(module)"), Buffer.from([id, 0x80, 0x80, 0x80, 8]), Buffer.alloc(2 ** 24)]);
    expect(inspectCode(withSection(0), scheduleFor(88)).fault).toBeUndefined();
    expect(() => inspectCode(withSection(10), scheduleFor(88))).toThrow("over the limit of 8388608 bytes");
  });

  it("reads deep nesting without recursion", () => {
    const blocks = 200_000;
    const padded = (n) => [0, 7, 14].map((shift) => ((n >> shift) & 0x7f) | 0x80).concat(0);
    const body = Buffer.from(`00${"0240".repeat(blocks)}${"0b".repeat(blocks + 1)}`, "hex");
    const head = Buffer.from("0061736d01000000010401600000030201000a", "hex");
    const code = Buffer.concat([
      head,
      Buffer.from([...padded(body.length + 5), 1, ...padded(body.length)]),
      body,
    ]);
    expect(inspectCode(code, scheduleFor(83)).fault).toBeUndefined();
  });
});

describe("a mutated module", () => {
  const seeds = Array.from({ length: 30 }, (_, seed) => assemble(generateModule(seed)));
  const kind = fc.constantFrom("overwrite", "overwrite", "overwrite", "insert", "remove");
  const edits = fc.array(fc.tuple(kind, fc.noBias(fc.nat()), fc.noBias(fc.nat(255))), {
    minLength: 1,
    maxLength: 2,
  });
  const mutants = fc.tuple(fc.constantFrom(...seeds), edits).map(([code, each]) => mutate(code, each));

  it("has a fault, or else runs to an end within its gas", () => {
    const prepaid = 200n * 10n ** 9n;
    let ran = 0;
    const property = fc.property(mutants, (code) => {
      const contract = load(code);
      expect(call(contract, { prepaid }).gas).toBeLessThanOrEqual(prepaid);
      if (!contract.fault) ran++;
    });
    fc.assert(property, { numRuns: 1500 });
    expect(ran).toBeGreaterThan(100);
  });

  it("has a fault whenever the engine finds it invalid", () => {
    const property = fc.property(mutants, (code) => {
      const { fault } = inspectCode(code, scheduleFor(88));
      expect(fault !== undefined || WebAssembly.validate(code)).toBe(true);
    });
    fc.assert(property, { numRuns: 1500 });
  });

  it("has a fault when it is cut short inside a section", () => {
    const code = assemble('(module (func (export "main") nop))');
    const whole = [...code.keys()].filter(
      (length) => !inspectCode(code.subarray(0, length), scheduleFor(88)).fault,
    );
    // The header alone, and the header with the type section.
    expect(whole).toEqual([8, 14]);
  });
});
