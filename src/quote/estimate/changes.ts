import { storageStake } from "../../fees/storage.ts";
import type { Params } from "../../schedule/parameters.ts";
import type { Account, StateSource, StoredKey } from "../../state/source.ts";
import type { StateUpdate } from "../../state/update.ts";

/** A change in what a key may spend, in yoctoNEAR. */
export interface KeyChange {
  readonly publicKey: string;
  readonly allowance: bigint;
  readonly gasKeyBalance: bigint;
}

/** How one account differs afterwards. Each figure is a signed difference; tokens are in yoctoNEAR. */
export interface AccountChange {
  readonly accountId: string;
  readonly event?: "created" | "deleted" | undefined;
  readonly balance: bigint;
  /** Staked as a validator. */
  readonly locked: bigint;
  /** Bytes. */
  readonly storageUsage: number;
  /** The part of the balance that storage locks. */
  readonly stake: bigint;
  readonly keys: readonly KeyChange[];
}

const NO_ACCOUNT: Account = { amount: 0n, locked: 0n, storageUsage: 0 };

function keyChange(
  publicKey: string,
  before: StoredKey | undefined,
  after: StoredKey | undefined,
): KeyChange {
  const allowance = (after?.calls?.allowance ?? 0n) - (before?.calls?.allowance ?? 0n);
  return {
    publicKey,
    allowance,
    gasKeyBalance: (after?.gasKey?.balance ?? 0n) - (before?.gasKey?.balance ?? 0n),
  };
}

function accountChange(
  accountId: string,
  before: StateSource,
  after: StateUpdate,
  params: Params,
): AccountChange {
  const [was, is] = [before.account(accountId), after.account(accountId)];
  const [from, to] = [was ?? NO_ACCOUNT, is ?? NO_ACCOUNT];
  const handles =
    was && !is && params.gas_keys ? [...before.keys(accountId).keys()] : after.editedKeys(accountId);
  const keys = handles.map((handle) =>
    keyChange(handle, was && before.key(accountId, handle), after.key(accountId, handle)),
  );
  let event: AccountChange["event"];
  if (!was !== !is) event = is ? "created" : "deleted";
  return {
    accountId,
    event,
    balance: to.amount - from.amount,
    locked: to.locked - from.locked,
    storageUsage: to.storageUsage - from.storageUsage,
    stake: storageStake(to.storageUsage, params) - storageStake(from.storageUsage, params),
    keys: keys.filter(({ allowance, gasKeyBalance }) => allowance !== 0n || gasKeyBalance !== 0n),
  };
}

/** The accounts whose funds or storage differ between a state and an overlay on it. */
export function accountChanges(before: StateSource, after: StateUpdate, params: Params): AccountChange[] {
  return after
    .editedAccounts()
    .map((accountId) => accountChange(accountId, before, after, params))
    .filter(
      ({ event, balance, locked, storageUsage, keys }) =>
        event || balance || locked || storageUsage || keys.length > 0,
    );
}
