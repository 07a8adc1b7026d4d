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

const BRAND = /* @__PURE__ */ Symbol.for("near-cost.NearCostError");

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

  /** @internal */
  get [BRAND](): true {
    return true;
  }

  /** @internal A program may load both module formats, each with its own copy of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: `this` may be a subclass, which keeps the usual test.
    if (this !== NearCostError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === "object" && value !== null && BRAND in value;
  }
}

/** A path such as `actions[0].deposit`, made longer by a key or an index. */
export function pathTo(above: string, step: string | number): string {
  if (typeof step === "number") return `${above}[${step}]`;
  return above ? `${above}.${step.slice(0, 72)}` : step.slice(0, 72);
}

/** Runs `read`, and prefixes the path of any error from it with `place`: a file, flag or field. */
export function within<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof NearCostError)) throw error;
    const path = [place, error.path].filter(Boolean).join(": ");
    throw new NearCostError(error.code, error.problem, { path, hint: error.hint, cause: error.cause });
  }
}

/** Runs `read`, and returns its `NearCostError` instead of throwing it. */
export function resultOrError<T>(read: () => T): T | NearCostError {
  try {
    return read();
  } catch (error) {
    if (error instanceof NearCostError) return error;
    throw error;
  }
}

/** Quotes and shortens untrusted text for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 72 ? `${text.slice(0, 69)}...` : text);
}

export function editDistance(a: string, b: string): number {
  let previous = Array.from({ length: b.length + 1 }, (_, i) => i);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const replace = (previous[j] as number) + (a[i] === b[j] ? 0 : 1);
      row.push(Math.min(replace, (previous[j + 1] as number) + 1, (row[j] as number) + 1));
    }
    previous = row;
  }
  return previous[b.length] as number;
}

const MAX_LISTED = 20;
/** The same for a name in any case and style. */
export const plainName = (name: string): string => name.slice(0, 80).toLowerCase().replace(/[-_ ]/g, "");

/** A hint for a mistyped name: the nearest known one, or the list if it is short. */
export function suggestion(typed: string, known: readonly string[]): string | undefined {
  const [nearest] = known
    .map((name) => ({ name, distance: editDistance(plainName(typed), plainName(name)) }))
    .sort((a, b) => a.distance - b.distance);
  if (nearest && nearest.distance <= Math.max(2, nearest.name.length / 3)) {
    return `Did you mean "${nearest.name}"?`;
  }
  return known.length <= MAX_LISTED ? `Use one of: ${known.join(", ")}` : undefined;
}
