import { NearCostError } from "../input/error.ts";
import { divideUp, max, U64_MAX, U128_MAX } from "../input/integers.ts";
import type { Params } from "../schedule/parameters.ts";
import type { Schedule } from "../schedule/schedule.ts";
import { attachedGas, isDelegate, totalDeposit } from "../transaction/actions.ts";
import type { Transaction } from "../transaction/model.ts";
import { receiptFees } from "./itemize.ts";
import { QuickTally } from "./quick-tally.ts";
import { receiptTerms } from "./terms.ts";

/** What accepting a transaction takes: nearcore's `TransactionCost`. Tokens are in yoctoNEAR. */
export interface TransactionCost {
  /** Gas burnt to turn the transaction into a receipt. */
  readonly gasBurnt: bigint;
  /** What that takes of the chunk's capacity. */
  readonly computeBurnt: bigint;
  /** Gas bought for the receipt: its static fees and the gas attached to calls. */
  readonly gasRemaining: bigint;
  /** The price at which that gas is bought, in yoctoNEAR per gas. */
  readonly receiptGasPrice: bigint;
  /** `gasBurnt` at the block's gas price. */
  readonly burntAmount: bigint;
  /** The part of the hold that is for gas. What is not used comes back. */
  readonly gasCost: bigint;
  readonly depositCost: bigint;
  /** The hold: what the balance must cover. */
  readonly totalCost: bigint;
}

const overflow = (): NearCostError =>
  new NearCostError(
    "COST_OVERFLOW",
    "the cost does not fit the protocol's integers, so the chain refuses it with CostOverflow",
  );

/** How many ML-DSA signatures the chain verifies for a transaction. The other kinds cost nothing. */
export function postQuantumSignatures({ publicKey, actions }: Transaction): number {
  let count = publicKey?.type === "ml-dsa-65" ? 1 : 0;
  for (const action of actions) if (isDelegate(action) && action.publicKey.type === "ml-dsa-65") count++;
  return count;
}

/** The block's price, raised for each hop that the gas could travel and then to the floor. Eras use one or neither. */
function purchasePrice(gasPrice: bigint, travellingGas: bigint, isRemote: boolean, params: Params): bigint {
  const { numerator, denominator } = params.pessimistic_gas_price_inflation;
  let price = gasPrice;
  if (numerator !== denominator && gasPrice > 0n) {
    const perHop = params.pessimistic_gas_per_hop;
    const hops = (perHop > 0n ? travellingGas / perHop : 0n) + (isRemote ? 1n : 0n);
    if (hops > params.max_pessimistic_hops) throw overflow();
    price = divideUp(gasPrice * numerator ** hops, denominator ** hops);
  }
  return max(price, params.min_gas_purchase_price);
}

export function checkGasPrice(gasPrice: bigint): void {
  if (typeof gasPrice !== "bigint" || gasPrice < 0n) {
    throw new NearCostError("INVALID_FIELD", "expected yoctoNEAR per gas as a bigint, such as 100_000_000n", {
      path: "gasPrice",
    });
  }
}

/**
 * What the chain charges to accept a transaction at a gas price in yoctoNEAR per gas. It does not
 * validate: see `validateTransaction`. Throws `COST_OVERFLOW` where the chain says `CostOverflow`.
 *
 * @example
 * transactionCost(decodeTransaction(bytes), scheduleFor(88), 100_000_000n).totalCost;
 */
export function transactionCost(
  transaction: Transaction,
  { params }: Schedule,
  gasPrice: bigint,
): TransactionCost {
  checkGasPrice(gasPrice);
  const { signerId, receiverId, actions } = transaction;
  const tally = new QuickTally(params, signerId === receiverId);
  receiptTerms(actions, receiverId, params, tally);

  let gasBurnt: bigint;
  let computeBurnt: bigint;
  let prepaidFees: bigint;
  let forwardGas: bigint;
  if (tally.exact) {
    gasBurnt = BigInt(tally.sendGas);
    computeBurnt = tally.sendCompute === tally.sendGas ? gasBurnt : BigInt(tally.sendCompute);
    prepaidFees = BigInt(tally.prepaidGas);
    forwardGas = tally.forwardGas === 0 ? 0n : BigInt(tally.forwardGas);
  } else {
    const { send, forward, exec } = receiptFees({ senderId: signerId, receiverId, actions }, params);
    [gasBurnt, computeBurnt, prepaidFees, forwardGas] = [
      send.gas,
      send.compute,
      forward.gas + exec.gas,
      forward.gas,
    ];
  }
  for (let left = postQuantumSignatures(transaction); left > 0; left--) {
    gasBurnt += params.ml_dsa_65_verification_cost.gas;
    computeBurnt += params.ml_dsa_65_verification_cost.compute;
  }

  const attached = attachedGas(actions);
  const gasRemaining = attached + prepaidFees;
  if (gasBurnt > U64_MAX || computeBurnt > U64_MAX || gasRemaining > U64_MAX) throw overflow();
  const receiptGasPrice = purchasePrice(gasPrice, attached + forwardGas, signerId !== receiverId, params);
  const burntAmount = gasBurnt * gasPrice;
  const gasCost = burntAmount + gasRemaining * receiptGasPrice;
  const depositCost = totalDeposit(actions);
  const totalCost = gasCost + depositCost;
  if (totalCost > U128_MAX || receiptGasPrice > U128_MAX) throw overflow();
  return {
    gasBurnt,
    computeBurnt,
    gasRemaining,
    receiptGasPrice,
    burntAmount,
    gasCost,
    depositCost,
    totalCost,
  };
}
