import { stakeFor } from "../../fees/storage.ts";
import type { Params } from "../../schedule/parameters.ts";
import {
  type Account,
  type Contract,
  globalKey,
  type StateSource,
  type StoredKey,
} from "../../state/source.ts";
import type { StateUpdate } from "../../state/update.ts";

/** A key that came or went, or a change in what it may spend, in yoctoNEAR. */
export interface KeyChange {
  readonly publicKey: string;
  /** `replaced`: it was deleted, and added again with another permission. */
  readonly event?: "added" | "deleted" | "replaced" | undefined;
  /** With an event: what the key may do, or could until it was deleted. */
  readonly access?: "full" | "calls" | undefined;
  /** If it may only make calls: which. With no allowance, it may spend the whole balance on gas. */
  readonly calls?: StoredKey["calls"];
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
  /** Present if the account ends with other code than it had. */
  readonly contract?: "added" | "replaced" | undefined;
}

const NO_ACCOUNT: Account = { amount: 0n, locked: 0n, storageUsage: 0 };

/** All of a key but the figures that using it changes. */
const permissionOf = ({ calls, gasKey }: StoredKey): string =>
  JSON.stringify([calls?.receiverId, calls?.methodNames, calls?.allowance === undefined, gasKey?.numNonces]);

function keyEvent(before: StoredKey | undefined, after: StoredKey | undefined): KeyChange["event"] {
  if (before && after) return permissionOf(before) === permissionOf(after) ? undefined : "replaced";
  return (after && "added") ?? (before && "deleted");
}

function keyChange(
  publicKey: string,
  before: StoredKey | undefined,
  after: StoredKey | undefined,
): KeyChange {
  const event = keyEvent(before, after);
  const calls = (after ?? before)?.calls;
  return {
    publicKey,
    ...(event && { event, access: calls ? "calls" : "full", calls }),
    allowance: (after?.calls?.allowance ?? 0n) - (before?.calls?.allowance ?? 0n),
    gasKeyBalance: (after?.gasKey?.balance ?? 0n) - (before?.gasKey?.balance ?? 0n),
  };
}

/** A deleted account's keys go with it. A node has been asked for their list only if the version has gas keys. */
function keyChanges(accountId: string, before: StateSource, after: StateUpdate, params: Params): KeyChange[] {
  const existed = before.account(accountId) !== undefined;
  const listsAll = existed && after.cleared(accountId) && (params.gas_keys || before.isWhole);
  const old = listsAll ? before.keys(accountId) : undefined;
  return [...new Set([...(old?.keys() ?? []), ...after.editedKeys(accountId)])]
    .map((handle) => {
      const key = old ? old.get(handle) : existed ? before.key(accountId, handle) : undefined;
      return keyChange(handle, key, after.key(accountId, handle));
    })
    .filter(({ event, allowance, gasKeyBalance }) => event || allowance || gasKeyBalance);
}

const contractId = (contract: Contract): string =>
  contract.kind === "local" ? `own ${contract.hash}` : globalKey(contract.id);

function contractChange(
  { contract: before }: Account,
  { contract: after }: Account,
): AccountChange["contract"] {
  if (!after) return undefined;
  if (!before) return "added";
  return contractId(before) === contractId(after) ? undefined : "replaced";
}

function accountChange(
  accountId: string,
  before: StateSource,
  after: StateUpdate,
  params: Params,
): AccountChange {
  const [was, is] = [before.account(accountId), after.account(accountId)];
  const [from, to] = [was ?? NO_ACCOUNT, is ?? NO_ACCOUNT];
  let event: AccountChange["event"];
  if (!was !== !is) event = is ? "created" : "deleted";
  return {
    accountId,
    event,
    balance: to.amount - from.amount,
    locked: to.locked - from.locked,
    storageUsage: to.storageUsage - from.storageUsage,
    stake: stakeFor(to.storageUsage, params) - stakeFor(from.storageUsage, params),
    keys: keyChanges(accountId, before, after, params),
    contract: contractChange(from, to),
  };
}

/** The accounts whose funds, keys, code or storage usage differ between a state and an overlay on it. */
export function accountChanges(before: StateSource, after: StateUpdate, params: Params): AccountChange[] {
  return after
    .editedAccounts()
    .map((accountId) => accountChange(accountId, before, after, params))
    .filter(
      ({ event, balance, locked, storageUsage, keys, contract }) =>
        event || contract || balance || locked || storageUsage || keys.length > 0,
    );
}
