// A transaction run again with other gas.
import { transactionCost } from "../../fees/cost.ts";
import type { CallExecutor } from "../../runtime/call.ts";
import type { Account } from "../../state/state.ts";
import type { Overlay } from "../../state/update.ts";
import { allCalls } from "../../transaction/actions.ts";
import { keyHandle } from "../../transaction/keys.ts";
import type { Action, Transaction } from "../../transaction/model.ts";
import { edited, type Moment } from "../moment.ts";
import { withCallGas } from "../order.ts";
import { type Episode, type Played, play } from "../play.ts";

/** A run, with what its calls did with their gas. */
export interface Observed extends Played {
  /** For each call that ran, in that order. */
  readonly spare: readonly bigint[];
  /** What each of the transaction's own calls burnt or set aside. */
  readonly used: readonly bigint[];
  /** The most weights that one call shared its gas among. */
  readonly mostWeights: number;
  /** Whether the callback of one of its yields ran with no answer. */
  readonly timedOut: boolean;
}

export function observe(episode: Episode, execute: CallExecutor): Observed {
  const spare: bigint[] = [];
  const usedBy = new Map<Action, bigint>();
  const unanswered = new Set<Uint8Array>();
  let mostWeights = 0;
  const played = play(episode, (call) => {
    const result = execute(call);
    spare.push(call.action.gas - result.gasUsed);
    usedBy.set(call.action, result.gasUsed);
    if (call.promiseResults.includes(undefined)) unanswered.add(call.receiptId);
    if ("effects" in result) mostWeights = Math.max(mostWeights, result.effects.weights.length);
    return result;
  });
  const used = allCalls(episode.order.transaction.actions).map((call) => usedBy.get(call) ?? 0n);
  const timedOut = played.settlement.receipts.some(
    ({ receipt }) => receipt.isYield && unanswered.has(receipt.id),
  );
  return { ...played, spare, used, mostWeights, timedOut };
}

function lend(state: Overlay, { signerId, publicKey }: Transaction, amount: bigint): void {
  const handle = publicKey && keyHandle(publicKey);
  const key = handle === undefined ? undefined : state.key(signerId, handle);
  if (handle !== undefined && key?.gasKey) {
    state.setKey(signerId, handle, {
      ...key,
      gasKey: { ...key.gasKey, balance: key.gasKey.balance + amount },
    });
    return;
  }
  const account = state.account(signerId) as Account;
  state.setAccount(signerId, { ...account, amount: account.amount + amount });
  if (handle !== undefined && key?.calls?.allowance !== undefined) {
    state.setKey(signerId, handle, {
      ...key,
      calls: { ...key.calls, allowance: key.calls.allowance + amount },
    });
  }
}

export const holdOf = (transaction: Transaction, { terms }: Moment): bigint =>
  transactionCost(transaction, terms.schedule, terms.gasPrice).totalCost;

/**
 * The same episode with this gas on its calls. The signer is lent what the larger hold takes, and a
 * delegate action counts as signed again. Receipts keep their ids, and so contracts their random seeds.
 */
export function withGas(episode: Episode, gas: readonly bigint[]): Episode {
  const { start, order } = episode;
  const transaction = { ...withCallGas(order.transaction, gas), blockHash: undefined };
  const more = holdOf(transaction, start) - holdOf(order.transaction, start);
  return {
    ...episode,
    start: more > 0n ? edited(start, (state) => lend(state, transaction, more)) : start,
    order: { transaction, trustSignatures: true },
  };
}
