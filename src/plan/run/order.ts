// From what was asked for to a transaction that can be offered.

import { checkedCost } from "../../fees/validate.ts";
import { max, sumOf, U64_MAX } from "../../input/integers.ts";
import { NO_KEY } from "../../runtime/receipt.ts";
import { allActions, isDelegate } from "../../transaction/actions.ts";
import { keyHandle } from "../../transaction/keys.ts";
import { SIGNATURE_BYTES } from "../../transaction/layout.ts";
import type { Action, Delegate, FunctionCall, Transaction } from "../../transaction/model.ts";
import { relayedTransaction } from "../../transaction/read.ts";
import { liquidStake, shortageOf } from "../estimate/refusal.ts";
import { edited, type Moment, type Order } from "./moment.ts";
import { GAS_NOT_GIVEN, type Request } from "./requests.ts";

/** Those inside a delegate action too. */
export const callsOf = ({ actions }: Transaction): FunctionCall[] =>
  allActions(actions).filter((action) => action.type === "FunctionCall");

/** `gas` is in the order of `callsOf`. */
export function withCallGas(transaction: Transaction, gas: readonly bigint[]): Transaction {
  let next = 0;
  const refill = (action: Action): Action => {
    if (isDelegate(action)) return { ...action, actions: action.actions.map(refill) };
    return action.type === "FunctionCall" ? { ...action, gas: gas[next++] as bigint } : action;
  };
  return { ...transaction, actions: transaction.actions.map(refill) };
}

/** Calls that name no gas share what the others leave of the chain's limit. */
function withGasChosen(transaction: Transaction, limit: bigint): Transaction {
  const given = callsOf(transaction).map(({ gas }) => gas);
  const open = BigInt(given.filter((gas) => gas === GAS_NOT_GIVEN).length);
  const left = max(0n, limit - sumOf(given, (gas) => max(gas, 0n)));
  return withCallGas(
    transaction,
    given.map((gas) => (gas === GAS_NOT_GIVEN ? left / open : gas)),
  );
}

/** If the signer can't pay for the gas that we chose for its one call, the most that it can pay for. */
function affordable(transaction: Transaction, { state, terms }: Moment): Transaction {
  const signer = state.account(transaction.signerId);
  const { cost } = checkedCost(transaction, terms.schedule, terms.gasPrice);
  if (!signer || !cost || cost.totalCost + liquidStake(signer, terms.schedule.params) <= signer.amount) {
    return transaction;
  }
  const gas = shortageOf("NotEnoughBalance", transaction, state, terms)?.gasThatFits;
  return gas === undefined ? transaction : withCallGas(transaction, [gas]);
}

function unsignedDelegate({ senderId, receiverId, actions }: Request): Delegate {
  const signature = { type: NO_KEY.type, bytes: new Uint8Array(SIGNATURE_BYTES[NO_KEY.type]) };
  const terms = { nonce: 1n, maxBlockHeight: U64_MAX, publicKey: NO_KEY, signature };
  return { type: "Delegate", senderId, receiverId, actions, ...terms };
}

/** We have none of the sender's secret keys, so a delegate action names a stand-in, which this puts in place. */
export function withStandInKey(moment: Moment, accountId: string): Moment {
  if (!moment.state.account(accountId)) return moment;
  return edited(moment, (state) => state.setKey(accountId, keyHandle(NO_KEY), { nonce: 0n }));
}

export function orderFor(request: Request, moment: Moment): Order {
  const { senderId: signerId, receiverId, relayerId, actions } = request;
  const asked =
    relayerId === undefined
      ? { signerId, receiverId, actions }
      : relayedTransaction(unsignedDelegate(request), relayerId);
  const limit = moment.terms.schedule.params.max_total_prepaid_gas;
  const hasItsGas = callsOf(asked).every(({ gas }) => gas !== GAS_NOT_GIVEN);
  return {
    transaction: hasItsGas ? asked : affordable(withGasChosen(asked, limit), moment),
    trustSignatures: relayerId !== undefined,
  };
}
