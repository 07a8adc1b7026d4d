// The deploy transaction, and what it costs its signer.
import { transactionCost } from "../../fees/cost.ts";
import { loadingGas } from "../../fees/function-call.ts";
import { balanceForStorage, basicAccountUsage, stakeFor } from "../../fees/storage.ts";
import { sizeForLimits } from "../../fees/validate.ts";
import { max, type Range } from "../../input/integers.ts";
import type { Prices } from "../../quote/arguments.ts";
import { estimate } from "../../quote/estimate/estimate.ts";
import type { ExpectedFailure } from "../../quote/estimate/types.ts";
import { contractUsage } from "../../runtime/actions/contracts.ts";
import { NO_KEY } from "../../runtime/receipt.ts";
import { assumeGasBurnt, settle } from "../../runtime/settle.ts";
import type { Params } from "../../schedule/parameters.ts";
import type { Account, StateSource } from "../../state/source.ts";
import { State } from "../../state/state.ts";
import { attachedGas, FULL_ACCESS } from "../../transaction/actions.ts";
import type { ChainError } from "../../transaction/chain-error.ts";
import type { Action, Transaction } from "../../transaction/model.ts";
import { signerOf, withAmpleBalance } from "./accounts.ts";
import { maxCodeSize, type SizeBound } from "./code.ts";
import type { Deployment } from "./request.ts";

/** The account's storage usage in bytes, and the yoctoNEAR that it locks. */
export interface DeployStorage {
  /** Bytes of the account's own code, if the deploy replaces any. */
  readonly replacedCode?: number | undefined;
  readonly usageBefore: number;
  readonly usageAfter: number;
  readonly stakeBefore: bigint;
  readonly stakeAfter: bigint;
}

/** Amounts are in yoctoNEAR, gas figures in gas (not Tgas), and sizes in bytes. */
export interface DeployCost {
  /** The transaction's static fees, and what is attached to the init call. */
  readonly gas: { readonly send: bigint; readonly exec: bigint; readonly attached: bigint };
  /** The fee, as in an estimate. It is exact unless there is an init call. Absent if the chain refuses the deploy. */
  readonly fee?: Range | undefined;
  /** The fee if the init call succeeds, whether it burns none or all of its gas. */
  readonly feeOnSuccess?: Range | undefined;
  readonly hold: bigint;
  /** What a new account is sent. It is part of the hold. */
  readonly funding?: bigint | undefined;
  readonly storage: DeployStorage;
  /** The least liquid balance with which the transaction succeeds. Gas refunds arrive too late to count. */
  readonly balanceNeeded: bigint;
  /** The signer's balance and what it lacks, if there is a state. */
  readonly balance?: bigint | undefined;
  readonly shortfall?: bigint | undefined;
  /** nearcore's error, if it refuses the transaction whatever the balance. */
  readonly error?: ChainError | undefined;
  /** The error in plain words. */
  readonly reason?: string | undefined;
  /** The failures that follow once it is accepted and paid for, whatever the signer's balance. */
  readonly failures: readonly ExpectedFailure[];
  readonly fit: { readonly fits: boolean; readonly transactionSize: number; readonly largest: SizeBound };
}

function storageOf(
  deployment: Deployment,
  signer: Account,
  state: StateSource,
  params: Params,
): DeployStorage {
  const { creatorId, accountId, size, init } = deployment;
  const isNew = creatorId !== undefined;
  const replaced = isNew ? 0 : contractUsage(state, accountId, signer);
  const usageBefore = isNew ? 0 : signer.storageUsage;
  const kept = isNew ? basicAccountUsage(params) : Math.max(0, usageBefore - replaced);
  const usageAfter = kept + size + (init?.storageBytes ?? 0);
  const [stakeBefore, stakeAfter] = [stakeFor(usageBefore, params), stakeFor(usageAfter, params)];
  const replacedCode = !isNew && signer.contract?.kind === "local" ? replaced : undefined;
  return { replacedCode, usageBefore, usageAfter, stakeBefore, stakeAfter };
}

/** With `funding`, the transaction first creates the account. */
export function transactionOf(
  { signerId, accountId, init }: Pick<Deployment, "signerId" | "accountId" | "init">,
  size: number,
  funding?: bigint,
): Transaction {
  const actions: Action[] = [];
  if (funding !== undefined) {
    actions.push({ type: "CreateAccount" }, { type: "Transfer", deposit: funding });
    actions.push({ type: "AddKey", publicKey: NO_KEY, accessKey: FULL_ACCESS });
  }
  actions.push({ type: "DeployContract", code: { size } });
  if (init) {
    const { method: methodName, args, gas, deposit = 0n } = init;
    actions.push({ type: "FunctionCall", methodName, args, gas, deposit });
  }
  return { signerId, receiverId: accountId, actions };
}

/** The balance that storage locks. The chain checks it after taking the hold, and again after the deploy. */
function stakeToKeep(
  { creatorId, init }: Deployment,
  signer: Account,
  { usageAfter }: DeployStorage,
  params: Params,
): bigint {
  const before = balanceForStorage(signer, params);
  if (creatorId !== undefined) return before;
  return max(
    before,
    balanceForStorage({ ...signer, storageUsage: usageAfter }, params) - (init?.deposit ?? 0n),
  );
}

/** The fee if the init call fails before its first instruction, having paid at most to load the code. */
function feeIfInitFails(
  transaction: Transaction,
  loading: bigint,
  state: StateSource,
  prices: Prices,
): Range {
  const burning = (gas: bigint): bigint =>
    settle(transaction, state, { ...prices, execute: assumeGasBurnt(gas, { fails: true }) }).fee;
  return { min: burning(0n), max: burning(loading) };
}

/** `initFails`: the init call is known not to start. */
export function priceDeploy(
  deployment: Deployment,
  state: StateSource | undefined,
  prices: Prices,
  initFails = false,
): DeployCost {
  const { schedule, gasPrice } = prices;
  const { params } = schedule;
  const { size, signerId, creatorId, init } = deployment;
  const signer = signerOf(deployment, state, params);
  const storage = storageOf(deployment, signer, state ?? new State(), params);
  const leastFunding = max(0n, storage.stakeAfter - (init?.deposit ?? 0n));
  const funding = creatorId === undefined ? undefined : (deployment.funding ?? leastFunding);
  const transaction = transactionOf(deployment, size, funding);
  const cost = transactionCost(transaction, schedule, gasPrice);
  const attached = attachedGas(transaction.actions);
  const balanceNeeded = cost.totalCost + stakeToKeep(deployment, signer, storage, params);
  const funded = withAmpleBalance(signerId, signer, state);
  const result = estimate(transaction, { ...prices, state: funded });
  const largest = maxCodeSize(transactionOf(deployment, 0, funding), schedule);
  return {
    gas: { send: cost.gasBurnt, exec: cost.gasRemaining - attached, attached },
    hold: cost.totalCost,
    ...(result.accepted
      ? {
          fee: initFails ? feeIfInitFails(transaction, loadingGas(size, params), funded, prices) : result.fee,
          feeOnSuccess: initFails ? undefined : result.feeOnSuccess,
          failures: result.failures,
        }
      : { error: result.error, reason: result.reason, failures: [] }),
    funding,
    storage,
    balanceNeeded,
    balance: state && signer.amount,
    shortfall: state && max(0n, balanceNeeded - signer.amount),
    fit: { fits: size <= largest.bytes, transactionSize: sizeForLimits(transaction, schedule), largest },
  };
}
