import { hexToBytes } from "@noble/hashes/utils.js";
import { recordUsage } from "../../fees/storage.ts";
import { implicitKind } from "../../fees/terms.ts";
import { utf8Bytes } from "../../input/bytes.ts";
import { max, min, sumOf, U128_MAX } from "../../input/integers.ts";
import type { Params } from "../../schedule/parameters.ts";
import type { Account } from "../../state/source.ts";
import { SYSTEM } from "../../transaction/account-id.ts";
import { FULL_ACCESS } from "../../transaction/actions.ts";
import { codeHash } from "../../transaction/hashes.ts";
import { keyHandle } from "../../transaction/keys.ts";
import { HASH_BYTES } from "../../transaction/layout.ts";
import type { DeleteAccount, Stake } from "../../transaction/model.ts";
import { firstNonce } from "../permission.ts";
import { isGasRefund, isRefund, NO_KEY, refund } from "../receipt.ts";
import { contractUsage } from "./contracts.ts";
import { nonceRemovalCompute, storeKey } from "./keys.ts";
import { type Failure, newAccount, type Run, updateAccount, withUsage } from "./run.ts";

/** Why `predecessorId` may not create an account that does not exist yet. */
export function creationError(account_id: string, predecessor_id: string, params: Params): Failure {
  if (implicitKind(account_id, params) !== "named")
    return { OnlyImplicitAccountCreationAllowed: { account_id } };
  const dot = account_id.indexOf(".");
  // "system" is not a top-level account, and it is nobody's sub-account.
  if (dot >= 0 || account_id === SYSTEM) {
    const isSubAccount = dot >= 0 && account_id.slice(dot + 1) === predecessor_id;
    return isSubAccount ? undefined : { CreateAccountNotAllowed: { account_id, predecessor_id } };
  }
  const { registrar_account_id } = params;
  if (
    account_id.length >= params.min_allowed_top_level_account_length ||
    predecessor_id === registrar_account_id
  )
    return undefined;
  return { CreateAccountOnlyByRegistrar: { account_id, registrar_account_id, predecessor_id } };
}

export function createAccount(run: Run, existing: Account | undefined): Failure {
  const { receiverId, predecessorId } = run.receipt;
  if (existing) return { AccountAlreadyExists: { account_id: receiverId } };
  const error = creationError(receiverId, predecessorId, run.schedule.params);
  if (error) return error;
  run.actorId = receiverId;
  newAccount(run);
  return undefined;
}

function ethAccount(account: Account, params: Params): Account {
  if (params.eth_wallet_is_global) {
    return {
      ...withUsage(account, HASH_BYTES),
      contract: { kind: "global", id: { hash: params.eth_wallet_code_hash } },
    };
  }
  const stub = utf8Bytes(params.eth_wallet_stub_code);
  return {
    ...withUsage(account, recordUsage(0, stub.length, params)),
    contract: { kind: "local", hash: codeHash(stub), size: stub.length },
  };
}

/** The account that a transfer creates, if it may. */
function implicitAccount(run: Run): Account | undefined {
  const {
    receipt,
    schedule: { params },
  } = run;
  const kind = implicitKind(receipt.receiverId, params);
  if (kind === "named" || isRefund(receipt)) return undefined;
  // A universal account has nothing to take over, so its transfer need not stand alone.
  if (kind === "universal")
    return { ...newAccount(run), bootstrapNonce: firstNonce(run.block.height, params) };
  if (receipt.actions.length > 1) return undefined;
  if (kind === "deterministic") return newAccount(run);
  if (kind === "eth-implicit") return ethAccount(newAccount(run), params);
  const handle = keyHandle({ type: "ed25519", bytes: hexToBytes(receipt.receiverId) });
  return storeKey(run, newAccount(run), handle, FULL_ACCESS, params.implicit_key_nonce_range);
}

/** Gives a gas refund to the key that paid: a gas key keeps it, and an allowance is restored. */
function refundKey({ state, receipt }: Run, amount: bigint): { kept: boolean } {
  if (receipt.signerPublicKey === NO_KEY) return { kept: false };
  const handle = keyHandle(receipt.signerPublicKey);
  const key = state.key(receipt.receiverId, handle);
  if (key?.gasKey) {
    state.setKey(receipt.receiverId, handle, {
      ...key,
      gasKey: { ...key.gasKey, balance: key.gasKey.balance + amount },
    });
  } else if (key?.calls?.allowance !== undefined) {
    const allowance = min(U128_MAX, key.calls.allowance + amount);
    state.setKey(receipt.receiverId, handle, { ...key, calls: { ...key.calls, allowance } });
  }
  return { kept: key?.gasKey !== undefined };
}

export function transfer(run: Run, existing: Account | undefined, deposit: bigint): Failure {
  const account = existing ?? implicitAccount(run);
  if (!account) return { AccountDoesNotExist: { account_id: run.receipt.receiverId } };
  if (isGasRefund(run.receipt) && refundKey(run, deposit).kept) return undefined;
  return updateAccount(run, account, { amount: account.amount + deposit });
}

/** Lowering a stake frees nothing at once: that comes epochs later. */
export function stake(run: Run, account: Account, action: Stake): Failure {
  const { amount, locked } = account;
  const proposal = { account_id: run.receipt.receiverId, stake: `${action.stake}` };
  const increase = max(0n, action.stake - locked);
  if (increase > amount) return { TriesToStake: { ...proposal, locked: `${locked}`, balance: `${amount}` } };
  if (action.stake === 0n && locked === 0n) return { TriesToUnstake: { account_id: proposal.account_id } };
  if (action.stake > 0n && action.stake < run.applyState.minimumStake) {
    return { InsufficientStake: { ...proposal, minimum_stake: `${run.applyState.minimumStake}` } };
  }
  return updateAccount(run, account, { amount: amount - increase, locked: locked + increase });
}

function isTooLargeToDelete({ state, receipt, schedule: { params } }: Run, account: Account): boolean {
  const limit = params.max_account_deletion_storage_usage;
  if (limit === undefined || account.storageUsage <= limit) return false;
  const isExcluded = account.contract?.kind === "local" || params.fix_delete_account_global_storage;
  return account.storageUsage - (isExcluded ? contractUsage(state, receipt.receiverId, account) : 0) > limit;
}

export function deleteAccount(run: Run, account: Account, { beneficiaryId }: DeleteAccount): Failure {
  const { params } = run.schedule;
  const account_id = run.receipt.receiverId;
  if (account.locked > 0n) return { DeleteAccountStaking: { account_id } };
  if (isTooLargeToDelete(run, account)) return { DeleteAccountWithLargeState: { account_id } };
  const keys = params.gas_keys ? [...run.state.keys(account_id)] : [];
  const inGasKeys = sumOf(keys, ([, key]) => key.gasKey?.balance ?? 0n);
  if (inGasKeys > params.max_gas_key_balance_to_burn) {
    return { GasKeyBalanceTooHigh: { account_id, public_key: null, balance: `${inGasKeys}` } };
  }
  if (account.amount > 0n) run.made.push(refund(beneficiaryId, account.amount));
  run.burn += inGasKeys;
  run.compute += sumOf(keys, ([handle, key]) => nonceRemovalCompute(account_id, handle, key, params));
  run.actorId = run.receipt.predecessorId;
  run.state.clearAccount(account_id);
  return undefined;
}
