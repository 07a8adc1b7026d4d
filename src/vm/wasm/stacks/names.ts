// What to call each function in a flame graph.

import type { Module } from "../prepare/module.ts";
import { External } from "../prepare/opcodes.ts";
import { PrepareError, Reader } from "../prepare/reader.ts";
import { demangle } from "./demangle.ts";

const FUNCTION_NAMES = 1;
const MAX_LENGTH = 240;

/** The chain ignores this section, so it may be malformed. The names before the flaw are then kept. */
function readNameSection({ code, names: span }: Module, names: Map<number, string>): void {
  if (!span) return;
  const reader = new Reader(code, span.start, span.end);
  try {
    while (!reader.done) {
      const kind = reader.byte();
      const part = reader.part();
      for (let left = kind === FUNCTION_NAMES ? part.u32() : 0; left > 0; left--)
        names.set(part.u32(), part.name());
    }
  } catch (error) {
    if (!(error instanceof PrepareError)) throw error;
  }
}

/** A folded stack is one line, with `;` between its frames. */
function frameText(name: string): string {
  const text = name.replaceAll(";", ",").replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, "?");
  return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH - 3)}...` : text;
}

/** From the name section, or else the export's name, or else the index. */
export function functionNames(module: Module): (index: number) => string {
  const names = new Map<number, string>();
  for (const [name, { kind, index }] of module.exports)
    if (kind === External.Function) names.set(index, name);
  readNameSection(module, names);
  const shown = new Map<number, string>();
  return (index) => {
    const text = shown.get(index) ?? frameText(demangle(names.get(index) || `function[${index}]`));
    shown.set(index, text);
    return text;
  };
}
