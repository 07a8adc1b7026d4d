import { accessKeyUsage } from "../../fees/storage.ts";
import { accessKeyTrieKeyBytes } from "../../fees/terms.ts";
import type { Params } from "../../schedule/parameters.ts";
import type { Account } from "../../state/source.ts";
import { formatKey, handleBytes, keyHandle } from "../../transaction/keys.ts";
import type {
  AccessKey,
  AddKey,
  DeleteKey,
  PublicKey,
  TransferToGasKey,
  WithdrawFromGasKey,
} from "../../transaction/model.ts";
import { NONCE_BYTES, NONCE_INDEX_BYTES } from "../../transaction/size.ts";
import { firstNonce } from "../permission.ts";
import { type Failure, type Run, updateAccount, withUsage } from "./run.ts";

const owner = ({ receipt }: Run, key: PublicKey) => ({
  account_id: receipt.receiverId,
  public_key: formatKey(key),
});

/** Stores a key and gives the account with its usage. `fromHeight` is the version's rule for its nonce. */
export function storeKey(
  run: Run,
  account: Account,
  handle: string,
  key: AccessKey,
  fromHeight: boolean,
): Account {
  const { params } = run.schedule;
  const nonce = fromHeight ? firstNonce(run.block.height, params) : key.nonce;
  const stored = key.gasKey
    ? { ...key, nonce: 0n, nonces: Array(key.gasKey.numNonces).fill(nonce) }
    : { ...key, nonce };
  run.state.setKey(run.receipt.receiverId, handle, stored);
  return withUsage(account, accessKeyUsage(handleBytes(handle), key, params));
}

export function addKey(run: Run, account: Account, { publicKey, accessKey }: AddKey): Failure {
  const handle = keyHandle(publicKey);
  if (run.state.key(run.receipt.receiverId, handle)) return { AddKeyAlreadyExists: owner(run, publicKey) };
  return updateAccount(run, storeKey(run, account, handle, accessKey, run.schedule.params.nonce_range), {});
}

/** Removing a gas key's nonces costs no gas, but takes the compute of a contract's removals. */
export function nonceRemovalCompute(
  accountId: string,
  handle: string,
  key: AccessKey,
  params: Params,
): bigint {
  const pathBytes = accessKeyTrieKeyBytes(accountId, handleBytes(handle)) + NONCE_INDEX_BYTES;
  const each =
    params.wasm_storage_remove_base.compute +
    params.wasm_storage_remove_key_byte.compute * BigInt(pathBytes) +
    params.wasm_storage_remove_ret_value_byte.compute * BigInt(NONCE_BYTES);
  return each * BigInt(key.gasKey?.numNonces ?? 0);
}

export function deleteKey(run: Run, account: Account, { publicKey }: DeleteKey): Failure {
  const { params } = run.schedule;
  const [accountId, handle] = [run.receipt.receiverId, keyHandle(publicKey)];
  const key = run.state.key(accountId, handle);
  if (!key) return { DeleteKeyDoesNotExist: owner(run, publicKey) };
  const balance = key.gasKey?.balance ?? 0n;
  if (balance > params.max_gas_key_balance_to_burn) {
    return { GasKeyBalanceTooHigh: { ...owner(run, publicKey), balance: `${balance}` } };
  }
  run.burn += balance;
  run.compute += nonceRemovalCompute(accountId, handle, key, params);
  run.state.setKey(accountId, handle, undefined);
  const freed =
    accessKeyUsage(handleBytes(handle), key, params) + (params.delete_key_frees_exact_size ? 0 : 1);
  return updateAccount(run, withUsage(account, -freed), {});
}

export function moveGasKeyFunds(
  run: Run,
  account: Account,
  action: TransferToGasKey | WithdrawFromGasKey,
): Failure {
  const [accountId, handle] = [run.receipt.receiverId, keyHandle(action.publicKey)];
  const key = run.state.key(accountId, handle);
  if (!key?.gasKey) return { GasKeyDoesNotExist: owner(run, action.publicKey) };
  const { balance } = key.gasKey;
  const [added, withdrawn] = action.type === "TransferToGasKey" ? [action.deposit, 0n] : [0n, action.amount];
  if (withdrawn > balance) {
    return {
      InsufficientGasKeyBalance: {
        ...owner(run, action.publicKey),
        balance: `${balance}`,
        required: `${withdrawn}`,
      },
    };
  }
  run.state.setKey(accountId, handle, {
    ...key,
    gasKey: { ...key.gasKey, balance: balance + added - withdrawn },
  });
  return updateAccount(run, account, { amount: account.amount + withdrawn });
}
