// The checks on a transaction's signer, and taking the hold.
import type { TransactionCost } from "../fees/cost.ts";
import { stakeShortfall } from "../fees/storage.ts";
import { jsonInteger } from "../input/json.ts";
import type { Params } from "../schedule/parameters.ts";
import type { Account, StoredKey } from "../state/source.ts";
import type { StateUpdate } from "../state/update.ts";
import { FULL_ACCESS } from "../transaction/actions.ts";
import type { ChainError } from "../transaction/chain-error.ts";
import { universalAccountId } from "../transaction/hashes.ts";
import { formatHandle, formatKey, keyHandle } from "../transaction/keys.ts";
import type { GasKeyInfo, Transaction } from "../transaction/model.ts";
import { decodeUniversalStateInit } from "../transaction/universal-state-init.ts";
import { currentNonce, keyNotFound, nonceCeiling, permissionErrors, withNonce } from "./permission.ts";
import { NO_KEY } from "./receipt.ts";

interface Signing {
  readonly transaction: Transaction;
  readonly cost: TransactionCost;
  readonly params: Params;
  /** The block's height, if it is known. */
  readonly height: number | undefined;
}

/** With an error, `account` and `key` are there only if the attempt is still paid for. */
interface Verdict {
  readonly error?: ChainError | undefined;
  readonly account?: Account;
  readonly key?: StoredKey;
}

const keyError = (error: ChainError | undefined): ChainError | undefined =>
  error && { InvalidAccessKeyError: error };

function nonceError(
  { transaction: { nonce }, params, height }: Signing,
  current: bigint,
  isStrict: boolean,
): ChainError | undefined {
  if (nonce === undefined) return undefined;
  if (isStrict ? nonce !== current + 1n : nonce <= current) {
    return { InvalidNonce: { tx_nonce: jsonInteger(nonce), ak_nonce: jsonInteger(current) } };
  }
  const ceiling = nonceCeiling(height, params);
  if (ceiling === undefined || nonce < ceiling) return undefined;
  return { NonceTooLarge: { tx_nonce: jsonInteger(nonce), upper_bound: jsonInteger(ceiling) } };
}

const permissionError = (
  { receiverId, actions }: Transaction,
  { calls }: StoredKey,
): ChainError | undefined => keyError(calls && permissionErrors(calls, receiverId, actions)[0]);

function payFromAccount({ transaction, cost, params }: Signing, account: Account, key: StoredKey): Verdict {
  const [signer_id, hold] = [transaction.signerId, cost.totalCost];
  if (account.amount < hold) {
    return { error: { NotEnoughBalance: { signer_id, balance: `${account.amount}`, cost: `${hold}` } } };
  }
  const allowance = key.calls?.allowance;
  if (allowance !== undefined && allowance < hold) {
    const owner = { account_id: signer_id, public_key: formatKey(transaction.publicKey ?? NO_KEY) };
    return {
      error: keyError({ NotEnoughAllowance: { ...owner, allowance: `${allowance}`, cost: `${hold}` } }),
    };
  }
  const charged = { ...account, amount: account.amount - hold };
  const lacking = stakeShortfall(charged, params);
  if (lacking > 0n) return { error: { LackBalanceForState: { signer_id, amount: `${lacking}` } } };
  const error = permissionError(transaction, key);
  if (error) return { error };
  const calls = key.calls && {
    ...key.calls,
    allowance: allowance === undefined ? undefined : allowance - hold,
  };
  return { account: charged, key: { ...key, calls } };
}

