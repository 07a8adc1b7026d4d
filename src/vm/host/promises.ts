// Creating and joining promises, adding function calls to them, and returning a call's result.

import { U64_MAX } from "../../input/integers.ts";
import type { FunctionCall } from "../../transaction/model.ts";
import { payForAction, payForReceipt, payForResult } from "./action-fees.ts";
import { checkLimit, fail, INTEGER_OVERFLOW } from "./errors.ts";
import { checkMethodName, dataView, methodName } from "./guest.ts";
import type { Host, HostFunctions, Implementation } from "./host.ts";
import type { DraftReceipt } from "./receipt-manager.ts";

function openBatch(host: Host, idLength: bigint, idAt: bigint): bigint {
  host.enterOutsideView("promise_batch_create");
  const receiverId = host.guest.accountId(idLength, idAt);
  payForReceipt(host, receiverId, []);
  return host.receipts.open(receiverId, []);
}

function openCallback(host: Host, after: bigint, idLength: bigint, idAt: bigint): bigint {
  host.enterOutsideView("promise_batch_then");
  const receiverId = host.guest.accountId(idLength, idAt);
  const awaited = host.receipts.receiptsOf(after);
  const awaitedIds = awaited.map((receipt) => receipt.receiverId);
  payForReceipt(host, receiverId, awaitedIds);
  return host.receipts.open(receiverId, awaited);
}

const addCall: Implementation = (
  host,
  promise,
  nameLength,
  nameAt,
  argsLength,
  argsAt,
  depositAt,
  gas,
  weight = 0n,
) => {
  const { guest, receipts } = host;
  host.enterOutsideView("promise_batch_action_function_call");
  const deposit = guest.amount(depositAt);
  const name = methodName(guest.bytes(nameLength, nameAt));
  const args = guest.copy(argsLength, argsAt);
  const receipt = receipts.receipt(promise);
  const action: FunctionCall = { type: "FunctionCall", methodName: name.text, args, gas, deposit };
  payForAction(host, receipt, action);
  host.gas.attach(gas);
  receipts.addCall(receipt, action, weight);
  checkMethodName(name);
};

const INDEX_BYTES = 8;

export const PROMISES = {
  promise_batch_create: openBatch,
  promise_batch_then: openCallback,
  promise_batch_action_function_call: addCall,
  promise_batch_action_function_call_weight: addCall,

  promise_create(host, idLength, idAt, ...call) {
    const promise = openBatch(host, idLength, idAt);
    addCall(host, promise, ...call);
    return promise;
  },

  promise_then(host, after, idLength, idAt, ...call) {
    const promise = openCallback(host, after, idLength, idAt);
    addCall(host, promise, ...call);
    return promise;
  },

  promise_and(host, at, count) {
    host.enterOutsideView("promise_and");
    host.gas.pay("wasm_promise_and_base");
    const length = count * BigInt(INDEX_BYTES);
    if (length > U64_MAX) fail(INTEGER_OVERFLOW);
    // Despite its name, nearcore charges this for each byte.
    host.gas.pay("wasm_promise_and_per_promise", length);
    const indices = dataView(host.guest.read(length, at));
    const limit = host.params.max_number_input_data_dependencies;
    const joined: DraftReceipt[] = [];
    for (let offset = 0; offset < indices.byteLength; offset += INDEX_BYTES) {
      joined.push(...host.receipts.receiptsOf(indices.getBigUint64(offset, true)));
      checkLimit("number of input data dependencies", joined.length, limit);
    }
    return host.receipts.join(joined);
  },

  promise_set_refund_to(host, promise, idLength, idAt) {
    host.enterOutsideView("promise_set_refund_to");
    const refundTo = host.guest.accountId(idLength, idAt);
    host.receipts.receipt(promise, "Setting refund_to on a joint promise is prohibited.").refundTo = refundTo;
  },

  promise_return(host, promise) {
    host.enter();
    host.gas.pay("wasm_promise_return");
    host.forbidInView("promise_return");
    host.returned = host.receipts.receipt(promise, "Returning joint promise is currently prohibited.").index;
  },

  value_return(host, length, at) {
    host.enter();
    const value = host.guest.copy(length, at);
    checkLimit("length of a returned value", value.length, host.params.max_length_returned_data);
    payForResult(host, value.length);
    host.returned = value;
  },
} satisfies HostFunctions;
