import { validateActions } from "../fees/validate.ts";
import { type MaybeError, overLimit } from "../fees/validate-action.ts";
import type { Schedule } from "../schedule/schedule.ts";
import { isAccountId } from "../transaction/account-id.ts";
import { receiptSize } from "../transaction/size.ts";
import type { Draft } from "./receipt.ts";

/** nearcore's `ReceiptValidationError` for a receipt that an action has just made. */
export function validateReceipt(receipt: Draft, isPromise: boolean, schedule: Schedule): MaybeError {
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
