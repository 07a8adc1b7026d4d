// What one transaction uses of the chain, receipt by receipt. Every kind of mix entry is turned into a `Load`.
import type { Range } from "../../input/integers.ts";
import type { Collection } from "../proof/trie-bounds.ts";

/** A range of averages or rates, which need not be whole. */
export interface Span {
  readonly min: number;
  readonly max: number;
}

/** What a receipt adds to its chunk's storage proof. */
export interface ProofUse {
  /** The bytes that no two transactions share: values, their leaves and the surcharge for removals. */
  readonly bytes: Range;
  /** The trie paths to those leaves. All the transactions of a block share the upper levels. */
  readonly paths?: { readonly lookups: number; readonly collection: Collection } | undefined;
}

/** Bytes of state that a transaction leaves behind, on average. Negative if it frees them. */
export interface Growth {
  /** As `storage_usage` counts them. */
  readonly usage: Span;
  /** The part of `usage` that locks stake. The storage of a zero-balance account (NEP-448) locks none. */
  readonly staked: Span;
  readonly memory: Span;
}

/** What one receipt uses of its receiver's shard. */
export interface ReceiptLoad {
  readonly accountId: string;
  readonly gas: Range;
  readonly compute: Range;
  readonly proof?: ProofUse | undefined;
  readonly growth?: Growth | undefined;
  /** The assumptions to report about its contract's storage, unless the entry gives `proof` and `growth` itself. */
  readonly unknown?:
    | { readonly proof?: string | undefined; readonly growth?: string | undefined }
    | undefined;
}

export interface Load {
  readonly name: string;
  readonly signerId: string;
  /** The transaction's receiver or, in a meta transaction, the delegate action's. */
  readonly receiverId: string;
  /** The cost of converting the transaction to a receipt, on the signer's shard. */
  readonly conversion: { readonly gas: bigint; readonly compute: bigint };
  /** Bytes, if known. */
  readonly size?: number | undefined;
  /** The receipts, refunds included. */
  readonly receipts: readonly ReceiptLoad[];
  /** YoctoNEAR. */
  readonly fee: Range;
  /** What these figures assume or leave out. */
  readonly assumptions: readonly string[];
}
