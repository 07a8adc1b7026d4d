import { NearCostError } from "../input/error.ts";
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

export function reportFault(error: unknown): void {
  const { code, message } = faultOf(error);
  process.stderr.write(`error: ${escapeControls(message)}\n`);
  const isUnreachable = code === "RPC_ERROR" && process.argv.some((word) => word.startsWith("--rpc"));
  process.exitCode = code === "INTERNAL" || isUnreachable ? EXIT.fault : EXIT.badInput;
}
