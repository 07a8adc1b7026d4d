import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { NearCostError } from "../../src/input/error.ts";
import { scheduleFor } from "../../src/schedule/built-in.ts";
import { differingNames } from "../../src/schedule/parameter-table.ts";
import { readSchedule } from "../../src/schedule/read.ts";

const changed = ({ params, version }) => differingNames(params, scheduleFor(Math.min(version, 88)).params);
const config = (version, runtime_config, more) => ({ protocol_version: version, runtime_config, ...more });

describe("a what-if", () => {
  it("changes what it names on top of the newest version", () => {
    const schedule = readSchedule("storage_amount_per_byte: 0.000001 N\nmax_gas_burnt: 500 Tgas");
    expect(schedule).toMatchObject({ version: 88, network: "mainnet", warnings: [] });
    expect(changed(schedule)).toEqual(["max_gas_burnt", "storage_amount_per_byte"]);
    expect(schedule.params.storage_amount_per_byte).toBe(10n ** 18n);
    expect(schedule.params.max_gas_burnt).toBe(500n * 10n ** 12n);
    expect(Object.isFrozen(schedule.params)).toBe(true);
  });

  it("goes on top of the version that it or its reader names", () => {
    const diff = "wasm_regular_op_cost: { old: 3_856_371, new: 1 }";
    expect(readSchedule(diff, { version: 40 }).version).toBe(40);
    expect(readSchedule(diff, { base: scheduleFor(40, "testnet") }).network).toBe("testnet");
    const own = readSchedule(`version: 1\nprotocol_version: 40\nnetwork: testnet\n${diff}`, { version: 88 });
    expect(own).toMatchObject({ version: 40, network: "testnet" });
    expect(own.warnings).toEqual([expect.stringContaining("so protocol 88 is not used")]);
  });

  it("changes one part of a fee, adds a limit and removes one", () => {
    const text = "action_transfer_execution: 7\nmax_tables_per_contract: { old: 1 }";
    const { params } = readSchedule(text);
    expect(params.action_transfer.execution).toEqual({ gas: 7n, compute: 7n });
    expect(params.action_transfer.send_sir.gas).toBe(115_123_062_500n);
    expect(params.max_tables_per_contract).toBeUndefined();
    const added = readSchedule("max_tables_per_contract: { new: 3 }", { version: 60 });
    expect(added.params.max_tables_per_contract).toBe(3n);
  });

  it("stacks, and keeps its changes when a later file moves the version on", () => {
    const base = readSchedule("wasm_base: 5", { version: 84, source: "mine.yaml" });
    const next = readSchedule("wasm_log_base: 3_543_313_050 -> 6", { base, source: "diffs/85.txt" });
    expect(next).toMatchObject({ version: 85, source: "mine.yaml + diffs/85.txt" });
    expect(changed(next)).toEqual(["wasm_base", "wasm_log_base"]);
  });

  it("starts from the version before the one that its file is named after", () => {
    const diff = "min_gas_purchase_price: { old: 0, new: 7 }";
    for (const version of [undefined, 84, 85]) {
      const schedule = readSchedule(diff, { version, source: "85.yaml" });
      expect([schedule.version, changed(schedule)]).toEqual([85, ["min_gas_purchase_price"]]);
    }
  });

  it("reads the same as text, JSON, a parsed value, gzip and UTF-16", () => {
    const text = "account_creation_charge: 340282366920938463463374607431768211455\r\n";
    const inputs = [
      text,
      gzipSync(text),
      Buffer.from(`\ufeff${text}`, "utf16le"),
      '{"account_creation_charge": 340282366920938463463374607431768211455}',
      { account_creation_charge: 2n ** 128n - 1n },
    ];
    for (const input of inputs)
      expect(readSchedule(input).params.account_creation_charge).toBe(2n ** 128n - 1n);
  });

  it("knows the names that nearcore renamed or dropped", () => {
    const schedule = readSchedule("alt_bn128: false\ndisable_9393_fix: { old: false, new: true }");
    expect([changed(schedule), schedule.warnings]).toEqual([["alt_bn128_host_fns"], []]);
  });

  it("may be empty only as the diff of a version", () => {
    expect(readSchedule("", { source: "63.yaml" })).toMatchObject({ version: 63, warnings: [] });
    expect(() => readSchedule("# nothing\n", { source: "config.json" })).toThrow("the input is empty");
  });

  it.each([
    ["storage_amount_per_bite: 1", 'unknown parameter. Did you mean "storage_amount_per_byte"?'],
    ["action_transfer_send_sri: 1", 'Did you mean "action_transfer_send_sir"?'],
    ["protocol_verison: 80", 'Did you mean "protocol_version"?'],
    ["__proto__: 1", "__proto__: unknown parameter"],
    ["wasm_base: { old: 1, new: 2 }", "wasm_base: old is 1, but the current value is 264_768_111"],
    ["wasm_base: 1 -> 2", "old is 1, but the current value is 264_768_111"],
    ["wasm_base: { new: 2 }", "old is absent"],
    ["wasm_base: { old: 264_768_111 }", "can't be removed"],
    ["wasm_base: { old: 264_768_111, nwe: 2 }", 'Did you mean "new"?'],
    ["wasm_base: 1e9", "expected a whole number"],
    ["wasm_base: 18446744073709551616", "from 0 to 18446744073709551615"],
    ["wasm_base:", "expected a whole number"],
    ["max_gas_burnt: 1 NEAR", "not an amount of gas"],
    ["storage_amount_per_byte: 0.5 yN", "more decimals than exist"],
    ["action_transfer: { send_sir: 1, execution: 1 }", "action_transfer.send_not_sir: missing"],
    ["action_stake_send_sir: 1\naction_stake_send_sir: 2", "line 2 gives it a second value"],
    ["alt_bn128: true\nalt_bn128_host_fns: false", "given twice"],
    ["burnt_gas_reward_denominator: 0", "burnt_gas_reward: would divide by zero"],
    ["pessimistic_gas_per_hop: 0", "would divide by zero"],
    ["version: 88", "version 1 of this format, not 88"],
    ['{"signer_id": "a.near"}', "this is a transaction"],
    ["protocol_version: 28", "no schedule is built in for protocol 28"],
    ["[1]", "this is not a schedule"],
    ["hello", "this is not a schedule"],
    ['{"jsonrpc":"2.0","error":{"message":"Server error"}}', "a node's error answer"],
  ])("refuses %j", (text, message) => {
    expect(() => readSchedule(text, { source: "x.yaml" })).toThrow(message);
    expect(() => readSchedule(text, { source: "x.yaml" })).toThrow(/^x\.yaml: /);
  });

  it("gives a schedule or our own error, whatever the value", () => {
    const names = [
      "wasm_base",
      "action_stake",
      "burnt_gas_reward",
      "runtime_config",
      "wasm_config",
      "gas_keys",
    ];
    const input = fc.dictionary(fc.constantFrom(...names, "transaction_costs"), fc.jsonValue(), {
      maxKeys: 2,
    });
    fc.assert(
      fc.property(input, (value) => {
        try {
          expect(readSchedule(value, { version: 88 }).params.action_transfer.execution.gas).toBe(
            115_123_062_500n,
          );
        } catch (error) {
          expect(error).toBeInstanceOf(NearCostError);
        }
      }),
    );
  });
});

