import { describe, expect, it } from "vitest";
import { Field } from "../../src/input/field.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import { completeParams, readChanges, readValues } from "../../src/schedule/parameter-table.ts";

function expectFrozen(value) {
  if (typeof value !== "object") return;
  expect(Object.isFrozen(value)).toBe(true);
  Object.values(value).forEach(expectFrozen);
}

describe("scheduleFor", () => {
  it("is mainnet at 88 by default", () => {
    expect(scheduleFor()).toMatchObject({ version: 88, network: "mainnet", warnings: [] });
  });

  it("is frozen throughout", () => {
    expectFrozen(scheduleFor(29, "testnet"));
    expectFrozen(scheduleFor(88));
  });

  it("keeps every digit of a u128", () => {
    expect(scheduleFor(76).params.global_contract_storage_amount_per_byte).toBe(10n ** 27n - 1n);
  });

  it("refuses a newer version, and says how to supply its config", () => {
    expect(() => scheduleFor(89)).toThrow(/protocol 89.*EXPERIMENTAL_protocol_config.*readSchedule/);
  });

  it.each([28, 60.5, Number.NaN, "88"])("refuses the version %j", (version) => {
    expect(() => scheduleFor(version)).toThrow(expect.objectContaining({ code: "UNSUPPORTED_VERSION" }));
  });

  it("refuses an unknown network", () => {
    expect(() => scheduleFor(88, "constructor")).toThrow("Use mainnet or testnet");
  });
});

describe("the files in params/", () => {
  const { params } = scheduleFor(60);
  const change = (diff) => completeParams({ ...params, ...readChanges(new Field(diff), params) });

  it("change, add and remove parameters", () => {
    const next = change({
      wasm_base: { old: "264_768_111", new: { gas: "1_000", compute: "2_000" } },
      max_tables_per_contract: { new: "1" },
      max_locals_per_contract: { old: "1_000_000" },
      account_creation_charge: { old: "0", new: "340_282_366_920_938_463_463_374_607_431_768_211_455" },
    });
    expect(next.wasm_base).toEqual({ gas: 1000n, compute: 2000n });
    expect([next.max_tables_per_contract, next.max_locals_per_contract]).toEqual([1n, undefined]);
    expect(next.account_creation_charge).toBe(2n ** 128n - 1n);
  });

  it.each([
    [
      { wasm_base: { old: "264_768_112", new: "1" } },
      "old is 264_768_112, but the current value is 264_768_111",
    ],
    [{ wasm_base: { old: { gas: "264_768_111", compute: "1" }, new: "1" } }, "but the current value is"],
    [{ wasm_base: { new: "1" } }, "old is absent"],
    [{ max_tables_per_contract: { old: "1", new: "2" } }, "the current value is absent"],
    [{ wasm_base: {} }, "needs old, new or both"],
    [{ wasm_bass: { new: "1" } }, 'unknown parameter. Did you mean "wasm_base"?'],
    [{ wasm_base: { old: "264_768_111" } }, "missing parameters: wasm_base"],
    [{ account_creation_charge: { old: "0", new: `${2n ** 128n}` } }, "a whole number from 0 to"],
  ])("may not hold the diff %j", (diff, message) => {
    expect(() => change(diff)).toThrow(message);
  });

  it("may not leave a parameter out of the base", () => {
    expect(() => completeParams(readValues(new Field({ wasm_base: "1" })))).toThrow(
      /missing parameters: action_add_full_access_key/,
    );
  });
});
