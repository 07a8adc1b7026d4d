// One action receipt, from its first action to its refunds.

import { type GasBill, gasBill } from "../fees/gas-bill.ts";
import { execFee, prepaidGas } from "../fees/itemize.ts";
import { stakeShortfall } from "../fees/storage.ts";
import { validateActions } from "../fees/validate.ts";
import { overLimit } from "../fees/validate-action.ts";
import type { Schedule } from "../schedule/schedule.ts";
import type { Contract } from "../state/source.ts";
import { StateUpdate } from "../state/update.ts";
import { isAccountId } from "../transaction/account-id.ts";
import { totalDeposit } from "../transaction/actions.ts";
import type { ChainError } from "../transaction/chain-error.ts";
import { receiptSize } from "../transaction/size.ts";
import { applyAction } from "./actions/apply.ts";
import type { OpenBlock, Run } from "./actions/run.ts";
import { commit } from "./actions/run.ts";
import {
  type ActionReceipt,
  derivedId,
  isRefund,
  type NewReceipt,
  type Receipt,
  refund,
  type WithId,
} from "./receipt.ts";
import type { PromiseYields } from "./yields.ts";

/** nearcore's `ActionError`. `index` is null when all actions ran but the account could not cover its stake. */
export interface ActionFailure {
  readonly index: number | null;
  readonly kind: ChainError;
}

/** What one receipt did. Tokens are in yoctoNEAR. */
export interface ReceiptOutcome {
  readonly receipt: WithId<ActionReceipt>;
  readonly height: number;
  readonly failure: ActionFailure | undefined;
  /** Its value, or the receipt whose result stands for it. */
  readonly returned: Uint8Array | Receipt;
  /** As the outcome reports it: a refund's gas is not paid for. */
  readonly gasBurnt: bigint;
  readonly compute: bigint;
  readonly tokensBurnt: bigint;
  /** `reward` is what the contract received. */
  readonly bill: GasBill;
  /** Destroyed outside gas: a global contract's storage, a gas key's balance, a refund with nowhere to go. */
  readonly burn: bigint;
  /** Made from nothing: the single yoctoNEARs that a contract with no balance attached. */
  readonly subsidy: bigint;
  readonly logs: readonly string[];
  readonly profile: ReadonlyMap<string, bigint>;
  /** The receiver's contract as each action found it. */
  readonly contracts: readonly (Contract | undefined)[];
  readonly made: readonly Receipt[];
}

const FREE: GasBill = { price: 0n, paid: 0n, creationCharge: 0n, refundPenalty: 0n, reward: 0n, refund: 0n };

function runActions(run: Run, contracts: (Contract | undefined)[]): ActionFailure | undefined {
  const { receipt, state, schedule } = run;
  const account_id = receipt.receiverId;
  for (const [index, action] of receipt.actions.entries()) {
    const fee = execFee(action, account_id, schedule.params);
    run.gasBurnt += fee.gas;
    run.compute += fee.compute;
    run.returned = undefined;
    contracts[index] = state.account(account_id)?.contract;
    const madeBefore = run.made.length;
    const kind = applyAction(run, action, index);
    if (kind) return { index, kind };
    for (const made of run.made.slice(madeBefore)) {
      const invalid = validateReceipt(made, action.type === "FunctionCall", schedule);
      if (invalid) return { index, kind: { NewReceiptValidationError: invalid } };
    }
  }
  const account = state.account(account_id);
  const lacking = account ? stakeShortfall(account, schedule.params) : 0n;
  return lacking > 0n
    ? { index: null, kind: { LackBalanceForState: { account_id, amount: `${lacking}` } } }
    : undefined;
}

/** Gas burnt, logs and the profile stay; everything else is as if the receipt had not run. */
function rollBack(run: Run, yields: PromiseYields): void {
  run.queues.yields = yields;
  run.made.length = 0;
  Object.assign(run, { gasPassedOn: 0n, burn: 0n, unreportedBurn: 0n, subsidy: 0n, returned: undefined });
}

