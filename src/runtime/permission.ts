// What a key allows, for a transaction and for a delegate action alike.
import { NearCostError } from "../input/error.ts";
import type { Params } from "../schedule/parameters.ts";
import type { StoredKey } from "../state/source.ts";
import type { ChainError } from "../transaction/chain-error.ts";
import { formatKey } from "../transaction/keys.ts";
import type { Action, FunctionCallPermission, PublicKey } from "../transaction/model.ts";

export const keyNotFound = (accountId: string, key: PublicKey): ChainError => ({
  AccessKeyNotFound: { account_id: accountId, public_key: formatKey(key) },
});

/** Why a function-call key may not sign these actions: every reason, in nearcore's order. */
export function permissionErrors(
  calls: FunctionCallPermission,
  receiverId: string,
  actions: readonly Action[],
): ChainError[] {
  const [call] = actions;
  if (actions.length !== 1 || call?.type !== "FunctionCall") return ["RequiresFullAccess"];
  const errors: ChainError[] = call.deposit > 0n ? ["DepositWithFunctionCall"] : [];
  if (receiverId !== calls.receiverId) {
    errors.push({ ReceiverMismatch: { tx_receiver: receiverId, ak_receiver: calls.receiverId } });
  } else if (calls.methodNames.length > 0 && !calls.methodNames.includes(call.methodName)) {
    errors.push({ MethodNameMismatch: { method_name: call.methodName } });
  }
  return errors;
}

/** The nonce that a new key starts from. */
export const firstNonce = (height: number, params: Params): bigint =>
  BigInt(Math.max(0, height - 1)) * params.access_key_nonce_range_multiplier;

/** What a nonce must stay below, if the height is known and the version has such a rule. */
export const nonceCeiling = (height: number | undefined, params: Params): bigint | undefined =>
  height !== undefined && params.nonce_range
    ? BigInt(height) * params.access_key_nonce_range_multiplier
    : undefined;

export function currentNonce(key: StoredKey, index: number | undefined): bigint {
  const nonce = index === undefined ? key.nonce : key.nonces?.[index];
  if (nonce !== undefined) return nonce;
  throw new NearCostError("MISSING_STATE", "the gas key's nonces were not given", {
    hint: "Add the answer of view_gas_key_nonces to the key, as nonces",
  });
}

export const withNonce = (key: StoredKey, index: number | undefined, nonce: bigint): StoredKey =>
  index === undefined
    ? { ...key, nonce }
    : { ...key, nonces: key.nonces?.map((old, at) => (at === index ? nonce : old)) };
