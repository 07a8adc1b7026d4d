import type { Schedule } from "../../schedule/schedule.ts";
import type { Account } from "../../state/source.ts";
import type { StateChanges } from "../../state/state.ts";
import type { StateUpdate } from "../../state/update.ts";
import type { ChainError } from "../../transaction/chain-error.ts";
import type { ApplyState } from "../apply-state.ts";
import type { Block } from "../call.ts";
import type { ReceiptQueues } from "../postponed.ts";
import type { ActionReceipt, NewReceipt, WithId } from "../receipt.ts";

/** Changes that were committed together, with nearcore's name for their cause. */
export interface Commit {
  readonly cause:
    | "transaction_processing"
    | "receipt_processing"
    | "action_receipt_gas_reward"
    | "validator_accounts_update"
    | "migration";
  /** The hash of the transaction, or the id of the receipt. */
  readonly id?: Uint8Array | undefined;
  readonly changes: StateChanges;
}

/** A block while it is applied. */
export interface OpenBlock {
  readonly applyState: ApplyState;
  /** As contracts see it. */
  readonly block: Block;
  /** This block's changes so far. */
  readonly blockState: StateUpdate;
  readonly commits: Commit[];
  readonly queues: ReceiptQueues;
}

export function commit(open: OpenBlock, update: StateUpdate, cause: Commit["cause"], id: Uint8Array): void {
  const { changes } = update;
  open.blockState.apply(changes);
  open.commits.push({ cause, id, changes });
}

/** A receipt while its actions run. */
export interface Run extends OpenBlock {
  readonly schedule: Schedule;
  readonly receipt: WithId<ActionReceipt>;
  readonly promiseResults: readonly (Uint8Array | undefined)[];
  /** This receipt's changes, dropped if it fails. */
  readonly state: StateUpdate;
  /** Who may act for the receiver: the predecessor, or the receiver once this receipt has created it. */
  actorId: string;
  gasBurnt: bigint;
  gasBurntInCalls: bigint;
  /** Gas set aside for new receipts. */
  gasPassedOn: bigint;
  compute: bigint;
  /** YoctoNEAR destroyed outside gas. */
  burn: bigint;
  /** The part of `burn` that this version leaves out of `tokens_burnt`. */
  unreportedBurn: bigint;
  subsidy: bigint;
  /** The last action's value, or the index in `made` of the receipt whose result stands for it. */
  returned: Uint8Array | number | undefined;
  readonly made: NewReceipt[];
  readonly logs: string[];
  readonly profile: Map<string, bigint>;
}

/** An `ActionErrorKind`, or undefined if the action succeeded. */
export type Failure = ChainError | undefined;

export function updateAccount(run: Run, account: Account, changes: Partial<Account>): undefined {
  run.state.setAccount(run.receipt.receiverId, { ...account, ...changes });
}

export const withUsage = (account: Account, bytes: number): Account => ({
  ...account,
  storageUsage: Math.max(0, account.storageUsage + bytes),
});

/** An account with nothing in it. */
export function newAccount({ state, receipt, schedule }: Run): Account {
  const account = { amount: 0n, locked: 0n, storageUsage: Number(schedule.params.storage_num_bytes_account) };
  state.clearAccount(receipt.receiverId);
  state.setAccount(receipt.receiverId, account);
  return account;
}
