// nearcore's errors, and each in plain words.
import { Field } from "../input/field.ts";
import { isObject, type JsonObject, stringifyJson } from "../input/json.ts";
import { formatCount, formatGas, formatNear } from "../units/format.ts";
import type { Action } from "./model.ts";

/**
 * One of nearcore's errors as RPC writes it: `"CostOverflow"`, or `{ NotEnoughBalance: { ... } }`.
 * Tokens in it are decimal strings; other integers are numbers, or `bigint` above 2^53.
 */
export type ChainError = string | JsonObject;

/** The `ExecutionError` of a call that ran out of its attached gas, and of one that burnt `max_gas_burnt`. */
export const GAS_EXCEEDED = "Exceeded the prepaid gas.";
export const GAS_LIMIT_EXCEEDED = "Exceeded the maximum amount of gas allowed to burn per contract.";

/** Templates: `{field}` is that field of the error, and `:near`, `:gas` or `:count` after it sets its format. */
type Words = Readonly<Record<string, string>>;

/** The errors that a transaction alone can show. The estimate without state carries only these. */
const STATELESS_WORDS: Words = {
  InvalidSignerId: "{signer_id} is not an account that can sign",
  InvalidReceiverId: "{receiver_id} is not an account id",
  CostOverflow: "the cost is too large for the protocol's integers",
  IntegerOverflow: "the attached gas is too large for the protocol's integers",
  InvalidTransactionVersion:
    "this protocol version does not accept the transaction's envelope or type of key",
  TransactionSizeExceeded: "the transaction has {size:count} bytes, and the limit is {limit:count}",
  DeleteActionMustBeFinal: "deleting an account must be the last action",
  DelegateActionMustBeOnlyOne: "a transaction may hold only one delegate action",
  TotalPrepaidGasExceeded: "{total_prepaid_gas:gas} is attached, and the limit is {limit:gas}",
  TotalNumberOfActionsExceeded: "there are {total_number_of_actions} actions, and the limit is {limit}",
  TotalNumberOfDeployActionsExceeded:
    "there are {number_of_deploy_actions} deploys, and the limit is {limit}",
  TotalNumberOfStateInitEntriesExceeded:
    "the state inits have {number_of_entries:count} entries, and the limit is {limit:count}",
  TotalNumberOfStateInitKeysExceeded:
    "the state inits have {number_of_keys:count} keys, and the limit is {limit:count}",
  ContractSizeExceeded: "the contract has {size:count} bytes, and the limit is {limit:count}",
  FunctionCallZeroAttachedGas: "a call has no gas attached",
  FunctionCallEmptyMethodName: "a call has no method name",
  FunctionCallMethodNameLengthExceeded:
    "a method name has {length:count} bytes, and the limit is {limit:count}",
  FunctionCallArgumentsLengthExceeded:
    "a call's arguments have {length:count} bytes, and the limit is {limit:count}",
  AddKeyMethodNameLengthExceeded:
    "a method name of the new key has {length:count} bytes, and the limit is {limit:count}",
  AddKeyMethodNamesNumberOfBytesExceeded:
    "the new key's method names take {total_number_of_bytes:count} bytes, and the limit is {limit:count}",
  InvalidAccountId: "{account_id} is not an account id",
  UnsuitableStakingKey: "{public_key} can't be a validator's key",
  UnsupportedProtocolFeature: "this protocol version does not have {protocol_feature} yet",
  RemovedProtocolFeature: "protocol {version} no longer has {protocol_feature}",
  InvalidDeterministicStateInitReceiver: "the state init belongs to {derived_id}, not {receiver_id}",
  InvalidUniversalStateInitReceiver: "the state init belongs to {derived_id}, not {receiver_id}",
  MalformedUniversalStateInit: "the bytes are not a state init in canonical form",
  TransferToUniversalAccountNotAllowed:
    "this protocol version refuses transfers to universal accounts such as {account_id}",
  WithdrawFromGasKeyNotAllowedInDelegate: "a delegate action may not withdraw from a gas key",
  GasKeyFunctionCallAllowanceNotAllowed: "a gas key has a balance, and may not have an allowance too",
  GasKeyInvalidNumNonces: "a gas key has from 1 to {limit:count} nonces, not {requested_nonces:count}",
  AddGasKeyWithNonZeroBalance: "a new gas key must be empty; fund it with a transfer afterwards",
  AccountAlreadyExists: "{account_id} already exists",
  CreateAccountOnlyByRegistrar: "only {registrar_account_id} may create the top-level account {account_id}",
  CreateAccountNotAllowed: "{account_id} is not a direct sub-account of {predecessor_id}",
  OnlyImplicitAccountCreationAllowed: "{account_id} is an implicit account: a transfer creates it",
  ActorNoPermission: "only {account_id} itself may do that, not {actor_id}",
  DelegateActionSenderDoesNotMatchTxReceiver:
    "the delegate action is from {sender_id}, but was sent to {receiver_id}",
};

