// Storage usage in bytes, and the stake that it locks.

import { countIn } from "../input/arguments.ts";
import { Field } from "../input/field.ts";
import { max } from "../input/integers.ts";
import type { Params } from "../schedule/parameters.ts";
import { FULL_ACCESS } from "../transaction/actions.ts";
import { HANDLE_BYTES } from "../transaction/layout.ts";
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

/** An account with one ed25519 full-access key and nothing else. */
export const basicAccountUsage = (params: Params): number =>
  Number(params.storage_num_bytes_account) + accessKeyUsage(HANDLE_BYTES.ed25519, FULL_ACCESS, params);

/** A zero-balance account (NEP-448) needs no stake; one byte past that limit, all of its bytes count. */
export const stakeFor = (usage: number, params: Params): bigint =>
  usage <= params.zero_balance_account_storage_limit ? 0n : BigInt(usage) * params.storage_amount_per_byte;

/** The yoctoNEAR that this storage usage, in bytes, locks. It is none up to the limit of a zero-balance account. */
export function storageStake(usage: number, params: Params): bigint {
  if (typeof params?.storage_amount_per_byte !== "bigint")
    new Field(params, "params").expected("a schedule's parameters", "Pass schedule.params");
  return stakeFor(countIn(new Field(usage, "usage")), params);
}

interface StoredAccount {
  readonly locked: bigint;
  readonly storageUsage: number;
}

/** How much of the liquid balance must stay for storage. Tokens staked as a validator count towards it. */
export const balanceForStorage = ({ storageUsage, locked }: StoredAccount, params: Params): bigint =>
  max(0n, stakeFor(storageUsage, params) - locked);

/** How far the balance falls short of the storage stake: the amount in `LackBalanceForState`. */
export const stakeShortfall = (
  account: StoredAccount & { readonly amount: bigint },
  params: Params,
): bigint => max(0n, balanceForStorage(account, params) - account.amount);
