// Where the JavaScript engine can't do what the chain can. Each such case is a refusal, never a figure.
import { NearCostError } from "../../input/error.ts";

/** The engine may have a limit of its own, or a page's security policy may forbid WebAssembly. */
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
  const hint = "Give the engine a larger stack, as with node --stack-size=4000";
  return new NearCostError("LIMIT_EXCEEDED", problem, { hint, cause });
}

/** 64 KiB, at 8 bytes each. */
const HEADROOM_ARGUMENTS = 8192;
let filler: number[] | undefined;

/** Overflows the stack here if little is left. Inside a host function, that could pass for a bad signature or text. */
export function requireHeadroom(): void {
  filler ??= new Array(HEADROOM_ARGUMENTS).fill(0);
  Reflect.apply(() => {}, undefined, filler);
}
