// One block on one shard, as nearcore's `Runtime::apply` runs it when nothing is congested.

import { sha256 } from "@noble/hashes/sha2.js";
import type { TransactionCost } from "../fees/cost.ts";
import { checkedCost } from "../fees/validate.ts";
import { utf8Bytes } from "../input/bytes.ts";
import type { Schedule } from "../schedule/schedule.ts";
import type { State } from "../state/state.ts";
import { StateUpdate } from "../state/update.ts";
import type { ChainError } from "../transaction/chain-error.ts";
import { codeHash, isComplete, transactionDigest } from "../transaction/hashes.ts";
import type { Transaction } from "../transaction/model.ts";
import type { Commit, OpenBlock } from "./actions/run.ts";
import { commit } from "./actions/run.ts";
import { type ApplyState, knownHeight } from "./apply-state.ts";
import { executeReceipt, type ReceiptOutcome } from "./execute.ts";
import { receive, type WaitingReceipts } from "./postponed.ts";
import { type ActionReceipt, derivedId, NO_KEY, type Receipt, type WithId } from "./receipt.ts";
import { chargeSigner } from "./signer.ts";
import { timeOutYields } from "./yields.ts";

/** A transaction after the checks that need no state. It can be applied to any number of states. */
export interface CheckedTransaction {
  readonly transaction: Transaction;
  /** Absent if the transaction lacks its key, nonce or block hash. */
  readonly hash: Uint8Array | undefined;
  /** At the gas price of the block that takes it. Absent, with an error, if it is invalid whatever the state. */
  readonly cost: TransactionCost | undefined;
  readonly error: ChainError | undefined;
}

/** `checked` is for a caller who has validated and priced it already. */
export const checkedTransaction = (
  transaction: Transaction,
  { schedule, gasPrice }: { readonly schedule: Schedule; readonly gasPrice: bigint },
  checked = checkedCost(transaction, schedule, gasPrice),
): CheckedTransaction => ({
  transaction,
  hash: isComplete(transaction) ? transactionDigest(transaction) : undefined,
  cost: checked.cost,
  error: checked.error,
});

/** What became of a transaction in the block that it was offered to. */
export interface TransactionOutcome extends CheckedTransaction {
  /** A stand-in, if the transaction lacks its key, nonce or block hash. */
  readonly hash: Uint8Array;
  readonly height: number;
  /** Whether the signer paid: true with an error only for a gas key whose account lacks the deposit. */
  readonly paid: boolean;
  readonly receiptId: Uint8Array | undefined;
}

export interface AppliedBlock {
  readonly height: number;
  readonly state: State;
  readonly waiting: WaitingReceipts;
  readonly transactions: readonly TransactionOutcome[];
  /** In the order in which they ran. */
  readonly receipts: readonly ReceiptOutcome[];
  /** What the block changed, in order. */
  readonly commits: readonly Commit[];
}

/** Takes the hold, and turns the transaction into its first receipt. */
function convert(
  checked: CheckedTransaction,
  index: number,
  open: OpenBlock,
): { outcome: TransactionOutcome; receipt: WithId<ActionReceipt> | undefined } {
  const [{ applyState }, update] = [open, new StateUpdate(open.blockState)];
  const { transaction, cost } = checked;
  const { signerId, receiverId, actions, publicKey = NO_KEY } = transaction;
  const { height, schedule } = applyState;
  const hash = checked.hash ?? sha256(utf8Bytes(`${signerId} at ${height}${index > 0 ? ` ${index}` : ""}`));
  const { error, paid } = cost
    ? chargeSigner({ transaction, cost, params: schedule.params, height: knownHeight(applyState) }, update)
    : { error: checked.error, paid: false };
  if (paid) commit(open, update, "transaction_processing", hash);
  const receipt: WithId<ActionReceipt> | undefined =
    cost && !error
      ? {
          kind: "action",
          id: derivedId(hash, height, 0),
          predecessorId: signerId,
          receiverId,
          signerId,
          signerPublicKey: publicKey,
          gasPrice: cost.receiptGasPrice,
          actions,
          inputDataIds: [],
          dataReceivers: [],
        }
      : undefined;
  return { outcome: { transaction, hash, height, cost, error, paid, receiptId: receipt?.id }, receipt };
}

/** Whether a new receipt runs straight after the one that made it. */
function isInstant(receipt: Receipt, { params }: Schedule): boolean {
  if (receipt.kind !== "action" || !params.instant_receipts) return false;
  const { actions, inputDataIds, isYield } = receipt;
  return (
    isYield === true ||
    (actions.length === 1 && actions[0]?.type === "DeleteAccount" && inputDataIds.length === 0)
  );
}

/** The outcome of the action receipt that this receipt lets run, if there is one. */
function processReceipt(receipt: Receipt, open: OpenBlock): ReceiptOutcome | undefined {
  const { applyState, blockState, queues } = open;
  if (receipt.kind === "publication") {
    const [hash, update] = [codeHash(receipt.code), new StateUpdate(blockState)];
    if (receipt.code instanceof Uint8Array) update.addCode(hash, receipt.code);
    update.publish({ id: receipt.contractId, codeHash: hash });
    commit(open, update, "receipt_processing", receipt.id);
    return undefined;
  }
  const expiry = applyState.height + Number(applyState.schedule.params.yield_timeout_length_in_blocks);
  const ready = receive(queues, receipt, expiry);
  return ready && executeReceipt(ready.receipt, ready.results, open);
}

/**
 * Converts the transactions, then runs the receipts of those sent to their own signer, then the incoming
 * ones. A receipt made here runs in the next block, unless it is instant. No argument is changed.
 */
export function applyBlock(
  state: State,
  waiting: WaitingReceipts,
  transactions: readonly CheckedTransaction[],
  applyState: ApplyState,
): AppliedBlock {
  const { schedule, height, timestamp, epochHeight, randomSeed } = applyState;
  const [local, outgoing, receipts]: [Receipt[], Receipt[], ReceiptOutcome[]] = [[], [], []];
  const open: OpenBlock = {
    applyState,
    block: { height, timestamp, epochHeight, randomSeed, start: state },
    blockState: new StateUpdate(state),
    commits: [],
    queues: { ...waiting, incoming: outgoing },
  };
  const outcomes = transactions.map((transaction, index) => {
    const { outcome, receipt } = convert(transaction, index, open);
    if (receipt) (receipt.receiverId === receipt.signerId ? local : outgoing).push(receipt);
    return outcome;
  });
  for (const arrival of [...local, ...waiting.incoming]) {
    const instant = [arrival];
    for (const receipt of instant) {
      const outcome = processReceipt(receipt, open);
      if (outcome) receipts.push(outcome);
      for (const made of outcome?.made ?? []) (isInstant(made, schedule) ? instant : outgoing).push(made);
    }
  }
  for (const timeout of timeOutYields(open.queues, height)) outgoing.push(timeout);
  const { blockState, commits, queues } = open;
  return { height, state: blockState.toState(), waiting: queues, transactions: outcomes, receipts, commits };
}
