// Each vector is a module of ours, with what near-vm-runner 0.38 made of it. `gas` leaves out the loading fee.
import { describe, expect, it } from "vitest";
import { scheduleFor } from "../../../src/schedule/built-in.ts";
import { inspectCode, prepareModule } from "../../../src/vm/wasm/prepare/inspect.ts";
import { instrumentedSize } from "../../../src/vm/wasm/prepare/instrumented-size.ts";
import { vectors } from "../../support/records.js";
import { NUMERIC } from "./generate.js";
import { answer } from "./small-host.js";

const all = vectors("metering");
const family = (name) => all.filter((vector) => vector.family === name);
const bytes = (base64) => Buffer.from(base64, "base64");

function expectMatch(vector, stacks) {
  const { name, error, gas, returned } = vector;
  expect(answer(vector, stacks)).toEqual({ name, error, gas, returned });
}

describe("against near-vm-runner", () => {
  it.each(family("edges").map((vector) => [vector.name, vector]))("%s", (_, vector) => expectMatch(vector));

  it.each(["instructions", "generated", "mutated"])(
    "gives the gas, error and result of the family %s",
    (name) => {
      expect(family(name).length).toBeGreaterThan(200);
      for (const vector of family(name)) expectMatch(vector);
    },
  );

  it("has a vector for each numeric instruction", () => {
    // Opcodes 0x45 to 0xc4, and the eight saturating conversions.
    expect(NUMERIC).toHaveLength(0xc4 - 0x45 + 1 + 8);
    expect(family("instructions").map(({ name }) => name)).toEqual(
      expect.arrayContaining(NUMERIC.map(([name]) => name)),
    );
  });

  it("changes no total when it traces, and accounts for all the gas", () => {
    for (const vector of family("generated")) {
      const stacks = new Map();
      expectMatch(vector, stacks);
      expect([...stacks.values()].reduce((sum, gas) => sum + gas)).toBe(BigInt(vector.gas));
    }
  });

  it("knows the size of nearcore's instrumented module to the byte", () => {
    for (const { name, code, protocol_version: version, instrumented_size: size } of all.filter(
      (each) => each.instrumented_size,
    )) {
      expect(instrumentedSize(prepareModule(bytes(code), scheduleFor(version).params).module), name).toBe(
        size,
      );
    }
  });

  it("finds the same faults without running", () => {
    for (const { name, code, protocol_version: version, error } of family("mutated")) {
      expect(inspectCode(bytes(code), scheduleFor(version)).fault?.error, name).toEqual(
        error?.PrepareError && error,
      );
    }
  });
});
