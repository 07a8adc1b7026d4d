// Holds the built-in schedules against nearcore's own files, and reads each of those files.
import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { NEWEST_VERSION, OLDEST_VERSION, scheduleFor } from "../../src/schedule/built-in.ts";
import { differingNames } from "../../src/schedule/parameter-table.ts";
import { readSchedule } from "../../src/schedule/read.ts";
import { describeShared, readJson, readText, sharedFiles, sharedPath } from "../support/records.js";

const versions = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
const differences = (schedule, version, network) =>
  differingNames(schedule.params, scheduleFor(version, network).params);
const read = (folder, name, options) => {
  const source = sharedPath("nearcore", folder, name);
  return readSchedule(readFileSync(source), { source, ...options });
};
const diffsIn = (folder) =>
  readdirSync(sharedPath("nearcore", folder))
    .filter((name) => /^\d/.test(name))
    .map((name) => ({ name, version: Number.parseInt(name, 10) }))
    .sort((a, b) => a.version - b.version);

const parsed = new Map();

function parsedFile(path) {
  if (!parsed.has(path)) parsed.set(path, parse(readText(path), { schema: "failsafe" }) || {});
  return parsed.get(path);
}

/** nearcore's table at a version, folded with no code of ours. */
function nearcoreTable(folder, baseName, version) {
  const load = (name) => parsedFile(sharedPath("nearcore", folder, name));
  const table = { ...load(baseName) };
  for (const diff of diffsIn(folder).filter((diff) => diff.version <= version)) {
    for (const [name, change] of Object.entries(load(diff.name))) table[name] = change.new;
  }
  return table;
}

function plain(value) {
  if (typeof value !== "object") {
    const [, whole, fraction = "", unit] = /^([\d_]+)(?:\.(\d+))?(?: (y?N))?$/.exec(`${value}`) ?? [];
    if (whole === undefined) return `${value}`;
    return `${BigInt(whole.replaceAll("_", "") + fraction.padEnd(unit === "N" ? 24 : 0, "0"))}`;
  }
  if (value.gas !== undefined && plain(value.gas) === plain(value.compute)) return plain(value.gas);
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, plain(member)]));
}

function expectTable(table, version, network) {
  const { params } = scheduleFor(version, network);
  const ours = Object.fromEntries(Object.keys(table).map((name) => [name, params[name]]));
  expect(plain(ours), `${network} ${version}`).toEqual(plain(table));
}

describeShared("the built-in schedules", () => {
  it("have nearcore's figures at every mainnet version", () => {
    for (const version of versions(OLDEST_VERSION, 52)) {
      expectTable(nearcoreTable("params-before-53", "parameters.yaml", version), version, "mainnet");
    }
    for (const version of versions(52, NEWEST_VERSION)) {
      expectTable(nearcoreTable("params-2.14", "parameters.yaml", version), version, "mainnet");
    }
  });

  it("have testnet's genesis figures up to 47, and mainnet's from 48", () => {
    for (const version of versions(OLDEST_VERSION, 47)) {
      const table = nearcoreTable("params-before-53", "parameters_testnet.yaml", version);
      expectTable(table, version, "testnet");
    }
    for (const version of versions(48, NEWEST_VERSION)) {
      const folder = version < 52 ? "params-before-53" : "params-2.14";
      expectTable(nearcoreTable(folder, "parameters.yaml", version), version, "testnet");
    }
  });
});

