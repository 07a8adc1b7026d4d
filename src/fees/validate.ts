// The checks that need no state, in nearcore's order and with its errors.

import { U64_MAX } from "../input/integers.ts";
import { firstVersionAfter } from "../schedule/built-in.ts";
import type { Schedule } from "../schedule/schedule.ts";
import { checkSchedule } from "../schedule/schedule.ts";
import { isAccountId } from "../transaction/account-id.ts";
import { allActions, attachedGas, isDelegate } from "../transaction/actions.ts";
import type { ChainError } from "../transaction/chain-error.ts";
import { checkTransaction } from "../transaction/check.ts";
import type { Action, Delegate, PublicKey, Signature, Transaction } from "../transaction/model.ts";
import { hasV1Envelope, signatureSize, transactionSize } from "../transaction/size.ts";
import { decodeUniversalStateInit } from "../transaction/universal-state-init.ts";
import { type TransactionCost, tryTransactionCost } from "./cost.ts";
import { firstError, type MaybeError, overLimit, requireFeature, validateAction } from "./validate-action.ts";

const isPostQuantum = (key: PublicKey | Signature | undefined): boolean => key?.type === "ml-dsa-65";

const usesPostQuantum = (action: Action): boolean =>
  ("publicKey" in action && isPostQuantum(action.publicKey)) ||
  (isDelegate(action) && isPostQuantum(action.signature)) ||
  (action.type === "UniversalStateInit" &&
    decodeUniversalStateInit(action.stateInit)?.keys.some(isPostQuantum) === true);

/** The entries and keys of all state inits, those inside a delegate action included. */
function countStateInits(actions: readonly Action[], totals = { entries: 0, keys: 0 }): typeof totals {
  for (const action of actions) {
    if (action.type === "DeterministicStateInit") {
      totals.entries += action.data.length;
    } else if (action.type === "UniversalStateInit") {
      const contents = decodeUniversalStateInit(action.stateInit);
      totals.entries += contents?.data.length ?? 0;
      totals.keys += contents?.keys.length ?? 0;
    } else if (isDelegate(action)) {
      countStateInits(action.actions, totals);
    }
  }
  return totals;
}

const checkActionCount = ({ length }: readonly Action[], { params }: Schedule): MaybeError =>
  overLimit(
    "TotalNumberOfActionsExceeded",
    "total_number_of_actions",
    length,
    params.max_actions_per_receipt,
  );

function checkTotals(actions: readonly Action[], { params }: Schedule): MaybeError {
  let deploys = 0;
  for (const { type } of actions) if (type === "DeployContract" || type === "DeployGlobalContract") deploys++;
  const { entries, keys } = countStateInits(actions);
  return (
    overLimit(
      "TotalNumberOfDeployActionsExceeded",
      "number_of_deploy_actions",
      deploys,
      params.max_deploy_actions_per_receipt,
    ) ??
    overLimit(
      "TotalNumberOfStateInitEntriesExceeded",
      "number_of_entries",
      entries,
      params.max_state_init_entries,
    ) ??
    overLimit(
      "TotalNumberOfStateInitKeysExceeded",
      "number_of_keys",
      keys,
      params.max_universal_state_init_keys,
    )
  );
}

function checkDelegate(delegate: Delegate, receiverId: string, schedule: Schedule): MaybeError {
  const { params, version } = schedule;
  if (delegate.type === "Delegate" && !params.delegate_actions) {
    // For this feature alone, nearcore names the version that brings it, not the current one.
    const from = firstVersionAfter(schedule, (later) => later.delegate_actions) ?? version;
    return requireFeature(false, "DelegateAction", { ...schedule, version: from });
  }
  if (delegate.type === "DelegateV2") {
    if (!params.delegate_v2) return requireFeature(false, "DelegateV2", schedule);
    if (params.reject_delegate_v2)
      return { RemovedProtocolFeature: { protocol_feature: "DelegateV2", version } };
  }
  const { actions } = delegate;
  if (params.reject_withdrawal_in_delegate && actions.some(({ type }) => type === "WithdrawFromGasKey"))
    return checkActionCount(actions, schedule) ?? "WithdrawFromGasKeyNotAllowedInDelegate";
  return validateActions(
    actions,
    params.fix_delegated_state_init ? delegate.receiverId : receiverId,
    schedule,
  );
}

