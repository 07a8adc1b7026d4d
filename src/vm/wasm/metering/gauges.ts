// The globals, imports and exports through which a metered module and its runner communicate.

/** The globals that metering adds after the contract's own. The first three are i64, the rest i32. */
export enum Gauge {
  /** Gas left. A charge that can't be paid leaves it negative, and traps. */
  Gas,
  /** Bytes of stack left, likewise. */
  Stack,
  /** The bytes of memory that the contract has. The real memory is larger. */
  MemoryBytes,
  /** The `TrapCause` of the last instruction that could trap. Engines word their traps differently, so we track it. */
  TrapCause,
  /** The table index of the last indirect call. */
  Callee,
}

export enum TrapCause {
  Unreachable,
  Arithmetic,
  Bounds,
  /** Plus the index of the table. */
  IndirectCall,
}

/** The tracer's argument when a function returns. On entry it gets the function's index. */
export const LEAVING = -1;

/** Where the metered module imports its memory from. The contract's own imports are all from `env`. */
export const MEMORY_IMPORT = { module: "meter", name: "memory" } as const;

/** Exports are named by kind and index, so that they can't collide with the contract's own names. */
export const functionExport = (index: number): string => `function ${index}`;
export const tableExport = (index: number): string => `table ${index}`;
export const gaugeExport = (gauge: Gauge): string => `gauge ${gauge}`;