describe("a node's config", () => {
  it("of a newer protocol has its own figures, our newest rules and a warning for each doubt", () => {
    const view = { min_gas_purchase_price: "2000000000", wasm_config: { limit_config: { max_widgets: 3 } } };
    const schedule = readSchedule(config(90, view));
    expect(schedule.version).toBe(90);
    expect(changed(schedule)).toEqual(["min_gas_purchase_price"]);
    expect(schedule.warnings).toEqual([
      expect.stringContaining("runtime_config.wasm_config.limit_config.max_widgets"),
      expect.stringContaining("Protocol 90 is newer"),
    ]);
  });

  it("keeps a compute cost that was set apart, and lets any other follow its gas", () => {
    const ext_costs = { storage_write_base: 70_000_000_000, sha256_base: 9 };
    const { params, warnings } = readSchedule(config(88, { wasm_config: { ext_costs } }));
    expect(params.wasm_storage_write_base).toEqual({ gas: 70_000_000_000n, compute: 200_000_000_000n });
    expect(params.wasm_sha256_base).toEqual({ gas: 9n, compute: 9n });
    expect(warnings).toEqual([expect.stringMatching(/no compute costs.*for wasm_storage_write_base\.$/)]);
  });

  it("reads the loading cost under its former name", () => {
    const ext_costs = { contract_compile_base: 11 };
    expect(
      readSchedule(config(45, { wasm_config: { ext_costs } })).params.wasm_contract_loading_base.gas,
    ).toBe(11n);
  });

  it("sets the gas price floor only on a chain of its own", () => {
    const floor = (chain_id) =>
      readSchedule(config(88, {}, { chain_id, min_gas_price: "1000000000" })).params.min_gas_price;
    expect([floor("mainnet"), floor("sandbox")]).toEqual([10n ** 8n, 10n ** 9n]);
  });

  it("may be a genesis with no runtime config", () => {
    const genesis = { protocol_version: 80, chain_id: "localnet", genesis_height: 0, gas_limit: 5 };
    const schedule = readSchedule(genesis);
    expect([schedule.version, changed(schedule)]).toEqual([80, ["chunk_gas_limit"]]);
    expect(schedule.warnings).toEqual([
      expect.stringContaining("at its start, at protocol 80"),
      expect.stringContaining('"localnet" is neither mainnet nor testnet'),
    ]);
  });
});

it("ignores, with a warning, the new parameters in the diff of a newer version", () => {
  const schedule = readSchedule("max_widgets: { new: 65_536 }\nwasm_base: 1", { source: "89.yaml" });
  expect([schedule.version, changed(schedule)]).toEqual([89, ["wasm_base"]]);
  expect(schedule.warnings[0]).toContain("max_widgets");
});
