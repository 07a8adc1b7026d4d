import { describe, expect, it } from "vitest";
import {
  parameterHistoryReport,
  parametersReport,
  scheduleDiffReport,
} from "../../src/report/views/params.ts";
import { NEWEST_VERSION, OLDEST_VERSION, scheduleFor } from "../../src/schedule/built-in.ts";
import { diffSchedules, listParameters, parameterHistory } from "../../src/schedule/listing.ts";
import { writeSchedule } from "../../src/schedule/parameter-file.ts";
import { differingNames } from "../../src/schedule/parameter-table.ts";
import { readSchedule } from "../../src/schedule/read.ts";

const cellsOf = ({ blocks }) => blocks.flatMap(({ rows = [] }) => rows.map(({ cells }) => cells));
const names = (search) => listParameters(scheduleFor(), search).parameters.map(({ name }) => name);

describe("listParameters", () => {
  it("has the factor of each compute cost at 61", () => {
    const withFactor = listParameters(scheduleFor(61)).parameters.filter(({ value }) => value?.factor);
    expect(Object.fromEntries(withFactor.map(({ name, value }) => [name, value.factor]))).toEqual({
      wasm_touching_trie_node: "6.83",
      wasm_storage_write_base: "3.12",
      wasm_storage_remove_base: "3.74",
      wasm_storage_read_base: "3.55",
      wasm_storage_has_key_base: "3.70",
    });
  });

  it("gives no factor for a cost of no gas", () => {
    const schedule = readSchedule("wasm_base: { gas: 0, compute: 5 }");
    expect(listParameters(schedule, "wasm_base").parameters[0].value).toEqual({ gas: 0n, compute: 5n });
  });

  it("finds names by all their words, in any order and case", () => {
    expect(names("NODE touching")).toEqual(["wasm_touching_trie_node"]);
    expect(names("STORAGE_WRITE_BASE")).toEqual(["wasm_storage_write_base"]);
    expect(names(" delete-key action ")).toEqual(["action_delete_key"]);
  });

  it("suggests a word when nothing matches", () => {
    expect(() => names("tranfser")).toThrow('no parameter matches "tranfser". Did you mean "transfer"?');
    expect(() => names(".*")).toThrow("no parameter matches");
  });

  it("shows a fee's compute beside its gas", () => {
    const rows = cellsOf(parametersReport(listParameters(scheduleFor(84), "action_deploy_contract")));
    // 20,000,000,000,000 / 184,765,750,000 = 108.245...
    expect(rows.slice(0, 4)).toEqual([
      ["action_deploy_contract", "", "", ""],
      ["send_sir", "184,765,750,000", "184,765,750,000", ""],
      ["send_not_sir", "184,765,750,000", "184,765,750,000", ""],
      ["execution", "184,765,750,000", "20,000,000,000,000", "108.25"],
    ]);
  });
});

describe("diffSchedules", () => {
  const rows = (from, to, search) =>
    cellsOf(scheduleDiffReport(diffSchedules(scheduleFor(from), scheduleFor(to), search)));

  it("is empty for a schedule and itself", () => {
    expect(diffSchedules(scheduleFor(70), scheduleFor(70)).changes).toEqual([]);
  });

  it("shows only the part of a fee that changed, a new limit and a switch", () => {
    // 64,572,944 / 6,812,999 = 9.477...
    expect(rows(52, 53)).toEqual([
      ["action_deploy_contract_per_byte", "", "", ""],
      ["execution", "6,812,999", "64,572,944", "×9.48"],
      ["max_length_storage_key", "4,194,304", "2,048", "×<0.01"],
      ["max_locals_per_contract", "none", "1,000,000", ""],
      ["function_call_weight", "off", "on", ""],
      ["trie_node_cache", "off", "on", ""],
    ]);
  });

  it("shows gas and compute apart, and does not round a change away", () => {
    expect(rows(71, 72, "storage_read_base")).toEqual([
      ["wasm_storage_read_base", "", "", ""],
      ["gas", "56,356,845,750", "56,356,845,749", "-<1%"],
      ["compute", "200,000,000,000", "159,000,000,000", "×0.80"],
    ]);
  });
});

it("traces a parameter through the versions", () => {
  const history = parameterHistory("regular_op");
  expect(history.versions.map(({ protocolVersion }) => protocolVersion)).toEqual([48, 49]);
  expect(cellsOf(parameterHistoryReport(history))).toEqual([
    ["wasm_regular_op_cost", "3,856,371", "2,207,874", "×0.57"],
    ["wasm_regular_op_cost", "2,207,874", "822,756", "×0.37"],
  ]);
});

it.each([OLDEST_VERSION, 61, NEWEST_VERSION])("reads back the file that it writes of %i", (version) => {
  const schedule = readSchedule('wasm_base: 1\nvm_kind: "a: #b"', { version, network: "testnet" });
  const again = readSchedule(writeSchedule(schedule));
  expect(again).toMatchObject({ version, network: "testnet", warnings: [] });
  expect(differingNames(again.params, schedule.params)).toEqual([]);
});

it("writes a schedule's warnings as comments, whatever they hold", () => {
  const schedule = readSchedule({ protocol_version: 88, runtime_config: { "x\nwasm_base: 1\n": 1 } });
  const text = writeSchedule(schedule);
  expect(text).toMatch(/^# Parameters that near-cost does not know.*\nversion: 1\n/);
  expect(differingNames(readSchedule(text).params, scheduleFor(88).params)).toEqual([]);
});
