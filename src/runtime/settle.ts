import { INSTRUCTIONS } from "../fees/profile-names.ts";
import { NearCostError } from "../input/error.ts";
import { min, sumOf } from "../input/integers.ts";
import type { Schedule } from "../schedule/schedule.ts";
import type { StateSource } from "../state/state.ts";
import type { Overlay } from "../state/update.ts";
import { totalDeposit } from "../transaction/actions.ts";
import { GAS_EXCEEDED } from "../transaction/chain-error.ts";
import type { Transaction } from "../transaction/model.ts";
import type { CallExecutor } from "./call.ts";
import { Chain, type ChainOptions, type Submission } from "./chain.ts";
import type { ActionFailure, ReceiptOutcome } from "./execute.ts";
import { isGasRefund } from "./receipt.ts";

/** A transaction followed to its last receipt. Tokens are in yoctoNEAR. */
export interface Settlement extends Submission {
  readonly schedule: Schedule;
  /** Depth first, as RPC lists them. */
  readonly receipts: readonly ReceiptOutcome[];
  /** The failure that RPC would give as the transaction's status. Other receipts may fail without it. */
  readonly failure: ActionFailure | undefined;
  /** The transaction's return value, if it succeeded. */
  readonly value: Uint8Array | undefined;
  /** What the payer loses to gas: the gas part of the hold, less the gas refunds that arrived. */
  readonly fee: bigint;
  /** The state afterwards, on top of the one given. */
  readonly state: Overlay;
}

function outcomeOf(chain: Chain, receiptId: Uint8Array): ReceiptOutcome {
  const outcome = chain.outcome(receiptId);
  if (outcome) return outcome;
  throw new NearCostError("INCOMPLETE_OUTCOME", "a receipt of the transaction still waits for a yield");
}

function depthFirst(chain: Chain, root: Uint8Array | undefined): ReceiptOutcome[] {
  const outcomes: ReceiptOutcome[] = [];
  const pending = root ? [root] : [];
  for (let id = pending.pop(); id; id = pending.pop()) {
    const outcome = outcomeOf(chain, id);
    outcomes.push(outcome);
    for (const made of outcome.made.toReversed()) if (made.kind === "action") pending.push(made.id);
  }
  return outcomes;
}

/** What came of a transaction on a chain that has run all its receipts. */
export function settlementOf(chain: Chain, submission: Submission, schedule: Schedule): Settlement {
  const receipts = depthFirst(chain, submission.receiptId);
  let last = receipts[0];
  while (last && "id" in last.returned) last = outcomeOf(chain, last.returned.id);
  const refunds = receipts.filter(({ receipt, failure }) => isGasRefund(receipt) && !failure);
  const { cost, error, paid } = submission;
  let fee = 0n;
  if (cost && paid)
    fee = error
      ? cost.burntAmount
      : cost.gasCost - sumOf(refunds, ({ receipt }) => totalDeposit(receipt.actions));
  const value = last && !last.failure ? (last.returned as Uint8Array) : undefined;
  return { ...submission, schedule, receipts, failure: last?.failure, value, fee, state: chain.state };
}

/**
 * Settles a transaction against a state, receipt by receipt, as nearcore's runtime does. Neither is
 * changed. The transaction's own signature is not verified; those of delegate actions are.
 */
export function settle(transaction: Transaction, state: StateSource, options: ChainOptions): Settlement {
  const chain = new Chain(state, options);
  const submission = chain.submit(transaction);
  chain.finish();
  return settlementOf(chain, submission, options.schedule);
}

/**
 * Stands in for contracts: each call burns this much gas, that of its promises included, keeps its
 * deposit and does nothing else. A call with less attached runs out of gas.
 */
export function assumeGasBurnt(
  gas: bigint | "all",
  { fails = false }: { fails?: boolean } = {},
): CallExecutor {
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
