import type { PrepareErrorKind } from "./types.ts";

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
