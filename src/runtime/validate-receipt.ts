import { validateActions } from "../fees/validate.ts";
import { overLimit, type Verdict } from "../fees/validate-action.ts";
import type { Schedule } from "../schedule/schedule.ts";
import { isAccountId } from "../transaction/account-id.ts";
import { HASH_BYTES } from "../transaction/layout.ts";
import { actionsSize, publicKeySize, stringSize } from "../transaction/size.ts";
import type { ActionReceipt, Draft } from "./receipt.ts";

/** In borsh. A contract's promise has one more field than a delegate action's receipt: where deposits go back to. */
function receiptSize(receipt: ActionReceipt, isPromise: boolean): number {
  const header = stringSize(receipt.predecessorId) + stringSize(receipt.receiverId) + HASH_BYTES + 1;
  const refundTo = isPromise ? 1 + (receipt.refundTo === undefined ? 0 : stringSize(receipt.refundTo)) : 0;
  const signer = stringSize(receipt.signerId) + publicKeySize(receipt.signerPublicKey) + 16;
  const receivers = receipt.dataReceivers.reduce(
    (total, { receiverId }) => total + HASH_BYTES + stringSize(receiverId),
    4,
  );
  const inputs = 4 + HASH_BYTES * receipt.inputDataIds.length;
  return header + refundTo + signer + receivers + inputs + actionsSize(receipt.actions);
}

/** nearcore's `ReceiptValidationError` for a receipt that an action has just made. */
export function validateReceipt(receipt: Draft, isPromise: boolean, schedule: Schedule): Verdict {
  if (receipt.kind !== "action") return undefined;
  const { params } = schedule;
  const { receiverId, refundTo, inputDataIds } = receipt;
  const tooLarge = overLimit(
    "ReceiptSizeExceeded",
    "size",
    receiptSize(receipt, isPromise),
    params.max_receipt_size,
  );
  if (tooLarge) return tooLarge;
  if (!isAccountId(receiverId)) return { InvalidReceiverId: { account_id: receiverId } };
  const tooManyInputs = overLimit(
    "NumberInputDataDependenciesExceeded",
    "number_of_input_data_dependencies",
    inputDataIds.length,
    params.max_number_input_data_dependencies,
  );
  if (tooManyInputs) return tooManyInputs;
  if (refundTo !== undefined && !isAccountId(refundTo)) return { InvalidRefundTo: { account_id: refundTo } };
  const invalid = validateActions(receipt.actions, receiverId, schedule);
  return invalid && { ActionsValidation: invalid };
}
