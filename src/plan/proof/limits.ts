// Checks a storage proof against the limits of a schedule. Sizes are in bytes.

import { exactly, min, type Range, rangeOf, U64_MAX } from "../../input/integers.ts";
import { scheduleFor } from "../../schedule/built-in.ts";
import type { Schedule } from "../../schedule/schedule.ts";

/** `may-exceed`: the limit lies inside the range, so the answer depends on what is unknown. */
export type LimitVerdict = "fits" | "may-exceed" | "exceeds";

export interface ReceiptLimit {
  /** A receipt fails once its upper bound passes this. */
  readonly limit: bigint;
  /** The limit less the upper bound: negative if it is over. */
  readonly headroom: Range;
}

export interface ChunkLimit {
  /** A chunk starts no further receipt once its upper bound passes this. */
  readonly softLimit: bigint;
  /** The most that a chunk can reach: its last receipt may start at the soft limit and use the whole receipt limit. */
  readonly bound: bigint;
  /** How many such receipts a chunk starts, if they share no node. Absent if a receipt may record nothing. */
  readonly receipts?: Range | undefined;
}

/** What one receipt adds to the storage proof, in bytes, and how that compares with the limits. */
export interface ProofPlan {
  readonly protocolVersion: number;
  /** The trie nodes and values that it reads, each once. */
  readonly recorded: Range;
  readonly removals: bigint;
  /** What the limits apply to: `recorded`, plus a surcharge for each removal. */
  readonly upperBound: Range;
  /** `upperBound` divided by `recorded`. Absent if `recorded` may be 0. */
  readonly ratio?: { readonly min: number; readonly max: number } | undefined;
  readonly verdict: LimitVerdict;
  /** This and `chunk` are absent in versions with no limit. */
  readonly receipt?: ReceiptLimit | undefined;
  readonly chunk?: ChunkLimit | undefined;
  /** The most operations that one receipt can hold: `min` surely fit, and more than `max` surely don't. */
  readonly largestBatch?: Range | undefined;
  readonly assumptions: readonly string[];
  /** The schedule's. */
  readonly warnings: readonly string[];
}

/** u32::MAX, which in nearcore's parameters means no limit. */
const UNLIMITED_SIZE = 0xffff_ffffn;

export const sizeLimit = (value: bigint): bigint | undefined => (value >= UNLIMITED_SIZE ? undefined : value);

export const receiptLimitOf = ({ params }: Schedule): bigint | undefined =>
  sizeLimit(params.per_receipt_storage_proof_size_limit);

/**
 * The storage proof's upper bound in bytes: the recorded size and the schedule's surcharge for each
 * removal, saturating at 2^64 - 1.
 */
export function proofUpperBound(
  recorded: bigint,
  removals: bigint,
  schedule: Schedule = scheduleFor(),
): bigint {
  return min(recorded + removals * schedule.params.storage_proof_bytes_per_removal, U64_MAX);
}

export function verdictOn(use: Range, limit: Range): LimitVerdict {
  if (use.max <= limit.min) return "fits";
  return use.min > limit.max ? "exceeds" : "may-exceed";
}

function chunkLimit(bound: Range, receiptLimit: bigint, { params }: Schedule): ChunkLimit | undefined {
  const softLimit = sizeLimit(params.main_storage_proof_size_soft_limit);
  if (softLimit === undefined) return undefined;
  const started = (each: bigint): bigint => softLimit / each + 1n;
  const receipts = bound.min > 0n ? { min: started(bound.max), max: started(bound.min) } : undefined;
  return { softLimit, bound: softLimit + receiptLimit, receipts };
}

/** The plan for a receipt that records this many bytes and removes this many keys. */
export function planForSize(
  recorded: Range,
  removals: bigint,
  schedule: Schedule,
): Omit<ProofPlan, "assumptions"> {
  const upperBound = rangeOf((end) => proofUpperBound(recorded[end], removals, schedule));
  const ratioAt = (end: keyof Range): number => Number(upperBound[end]) / Number(recorded[end]);
  const limit = receiptLimitOf(schedule);
  return {
    protocolVersion: schedule.version,
    warnings: schedule.warnings,
    recorded,
    removals,
    upperBound,
    ratio: recorded.min > 0n ? { min: ratioAt("max"), max: ratioAt("min") } : undefined,
    verdict: limit === undefined ? "fits" : verdictOn(upperBound, exactly(limit)),
    ...(limit !== undefined && {
      receipt: { limit, headroom: { min: limit - upperBound.max, max: limit - upperBound.min } },
      chunk: chunkLimit(upperBound, limit, schedule),
    }),
  };
}

/** The assumptions behind every figure that is worked out from a call's storage operations. */
export function receiptAssumptions({ params }: Schedule): string[] {
  return [
    "No earlier receipt of the chunk has recorded the same nodes, which would make them free.",
    ...(params.proof_limit_from_receipt_start
      ? ["The receipt does nothing else: its other actions count towards the same limit."]
      : []),
  ];
}
