// How a metered module and the code that runs it talk to each other.

/** The globals that metering adds after the contract's own. The first three are i64, the rest i32. */
export enum Gauge {
  /** Gas left. A charge that can't be paid leaves it negative, and traps. */
  Gas,
  /** Bytes of stack left, likewise. */
  Stack,
  /** The bytes of memory that the contract has. The real memory is larger. */
  MemoryBytes,
  /** The `Hazard` of the last instruction that could trap. Engines word their traps as they like. */
  Hazard,
  /** Where in its table the last indirect call went. */
  Callee,
}

export enum Hazard {
  Unreachable,
  Arithmetic,
  Bounds,
  /** Plus the index of the table. */
  IndirectCall,
}

/** What the tracer is called with when a function returns. On entry it gets the function's index. */
export const LEAVING = -1;

/** Where the metered module imports its memory from. The contract's own imports are all from `env`. */
export const MEMORY_IMPORT = { module: "meter", name: "memory" } as const;

/** The metered module exports by kind and index, so that no name of the contract's can get in the way. */
export const functionExport = (index: number): string => `function ${index}`;
export const tableExport = (index: number): string => `table ${index}`;
export const gaugeExport = (gauge: Gauge): string => `gauge ${gauge}`;
