import { sha256 } from "@noble/hashes/sha2.js";
import { concatBytes } from "@noble/hashes/utils.js";
import { distributeGas } from "../../fees/function-call.ts";
import { NearCostError } from "../../input/error.ts";
import { max, U64_MAX } from "../../input/integers.ts";
import type { Params } from "../../schedule/parameters.ts";
import type { Account, Contract, StateSource } from "../../state/source.ts";
import type { Action, FunctionCall } from "../../transaction/model.ts";
import type { Call, CallEffects, NewPromise } from "../call.ts";
import { derivedId } from "../receipt.ts";
import { yieldsOf } from "../yields.ts";
import { localCodeHash } from "./eth-wallet.ts";
import { type Failure, type Run, updateAccount } from "./run.ts";

/** The hash of the code that a call to an account with this contract runs. */
export function resolveCodeHash(
  state: StateSource,
  accountId: string,
  contract: Contract,
  params: Params,
): string {
  if (contract.kind === "local") return localCodeHash(accountId, contract.hash, params);
  if ("hash" in contract.id) return contract.id.hash;
  const hash = state.globalCodeHash(contract.id);
  if (hash !== undefined) return hash;
  throw new NearCostError(
    "MISSING_STATE",
    `the global contract of ${contract.id.accountId} is in use but not in the state`,
  );
}

function describeCall(
  run: Run,
  account: Account,
  contract: Contract,
  action: FunctionCall,
  index: number,
): Call {
  const { receipt, state, block } = run;
  const accountId = receipt.receiverId;
  const actionId = (): Uint8Array => derivedId(receipt.id, block.height, U64_MAX - BigInt(index));
  const codeHash = (): string => resolveCodeHash(state, accountId, contract, run.schedule.params);
  const isByPublisher = contract.kind === "global" && "accountId" in contract.id;
  let dataIds = 0;
  const call: Call = {
    schedule: run.schedule,
    block,
    receiptId: receipt.id,
    signerId: receipt.signerId,
    signerPublicKey: receipt.signerPublicKey,
    predecessorId: receipt.predecessorId,
    refundTo: receipt.refundTo ?? receipt.predecessorId,
    accountId,
    account,
    action,
    codeHash: isByPublisher ? "" : codeHash(),
    promiseResults: run.promiseResults,
    dataReceivers:
      index === receipt.actions.length - 1 ? receipt.dataReceivers.map(({ receiverId }) => receiverId) : [],
    storage: {
      get: (key) => state.value(accountId, key),
      set: (key, value) => state.setValue(accountId, key, value),
      changedInBlock: (key) => state.wrote(accountId, key) || run.blockState.wrote(accountId, key),
    },
    yields: yieldsOf(run.queues, accountId),
    code: () => state.code(codeHash(), accountId),
    randomSeed: () => sha256(concatBytes(actionId(), block.randomSeed)),
    newDataId: () => derivedId(actionId(), block.height, dataIds++),
  };
  // A node tells that hash only with all the code, so it is looked up only for an executor that asks.
  return isByPublisher ? Object.defineProperty(call, "codeHash", { get: codeHash }) : call;
}

function withSharedGas({ promises, weights }: CallEffects, unused: bigint): readonly NewPromise[] {
  if (weights.length === 0) return promises;
  const shared = promises.map((promise) => ({ ...promise, actions: [...promise.actions] }));
  const shares = distributeGas(
    unused,
    weights.map(({ weight }) => weight),
  );
  for (const [index, { promise, action }] of weights.entries()) {
    const actions = shared[promise]?.actions as Action[];
    const call = actions[action] as FunctionCall;
    actions[action] = { ...call, gas: call.gas + (shares[index] as bigint) };
  }
  return shared;
}

function applyEffects(run: Run, account: Account, effects: CallEffects, unused: bigint): Failure {
  const { receiverId: accountId, signerId, signerPublicKey, gasPrice } = run.receipt;
  const { returned } = effects;
  run.returned = typeof returned === "number" ? run.made.length + returned : returned;
  for (const promise of withSharedGas(effects, unused)) {
    run.made.push({
      ...promise,
      kind: "action",
      predecessorId: accountId,
      signerId,
      signerPublicKey,
      gasPrice,
    });
  }
  for (const { dataId, payload } of effects.resumes)
    run.made.push({ kind: "resume", predecessorId: accountId, receiverId: accountId, dataId, data: payload });
  if (effects.weights.length > 0) run.gasPassedOn += unused;
  run.subsidy += effects.subsidy;
  return updateAccount(run, account, { amount: effects.balance, storageUsage: effects.storageUsage });
}

export function functionCall(run: Run, account: Account, action: FunctionCall, index: number): Failure {
  if (!account.contract) {
    return {
      FunctionCallError: { CompilationError: { CodeDoesNotExist: { account_id: run.receipt.receiverId } } },
    };
  }
  const result = run.applyState.execute(describeCall(run, account, account.contract, action, index));
  run.gasBurnt += result.gasBurnt;
  run.gasBurntInCalls += result.gasBurnt;
  run.gasPassedOn += result.gasUsed - result.gasBurnt;
  run.compute += result.compute;
  run.logs.push(...result.logs);
  for (const [name, gas] of result.profile) run.profile.set(name, (run.profile.get(name) ?? 0n) + gas);
  if ("error" in result) return { FunctionCallError: result.error };
  return applyEffects(run, account, result.effects, max(0n, action.gas - result.gasUsed));
}
