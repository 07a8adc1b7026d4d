// How the gas bought for a receipt ends up: burnt, refunded, or paid to the contract as its reward.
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

/** All in yoctoNEAR. */
export interface GasBill {
  /** The price that its burnt gas was charged at. */
  readonly price: bigint;
  /** The outcome's `tokens_burnt`, without burns outside gas. It includes the three below. */
  readonly paid: bigint;
  readonly creationCharge: bigint;
  readonly refundPenalty: bigint;
  /** The contract's share of the gas that its calls burnt. */
  readonly reward: bigint;
  /** The gas refund to the signer. */
  readonly refund: bigint;
}

/** The price that burnt gas is charged at. */
export function burnPrice(purchasePrice: bigint, blockPrice: bigint, params: Params): bigint {
  if (params.refund_gas_price_changes) return blockPrice;
  return params.burn_at_lower_price ? min(purchasePrice, blockPrice) : purchasePrice;
}

/** The charge for a new account on top of its gas. It is taken out of the refund, as far as that covers it. */
export const creationCharge = (price: bigint, params: Params): bigint =>
  params.burn_at_lower_price
    ? max(0n, params.account_creation_charge - params.action_create_account.execution.gas * price)
    : 0n;

function refundPenaltyGas(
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
  const refundPenalty = refundPenaltyGas(gas.unused, params) * price;
  const due = gas.burnt * price + charge + refundPenalty;
  // Only under pessimistic pricing can more be due than was bought. The contract's reward bears the deficit.
  const paid = min(due, bought);
  const { numerator, denominator } = params.burnt_gas_reward;
  const reward = max(0n, ((gas.burntInCalls * numerator) / denominator) * price - (due - paid));
  return { price, paid, creationCharge: charge, refundPenalty, reward, refund: bought - paid };
}
