import { utf8Bytes, utf8Length, utf8Text } from "../input/bytes.ts";
import { type JsonObject, jsonInteger } from "../input/json.ts";
import type { Schedule } from "../schedule/schedule.ts";
import { accountKind, isAccountId, MAX_ACCOUNT_ID_LENGTH } from "../transaction/account-id.ts";
import { codeSize } from "../transaction/actions.ts";
import type { ChainError } from "../transaction/chain-error.ts";
import { deterministicAccountId, universalAccountId } from "../transaction/hashes.ts";
import { formatKey } from "../transaction/keys.ts";
import type { AccessKey, Action, DataEntry, Delegate, FunctionCall } from "../transaction/model.ts";
import { isStakingKey } from "../transaction/staking-key.ts";
import { decodeUniversalStateInit } from "../transaction/universal-state-init.ts";
import { methodNameBytes } from "./terms.ts";

/** nearcore's error, or undefined if the check passes. */
export type MaybeError = ChainError | undefined;

/** `{ name: { measure: value, limit } }` if the value is over the limit. */
export function overLimit(
  name: string,
  measure: string,
  value: number | bigint,
  limit: bigint,
): JsonObject | undefined {
  return value > limit ? { [name]: { [measure]: jsonInteger(value), limit: jsonInteger(limit) } } : undefined;
}

const tooLong = (name: string, length: number, limit: bigint): MaybeError =>
  overLimit(name, "length", length, limit);

export function firstError<T>(
  items: readonly T[],
  check: (item: T, index: number) => MaybeError,
): MaybeError {
  for (let index = 0; index < items.length; index++) {
    const error = check(items[index] as T, index);
    if (error) return error;
  }
  return undefined;
}

export const requireFeature = (enabled: boolean, feature: string, { version }: Schedule): MaybeError =>
  enabled ? undefined : { UnsupportedProtocolFeature: { protocol_feature: feature, version } };

/** nearcore cuts the id in this error to twice the longest valid id, at a character boundary. */
function invalidAccountId(id: string): ChainError {
  const bytes = utf8Bytes(id);
  let [end, shown]: [number, string | undefined] = [2 * MAX_ACCOUNT_ID_LENGTH, undefined];
  while (shown === undefined) shown = utf8Text(bytes.subarray(0, end--));
  return { InvalidAccountId: { account_id: shown } };
}

const checkAccountId = (id: string): MaybeError => (isAccountId(id) ? undefined : invalidAccountId(id));

function checkCall({ gas, methodName, args }: FunctionCall, { params }: Schedule): MaybeError {
  if (gas === 0n) return "FunctionCallZeroAttachedGas";
  if (methodName === "" && params.reject_empty_method_name) return "FunctionCallEmptyMethodName";
  return (
    tooLong("FunctionCallMethodNameLengthExceeded", utf8Length(methodName), params.max_length_method_name) ??
    tooLong("FunctionCallArgumentsLengthExceeded", args.length, params.max_arguments_length)
  );
}

function checkAccessKey({ calls, gasKey }: AccessKey, schedule: Schedule): MaybeError {
  const { params } = schedule;
  const error =
    calls &&
    ((params.account_id_validity_rules_version > 0n ? checkAccountId(calls.receiverId) : undefined) ??
      firstError(calls.methodNames, (name) =>
        tooLong("AddKeyMethodNameLengthExceeded", utf8Length(name), params.max_length_method_name),
      ) ??
      overLimit(
        "AddKeyMethodNamesNumberOfBytesExceeded",
        "total_number_of_bytes",
        methodNameBytes(calls.methodNames),
        params.max_number_bytes_method_names,
      ));
  if (error || !gasKey) return error;
  if (!params.gas_keys) return requireFeature(false, "GasKeys", schedule);
  if (calls?.allowance !== undefined) return "GasKeyFunctionCallAllowanceNotAllowed";
  if (gasKey.numNonces === 0 || gasKey.numNonces > params.max_gas_key_nonces) {
    return {
      GasKeyInvalidNumNonces: {
        requested_nonces: gasKey.numNonces,
        limit: jsonInteger(params.max_gas_key_nonces),
      },
    };
  }
  return gasKey.balance > 0n ? { AddGasKeyWithNonZeroBalance: { balance: `${gasKey.balance}` } } : undefined;
}

const checkDerivedId = (action: string, derivedId: string, receiverId: string): MaybeError =>
  derivedId === receiverId
    ? undefined
    : { [`Invalid${action}Receiver`]: { receiver_id: receiverId, derived_id: derivedId } };

const checkEntries = (action: string, data: readonly DataEntry[], { params }: Schedule): MaybeError =>
  firstError(
    data,
    ({ key, value }) =>
      tooLong(`${action}KeyLengthExceeded`, key.length, params.max_length_storage_key) ??
      tooLong(`${action}ValueLengthExceeded`, value.length, params.max_length_storage_value),
  );

function checkUniversalInit(stateInit: Uint8Array, receiverId: string, schedule: Schedule): MaybeError {
  const contents = decodeUniversalStateInit(stateInit);
  const isWellFormed = contents && (contents.canonical || !schedule.params.canonical_universal_state_init);
  return (
    checkDerivedId("UniversalStateInit", universalAccountId(stateInit), receiverId) ??
    (isWellFormed
      ? checkEntries("UniversalStateInit", contents.data, schedule)
      : "MalformedUniversalStateInit")
  );
}

/** nearcore's `ActionsValidationError` for one action that is not a delegate action. */
export function validateAction(
  action: Exclude<Action, Delegate>,
  receiverId: string,
  schedule: Schedule,
): MaybeError {
  const { params } = schedule;
  switch (action.type) {
    case "FunctionCall":
      return checkCall(action, schedule);
    case "Transfer":
      if (!params.reject_universal_transfers || accountKind(receiverId) !== "universal") return undefined;
      return { TransferToUniversalAccountNotAllowed: { account_id: receiverId } };
    case "CreateAccount":
    case "DeleteKey":
      return undefined;
    case "AddKey":
      return checkAccessKey(action.accessKey, schedule);
    case "DeployContract":
    case "DeployGlobalContract":
      return (
        requireFeature(
          action.type === "DeployContract" || params.global_contracts,
          "GlobalContracts",
          schedule,
        ) ?? overLimit("ContractSizeExceeded", "size", codeSize(action.code), params.max_contract_size)
      );
    case "Stake":
      return isStakingKey(action.publicKey)
        ? undefined
        : { UnsuitableStakingKey: { public_key: formatKey(action.publicKey) } };
    case "DeleteAccount":
      return checkAccountId(action.beneficiaryId);
    case "UseGlobalContract":
      return (
        requireFeature(params.global_contracts, "GlobalContracts", schedule) ??
        ("accountId" in action.contract ? checkAccountId(action.contract.accountId) : undefined)
      );
    case "DeterministicStateInit":
      return (
        requireFeature(params.deterministic_account_ids, "DeterministicAccountIds", schedule) ??
        ("accountId" in action.contract ? checkAccountId(action.contract.accountId) : undefined) ??
        checkDerivedId(action.type, deterministicAccountId(action), receiverId) ??
        checkEntries(action.type, action.data, schedule)
      );
    case "TransferToGasKey":
    case "WithdrawFromGasKey":
      return requireFeature(params.gas_keys, "GasKeys", schedule);
    case "UniversalStateInit":
      return (
        requireFeature(params.universal_accounts, "UniversalAccounts", schedule) ??
        checkUniversalInit(action.stateInit, receiverId, schedule)
      );
  }
}
