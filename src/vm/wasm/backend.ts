// Limits of Wasmtime, which compiles and loads what nearcore has prepared. No parameter names them.
import { MAX_LOCALS } from "./body.ts";
import type { Module } from "./module.ts";
import type { CodeFault } from "./types.ts";

/** What nearcore's instrumentation adds: imports and globals to the module, and locals to each function. */
export const ADDED_IMPORTS = ["finite_wasm_gas_exhausted", "finite_wasm_stack_exhausted", "finite_wasm_gas"];
const ADDED_GLOBALS = 2;
const ADDED_LOCALS = 2;

/** The bytes of an instance's own records. */
const INSTANCE = { most: 1024 * 1024, fixed: 240, global: 16, table: 16, import: 32, reference: 32 } as const;

export function compileFault({ bodies }: Module): CodeFault | undefined {
  const body = bodies.find(({ localCount }) => localCount + ADDED_LOCALS > MAX_LOCALS);
  if (!body) return undefined;
  const msg = `failed to compile: wasm[0]::function[${body.index + ADDED_IMPORTS.length}]`;
  const reason = `${body.localCount} locals in function ${body.index}, and the limit is ${MAX_LOCALS - ADDED_LOCALS}`;
  return { error: { WasmerCompileError: { msg } }, reason };
}

/** It takes tens of thousands of globals to get one. */
export function loadError({ imports, globals, tables, referable, start }: Module): string | undefined {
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
