import { NearCostError } from "../input/error.ts";
import { divideUp, max, safeBigInt, U64_MAX, U128_MAX } from "../input/integers.ts";
import type { Params } from "../schedule/parameters.ts";
import type { Schedule } from "../schedule/schedule.ts";
import { checkSchedule } from "../schedule/schedule.ts";
import { isDelegate } from "../transaction/actions.ts";
import { checkTransaction } from "../transaction/check.ts";
import type { Transaction } from "../transaction/model.ts";
import { addCost, receiptFees, timesCost } from "./itemize.ts";
import { type QuickTally, tallyFor } from "./quick-tally.ts";

/** What accepting a transaction takes: nearcore's `TransactionCost`. Tokens are in yoctoNEAR. */
export interface TransactionCost {
  /** Gas burnt to turn the transaction into a receipt. */
  readonly gasBurnt: bigint;
  /** The compute cost of that, which counts against the chunk's limit. */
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

/** Pessimistic pricing: the block's gas price, inflated once for each receipt hop that the gas could pay for. */
function inflatedPrice(gasPrice: bigint, travellingGas: bigint, isRemote: boolean, params: Params): bigint {
  if (gasPrice === 0n) return 0n;
  const { numerator, denominator } = params.pessimistic_gas_price_inflation;
  const perHop = params.pessimistic_gas_per_hop;
  const hops = (perHop > 0n ? travellingGas / perHop : 0n) + (isRemote ? 1n : 0n);
  if (hops > params.max_pessimistic_hops) throw overflow();
  return divideUp(gasPrice * numerator ** hops, denominator ** hops);
}

interface StaticGas {
  readonly gasBurnt: bigint;
  readonly computeBurnt: bigint;
  /** Prepaid for execution, and for a delegate action's sending of its inner actions. */
  readonly prepaid: bigint;
  /** The part of `prepaid` that is for that sending. Needed only for pessimistic pricing. */
  readonly forward: bigint;
}

function fromTally(tally: QuickTally): StaticGas {
  const gasBurnt = safeBigInt(tally.sendGas);
  return {
    gasBurnt,
    computeBurnt: tally.sendCompute === tally.sendGas ? gasBurnt : safeBigInt(tally.sendCompute),
    prepaid: safeBigInt(tally.prepaidGas),
    forward: tally.isPessimistic ? safeBigInt(tally.forwardGas) : 0n,
  };
}

/** The slow path, in bigint: for totals past 2^53, and for the ML-DSA surcharge. */
function fromItems(transaction: Transaction, params: Params): StaticGas {
  const { signerId, receiverId, actions } = transaction;
  const { send, forward, exec } = receiptFees({ senderId: signerId, receiverId, actions }, params);
  const { gas, compute } = addCost(
    send,
    timesCost(params.ml_dsa_65_verification_cost, postQuantumSignatures(transaction)),
  );
  if (gas > U64_MAX || compute > U64_MAX) throw overflow();
  return { gasBurnt: gas, computeBurnt: compute, prepaid: forward.gas + exec.gas, forward: forward.gas };
}

/**
 * Checking the transaction first would add a quarter to the time. But a value of the wrong type that bears on the
 * price makes the tally throw or sum to NaN, so the check runs only then, to name it.
 */
function sumChecked(tally: QuickTally, transaction: Transaction): boolean {
  try {
    const { signerId, receiverId, publicKey } = transaction;
    const hasEnvelope =
      typeof signerId === "string" &&
      typeof receiverId === "string" &&
      (publicKey === undefined || typeof publicKey.type === "string");
    if (tally.sum(transaction) && hasEnvelope) return true;
  } catch (error) {
    checkTransaction(transaction);
    throw error;
  }
  checkTransaction(transaction);
  return false;
}

function checkGasPrice(gasPrice: bigint): void {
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
  schedule: Schedule,
  gasPrice: bigint,
): TransactionCost {
  checkSchedule(schedule);
  checkGasPrice(gasPrice);
  const { params } = schedule;
  const tally = tallyFor(params);
  const isQuick = sumChecked(tally, transaction) && postQuantumSignatures(transaction) === 0;
  const { signerId, receiverId } = transaction;
  const { gasBurnt, computeBurnt, prepaid, forward } = isQuick
    ? fromTally(tally)
    : fromItems(transaction, params);
  const { attachedGas: attached, deposit } = tally;
  const gasRemaining = attached === undefined ? prepaid : attached + prepaid;
  if ((attached !== undefined || !isQuick) && gasRemaining > U64_MAX) throw overflow();

  const price = tally.isPessimistic
    ? inflatedPrice(gasPrice, (attached ?? 0n) + forward, signerId !== receiverId, params)
    : gasPrice;
  const receiptGasPrice = max(price, tally.priceFloor);
  const burntAmount = gasBurnt * gasPrice;
  const gasCost = burntAmount + gasRemaining * receiptGasPrice;
  const depositCost = deposit ?? 0n;
  const totalCost = deposit === undefined ? gasCost : gasCost + deposit;
  if (totalCost > U128_MAX) throw overflow();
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

/** As `transactionCost`, but undefined where the chain says `CostOverflow`. */
export function tryTransactionCost(
  transaction: Transaction,
  schedule: Schedule,
  gasPrice: bigint,
): TransactionCost | undefined {
  try {
    return transactionCost(transaction, schedule, gasPrice);
  } catch (error) {
    if (error instanceof NearCostError && error.code === "COST_OVERFLOW") return undefined;
    throw error;
  }
}
