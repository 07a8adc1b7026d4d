// How a receipt's gas turns into tokens burnt, refunded and rewarded, in each era.
import { max, min } from "../input/integers.ts";
import type { Params } from "../schedule/parameters.ts";

interface ReceiptGas {
  readonly burnt: bigint;
  /** The part of `burnt` that function calls burnt, their static fees aside. */
  readonly burntInCalls: bigint;
  /** Prepaid, and neither burnt nor passed on. */
  readonly unused: bigint;
  /** What the signer paid for each gas. */
  readonly purchasePrice: bigint;
  /** The price in the block that executes the receipt. */
  readonly blockPrice: bigint;
  readonly createdAccount: boolean;
}

/** In yoctoNEAR. */
export interface GasBill {
  /** The outcome's `tokens_burnt`, without burns outside gas. It includes the three below. */
  readonly paid: bigint;
  readonly creationCharge: bigint;
  readonly refundPenalty: bigint;
  /** What the contract gets of it. */
  readonly reward: bigint;
  /** What goes back to the signer. */
  readonly refund: bigint;
}

/** The price that burnt gas is charged at. */
export function burnPrice(purchasePrice: bigint, blockPrice: bigint, params: Params): bigint {
  if (params.refund_gas_price_changes) return blockPrice;
  return params.burn_at_lower_price ? min(purchasePrice, blockPrice) : purchasePrice;
}

/** What a new account costs on top of its gas, if the receipt's purchase left that much. */
export const creationCharge = (price: bigint, params: Params): bigint =>
  params.burn_at_lower_price
    ? max(0n, params.account_creation_charge - params.action_create_account.execution.gas * price)
    : 0n;

function penalisedGas(
  unused: bigint,
  { gas_refund_penalty: share, min_gas_refund_penalty: least, refund_gas_price_changes }: Params,
): bigint {
  return refund_gas_price_changes
    ? 0n
    : min(unused, max((unused * share.numerator) / share.denominator, least));
}

export function gasBill(gas: ReceiptGas, params: Params): GasBill {
  const price = burnPrice(gas.purchasePrice, gas.blockPrice, params);
  const bought = (gas.burnt + gas.unused) * gas.purchasePrice;
  const surplus = max(0n, gas.burnt * (gas.purchasePrice - price));
  const charge = gas.createdAccount ? min(surplus, creationCharge(price, params)) : 0n;
  const refundPenalty = penalisedGas(gas.unused, params) * price;
  const due = gas.burnt * price + charge + refundPenalty;
  // Only under pessimistic pricing can more be due than was bought. The contract's reward bears the deficit.
  const paid = min(due, bought);
  const { numerator, denominator } = params.burnt_gas_reward;
  const reward = max(0n, ((gas.burntInCalls * numerator) / denominator) * price - (due - paid));
  return { paid, creationCharge: charge, refundPenalty, reward, refund: bought - paid };
}
