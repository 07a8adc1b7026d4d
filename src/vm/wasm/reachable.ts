import type { Module } from "./module.ts";
import { Type } from "./opcodes.ts";
import { SiteKind } from "./sites.ts";

/** Every function that may run once `method` is called on a new instance, and perhaps more. */
export function reachableFrom(
  { start, elements, globals, bodies, imports }: Module,
  method: number,
): Set<number> {
  const reached = new Set([method, start ?? method]);
  // An indirect call may go to any function that a segment, a global or running code refers to.
  for (const { items } of elements) {
    for (const item of items) reached.add(typeof item === "number" ? item : item.value);
  }
  for (const { type, initial } of globals) if (type === Type.FuncRef) reached.add(initial.value);
  for (const index of reached) {
    for (const { kind, detail } of bodies[index - imports.length]?.sites ?? []) {
      if (kind === SiteKind.Call || kind === SiteKind.RefFunc) reached.add(detail);
    }
  }
  return reached;
}
