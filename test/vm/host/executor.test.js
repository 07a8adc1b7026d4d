import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sumOf, U64_MAX } from "../../../src/input/integers.ts";
import { scheduleFor } from "../../../src/schedule/built-in.ts";
import { wasmExecutor } from "../../../src/vm/executor.ts";
import { findHostFunction, hostFunctionNames, isOffered } from "../../../src/vm/host/functions.ts";
import { contractOf, withParams } from "./contracts.js";
import { loneCall } from "./lone-call.js";

const TGAS = 10n ** 12n;

function execute(calls, { gas = 300n * TGAS, method, schedule = scheduleFor(88), ...options } = {}) {
  const wasm = Buffer.from(contractOf({ main: calls })).toString("base64");
  return wasmExecutor(options)({ ...loneCall({ wasm, method }, gas), schedule });
}

const returnedText = ({ effects }) => Buffer.from(effects.returned).toString();

describe("options", () => {
  it("names the chain after the network unless told otherwise", () => {
    const calls = [
      ["chain_id", 0],
      ["value_return", U64_MAX, 0],
    ];
    expect(returnedText(execute(calls, { schedule: scheduleFor(88, "testnet") }))).toBe("testnet");
    expect(returnedText(execute(calls, { chainId: "localnet" }))).toBe("localnet");
  });

  it("gives a view the limit for views, whatever is attached", () => {
    const schedule = withParams({ max_gas_burnt_view: 2n * TGAS });
    // 822,756 gas an instruction: 1.6 Tgas, then 2.5.
    expect(execute([["gas", 2_000_000]], { view: true, gas: 0n, schedule }).error).toBeUndefined();
    expect(execute([["gas", 3_000_000]], { view: true, schedule })).toMatchObject({
      gasBurnt: 2n * TGAS,
      error: { ExecutionError: "Exceeded the maximum amount of gas allowed to burn per contract." },
    });
  });

  it.each([300n * TGAS, TGAS / 20n])("collects stacks that hold all but the loading fee of %d gas", (gas) => {
    const calls = [["storage_write", "key", "value", 0]];
    const seen = [];
    const traced = execute(calls, { gas, onStacks: (stacks) => seen.push(stacks) });
    expect(traced).toEqual(execute(calls, { gas }));
    const loading =
      traced.profile.get("CONTRACT_LOADING_BASE") + traced.profile.get("CONTRACT_LOADING_BYTES");
    expect(seen.map((stacks) => sumOf(stacks.values(), (burnt) => burnt))).toEqual([
      traced.gasBurnt - loading,
    ]);
    expect([...seen[0].keys()]).toContain("main;env.storage_write");
  });
});

describe("rules that no released version has yet", () => {
  it("charges for loading a contract that lacks the method", () => {
    const schedule = withParams({ fix_contract_loading_cost: true });
    const size = BigInt(contractOf({ main: [] }).length);
    expect(execute([], { method: "other", schedule })).toMatchObject({
      gasBurnt: 35_445_963n + 1_089_295n * size,
      error: { MethodResolveError: "MethodNotFound" },
    });
  });

  it("adds the BLS point (0, 2)", () => {
    const point = [...new Uint8Array(95), 2];
    const calls = [
      ["bls12381_p1_sum", [0, ...point], 0],
      ["value_return", U64_MAX, 0],
    ];
    expect(execute(calls).error).toEqual({ ExecutionError: "Accessed invalid register id: 0" });
    const { effects } = execute(calls, { schedule: withParams({ bls12381_not_in_group_fix: true }) });
    expect([...effects.returned]).toEqual(point);
  });
});

describe("limits", () => {
  it("refuses more gas than it can count exactly", () => {
    expect(() => execute([], { gas: 2n ** 53n })).toThrow(
      expect.objectContaining({ code: "LIMIT_EXCEEDED" }),
    );
  });

  it("counts a register's bytes and its id against the registers' memory, once", () => {
    const write = (id) => ["write_register", id, "ten bytes!"];
    const schedule = withParams({ registers_memory_limit: 2n * (10n + 8n) });
    expect(execute([0, 1, 1].map(write), { schedule }).error).toBeUndefined();
    expect(execute([0, 1, 2].map(write), { schedule }).error).toEqual({
      ExecutionError: "Accessed memory outside the bounds.",
    });
  });
});

describe("the table of host functions", () => {
  it.each([
    ["ecrecover", 46],
    ["alt_bn128_g1_sum", 55],
    ["promise_yield_create", 67],
    ["promise_set_refund_to", 82],
    ["sha3_256", 87],
  ])("offers %s from %d", (name, version) => {
    const offered = [version - 1, version].map((at) =>
      isOffered(findHostFunction(name), scheduleFor(at).params),
    );
    expect(offered).toEqual([false, true]);
  });
});

it("answers any host calls with a result whose profile adds up, within the gas attached", () => {
  const argument = fc.constantFrom(
    0n,
    0n,
    1n,
    2n,
    8n,
    10n,
    32n,
    33n,
    64n,
    2n ** 26n,
    2n ** 53n,
    2n ** 63n,
    U64_MAX,
  );
  const hostCall = fc.constantFrom(...hostFunctionNames()).chain((name) => {
    const args = findHostFunction(name).params.map((type) =>
      argument.map((value) => (type === "i32" ? BigInt.asUintN(32, value) : value)),
    );
    return fc.tuple(fc.constant(name), ...args);
  });
  const property = fc.property(
    fc.array(hostCall, { maxLength: 3 }),
    fc.bigInt(0n, 10n * TGAS),
    (calls, gas) => {
      const result = execute([["promise_batch_create", "carol.near"], ...calls], { gas });
      expect(sumOf(result.profile.values(), (burnt) => burnt)).toBe(result.gasBurnt);
      expect(result.gasBurnt).toBeLessThanOrEqual(result.gasUsed);
      expect(result.gasUsed).toBeLessThanOrEqual(gas);
    },
  );
  fc.assert(property);
});
