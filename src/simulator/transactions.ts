// Turns a request into a transaction: it chooses the gas that was left out, and wraps a relayed one.
import type { Chain } from "../chain/chain.ts";
import { balanceForStorage } from "../fees/storage.ts";
import { checkedCost } from "../fees/validate.ts";
import { max, min, U64_MAX } from "../input/integers.ts";
import { NO_KEY } from "../runtime/receipt.ts";
import { allCalls, attachedGas, FULL_ACCESS, withAttachedGas } from "../transaction/actions.ts";
import { keyHandle } from "../transaction/keys.ts";
import { SIGNATURE_BYTES } from "../transaction/layout.ts";
import type { Delegate, Transaction } from "../transaction/model.ts";
import { GAS_NOT_GIVEN, type Request } from "./requests.ts";

/** `gas` is in the order of `allCalls`. */
export const withCallGas = (transaction: Transaction, gas: readonly bigint[]): Transaction => ({
  ...transaction,
  actions: withAttachedGas(transaction.actions, (index) => gas[index] as bigint),
});

/** The most gas that the signer can buy on top of this transaction's. A contract keeps half its funds for its own use. */
function affordableGas(transaction: Transaction, { state, config }: Chain): bigint | undefined {
  const signer = state.account(transaction.signerId);
  const { cost } = checkedCost(transaction, config.schedule, config.gasPrice);
  if (!signer || !cost?.receiptGasPrice) return undefined;
  const free = signer.amount - balanceForStorage(signer, config.schedule.params) - cost.totalCost;
  return (signer.contract ? free / 2n : free) / cost.receiptGasPrice;
}

/** Calls that name no gas share the most that the chain allows and the signer can pay for. */
function withGasChosen(transaction: Transaction, chain: Chain): Transaction {
  const given = allCalls(transaction.actions).map(({ gas }) => gas);
  const open = BigInt(given.filter((gas) => gas === GAS_NOT_GIVEN).length);
  if (open === 0n) return transaction;
  const withEach = (share: bigint): Transaction =>
    withCallGas(
      transaction,
      given.map((gas) => (gas === GAS_NOT_GIVEN ? share : gas)),
    );
  const least = withEach(1n);
  const room = chain.config.schedule.params.max_total_prepaid_gas - attachedGas(least.actions);
  return withEach(1n + max(0n, min(room, affordableGas(least, chain) ?? room)) / open);
}

function unsignedDelegate({ senderId, receiverId, actions }: Request): Delegate {
  const signature = { type: NO_KEY.type, bytes: new Uint8Array(SIGNATURE_BYTES[NO_KEY.type]) };
  const terms = { nonce: 1n, maxBlockHeight: U64_MAX, publicKey: NO_KEY, signature };
  return { type: "Delegate", senderId, receiverId, actions, ...terms };
}

/** We have none of the sender's secret keys, so a delegate action names a stand-in, which this puts in place. */
export function addStandInKey(chain: Chain, accountId: string): void {
  if (chain.state.account(accountId))
    chain.patch((state) => state.setKey(accountId, keyHandle(NO_KEY), FULL_ACCESS));
}

export function transactionFor(request: Request, chain: Chain): Transaction {
  const { senderId: signerId, receiverId, relayerId, actions } = request;
  const asked =
    relayerId === undefined
      ? { signerId, receiverId, actions }
      : { signerId: relayerId, receiverId: signerId, actions: [unsignedDelegate(request)] };
  return withGasChosen(asked, chain);
}
