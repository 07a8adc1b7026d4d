import type { Schedule } from "../../schedule/schedule.ts";
import type { Account } from "../../state/state.ts";
import type { Overlay } from "../../state/update.ts";
import type { ChainError } from "../../transaction/chain-error.ts";
import type { Block, CallExecutor } from "../call.ts";
import type { ActionReceipt, Draft, WithId } from "../receipt.ts";
import type { YieldBook } from "../yields.ts";

/** The block in which a receipt runs, and what the caller has said of the chain. */
export interface Setting {
  readonly schedule: Schedule;
  readonly block: Block;
  readonly gasPrice: bigint;
  /** The block's height if the caller gave one. Without it, no nonce is too large and nothing expires. */
  readonly knownHeight: number | undefined;
  readonly minimumStake: bigint;
  readonly trustSignatures: boolean;
  readonly execute: CallExecutor;
  readonly yields: YieldBook;
  /** This block's changes so far. */
  readonly blockState: Overlay;
}

/** A receipt while its actions run. */
export interface Run extends Setting {
  readonly receipt: WithId<ActionReceipt>;
  readonly promiseResults: readonly (Uint8Array | undefined)[];
  /** This receipt's changes, dropped if it fails. */
  readonly state: Overlay;
  /** What else to take back if it fails. */
  readonly undo: (() => void)[];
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
  readonly made: Draft[];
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