/** Pays for the gas, sends back what is left, and rewards the contract if its account still exists. */
function settleGas(run: Run, failed: boolean, createdAccount: boolean): GasBill {
  const {
    receipt,
    blockState,
    schedule: { params },
  } = run;
  const deposit = failed ? totalDeposit(receipt.actions) : 0n;
  if (isRefund(receipt)) {
    run.burn += deposit;
    run.unreportedBurn += deposit;
    return FREE;
  }
  const { predecessorId: senderId, receiverId, actions } = receipt;
  const unused = prepaidGas({ senderId, receiverId, actions }, params) - run.gasBurnt - run.gasPassedOn;
  const prices = { purchasePrice: receipt.gasPrice, blockPrice: run.applyState.gasPrice };
  const bill = gasBill(
    { burnt: run.gasBurnt, burntInCalls: run.gasBurntInCalls, unused, createdAccount, ...prices },
    params,
  );
  if (deposit > 0n) run.made.push(refund(receipt.refundTo ?? receipt.predecessorId, deposit));
  if (bill.refund > 0n) run.made.push(refund(receipt.signerId, bill.refund, receipt.signerPublicKey));
  const account = blockState.account(receipt.receiverId);
  if (!account || bill.reward === 0n) return { ...bill, reward: 0n };
  const rewarded = new StateUpdate(blockState);
  rewarded.setAccount(receipt.receiverId, { ...account, amount: account.amount + bill.reward });
  commit(run, rewarded, "action_receipt_gas_reward", receipt.id);
  return bill;
}

/** Those who wait for this receipt get its value, or go on to wait for the promise that it returned. */
function answerWaiters(
  { receipt: { dataReceivers, receiverId: predecessorId }, returned, made }: Run,
  failed: boolean,
): void {
  if (typeof returned === "number") {
    const promise = made[returned] as ActionReceipt;
    made[returned] = { ...promise, dataReceivers: [...promise.dataReceivers, ...dataReceivers] };
    return;
  }
  const data = failed ? undefined : (returned ?? new Uint8Array());
  for (const { receiverId, dataId } of dataReceivers)
    made.push({ kind: "data", predecessorId, receiverId, dataId, data });
}

export function executeReceipt(
  receipt: WithId<ActionReceipt>,
  promiseResults: readonly (Uint8Array | undefined)[],
  { applyState, block, blockState, commits, queues }: OpenBlock,
): ReceiptOutcome {
  const [{ schedule }, { yields }] = [applyState, queues];
  const { params } = schedule;
  const existed = blockState.account(receipt.receiverId) !== undefined;
  const run: Run = {
    applyState,
    block,
    blockState,
    commits,
    queues,
    schedule,
    receipt,
    promiseResults,
    state: new StateUpdate(blockState),
    actorId: receipt.predecessorId,
    gasBurnt: params.action_receipt_creation.execution.gas,
    gasBurntInCalls: 0n,
    gasPassedOn: 0n,
    compute: params.action_receipt_creation.execution.compute,
    burn: 0n,
    unreportedBurn: 0n,
    subsidy: 0n,
    returned: undefined,
    made: [],
    logs: [],
    profile: new Map(),
  };
  const contracts = receipt.actions.map((): Contract | undefined => undefined);
  const failure = runActions(run, contracts);
  if (failure) rollBack(run, yields);
  else commit(run, run.state, "receipt_processing", receipt.id);
  const createdAccount = !existed && blockState.account(receipt.receiverId) !== undefined;
  const bill = settleGas(run, failure !== undefined, createdAccount);
  answerWaiters(run, failure !== undefined);

  const made = run.made.map((made, index) => ({ ...made, id: derivedId(receipt.id, block.height, index) }));
  const reportsGas = !isRefund(receipt) || params.refunds_report_gas;
  return {
    receipt,
    height: block.height,
    failure,
    returned:
      typeof run.returned === "number" ? (made[run.returned] as Receipt) : (run.returned ?? new Uint8Array()),
    gasBurnt: reportsGas ? run.gasBurnt : 0n,
    compute: reportsGas ? run.compute : 0n,
    tokensBurnt: bill.paid + run.burn - run.unreportedBurn,
    bill,
    burn: run.burn,
    subsidy: run.subsidy,
    logs: run.logs,
    profile: run.profile,
    contracts,
    made,
  };
}

/** nearcore's `ReceiptValidationError` for a receipt that an action has just made. */
function validateReceipt(
  receipt: NewReceipt,
  isPromise: boolean,
  schedule: Schedule,
): ChainError | undefined {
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
