// What one transaction takes of the chain, place by place. Every kind of workload entry becomes this.
import type { Range } from "../../input/integers.ts";
import type { Collection } from "../proof/trie-bounds.ts";

/** A range of averages or rates, which need not be whole. */
export interface Span {
  readonly min: number;
  readonly max: number;
}

/** What a receipt adds to its chunk's storage proof. */
export interface ProofUse {
  /** What each transaction adds anew: values, their leaves and the surcharge for removals. */
  readonly bytes: Range;
  /** The paths to those leaves, whose upper levels all the transactions of a block share. */
  readonly paths?: { readonly lookups: number; readonly collection: Collection } | undefined;
}

/** Bytes of state that a transaction leaves behind, on average. Negative if it frees them. */
export interface Growth {
  /** As `storage_usage` counts them. */
  readonly usage: Span;
  /** The part of `usage` that locks stake, which that of a small account does not. */
  readonly staked: Span;
  readonly memory: Span;
}

/** Work on one account's shard. */
export interface Step {
  readonly accountId: string;
  readonly gas: Range;
  readonly compute: Range;
  readonly proof?: ProofUse | undefined;
  readonly growth?: Growth | undefined;
  /** What is not known of its contract's storage. A workload that states the proof and growth settles it. */
  readonly unknown?:
    | { readonly proof?: string | undefined; readonly growth?: string | undefined }
    | undefined;
}

export interface Load {
  readonly name: string;
  readonly signerId: string;
  /** Where the work is aimed: the receiver, or that of the delegate action in a meta transaction. */
  readonly receiverId: string;
  /** Of turning the transaction into a receipt, on the signer's shard. */
  readonly conversion: { readonly gas: bigint; readonly compute: bigint };
  /** Bytes, if known. */
  readonly size?: number | undefined;
  /** The receipts, refunds included. */
  readonly steps: readonly Step[];
  /** YoctoNEAR. */
  readonly fee: Range;
  /** What these figures take for granted or leave out. */
  readonly assumptions: readonly string[];
}

export const addSpans = (a: Span, b: Span): Span => ({ min: a.min + b.min, max: a.max + b.max });
