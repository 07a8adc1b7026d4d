// Whether the chain can prepare some code, and what it imports and exports. Nothing here compiles it.
import { utf8Length } from "../../../input/bytes.ts";
import type { Params } from "../../../schedule/parameters.ts";
import type { Schedule } from "../../../schedule/schedule.ts";
import type { CodeFacts, CodeFault, NamedFunction, ValueType } from "../types.ts";
import { MAX_LOCALS } from "./body.ts";
import { ADDED_IMPORTS, instrumentedSize } from "./instrumented-size.ts";
import { Module } from "./module.ts";
import { External, Type } from "./opcodes.ts";
import { enforce, MAX_NAME_BYTES, PrepareError } from "./reader.ts";
import { readSections } from "./sections.ts";

/** Instrumentation grows a module by less than this factor, so most modules need no `instrumentedSize`. */
const MAX_GROWTH = 100;

export const usesWasmtime = (params: Params): boolean => params.vm_kind === "Wasmtime";

/** The limits that nearcore applies as it instruments a module that it has found valid. */
function checkInstrumentation(module: Module): void {
  const { params, code } = module;
  for (const [name, { kind }] of module.exports) {
    if (kind !== External.Memory && utf8Length(name) >= MAX_NAME_BYTES) {
      throw new PrepareError("Serialization", "an export's name is too long");
    }
  }
  let allParams = 0;
  let allBlocks = 0;
  for (const { index, type, operandBytes, blocks } of module.bodies) {
    const where = `in function ${index}`;
    allParams += type.params.length;
    allBlocks += blocks;
    enforce(
      "TooManyParamsPerFunction",
      type.params.length,
      params.max_params_per_function,
      `parameters ${where}`,
    );
    enforce("TooManyParamsPerContract", allParams, params.max_params_per_contract, "parameters or more");
    const stackLimit = params.max_operand_stack_bytes_per_function;
    enforce("OperandStackTooLarge", operandBytes, stackLimit, `bytes of operands ${where}`);
    enforce("TooManyBlocksPerFunction", blocks, params.max_blocks_per_function, `blocks ${where}`);
    enforce("TooManyBlocksPerContract", allBlocks, params.max_blocks_per_contract, "blocks or more");
  }
  const sizeLimit = params.max_instrumented_code_size;
  if (sizeLimit !== undefined && MAX_GROWTH * code.length > sizeLimit) {
    enforce("InstrumentedCodeTooLarge", instrumentedSize(module), sizeLimit, "bytes once instrumented");
  }
}

function findFault(module: Module): CodeFault | undefined {
  try {
    readSections(module);
    checkInstrumentation(module);
    return usesWasmtime(module.params) ? compileFault(module) : undefined;
  } catch (error) {
    if (!(error instanceof PrepareError)) throw error;
    return { error: { PrepareError: error.kind }, reason: error.message };
  }
}

const typeName = (type: Type) => Type[type].toLowerCase() as ValueType;

function describeFunction(module: Module, name: string, index: number): NamedFunction {
  const { params, result } = module.typeOf(index);
  return { name, params: params.map(typeName), results: result === Type.None ? [] : [typeName(result)] };
}

/** If there is a fault, the module holds only what was read before it. */
export function prepareModule(code: Uint8Array, params: Params): { module: Module; facts: CodeFacts } {
  const module = new Module(code, params);
  const fault = findFault(module);
  const imports = module.imports.map((name, index) => describeFunction(module, name, index));
  const exports = [...module.exports]
    .filter(([, { kind }]) => kind === External.Function)
    .map(([name, { index }]) => describeFunction(module, name, index));
  const unloadable = fault || !usesWasmtime(params) ? undefined : loadError(module);
  return { module, facts: { fault, loadError: unloadable, imports, exports } };
}

/**
 * Reads a contract's code as the chain does before it runs it, under the limits and features of `schedule`.
 * The chain accepts the deploy of code with a fault, and then fails every call to it.
 * Throws `LIMIT_EXCEEDED` for more than 8 MiB of code and data, twice what the chain takes.
 */
export function inspectCode(code: Uint8Array, schedule: Schedule): CodeFacts {
  return prepareModule(code, schedule.params).facts;
}

// Limits of Wasmtime, which compiles and loads what nearcore has prepared. No parameter names them.

/** nearcore's instrumentation adds these globals to the module, and these locals to each function. */
const ADDED_GLOBALS = 2;
const ADDED_LOCALS = 2;

/** Wasmtime's limit on the size of an instance, and the bytes that each item adds to it. */
const INSTANCE = { most: 1024 * 1024, fixed: 240, global: 16, table: 16, import: 32, reference: 32 } as const;

function compileFault({ bodies }: Module): CodeFault | undefined {
  const body = bodies.find(({ localCount }) => localCount + ADDED_LOCALS > MAX_LOCALS);
  if (!body) return undefined;
  const msg = `failed to compile: wasm[0]::function[${body.index + ADDED_IMPORTS.length}]`;
  const reason = `${body.localCount} locals in function ${body.index}, and the limit is ${MAX_LOCALS - ADDED_LOCALS}`;
  return { error: { WasmerCompileError: { msg } }, reason };
}

/** nearcore's `LoadingError`, for an instance over that limit. That takes tens of thousands of globals. */
function loadError({ imports, globals, tables, referable, start }: Module): string | undefined {
  const imported = imports.length + ADDED_IMPORTS.length;
  // Each import has a reference, as has each function that is exported, starts the module or may go in a table.
  const own = [...new Set([...referable, start ?? -1])].filter((index) => index >= imports.length);
  const bytes =
    INSTANCE.fixed +
    INSTANCE.global * (globals.length + ADDED_GLOBALS) +
    INSTANCE.table * tables.length +
    INSTANCE.import * imported +
    INSTANCE.reference * (imported + own.length);
  return bytes > INSTANCE.most
    ? "module instance size does not fit in pooling allocator requirements"
    : undefined;
}