/** The key pays for gas and the account for deposits. If the account can't, the key still pays for the attempt. */
function payFromGasKey(
  { transaction, cost, params }: Signing,
  account: Account,
  key: StoredKey,
  funds: GasKeyInfo,
): Verdict {
  const signer_id = transaction.signerId;
  if (funds.balance < cost.gasCost) {
    return {
      error: { NotEnoughGasKeyBalance: { signer_id, balance: `${funds.balance}`, cost: `${cost.gasCost}` } },
    };
  }
  const error = permissionError(transaction, key);
  if (error) return { error };
  const paying = (amount: bigint): StoredKey => ({
    ...key,
    gasKey: { ...funds, balance: funds.balance - amount },
  });
  const noDeposit = (reason: string, balance: bigint, needed: bigint): Verdict => ({
    error: { NotEnoughBalanceForDeposit: { signer_id, balance: `${balance}`, cost: `${needed}`, reason } },
    account,
    key: paying(cost.burntAmount),
  });
  if (account.amount < cost.depositCost)
    return noDeposit("NotEnoughBalance", account.amount, cost.depositCost);
  const charged = { ...account, amount: account.amount - cost.depositCost };
  const lacking = stakeShortfall(charged, params);
  return lacking > 0n
    ? noDeposit("LackBalanceForState", charged.amount, lacking)
    : { account: charged, key: paying(cost.gasCost) };
}

function signWithKey(signing: Signing, account: Account, key: StoredKey): Verdict {
  const { nonce, nonceIndex, nonceMode } = signing.transaction;
  const nonces = key.gasKey?.numNonces ?? 0;
  if (nonceIndex === undefined ? key.gasKey : nonceIndex >= nonces) {
    return { error: { InvalidNonceIndex: { tx_nonce_index: nonceIndex ?? null, num_nonces: nonces } } };
  }
  const error =
    nonce === undefined
      ? undefined
      : nonceError(signing, currentNonce(key, nonceIndex), nonceMode === "strict");
  if (error) return { error };
  const used = nonce === undefined ? key : withNonce(key, nonceIndex, nonce);
  return key.gasKey
    ? payFromGasKey(signing, account, used, key.gasKey)
    : payFromAccount(signing, account, used);
}

/** A universal account that has no keys yet may sign its own state init, with a key that the init lists. */
function isOwnInit({ signerId, receiverId, nonceIndex, publicKey, actions }: Transaction): boolean {
  if (signerId !== receiverId || nonceIndex !== undefined) return false;
  return actions.some((action) => {
    if (action.type !== "UniversalStateInit" || universalAccountId(action.stateInit) !== signerId)
      return false;
    const listed = decodeUniversalStateInit(action.stateInit)?.keys ?? [];
    return listed.some((key) => !publicKey || formatHandle(key) === keyHandle(publicKey));
  });
}

function signOwnInit(signing: Signing, account: Account, bootstrapNonce: bigint): Verdict {
  const error = nonceError(signing, bootstrapNonce, true);
  if (error) return { error };
  const paid = payFromAccount(signing, { ...account, bootstrapNonce: bootstrapNonce + 1n }, FULL_ACCESS);
  return { error: paid.error, account: paid.account };
}

/**
 * Takes the hold from the signer, or gives the `InvalidTxError`. A transaction that names no key is
 * taken to have full access, and one with no nonce to have the right one.
 */
export function chargeSigner(
  signing: Signing,
  state: StateUpdate,
): { error: ChainError | undefined; paid: boolean } {
  const { transaction } = signing;
  const { signerId, publicKey } = transaction;
  const account = state.account(signerId);
  if (!account) return { error: { SignerDoesNotExist: { signer_id: signerId } }, paid: false };
  const handle = publicKey && keyHandle(publicKey);
  let verdict: Verdict = { error: undefined };
  if (account.bootstrapNonce === undefined) {
    const key = handle === undefined ? FULL_ACCESS : state.key(signerId, handle);
    if (key) verdict = signWithKey(signing, account, key);
  } else if (isOwnInit(transaction)) {
    verdict = signOwnInit(signing, account, account.bootstrapNonce);
  }
  if (!verdict.account)
    return { error: verdict.error ?? keyError(keyNotFound(signerId, publicKey ?? NO_KEY)), paid: false };
  state.setAccount(signerId, verdict.account);
  if (handle !== undefined && verdict.key) state.setKey(signerId, handle, verdict.key);
  return { error: verdict.error, paid: true };
}
