import { INSTRUCTIONS } from "../fees/profile-names.ts";
import { gasAmountIn, optionsReader, switchIn } from "../input/arguments.ts";
import { toByteString } from "../input/bytes.ts";
import { NearCostError } from "../input/error.ts";
import { Field } from "../input/field.ts";
import { min, sumOf } from "../input/integers.ts";
import type { Schedule } from "../schedule/schedule.ts";
import type { StateSource } from "../state/source.ts";
import { stateSourceIn } from "../state/source.ts";
import { asState, StateUpdate } from "../state/update.ts";
import { totalDeposit } from "../transaction/actions.ts";
import { GAS_EXCEEDED } from "../transaction/chain-error.ts";
import type { Transaction } from "../transaction/model.ts";
import {
  type AppliedBlock,
  applyBlock,
  type CheckedTransaction,
  checkedTransaction,
  type TransactionOutcome,
} from "./apply-block.ts";
import { applyStateAt, type ChainOptions, firstHeight } from "./apply-state.ts";
import type { CallExecutor } from "./call.ts";
import type { ActionFailure, ReceiptOutcome } from "./execute.ts";
import { readChainOptions } from "./options.ts";
import { nextBusyHeight, noReceipts } from "./postponed.ts";
import { isGasRefund } from "./receipt.ts";

/** A transaction followed to its last receipt. Tokens are in yoctoNEAR. */
export interface FinalOutcome extends TransactionOutcome {
  readonly schedule: Schedule;
  /** Depth first, as RPC lists them. */
  readonly receipts: readonly ReceiptOutcome[];
  /** The failure that RPC would give as the transaction's status. Other receipts may fail without it. */
  readonly failure: ActionFailure | undefined;
  /** The transaction's return value, if it succeeded. */
  readonly value: Uint8Array | undefined;
  /** What the payer loses to gas: the gas part of the hold, less the gas refunds that arrived. */
  readonly fee: bigint;
}

/** A transaction's outcome, with the state that it leaves. */
export interface Settlement extends FinalOutcome {
  /** The state afterwards: what changed, on top of the one given. */
  readonly state: StateUpdate;
}

/** Undefined for a receipt that has not run yet. */
type OutcomeLookup = (receiptId: Uint8Array) => ReceiptOutcome | undefined;

/** How far a transaction has come. */
export interface Progress extends TransactionOutcome {
  /** Those that have run, depth first. */
  readonly receipts: readonly ReceiptOutcome[];
  /** The ids of those that have been made and have not run. */
  readonly awaited: readonly Uint8Array[];
  /** The receipt whose result is the transaction's, once it has run. */
  readonly last: ReceiptOutcome | undefined;
}

export function progressOf(converted: TransactionOutcome, outcomeOf: OutcomeLookup): Progress {
  const [receipts, awaited]: [ReceiptOutcome[], Uint8Array[]] = [[], []];
  const unvisited = converted.receiptId ? [converted.receiptId] : [];
  for (let id = unvisited.pop(); id; id = unvisited.pop()) {
    const outcome = outcomeOf(id);
    if (outcome) receipts.push(outcome);
    else awaited.push(id);
    for (const made of [...(outcome?.made ?? [])].reverse())
      if (made.kind === "action") unvisited.push(made.id);
  }
  let last = receipts[0];
  while (last && "id" in last.returned) last = outcomeOf(last.returned.id);
  return { ...converted, receipts, awaited, last };
}

/** How the transaction ended, as RPC's status has it. Both are undefined until then. */
export const endingOf = ({ last }: Progress): Pick<FinalOutcome, "failure" | "value"> => ({
  failure: last?.failure,
  value: last && !last.failure ? (last.returned as Uint8Array) : undefined,
});

/** Undefined while one of the transaction's receipts still waits. */
export function finalOutcome(
  converted: TransactionOutcome,
  outcomeOf: OutcomeLookup,
  schedule: Schedule,
): FinalOutcome | undefined {
  const progress = progressOf(converted, outcomeOf);
  const { cost, error, paid, receipts } = progress;
  if (progress.awaited.length > 0) return undefined;
  const refunds = receipts.filter(({ receipt, failure }) => isGasRefund(receipt) && !failure);
  const refunded = sumOf(refunds, ({ receipt }) => totalDeposit(receipt.actions));
  let fee = 0n;
  if (cost && paid) fee = error ? cost.burntAmount : cost.gasCost - refunded;
  return { ...converted, schedule, receipts, ...endingOf(progress), fee };
}

/** What these blocks changed together, on top of the state before the first. */
export function changesOf(blocks: Iterable<AppliedBlock>, before: StateSource): StateUpdate {
  const all = new StateUpdate(before);
  for (const { commits } of blocks) for (const { changes } of commits) all.apply(changes);
  return all;
}

/** As `settle`, for a transaction that is settled several times and checked once. */
export function settleChecked(
  checked: CheckedTransaction,
  state: StateSource,
  options: ChainOptions,
): Settlement {
  const start = asState(state);
  const blocks = [applyBlock(start, noReceipts(), [checked], applyStateAt(options, firstHeight(options)))];
  const outcomes = new Map<string, ReceiptOutcome>();
  for (const block of blocks) {
    for (const outcome of block.receipts) outcomes.set(toByteString(outcome.receipt.id), outcome);
    const height = nextBusyHeight(block.waiting, block.height + 1);
    if (height !== undefined)
      blocks.push(applyBlock(block.state, block.waiting, [], applyStateAt(options, height)));
  }
  const converted = blocks[0]?.transactions[0] as TransactionOutcome;
  const outcome = finalOutcome(converted, (id) => outcomes.get(toByteString(id)), options.schedule);
  if (outcome) return { ...outcome, state: changesOf(blocks, start) };
  throw new NearCostError("INCOMPLETE_OUTCOME", "a receipt waits for a result that no promise gives");
}

/**
 * Settles a transaction against a state, receipt by receipt, as nearcore's runtime does. Neither is
 * changed. The transaction's own signature is not verified; those of delegate actions are.
 */
export function settle(transaction: Transaction, state: StateSource, options: ChainOptions): Settlement {
  const chain = readChainOptions(options);
  return settleChecked(
    checkedTransaction(transaction, chain),
    stateSourceIn(new Field(state, "state")),
    chain,
  );
}

const readAssumption = /* @__PURE__ */ optionsReader<{ fails?: boolean }>({ fails: switchIn });

/**
 * Stands in for contracts: each call burns this much gas, that of its promises included, keeps its
 * deposit and does nothing else. A call with less attached runs out of gas.
 */
export function assumeGasBurnt(gas: bigint | "all", options: { fails?: boolean } = {}): CallExecutor {
  const { fails } = readAssumption(options);
  if (gas !== "all") gasAmountIn(new Field(gas, "gas"));
  return ({ action, account }) => {
    const gasBurnt = gas === "all" ? action.gas : min(gas, action.gas);
    const spent = {
      gasBurnt,
      gasUsed: gasBurnt,
      compute: gasBurnt,
      logs: [],
      profile: new Map([[INSTRUCTIONS, gasBurnt]]),
    };
    if (gas !== "all" && gas > action.gas) return { ...spent, error: { ExecutionError: GAS_EXCEEDED } };
    if (fails) return { ...spent, error: { ExecutionError: "The call is assumed to fail." } };
    const kept = {
      balance: account.amount + action.deposit,
      storageUsage: account.storageUsage,
      subsidy: 0n,
    };
    return { ...spent, effects: { ...kept, promises: [], weights: [], resumes: [] } };
  };
}
