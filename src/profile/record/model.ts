// What the chain recorded, whichever shape it came in. Nothing here depends on a schedule.
import type { ChainError } from "../../transaction/chain-error.ts";
import type { Action, PublicKey } from "../../transaction/model.ts";

/** One entry of a gas profile, under RPC's name for it. */
export interface GasProfileEntry {
  readonly name: string;
  readonly gas: bigint;
}

/** A transaction or a receipt: what was asked for. */
export interface ActionReceipt {
  readonly senderId: string;
  readonly receiverId: string;
  readonly actions: readonly Action[];
  /** Who paid for the gas. */
  readonly signerId: string;
  /** A transaction's key. */
  readonly publicKey?: PublicKey | undefined;
  /** What a receipt's gas was bought at. */
  readonly purchasePrice?: bigint | undefined;
}

/** A transaction's conversion into a receipt, or a receipt's execution: what came of it. */
export interface Outcome {
  readonly id: string;
  readonly executorId: string;
  readonly blockHash: string | undefined;
  readonly gasBurnt: bigint;
  readonly tokensBurnt: bigint;
  readonly receiptIds: readonly string[];
  /** The receipt whose result stands for this one's. */
  readonly successReceiptId: string | undefined;
  readonly failure: ChainError | undefined;
  /** The index of the action that failed, if one did. */
  readonly failedActionIndex: number | undefined;
  readonly metadataVersion: number | undefined;
  /** The entries above zero. Absent if the record has no profile. */
  readonly gasProfile: readonly GasProfileEntry[] | undefined;
}

export type ExecutionKind = "conversion" | "receipt" | "refund";

/** An outcome in its place. */
export interface Execution {
  readonly kind: ExecutionKind;
  readonly outcome: Outcome;
  /** Absent if the record neither has it nor implies it. */
  readonly receipt: ActionReceipt | undefined;
  readonly parent: Execution | undefined;
  readonly depth: number;
  /** Those that the record has. A block has none, whatever `childIds` lists. */
  readonly children: Execution[];
}

export type Subject =
  | {
      readonly kind: "transaction";
      readonly hash: string;
      readonly signerId: string;
      readonly receiverId: string;
    }
  | { readonly kind: "block"; readonly hash: string; readonly height: number };

export interface ChainRecord {
  readonly subject: Subject;
  /** Parents come before their children. */
  readonly executions: readonly Execution[];
  /** Refunds that are on their way: a node answers before they execute. */
  readonly awaitedRefunds: number;
  /** A block's producer knew no later protocol version than this. */
  readonly newestVersion?: number | undefined;
}
