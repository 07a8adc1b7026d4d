// A transaction run again with other gas, and whether it went the same way.

import type { Chain } from "../../chain/chain.ts";
import { transactionCost } from "../../fees/cost.ts";
import { toByteString } from "../../input/bytes.ts";
import { stringifyJson } from "../../input/json.ts";
import type { CallExecutor } from "../../runtime/call.ts";
import type { ReceiptOutcome } from "../../runtime/execute.ts";
import { isRefund } from "../../runtime/receipt.ts";
import type { FinalOutcome } from "../../runtime/settle.ts";
import type { Account } from "../../state/source.ts";
import type { StateUpdate } from "../../state/update.ts";
import { allCalls, totalDeposit } from "../../transaction/actions.ts";
import { keyHandle } from "../../transaction/keys.ts";
import type { Action, Transaction } from "../../transaction/model.ts";
import { type Simulated, type Simulation, simulate } from "../simulation.ts";
import { withCallGas } from "../transactions.ts";

/** A run, with what its calls did with their gas. */
export interface Observed extends Simulated {
  /** For each call that ran, in that order. */
  readonly spare: readonly bigint[];
  /** What each of the transaction's own calls burnt or set aside. */
  readonly used: readonly bigint[];
  /** The most weights that one call shared its gas among. */
  readonly mostWeights: number;
  /** Whether the callback of one of its yields ran with no answer. */
  readonly timedOut: boolean;
}

export function observe(simulation: Simulation, execute: CallExecutor): Observed {
  const spare: bigint[] = [];
  const usedBy = new Map<Action, bigint>();
  const unanswered = new Set<Uint8Array>();
  let mostWeights = 0;
  const simulated = simulate(simulation, (call) => {
    const result = execute(call);
    spare.push(call.action.gas - result.gasUsed);
    usedBy.set(call.action, result.gasUsed);
    if (call.promiseResults.includes(undefined)) unanswered.add(call.receiptId);
    if ("effects" in result) mostWeights = Math.max(mostWeights, result.effects.weights.length);
    return result;
  });
  const used = allCalls(simulation.transaction.actions).map((call) => usedBy.get(call) ?? 0n);
  const timedOut = simulated.outcome.receipts.some(
    ({ receipt }) => receipt.isYield && unanswered.has(receipt.id),
  );
  return { ...simulated, spare, used, mostWeights, timedOut };
}

function lend(state: StateUpdate, { signerId, publicKey }: Transaction, amount: bigint): void {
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

export const holdOf = (transaction: Transaction, { config }: Chain): bigint =>
  transactionCost(transaction, config.schedule, config.gasPrice).totalCost;

/**
 * The same simulation with this gas on its calls. The signer is lent what the larger hold takes, and a
 * delegate action counts as signed again. Receipts keep their ids, and so contracts their random seeds.
 */
export function withGas(simulation: Simulation, gas: readonly bigint[]): Simulation {
  const chain = simulation.chain.fork();
  const transaction = { ...withCallGas(simulation.transaction, gas), blockHash: undefined };
  const more = holdOf(transaction, chain) - holdOf(simulation.transaction, chain);
  if (more > 0n) chain.patch((state) => lend(state, transaction, more));
  return { ...simulation, chain, transaction, trustSignatures: true };
}

/** Refunds are left out: whether there is one depends on the gas. */
const describe = ({ receipts }: FinalOutcome, part: (outcome: ReceiptOutcome) => unknown): string =>
  stringifyJson(receipts.filter(({ receipt }) => !isRefund(receipt)).map(part));

/** The receipts and how each ended, as text that is equal for two runs only if those are. */
export const receiptsOf = (outcome: FinalOutcome): string =>
  describe(outcome, ({ receipt: { predecessorId, receiverId, actions }, failure }) => [
    predecessorId,
    receiverId,
    actions.map((action) => (action.type === "FunctionCall" ? [action.methodName] : action.type)),
    failure,
  ]);

/** What the receipts carried, returned and logged, and how often they changed storage. */
export const outputOf = (outcome: FinalOutcome): string =>
  describe(outcome, ({ receipt, returned, logs, profile }) => [
    `${totalDeposit(receipt.actions)}`,
    returned instanceof Uint8Array && toByteString(returned),
    logs,
    `${profile.get("STORAGE_WRITE_BASE")} ${profile.get("STORAGE_REMOVE_BASE")}`,
  ]);
