// A view, as RPC's `call_function` runs it: the contract calls itself, with no transaction.

import type { Chain } from "../chain/chain.ts";
import { exactly } from "../input/integers.ts";
import { resolveCodeHash } from "../runtime/actions/function-call.ts";
import type { Call, CallResult } from "../runtime/call.ts";
import { NO_KEY } from "../runtime/receipt.ts";
import { noYields, yieldsOf } from "../runtime/yields.ts";
import type { Account, Contract } from "../state/source.ts";
import type { ChainError } from "../transaction/chain-error.ts";
import { explainError } from "../transaction/chain-error.ts";
import { HASH_BYTES } from "../transaction/layout.ts";
import { type ExecutorOptions, wasmExecutor } from "../vm/executor.ts";
import type { View } from "./requests.ts";
import { adviceOn, jsonOf } from "./results.ts";
import { collectInto, type StacksByReceipt } from "./stacks.ts";
import type { RunOptions, ViewRun } from "./types.ts";

function describeView(
  { accountId, method, args }: View,
  chain: Chain,
  account: Account,
  contract: Contract,
): Call {
  const { state } = chain;
  const { schedule, height, timestamp, epochHeight, randomSeed } = chain.nextBlock;
  const codeHash = resolveCodeHash(state, contract);
  const gas = schedule.params.max_gas_burnt_view;
  return {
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
    // The executor refuses a view's writes and promises before they get here.
    storage: { get: (key) => state.value(accountId, key), set: () => {}, changedInBlock: () => false },
    yields: yieldsOf({ yields: noYields() }, accountId),
    newDataId: () => new Uint8Array(HASH_BYTES),
    code: () => state.code(codeHash, accountId),
    randomSeed: () => randomSeed,
  };
}

function execute(view: View, chain: Chain, options: ExecutorOptions): CallResult {
  const account = chain.state.account(view.accountId);
  if (account?.contract) return wasmExecutor(options)(describeView(view, chain, account, account.contract));
  const fields = { account_id: view.accountId };
  const error: ChainError = account
    ? { CompilationError: { CodeDoesNotExist: fields } }
    : { AccountDoesNotExist: fields };
  return { gasBurnt: 0n, gasUsed: 0n, compute: 0n, logs: [], profile: new Map(), error };
}

/** Reads are charged without the trie, so a view's gas is exact on a node's state too. */
export function viewRunOf(view: View, chain: Chain, options: RunOptions): ViewRun {
  const { schedule } = chain.config;
  const stacks: StacksByReceipt | undefined = options.stacks ? new Map() : undefined;
  const ran = execute(view, chain, { view: true, onStacks: stacks && collectInto(stacks) });
  const error = "error" in ran ? ran.error : undefined;
  const value =
    "effects" in ran ? ((ran.effects.returned as Uint8Array | undefined) ?? new Uint8Array()) : undefined;
  return {
    kind: "view",
    receiverId: view.accountId,
    method: view.method,
    protocolVersion: schedule.version,
    network: schedule.network,
    status: error ? "failed" : "succeeded",
    error,
    reason: error && explainError(error),
    value,
    json: jsonOf(value),
    logs: ran.logs,
    gasBurnt: exactly(ran.gasBurnt),
    gasLimit: schedule.params.max_gas_burnt_view,
    costs: ran.profile,
    notes: [...schedule.warnings, ...(error ? adviceOn({ ...view, error }, chain.state, schedule) : [])],
    stacks,
  };
}
