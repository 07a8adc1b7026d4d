// Deterministic (0s) and universal (0u) accounts, whose ids commit to their first state.

import { recordUsage, stakeShortfall } from "../../fees/storage.ts";
import { toByteString } from "../../input/bytes.ts";
import { max } from "../../input/integers.ts";
import type { Account } from "../../state/source.ts";
import { formatHandle } from "../../transaction/keys.ts";
import type { DeterministicStateInit, UniversalStateInit } from "../../transaction/model.ts";
import { type DecodedStateInit, decodeUniversalStateInit } from "../../transaction/universal-state-init.ts";
import { firstNonce } from "../permission.ts";
import { refund } from "../receipt.ts";
import { useGlobalContract } from "./contracts.ts";
import { storeKey } from "./keys.ts";
import { type Failure, newAccount, type Run, updateAccount, withUsage } from "./run.ts";

const receiver = (run: Run): Account => run.state.account(run.receipt.receiverId) as Account;

function install(
  run: Run,
  empty: Account,
  { contract, data, keys }: Omit<DecodedStateInit, "canonical">,
): Failure {
  const failure = contract && useGlobalContract(run, empty, contract);
  if (failure) return failure;
  let account = receiver(run);
  for (const { key, value } of data) {
    run.state.setValue(run.receipt.receiverId, toByteString(key), value);
    account = withUsage(account, recordUsage(key.length, value.length, run.schedule.params));
  }
  // Never below the nonce that the account has signed with, so that its own init can't be replayed.
  const nonce = max(firstNonce(run.block.height, run.schedule.params), empty.bootstrapNonce ?? 0n);
  for (const key of keys) account = storeKey(run, account, formatHandle(key), { nonce }, false);
  return updateAccount(run, account, { bootstrapNonce: undefined });
}

function giveBack({ made, receipt }: Run, amount: bigint): undefined {
  if (amount > 0n) made.push(refund(receipt.refundTo ?? receipt.predecessorId, amount));
}

/** The account keeps of the deposit only what it lacks of its stake. */
function takeStake(run: Run, deposit: bigint): Failure {
  const account = receiver(run);
  const lacking = stakeShortfall(account, run.schedule.params);
  if (lacking > deposit)
    return { LackBalanceForState: { account_id: run.receipt.receiverId, amount: `${lacking}` } };
  giveBack(run, deposit - lacking);
  return updateAccount(run, account, { amount: account.amount + lacking });
}

export function deterministicInit(
  run: Run,
  existing: Account | undefined,
  action: DeterministicStateInit,
): Failure {
  const account = existing ?? newAccount(run);
  return (
    (account.contract ? undefined : install(run, account, { ...action, keys: [] })) ??
    takeStake(run, action.deposit)
  );
}

export function universalInit(run: Run, existing: Account | undefined, action: UniversalStateInit): Failure {
  if (existing && existing.bootstrapNonce === undefined) return giveBack(run, action.deposit);
  const contents = decodeUniversalStateInit(action.stateInit);
  if (!contents) return "MalformedUniversalStateInit";
  return install(run, existing ?? newAccount(run), contents) ?? takeStake(run, action.deposit);
}