const WORDS: Words = /* @__PURE__ */ (() => ({
  ...STATELESS_WORDS,
  SignerDoesNotExist: "the account {signer_id} does not exist",
  InvalidSignature: "the signature is not that of the key",
  InvalidNonce: "nonce {tx_nonce} can't follow the key's nonce, which is {ak_nonce}",
  NonceTooLarge: "nonce {tx_nonce} must be below {upper_bound} at this height",
  InvalidNonceIndex:
    "the nonce index does not suit the key, which has {num_nonces} gas-key nonces: a gas key needs an index below that, and other keys none",
  NotEnoughBalance: "{signer_id} has {balance:near}, and the hold is {cost:near}",
  NotEnoughGasKeyBalance: "the gas key has {balance:near}, and the hold for gas is {cost:near}",
  NotEnoughBalanceForDeposit:
    "{signer_id} can't cover the deposit and its storage stake; the gas key still pays for the attempt",
  LackBalanceForState: "the account can't pay {amount:near} more for storage",
  AccessKeyNotFound: "{account_id} has no key {public_key}",
  NotEnoughAllowance: "the key's allowance is {allowance:near}, and the hold is {cost:near}",
  RequiresFullAccess: "a function-call key may sign only a single call",
  DepositWithFunctionCall: "a function-call key may not attach a deposit",
  ReceiverMismatch: "the key may call only {ak_receiver}, not {tx_receiver}",
  MethodNameMismatch: "the key may not call {method_name}",
  DelegateActionRequiresNonGasKey: "a gas key must sign a delegate action with a nonce index",
  DelegateActionRequiresGasKey: "the delegate action has a nonce index, but its key is not a gas key",
  AccountDoesNotExist: "{account_id} does not exist",
  AccountNotInitialized: "{account_id} still waits for its state init",
  AddKeyAlreadyExists: "{account_id} already has the key {public_key}",
  DeleteKeyDoesNotExist: "{account_id} has no key {public_key}",
  DeleteAccountStaking: "{account_id} can't be deleted while it has tokens staked",
  DeleteAccountWithLargeState: "{account_id} holds too much data to be deleted",
  TriesToUnstake: "{account_id} has nothing staked",
  TriesToStake: "{account_id} can't stake {stake:near} with {balance:near} free and {locked:near} staked",
  InsufficientStake: "a stake of {stake:near} is below the minimum of {minimum_stake:near}",
  GlobalContractDoesNotExist: "no global contract is published as {identifier}",
  GasKeyDoesNotExist: "{account_id} has no gas key {public_key}",
  InsufficientGasKeyBalance: "the gas key has {balance:near}, less than the {required:near} to withdraw",
  GasKeyBalanceTooHigh: "{balance:near} in gas keys would be destroyed; withdraw it first",
  CodeDoesNotExist: "{account_id} has no contract",
  DelegateActionInvalidSignature: "the delegate action's signature is not that of its key",
  DelegateActionExpired: "the delegate action has expired",
  DelegateActionInvalidNonce:
    "the delegate action's nonce {delegate_nonce} is not above its key's, which is {ak_nonce}",
  DelegateActionNonceTooLarge:
    "the delegate action's nonce {delegate_nonce} must be below {upper_bound} at this height",
  DelegateActionInvalidNonceIndex:
    "the delegate action's nonce index is {nonce_index}, and its key has {num_nonces} nonces",
}))();

/** Variants that only wrap another error. */
const WRAPPERS =
  /^(?:ActionsValidation|InvalidAccessKeyError|DelegateActionAccessKeyError|NewReceiptValidationError|FunctionCallError|CompilationError)$/;

const FORMATS = { near: formatNear, gas: formatGas, count: formatCount };

/** The innermost variant of an error, such as `NotEnoughAllowance`, and its fields. */
export function innermostError(error: ChainError): { name: string; fields: unknown } {
  const [name, fields] = typeof error === "string" ? [error] : (Object.entries(error)[0] ?? ["Unknown"]);
  const wraps = WRAPPERS.test(name) && (typeof fields === "string" || isObject(fields));
  return wraps ? innermostError(fields as ChainError) : { name, fields };
}

const show = (value: unknown): string => (typeof value === "string" ? value : (stringifyJson(value) ?? "?"));

const fill = (template: string, fields: unknown): string =>
  template.replace(/\{(\w+)(?::(\w+))?\}/g, (_, field: string, format?: keyof typeof FORMATS) => {
    const text = show(isObject(fields) ? fields[field] : undefined);
    return format && /^\d+$/.test(text) ? FORMATS[format](BigInt(text)) : text;
  });

function inWords(words: Words, error: ChainError): string {
  const { name, fields } = innermostError(error);
  if (Object.hasOwn(words, name)) return fill(words[name] as string, fields);
  return fields === undefined ? name : `${name} ${show(fields)}`;
}

// The amount in `LackBalanceForState` is what is missing, except that a global deploy gives its whole burn.
const SHORTFALL = "the account would be {amount:near} short of paying for its storage";
const WHOLE_BURN =
  "publishing the code burns {amount:near}, which is more than {account_id} has left by then";

/** One of nearcore's transaction or action errors as a clause in plain words, with amounts in NEAR and Tgas. */
export function explainError(error: ChainError): string {
  if (typeof error !== "string" && !isObject(error))
    new Field(error, "error").expected("one of nearcore's errors");
  const { name, fields } = innermostError(error);
  if (name === "ExecutionError") return show(fields);
  if (name === "LackBalanceForState" && isObject(fields) && "signer_id" in fields)
    return fill(SHORTFALL, fields);
  return inWords(WORDS, error);
}

/** As `explainError`, for an error that was found with no state. */
export const explainStatelessError = (error: ChainError): string => inWords(STATELESS_WORDS, error);

/** As `explainError`, for a receipt whose actions may be known. `index` is the failed one's, if any failed. */
export function explainFailure(
  kind: ChainError,
  index: number | undefined,
  actions: readonly Pick<Action, "type">[] | undefined,
): string {
  const { name, fields } = innermostError(kind);
  if (name !== "LackBalanceForState") return explainError(kind);
  if (index === undefined) return fill(SHORTFALL, fields);
  const action = actions?.[index];
  if (action === undefined) return explainError(kind);
  return fill(action.type === "DeployGlobalContract" ? WHOLE_BURN : SHORTFALL, fields);
}
