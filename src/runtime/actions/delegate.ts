import { itemize, sumSteps } from "../../fees/itemize.ts";
import { jsonInteger } from "../../input/json.ts";
import type { Params } from "../../schedule/parameters.ts";
import type { StoredKey } from "../../state/source.ts";
import { attachedGas } from "../../transaction/actions.ts";
import { delegateDigest } from "../../transaction/hashes.ts";
import { keyHandle } from "../../transaction/keys.ts";
import type { Delegate } from "../../transaction/model.ts";
import { verifySignature } from "../../transaction/signatures.ts";
import { knownHeight } from "../apply-state.ts";
import { currentNonce, keyNotFound, nonceCeiling, permissionErrors, withNonce } from "../permission.ts";
import type { Failure, Run } from "./run.ts";

/** Whether a delegate action was signed by the key that it names. */
export const hasValidSignature = (delegate: Delegate): boolean =>
  verifySignature(delegate.signature, delegateDigest(delegate), delegate.publicKey);

export const isExpired = (delegate: Delegate, height: number | undefined): boolean =>
  height !== undefined && height > delegate.maxBlockHeight;

/** What the sender's key, as state holds it, has against a delegate action. */
export function delegateKeyError(
  delegate: Delegate,
  key: StoredKey | undefined,
  height: number | undefined,
  params: Params,
): Failure {
  const { nonce, nonceIndex } = delegate;
  if (!key) return { DelegateActionAccessKeyError: keyNotFound(delegate.senderId, delegate.publicKey) };
  if (nonceIndex === undefined) {
    if (key.gasKey) return { DelegateActionAccessKeyError: "DelegateActionRequiresNonGasKey" };
  } else if (!key.gasKey) {
    return { DelegateActionAccessKeyError: "DelegateActionRequiresGasKey" };
  } else if (nonceIndex >= key.gasKey.numNonces) {
    return { DelegateActionInvalidNonceIndex: { nonce_index: nonceIndex, num_nonces: key.gasKey.numNonces } };
  }
  const [delegate_nonce, current, ceiling] = [
    jsonInteger(nonce),
    currentNonce(key, nonceIndex),
    nonceCeiling(height, params),
  ];
  if (nonce <= current)
    return { DelegateActionInvalidNonce: { delegate_nonce, ak_nonce: jsonInteger(current) } };
  if (ceiling !== undefined && nonce >= ceiling) {
    return { DelegateActionNonceTooLarge: { delegate_nonce, upper_bound: jsonInteger(ceiling) } };
  }
  const errors = key.calls ? permissionErrors(key.calls, delegate.receiverId, delegate.actions) : [];
  const error = errors.at(params.fix_delegate_deposit_error ? 0 : -1);
  return error && { DelegateActionAccessKeyError: error };
}

/** Sends the user's actions on in a receipt of their own, on the relayer's gas. */
export function forward(run: Run, delegate: Delegate): Failure {
  const {
    receipt,
    state,
    applyState,
    schedule: { params },
  } = run;
  const { senderId, receiverId, actions } = delegate;
  if (!applyState.trustSignatures && !hasValidSignature(delegate)) return "DelegateActionInvalidSignature";
  if (isExpired(delegate, knownHeight(applyState))) return "DelegateActionExpired";
  if (senderId !== receipt.receiverId) {
    return {
      DelegateActionSenderDoesNotMatchTxReceiver: { sender_id: senderId, receiver_id: receipt.receiverId },
    };
  }
  const handle = keyHandle(delegate.publicKey);
  const key = state.key(senderId, handle);
  const failure = delegateKeyError(delegate, key, knownHeight(applyState), params);
  if (failure || !key) return failure;
  state.setKey(senderId, handle, withNonce(key, delegate.nonceIndex, delegate.nonce));

  // The new receipt's own send fee is never charged.
  const [, ...sent] = itemize(delegate, params);
  const { send, exec } = sumSteps(sent);
  run.gasBurnt += send.gas;
  run.compute += send.compute;
  run.gasPassedOn += params.action_receipt_creation.execution.gas + exec.gas + attachedGas(actions);
  const { signerId, signerPublicKey, gasPrice } = receipt;
  run.made.push({
    kind: "action",
    predecessorId: senderId,
    receiverId,
    signerId,
    signerPublicKey,
    gasPrice,
    actions,
    inputDataIds: [],
    dataReceivers: [],
  });
  return undefined;
}