function checkEach(actions: readonly Action[], receiverId: string, schedule: Schedule): MaybeError {
  return firstError(actions, (action, index) => {
    if (action.type === "DeleteAccount" && index < actions.length - 1) return "DeleteActionMustBeFinal";
    if (!isDelegate(action)) return validateAction(action, receiverId, schedule);
    return actions.findIndex(isDelegate) < index
      ? "DelegateActionMustBeOnlyOne"
      : checkDelegate(action, receiverId, schedule);
  });
}

function checkAttachedGas(actions: readonly Action[], { params }: Schedule): MaybeError {
  const gas = attachedGas(actions);
  if (gas > U64_MAX) return "IntegerOverflow";
  return overLimit("TotalPrepaidGasExceeded", "total_prepaid_gas", gas, params.max_total_prepaid_gas);
}

/** nearcore's `ActionsValidationError` for the actions of a transaction or of a new receipt. */
export function validateActions(
  actions: readonly Action[],
  receiverId: string,
  schedule: Schedule,
): MaybeError {
  const { params } = schedule;
  return (
    checkActionCount(actions, schedule) ??
    requireFeature(
      params.post_quantum_signatures || !allActions(actions).some(usesPostQuantum),
      "PostQuantumSignatures",
      schedule,
    ) ??
    checkTotals(actions, schedule) ??
    checkEach(actions, receiverId, schedule) ??
    checkAttachedGas(actions, schedule)
  );
}

/** The bytes that count towards `max_transaction_size`. An unsigned transaction is measured as it will be once signed. */
export function sizeForLimits(transaction: Transaction, { params }: Schedule): number {
  const signature = transaction.signature ?? transaction.publicKey ?? { type: "ed25519" };
  return transactionSize(transaction) + (params.post_quantum_signatures ? signatureSize(signature) : 0);
}

/**
 * The `InvalidTxError` that the chain gives this transaction whatever the state, or undefined. The
 * signature is not verified, so that a transaction can be checked before it is signed.
 */
export function validateTransaction(transaction: Transaction, schedule: Schedule): ChainError | undefined {
  checkTransaction(transaction);
  checkSchedule(schedule);
  const { params } = schedule;
  const { signerId, receiverId } = transaction;
  if (!isAccountId(signerId)) return { InvalidSignerId: { signer_id: signerId } };
  if (!isAccountId(receiverId)) return { InvalidReceiverId: { receiver_id: receiverId } };
  const invalid = validateActions(transaction.actions, receiverId, schedule);
  if (invalid) return { ActionsValidation: invalid };
  const signsPostQuantum = isPostQuantum(transaction.publicKey) || isPostQuantum(transaction.signature);
  if (
    (hasV1Envelope(transaction) && !params.gas_keys) ||
    (signsPostQuantum && !params.post_quantum_signatures)
  ) {
    return "InvalidTransactionVersion";
  }
  if (!params.transaction_size_limited) return undefined;
  return overLimit(
    "TransactionSizeExceeded",
    "size",
    sizeForLimits(transaction, schedule),
    params.max_transaction_size,
  );
}

/** The cost of a valid transaction, or why the chain refuses it. */
export function checkedCost(
  transaction: Transaction,
  schedule: Schedule,
  gasPrice: bigint,
): { cost: TransactionCost; error?: undefined } | { error: ChainError; cost?: undefined } {
  const error = validateTransaction(transaction, schedule);
  if (error) return { error };
  const cost = tryTransactionCost(transaction, schedule, gasPrice);
  return cost ? { cost } : { error: "CostOverflow" };
}
