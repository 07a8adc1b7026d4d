import { NearCostError } from "../input/error.ts";
import { isObject } from "../input/json.ts";
import { escapeControls } from "../report/escape.ts";

export const EXIT = {
  success: 0,
  /** The answer is no: the chain would refuse it, a policy rejects it, a check fails. */
  refused: 1,
  badInput: 2,
  /** A node that can't be used, or a bug of ours. */
  fault: 3,
} as const;

/** What `batch` and the command line say of an error. Anything but our own is a bug. */
export function faultOf(error: unknown): { code: string; message: string; path?: string | undefined } {
  if (error instanceof NearCostError) return { code: error.code, message: error.message, path: error.path };
  const message = error instanceof Error ? error.message : String(error);
  return { code: "INTERNAL", message: `this is a bug in near-cost, please report it: ${message}` };
}

/** A live node's error has a `NodeFault` as its cause. An error answer saved in a file is only bad input. */
const isNodeFault = (error: unknown): boolean =>
  error instanceof NearCostError && isObject(error.cause) && "node" in error.cause;

export function reportFault(error: unknown): void {
  const { code, message } = faultOf(error);
  process.stderr.write(`error: ${escapeControls(message)}\n`);
  process.exitCode = code === "INTERNAL" || isNodeFault(error) ? EXIT.fault : EXIT.badInput;
}
