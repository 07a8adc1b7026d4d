// What the chain recorded, whichever shape it came in. Nothing here depends on a schedule.
import type { ReceiptActions } from "../../fees/itemize.ts";
import type { ChainError } from "../../transaction/chain-error.ts";
import type { PublicKey } from "../../transaction/model.ts";

/** One entry of a gas profile, under RPC's name for it. */
export interface GasProfileEntry {
  readonly name: string;
  readonly gas: bigint;
}

/** An action receipt, or a transaction in the form of the receipt that it is converted into. */
export interface ActionReceipt extends ReceiptActions {
  /** Who paid for the gas. */
  readonly signerId: string;
  /** For a transaction: the key that signed it. */
  readonly publicKey?: PublicKey | undefined;
  /** For a receipt: the price that its gas was bought at, nearcore's `gas_price`. */
  readonly purchasePrice?: bigint | undefined;
}

/** nearcore's `ExecutionOutcome`: of a transaction's conversion into a receipt, or of a receipt. */
export interface Outcome {
  readonly id: string;
  readonly executorId: string;
  readonly blockHash: string | undefined;
  readonly gasBurnt: bigint;
  readonly tokensBurnt: bigint;
  /** The receipts that it made. */
  readonly receiptIds: readonly string[];
  /** The promise that it returned, whose result becomes its own. */
  readonly successReceiptId: string | undefined;
  readonly failure: ChainError | undefined;
  readonly failedActionIndex: number | undefined;
  readonly metadataVersion: number | undefined;
  /** The entries with gas. Absent if the outcome has no gas profile. */
  readonly gasProfile: readonly GasProfileEntry[] | undefined;
}

export type ExecutionKind = "conversion" | "receipt" | "refund";

/** A node of the receipt tree: an outcome, with the receipt that it is the outcome of. */
export interface Execution {
  readonly kind: ExecutionKind;
  readonly outcome: Outcome;
  /** Absent if the record lacks it, and the parent's actions don't imply it. */
  readonly receipt: ActionReceipt | undefined;
  readonly parent: Execution | undefined;
  readonly depth: number;
  /** The children that the record has outcomes for. In a block there are none, whatever `receiptIds` lists. */
  readonly children: Execution[];
}

/** An execution with no parent: a transaction's conversion, or anything in a block. */
export function rootExecution(kind: ExecutionKind, outcome: Outcome, receipt?: ActionReceipt): Execution {
  return { kind, outcome, receipt, parent: undefined, depth: 0, children: [] };
}

/** What a record is of. */
export type Subject =
  | {
      readonly kind: "transaction";
      readonly hash: string;
      readonly signerId: string;
      readonly receiverId: string;
    }
  | { readonly kind: "block"; readonly hash: string; readonly height: number };

/** A finished transaction's receipt tree, or all the outcomes in an indexer's block. */
export interface ChainRecord {
  readonly subject: Subject;
  /** Parents come before their children. */
  readonly executions: readonly Execution[];
  /** Refunds with no outcome yet: a node may answer before they execute. */
  readonly awaitedRefunds: number;
  /** For a block: its header's `latest_protocol_version`. The active version can't be newer. */
  readonly newestVersion?: number | undefined;
}
