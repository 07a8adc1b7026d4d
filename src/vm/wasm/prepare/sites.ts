// The places in a function where metering adds to the code.
//
// nearcore charges for a run of instructions at once. A run ends with the first instruction that can trap, call or
// branch, and before any branch target. nearcore charges at the start of a run and we at its end, which gives the
// same result, since nothing inside a run is observable.

export enum SiteKind {
  /** Only ends a run: a branch, a place where paths join, or the function's end. */
  Flow,
  /** A loop that nothing has branched back to so far. It becomes `Flow` if something does. */
  IdleLoop,

  /** `detail`: how many blocks it is inside. */
  Return,
  Unreachable,
  /** `detail`: the function. */
  Call,
  /** `detail`: the table. */
  CallIndirect,
  /** `detail`: the offset. */
  Load,
  /** `detail`: the offset. */
  Store,
  Arithmetic,
  TableAccess,

  // These have a linear cost in the count on top of the stack, charged separately from the run before them.
  MemoryGrow,
  /** `detail`: the segment. */
  MemoryInit,
  MemoryCopy,
  MemoryFill,
  TableBulk,

  // These do not end a run.
  MemorySize,
  /** `detail`: the result's type. */
  FloatResult,
  /** `detail`: the function. */
  RefFunc,
}

export interface Site {
  kind: SiteKind;
  /** The instruction's span in the code. */
  readonly start: number;
  readonly end: number;
  readonly detail: number;
  /** False where nearcore knows that the code can't be reached, and charges nothing. */
  readonly live: boolean;
  /** How many instructions are charged for here. */
  units: number;
}

export const isLinear = (kind: SiteKind): boolean =>
  kind >= SiteKind.MemoryGrow && kind <= SiteKind.TableBulk;

/** Moves the units of each site that does not end a run to the site that ends it. Needs all branches to be known. */
export function groupCharges(sites: readonly Site[]): void {
  let carried = 0;
  for (const site of sites) {
    const endsRun = site.kind !== SiteKind.IdleLoop && site.kind < SiteKind.MemorySize;
    carried += site.units;
    site.units = endsRun ? carried : 0;
    if (endsRun) carried = 0;
  }
}
