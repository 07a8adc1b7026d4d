/** Why input could not be used. Codes are stable; messages may improve. */
export type ErrorCode =
  /** Bytes, text, JSON or YAML that can't be read. */
  | "MALFORMED"
  /** A field or argument that is missing, unknown or has a value it can't have. */
  | "INVALID_FIELD"
  /** An amount of gas or NEAR that is unclear or not exact. */
  | "INVALID_AMOUNT"
  /** Readable input of another kind than the one asked for. */
  | "WRONG_INPUT"
  /** Input past one of `INPUT_LIMITS`, or work past a stated bound. */
  | "LIMIT_EXCEEDED"
  /** A protocol version with no built-in schedule, or one that the feature does not cover. */
  | "UNSUPPORTED_VERSION"
  /** A parameter file or config that does not make a schedule. */
  | "INVALID_SCHEDULE"
  /** A view of a deploy, which shows the code's hash and hides its size. */
  | "CODE_SIZE_UNKNOWN"
  /** The answer depends on state or code that was not given. */
  | "MISSING_STATE"
  /** An outcome that is pending, truncated or cyclic. */
  | "INCOMPLETE_OUTCOME"
  /** Gas past u64 or tokens past u128. The chain refuses such a transaction with `CostOverflow`. */
  | "COST_OVERFLOW"
  /** A node's error answer, or a node that can't be reached. */
  | "RPC_ERROR"
  /** A file that can't be read or written. */
  | "FILE_ERROR";

interface ErrorDetails {
  /** Where in the input, such as `actions[0].deposit`. */
  readonly path?: string | undefined;
  /** What to do about it. */
  readonly hint?: string | undefined;
  readonly cause?: unknown;
}

/** The one error that near-cost throws. A transaction that the chain would refuse is a result instead. */
export class NearCostError extends Error {
  override readonly name = "NearCostError";
  readonly code: ErrorCode;
  /** The cause alone; `message` has the path and the hint around it. */
  readonly problem: string;
  readonly path: string | undefined;
  readonly hint: string | undefined;

  constructor(code: ErrorCode, problem: string, { path, hint, cause }: ErrorDetails = {}) {
    super(`${path ? `${path}: ` : ""}${problem}${hint ? `. ${hint}` : ""}`, cause ? { cause } : undefined);
    this.code = code;
    this.problem = problem;
    this.path = path || undefined;
    this.hint = hint;
  }
}

/** Runs `read`, and puts `place` (a file, flag or field) in front of the path of any error from it. */
export function within<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof NearCostError)) throw error;
    const path = [place, error.path].filter(Boolean).join(": ");
    throw new NearCostError(error.code, error.problem, { path, hint: error.hint, cause: error.cause });
  }
}

/** Outside text, quoted and cut short for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 72 ? `${text.slice(0, 69)}...` : text);
}
