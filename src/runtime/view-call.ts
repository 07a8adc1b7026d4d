// A view, as RPC's `call_function` runs it: the contract calls itself, with no transaction.

import type { StateSource } from "../state/source.ts";
import { HASH_BYTES } from "../transaction/layout.ts";
import { resolveCodeHash } from "./actions/function-call.ts";
import type { ApplyState } from "./apply-state.ts";
import type { CallResult } from "./call.ts";
import { failedForFree } from "./call.ts";
import { NO_KEY } from "./receipt.ts";
import { noYields, yieldsOf } from "./yields.ts";

export interface View {
  readonly accountId: string;
  readonly method: string;
  readonly args: Uint8Array;
}

/** `applyState.execute` must be an executor for views: it is what refuses writes and promises. */
export function callView(
  { accountId, method, args }: View,
  state: StateSource,
  applyState: ApplyState,
): CallResult {
  const account = state.account(accountId);
  if (!account?.contract) {
    const fields = { account_id: accountId };
    return failedForFree(
      account ? { CompilationError: { CodeDoesNotExist: fields } } : { AccountDoesNotExist: fields },
    );
  }
  const { schedule, height, timestamp, epochHeight, randomSeed } = applyState;
  const codeHash = resolveCodeHash(state, accountId, account.contract, schedule.params);
  const gas = schedule.params.max_gas_burnt_view;
  return applyState.execute({
    schedule,
    block: { height, timestamp, epochHeight, randomSeed, start: state },
    receiptId: new Uint8Array(HASH_BYTES),
    signerId: accountId,
    signerPublicKey: NO_KEY,
    predecessorId: accountId,
    refundTo: accountId,
    accountId,
    account,
    action: { type: "FunctionCall", methodName: method, args, gas, deposit: 0n },
    codeHash,
    promiseResults: [],
    dataReceivers: [],
    storage: { get: (key) => state.value(accountId, key), set: () => {}, changedInBlock: () => false },
    yields: yieldsOf({ yields: noYields() }, accountId),
    newDataId: () => new Uint8Array(HASH_BYTES),
    code: () => state.code(codeHash, accountId),
    randomSeed: () => randomSeed,
  });
}
