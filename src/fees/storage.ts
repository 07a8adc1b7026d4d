// Storage usage in bytes, and the stake that it locks.
import { max } from "../input/integers.ts";
import type { Params } from "../schedule/parameters.ts";
import type { AccessKey } from "../transaction/model.ts";
import { accessKeySize, NONCE_BYTES, NONCE_INDEX_BYTES } from "../transaction/size.ts";

/** One key and value in an account's state. */
export const recordUsage = (keyBytes: number, valueBytes: number, params: Params): number =>
  keyBytes + valueBytes + Number(params.storage_num_extra_bytes_record);

/** An access key, with a gas key's nonces. */
export function accessKeyUsage(handleBytes: number, key: AccessKey, params: Params): number {
  const nonces =
    (key.gasKey?.numNonces ?? 0) * recordUsage(handleBytes + NONCE_INDEX_BYTES, NONCE_BYTES, params);
  return recordUsage(handleBytes, accessKeySize(key), params) + nonces;
}

/** The yoctoNEAR that this many bytes lock. A small account needs none; one byte more, and all bytes count. */
export const storageStake = (usage: number, params: Params): bigint =>
  usage <= params.zero_balance_account_storage_limit ? 0n : BigInt(usage) * params.storage_amount_per_byte;

/** What an account lacks of its stake. Tokens locked as a validator count towards it. */
export const stakeShortfall = (
  account: { amount: bigint; locked: bigint; storageUsage: number },
  params: Params,
): bigint => max(0n, storageStake(account.storageUsage, params) - account.amount - account.locked);
