// What a recorded failure says.
import { isObject } from "../../input/json.ts";
import type { ChainError } from "../../transaction/chain-error.ts";

const WRAPPERS = [
  "ActionError",
  "kind",
  "InvalidTxError",
  "FunctionCallError",
  "HostError",
  "ExecutionError",
];

/** The failure's innermost name, or a contract's message. */
export function failureReason(failure: ChainError): string {
  let inner: unknown = failure;
  for (const wrapper of WRAPPERS) if (isObject(inner)) inner = inner[wrapper] ?? inner;
  return isObject(inner) ? (Object.keys(inner)[0] ?? "unknown") : String(inner);
}

const GAS_LIMITS: ReadonlyMap<string, "attached" | "max_gas_burnt"> = /* @__PURE__ */ new Map([
  ["GasExceeded", "attached"],
  ["Exceeded the prepaid gas.", "attached"],
  ["GasLimitExceeded", "max_gas_burnt"],
  ["Exceeded the maximum amount of gas allowed to burn per contract.", "max_gas_burnt"],
]);

/** Which limit a call that ran out of gas met. */
export const gasLimitMet = (failure: ChainError | undefined): "attached" | "max_gas_burnt" | undefined =>
  failure === undefined ? undefined : GAS_LIMITS.get(failureReason(failure));

/** Whether the action had done its work, and burnt its gas, before a check on its result failed. */
export const failedAfterwards = (failure: ChainError): boolean =>
  ["NewReceiptValidationError", "ReceiptStorageProofSizeExceeded"].includes(failureReason(failure));
