// What an outcome's `Failure` status says about its gas.
import { isObject } from "../../input/json.ts";
import {
  type ChainError,
  GAS_EXCEEDED,
  GAS_LIMIT_EXCEEDED,
  innermostError,
} from "../../transaction/chain-error.ts";

/** The error inside the `ActionError` or `InvalidTxError` wrapper. */
export function failureCause(failure: ChainError): ChainError {
  if (!isObject(failure)) return failure;
  const { ActionError: action, InvalidTxError: refusal } = failure;
  return ((isObject(action) ? action.kind : refusal) ?? failure) as ChainError;
}

/** The action that failed. Absent if all ran, and the account then could not cover its stake. */
export function failedActionIndex(failure: ChainError): number | undefined {
  const index = isObject(failure) && isObject(failure.ActionError) ? failure.ActionError.index : undefined;
  return typeof index === "number" ? index : undefined;
}

/** The failure's innermost name, or a contract's message. */
function failureReason(failure: ChainError): string {
  const { name, fields } = innermostError(failureCause(failure));
  return typeof fields === "string" ? fields : name;
}

const GAS_LIMITS: ReadonlyMap<string, "attached" | "max_gas_burnt"> = /* @__PURE__ */ new Map([
  ["GasExceeded", "attached"],
  [GAS_EXCEEDED, "attached"],
  ["GasLimitExceeded", "max_gas_burnt"],
  [GAS_LIMIT_EXCEEDED, "max_gas_burnt"],
]);

/** The limit that a call exceeded, or undefined if it did not run out of gas. */
export const exceededGasLimit = (
  failure: ChainError | undefined,
): "attached" | "max_gas_burnt" | undefined =>
  failure === undefined ? undefined : GAS_LIMITS.get(failureReason(failure));

/** Whether the action ran to its end and burnt its gas, and only a check on its result failed. */
export function failedAfterRunning(failure: ChainError): boolean {
  const cause = failureCause(failure);
  return (
    isObject(cause) && ("NewReceiptValidationError" in cause || "ReceiptStorageProofSizeExceeded" in cause)
  );
}
