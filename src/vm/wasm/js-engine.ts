// Limits of the JavaScript engine that the chain does not have. Reaching one throws, and never gives a figure.

import { NearCostError } from "../../input/error.ts";
import { LARGER_STACK } from "../../input/hints.ts";

/** Reports a refusal by the engine: a limit of its own, or a page's security policy that forbids WebAssembly. */
export function askEngine<T>(what: string, make: () => T): T {
  try {
    return make();
  } catch (cause) {
    throw new NearCostError("LIMIT_EXCEEDED", `this JavaScript engine won't ${what}: ${cause}`, { cause });
  }
}

/** Firefox has an error class of its own for it. */
export function isEngineStackOverflow(error: unknown): boolean {
  if (error instanceof RangeError) return error.message.includes("call stack");
  return error instanceof Error && error.name === "InternalError";
}

export function engineStackError(cause: unknown): NearCostError {
  const problem =
    "the contract's calls nest too deeply for this JavaScript engine's stack, though not for the chain's";
  const hint = LARGER_STACK;
  return new NearCostError("LIMIT_EXCEEDED", problem, { hint, cause });
}

/** 64 KiB, at 8 bytes each. */
const HEADROOM_ARGUMENTS = 8192;
let filler: number[] | undefined;

/** Overflows the stack now if little is left. Inside a host function, an overflow could pass for invalid input. */
export function requireHeadroom(): void {
  filler ??= new Array(HEADROOM_ARGUMENTS).fill(0);
  Reflect.apply(() => {}, undefined, filler);
}
