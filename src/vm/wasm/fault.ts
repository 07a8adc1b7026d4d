import type { CodeFault, PrepareErrorKind } from "./types.ts";

/** Ends the reading of code that the chain can't prepare. It is caught there, and becomes a `CodeFault`. */
export class Rejection extends Error {
  readonly kind: PrepareErrorKind;

  constructor(kind: PrepareErrorKind, reason: string) {
    super(reason);
    this.kind = kind;
  }
}

/** Rejects the code if `count` is over a limit that the schedule has. `what` names the things counted. */
export function enforce(
  kind: PrepareErrorKind,
  count: number,
  limit: bigint | undefined,
  what: string,
): void {
  if (limit !== undefined && count > limit) {
    throw new Rejection(kind, `${count} ${what}, and the limit is ${limit}`);
  }
}

/** The chain's own words: they are part of an outcome. */
const MESSAGES: Readonly<Record<PrepareErrorKind, string>> = {
  Serialization: "Error happened while serializing the module.",
  Deserialization: "Error happened while deserializing the module.",
  Instantiate: "Error happened during instantiation.",
  Memory: "Error creating memory.",
  TooManyFunctions: "Too many functions in contract.",
  TooManyLocals: "Too many locals declared in the contract.",
  TooManyTables: "Too many tables declared in the contract.",
  TooManyTableElements: "Too many table elements declared in the contract.",
  FunctionBodyTooLarge: "A function body in the contract exceeds the size limit.",
  InstrumentedCodeTooLarge: "The instrumented code exceeds the size limit.",
  TooManyBlocksPerFunction: "Too many basic blocks in a function.",
  TooManyBlocksPerContract: "Too many basic blocks in a contract.",
  TooManyTypes: "Too many type-section entries declared in the contract.",
  TooManyParamsPerContract: "Too many function parameters in the contract",
  TooManyParamsPerFunction: "Too many parameters in a single function",
  OperandStackTooLarge: "A function uses too much operand stack.",
};

/** The text that nearcore shows for the fault. */
export function describeFault({ error }: CodeFault): string {
  return "PrepareError" in error
    ? `PrepareError: ${MESSAGES[error.PrepareError]}`
    : `Wasmer compilation error: ${error.WasmerCompileError.msg}`;
}