describeShared("nearcore's parameter files", () => {
  it.each([
    ["params-2.14", "parameters.yaml", 52],
    ["params-before-53", "parameters.yaml", 34],
    ["params-legacy-txt", "parameters.txt", 41],
  ])("%s stacks up to each built-in version", (folder, baseName, baseVersion) => {
    let schedule = read(folder, baseName);
    expect(schedule.version).toBe(baseVersion);
    expect(schedule.warnings).toEqual([expect.stringContaining(`closest to those of ${baseVersion}`)]);
    expect(differences(schedule, baseVersion)).toEqual([]);
    for (const { name, version } of diffsIn(folder)) {
      schedule = read(folder, name, { base: schedule });
      expect([schedule.version, differences(schedule, version)], name).toEqual([version, []]);
    }
  });

  it.each(["params-2.14", "params-before-53", "params-legacy-txt"])(
    "each diff of %s loads alone",
    (folder) => {
      for (const { name, version } of diffsIn(folder)) {
        const schedule = read(folder, name);
        expect([schedule.version, differences(schedule, version)], name).toEqual([version, []]);
      }
    },
  );

  it("takes the figures from the file, whatever the version", () => {
    for (const [folder, name] of [
      ["params-before-53", "parameters.yaml"],
      ["params-legacy-txt", "parameters.txt"],
    ]) {
      const { params } = read(folder, name, { version: 88 });
      expect(params.storage_amount_per_byte).toBe(10n ** 20n);
      expect(params.action_function_call.execution.gas).toBe(2_319_861_500_000n);
      expect(params.pessimistic_gas_price_inflation).toEqual({ numerator: 103n, denominator: 100n });
      expect(params.gas_keys).toBe(true);
    }
  });

  it("stacks under the rules of a version that is asked for", () => {
    let schedule = read("params-2.14", "parameters.yaml", { version: 88 });
    expect(schedule.params.max_locals_per_contract).toBeUndefined();
    for (const { name } of diffsIn("params-2.14")) schedule = read("params-2.14", name, { base: schedule });
    expect([schedule.version, differences(schedule, 88)]).toEqual([88, []]);
  });

  it("reads testnet's base files", () => {
    const options = { network: "testnet", version: 29 };
    expect(differences(read("params-before-53", "parameters_testnet.yaml", options), 29, "testnet")).toEqual(
      [],
    );
    expect(differences(read("params-legacy-txt", "parameters_testnet.txt", options), 29, "testnet")).toEqual(
      [],
    );
    const { params } = read("params-2.14", "parameters_testnet.yaml", { network: "testnet" });
    expect(params.min_allowed_top_level_account_length).toBe(0n);
    expect(params.storage_amount_per_byte).toBe(10n ** 19n);
  });
});

describeShared("nodes' configs", () => {
  const views = sharedFiles("nearcore", "config-views").map(([name, view]) => [
    Number.parseInt(name, 10),
    view,
  ]);

  it("agree with the built-in schedule of their version, with nothing unknown in them", () => {
    expect(views).toHaveLength(25);
    for (const [version, view] of views) {
      const schedule = readSchedule({ protocol_version: version, runtime_config: view });
      expect([schedule.warnings, differences(schedule, version)], `${version}`).toEqual([[], []]);
    }
  });

  it("give every figure that they show, even over another version", () => {
    const [, view] = views.find(([version]) => version === 88);
    const { params } = readSchedule(view, { version: 53 });
    for (const [name, gas] of Object.entries(view.wasm_config.ext_costs)) {
      if (!name.startsWith("contract_compile")) expect(params[`wasm_${name}`].gas, name).toBe(BigInt(gas));
    }
    for (const [name, limit] of Object.entries(view.wasm_config.limit_config)) {
      expect(params[name], name).toBe(BigInt(limit));
    }
    expect(params.action_create_account.execution.gas).toBe(7_200_000_000_000n);
    expect(params.reject_tx_congestion_threshold).toEqual({ numerator: 8n, denominator: 10n });
    expect(params.flat_storage_reads).toBe(true);
  });

  it("tell their version by their figures when they are bare", () => {
    for (const [version, view] of views) {
      const guess = readSchedule(view).version;
      expect(guess, `${version}`).toBeGreaterThanOrEqual(version);
      expect(differences(readSchedule(view), guess), `${version}`).toEqual([]);
    }
  });

  it("read the same in camelCase, and after JSON.parse has rounded the largest limits", () => {
    const text = readText(sharedPath("nearcore", "config-views", "53.json"));
    const camel = text.replace(/"\w+":/g, (key) => key.replace(/_(.)/g, (_, next) => next.toUpperCase()));
    const schedule = readSchedule({ protocolVersion: 53, runtimeConfig: JSON.parse(camel) });
    expect([schedule.warnings, differences(schedule, 53)]).toEqual([[], []]);
  });

  it.each([45, 50, 52])("of testnet at %i agree with ours, in an envelope too", (version) => {
    const result = readJson(sharedPath("chain", "configs", `testnet-pv${version}-protocol-config.json`));
    const schedule = readSchedule({ jsonrpc: "2.0", id: 1, result });
    expect(schedule).toMatchObject({ version, network: "testnet", warnings: [] });
    expect(differences(schedule, version, "testnet")).toEqual([]);
  });

  it("include a genesis, which here is that of an earlier testnet with its own storage price", () => {
    const schedule = readSchedule(
      readFileSync(sharedPath("chain", "configs", "testnet-pv29-genesis-config.json")),
    );
    expect(schedule.warnings).toEqual([expect.stringContaining("at its start")]);
    expect(differences(schedule, 29, "testnet")).toEqual(["storage_amount_per_byte"]);
    expect(schedule.params.storage_amount_per_byte).toBe(90949470177292823791n);
  });
});
