// What the rest of near-cost sees of a contract's WebAssembly: the result of preparing it, and how to run it.

export type ValueType = "i32" | "i64" | "f32" | "f64" | "funcref";

export interface Signature {
  readonly params: readonly ValueType[];
  readonly results: readonly ValueType[];
}

/** A host function that a contract imports, or a function that it exports. */
export interface NamedFunction extends Signature {
  readonly name: string;
}

/** nearcore's `PrepareError`. */
export type PrepareErrorKind =
  | "Serialization"
  | "Deserialization"
  | "Instantiate"
  | "Memory"
  | "TooManyFunctions"
  | "TooManyLocals"
  | "TooManyTables"
  | "TooManyTableElements"
  | "FunctionBodyTooLarge"
  | "InstrumentedCodeTooLarge"
  | "TooManyBlocksPerFunction"
  | "TooManyBlocksPerContract"
  | "TooManyTypes"
  | "TooManyParamsPerContract"
  | "TooManyParamsPerFunction"
  | "OperandStackTooLarge";

/** Why the chain fails every call to some code, before it charges for loading it. */
export interface CodeFault {
  /** nearcore's `CompilationError`, as RPC writes it. */
  readonly error:
    | { readonly PrepareError: PrepareErrorKind }
    | { readonly WasmerCompileError: { readonly msg: string } };
  /** For people: what is wrong, with the figure and the limit. nearcore does not tell. */
  readonly reason: string;
}

/** What preparation finds, without compiling. If there is a fault, the lists hold what was read before it. */
export interface CodeFacts {
  readonly fault?: CodeFault | undefined;
  /** The message of nearcore's `LoadingError`: the code compiles, and then every call to it fails to load it. */
  readonly loadError?: string | undefined;
  /** In the module's order, which is the order of linking. All come from `env`. */
  readonly imports: readonly NamedFunction[];
  /** Only those with no parameters and no results can be called as methods. */
  readonly exports: readonly NamedFunction[];
}

/**
 * Why wasm code stopped, if neither a host function nor the gas meter threw. These are nearcore's `WasmTrap`,
 * except `StackExhausted`, which it reports as the host error `MemoryAccessViolation`.
 */
export type Halt =
  | "Unreachable"
  | "IncorrectCallIndirectSignature"
  | "MemoryOutOfBounds"
  | "IllegalArithmetic"
  | "IndirectCallToNull"
  | "StackExhausted";

/** The call's gas counter. A run reports its instructions' gas before each host function and when it ends. */
export interface GasMeter {
  readonly burnt: bigint;
  /** The prepaid gas, less all that is burnt or set aside for promises. */
  readonly remaining: bigint;
  /** Burns gas for instructions. Must throw if that is more than remains. */
  burn(gas: bigint): void;
}

/** The contract's memory, for the length of one run. The caller checks its ranges against `size`. */
export interface GuestMemory {
  /** Bytes. Grows as the contract runs. */
  readonly size: number;
  /** A view, not a copy: never write to it, and copy what must outlast the host function. */
  view(start: number, length: number): Uint8Array;
  write(start: number, bytes: Uint8Array): void;
}

/** Gets an i64 as a signed `bigint` and an i32 as a signed number. What it throws ends the run and passes through. */
export type WasmImport = (...args: never[]) => unknown;

/** Gas burnt by call stack: function names from the outermost in, joined by `;`. Host functions are the leaves. */
export type FoldedStacks = Map<string, bigint>;

export interface RunOptions {
  readonly gas: GasMeter;
  /** Called once, before any code runs. Returns a resolver of imports, which is asked on each one's first use. */
  connect(memory: GuestMemory): (name: string) => WasmImport;
  /** If given, the run adds its gas to it, also when it fails. */
  readonly stacks?: FoldedStacks | undefined;
}

/** Code that has been prepared under one schedule. */
export interface Contract extends CodeFacts {
  /** Bytes of code, which the loading fee counts. */
  readonly size: number;
  /** nearcore's `MethodResolveError` for a name that is not empty, if it has one. */
  methodError(name: string): "MethodNotFound" | "MethodInvalidSignature" | undefined;
  /**
   * Runs the start function and the method on a fresh memory. The caller has ruled out a fault and a load, link
   * or method error, and has charged for loading.
   */
  run(method: string, options: RunOptions): Halt | undefined;
}
