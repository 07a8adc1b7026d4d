// A contract's code, read once, compiled when first run, and cached.

import { NearCostError } from "../../input/error.ts";
import { LruCache } from "../../input/lru-cache.ts";
import type { Params } from "../../schedule/parameters.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { askEngine } from "./js-engine.ts";
import { withArena } from "./memory.ts";
import { type RewriteOptions, reachableFrom, rewrite } from "./metering/rewrite.ts";
import { prepareModule, usesWasmtime } from "./prepare/inspect.ts";
import type { Module } from "./prepare/module.ts";
import { External, PAGE_BYTES, Type } from "./prepare/opcodes.ts";
import { Run } from "./run.ts";
import { functionNames } from "./stacks/names.ts";
import { Tracer } from "./stacks/tracer.ts";
import type { CodeFacts, Contract, Halt, RunOptions } from "./types.ts";

/** Whether an active segment does not fit its table or the initial memory. */
function overflowsAtStart({ elements, tables, data, params }: Module): boolean {
  const memoryBytes = Number(params.initial_memory_pages) * PAGE_BYTES;
  return (
    elements.some(
      ({ offset, items, table }) => offset && offset.value + items.length > (tables[table]?.initial ?? 0),
    ) || data.some(({ offset, length }) => offset + length > memoryBytes)
  );
}

function compile(module: Module, options: RewriteOptions): WebAssembly.Module {
  const metered = rewrite(module, options);
  return askEngine("compile the contract", () => new WebAssembly.Module(metered));
}

function makeContract(module: Module, facts: CodeFacts): Contract {
  const overflows = overflowsAtStart(module);
  let first: { method: number; compiled: WebAssembly.Module } | undefined;
  let whole: WebAssembly.Module | undefined;
  let traced: { compiled: WebAssembly.Module; nameOf: (index: number) => string } | undefined;

  /** Often only one method is ever called, so for the first one only the code that it can reach is compiled. */
  function compiledFor(method: number): WebAssembly.Module {
    first ??= { method, compiled: compile(module, { reachable: reachableFrom(module, method) }) };
    if (first.method === method) return first.compiled;
    whole ??= compile(module, {});
    return whole;
  }

  function start(compiled: WebAssembly.Module, method: number, options: RunOptions, tracer?: Tracer) {
    return withArena(Number(module.params.max_memory_pages), (arena) => {
      const run = new Run(compiled, module, arena, options, tracer);
      return (module.start === undefined ? undefined : run.call(module.start)) ?? run.call(method);
    });
  }

  function methodError(name: string) {
    const found = module.exports.get(name);
    if (found?.kind !== External.Function) return "MethodNotFound";
    const { params, result } = module.typeOf(found.index);
    return params.length > 0 || result !== Type.None ? "MethodInvalidSignature" : undefined;
  }

  function run(name: string, options: RunOptions): Halt | undefined {
    if (overflows) return "MemoryOutOfBounds";
    const method = module.exports.get(name)?.index as number;
    if (!options.stacks) return start(compiledFor(method), method, options);
    traced ??= { compiled: compile(module, { traced: true }), nameOf: functionNames(module) };
    const tracer = new Tracer(traced.nameOf);
    try {
      return start(traced.compiled, method, options, tracer);
    } finally {
      tracer.addTo(options.stacks);
    }
  }

  return { ...facts, size: module.code.length, methodError, run };
}

/** The parameters that preparation and metering depend on. They are part of the cache's key. */
const METERING_PARAMS = [
  "initial_memory_pages",
  "max_blocks_per_contract",
  "max_blocks_per_function",
  "max_elements_per_contract_table",
  "max_function_body_size",
  "max_functions_number_per_contract",
  "max_instrumented_code_size",
  "max_locals_per_contract",
  "max_memory_pages",
  "max_operand_stack_bytes_per_function",
  "max_params_per_contract",
  "max_params_per_function",
  "max_stack_height",
  "max_tables_per_contract",
  "max_types_per_contract",
  "min_contract_size_per_local",
  "reftypes_bulk_memory",
  "saturating_float_to_int",
  "sign_extension",
  "wasm_linear_op_base_cost",
  "wasm_linear_op_unit_cost",
  "wasm_regular_op_cost",
] as const satisfies readonly (keyof Params)[];

export function checkSupport({ params, version }: Schedule): void {
  if (!usesWasmtime(params)) {
    const problem = `contracts can't be run under protocol ${version}, whose VM (${params.vm_kind}) counts gas in another way`;
    throw new NearCostError("UNSUPPORTED_VERSION", problem, { hint: "Use protocol 84 or later" });
  }
  // Within these bounds every loop ends, and no charge or address overflows.
  const bounds = [
    ["wasm_regular_op_cost", 1n, 2n ** 30n],
    ["wasm_linear_op_unit_cost", 0n, 2n ** 30n],
    ["wasm_linear_op_base_cost", 0n, 2n ** 52n],
    ["max_stack_height", 0n, 2n ** 32n],
    ["max_memory_pages", params.initial_memory_pages, 2n ** 15n],
  ] as const;
  for (const [path, least, most] of bounds) {
    if (params[path] < least || params[path] > most) {
      throw new NearCostError("INVALID_SCHEDULE", `must be from ${least} to ${most} to run contracts`, {
        path,
      });
    }
  }
}

const fingerprints = /* @__PURE__ */ new WeakMap<Params, string>();

function fingerprint(schedule: Schedule): string {
  const { params } = schedule;
  let text = fingerprints.get(params);
  if (text === undefined) {
    checkSupport(schedule);
    text = METERING_PARAMS.map((name) => params[name]).join();
    fingerprints.set(params, text);
  }
  return text;
}

const MAX_CONTRACTS = 64;
/** A prepared and compiled contract takes some tens of times its code's size in memory. */
const MAX_CODE_BYTES = 8 * 1024 * 1024;

const cache = /* @__PURE__ */ new LruCache<Contract>(MAX_CODE_BYTES, MAX_CONTRACTS);

/** Calls `code` only if the contract is not in the cache. Throws for a schedule that it can't meter. */
export function loadContract(codeHash: string, code: () => Uint8Array, schedule: Schedule): Contract {
  const key = `${codeHash} ${fingerprint(schedule)}`;
  const cached = cache.get(key);
  if (cached) return cached;
  // Copied, because the code is read again when it is compiled.
  const { module, facts } = prepareModule(new Uint8Array(code()), schedule.params);
  const contract = makeContract(module, facts);
  cache.add(key, contract, contract.size);
  return contract;
}
