// Breaks one receipt's `tokens_burnt` down. An outcome gives neither its block's gas price nor whether it
// created an account, so both are worked back from the tokens.
import { creationCharge, type GasBill, gasBill } from "../../fees/gas-bill.ts";
import type { Params } from "../../schedule/parameters.ts";
import { accountKind } from "../../transaction/account-id.ts";
import { codeSize } from "../../transaction/actions.ts";
import { exactCount } from "./exact-counts.ts";
import { type GasBreakdown, mayDeleteGasKey } from "./gas.ts";

/** What the rest of the record says about a receipt. Each is absent if it does not say. */
interface Evidence {
  readonly purchasePrice: bigint | undefined;
  /** Known if a transaction was converted in the same block. */
  readonly blockPrice: bigint | undefined;
  /** The price of the transaction's own block, which is the first guess for later blocks. */
  readonly conversionPrice: bigint | undefined;
  readonly unusedGas: bigint | undefined;
  readonly recordedRefund: bigint | undefined;
}

/** An outcome's tokens, in yoctoNEAR. */
export interface Payment {
  /** The price that its burnt gas was charged at, if the record shows it. */
  readonly price: bigint | undefined;
  /** The part of `tokens_burnt` that is for gas, with the creation charge. */
  readonly paid: bigint;
  readonly creationCharge: bigint;
  /** Destroyed outside gas. Early versions leave a global contract's storage cost out of `tokens_burnt`. */
  readonly burn: bigint;
  readonly reward: bigint | undefined;
  /** The gas refund that the formulas give. */
  readonly refund: bigint | undefined;
  /** Recorded `tokens_burnt` minus expected. */
  readonly difference: bigint;
}

export const FREE: Payment = {
  price: 0n,
  paid: 0n,
  creationCharge: 0n,
  burn: 0n,
  reward: 0n,
  refund: 0n,
  difference: 0n,
};

function globalContractBurn({ execution, actions = [] }: GasBreakdown, params: Params): bigint {
  let bytes = 0;
  for (const action of actions) if (action.type === "DeployGlobalContract") bytes += codeSize(action.code);
  const burns = bytes > 0 && execution.outcome.failure === undefined;
  return burns ? BigInt(bytes) * params.global_contract_storage_amount_per_byte : 0n;
}

/** Whether a receipt may have burnt an amount that its record does not give, such as a gas key's balance. */
function mayHaveUnrecordedBurn(breakdown: GasBreakdown, params: Params): boolean {
  if (breakdown.execution.outcome.failure !== undefined) return false;
  return breakdown.actions === undefined ? params.global_burn_in_outcome : mayDeleteGasKey(breakdown, params);
}

const MAY_CREATE_ACCOUNT: readonly string[] = [
  "CreateAccount",
  "DeterministicStateInit",
  "UniversalStateInit",
];

/** Whether the receipt created an account. Undefined if the record does not show whether it existed. */
export function createsAccount({ execution, actions }: GasBreakdown): boolean | undefined {
  if (execution.outcome.failure !== undefined || execution.kind !== "receipt") return false;
  if (actions === undefined) return undefined;
  if (actions.at(-1)?.type === "DeleteAccount") return false;
  if (actions[0]?.type === "CreateAccount") return true;
  const isImplicit = accountKind(execution.outcome.executorId) !== "named";
  const mayCreate = actions.some(
    ({ type }) => MAY_CREATE_ACCOUNT.includes(type) || (isImplicit && type === "Transfer"),
  );
  return mayCreate ? undefined : false;
}

/** A contract that is gone at the end of the receipt gets no reward. */
function accountRemains({ execution, actions = [] }: GasBreakdown): boolean {
  return execution.outcome.failure === undefined
    ? actions.at(-1)?.type !== "DeleteAccount"
    : actions[0]?.type !== "CreateAccount";
}

/** The block price at which a receipt's gas, with or without the charge for a new account, comes to `paid`. */
function priceFor(paid: bigint, burnt: bigint, createdAccount: boolean, params: Params): bigint | undefined {
  if (!createdAccount) return exactCount(paid, burnt);
  return (
    exactCount(paid - creationCharge(0n, params), burnt - params.action_create_account.execution.gas) ??
    exactCount(paid, burnt)
  );
}

/** Tries the known prices, then a price worked back from `paid`. If no bill matches, gives the likeliest. */
function closestBill(
  breakdown: GasBreakdown,
  paid: bigint,
  known: Evidence,
  params: Params,
): GasBill | undefined {
  const burnt = breakdown.execution.outcome.gasBurnt;
  const created = params.burn_at_lower_price && createsAccount(breakdown);
  const options = created === undefined ? [false, true] : [created];
  const bill = (blockPrice: bigint, createdAccount: boolean): GasBill => {
    const purchasePrice = known.purchasePrice ?? blockPrice;
    const burntInCalls = breakdown.burntInCalls ?? 0n;
    const unused = known.unusedGas ?? 0n;
    return gasBill({ burnt, burntInCalls, unused, purchasePrice, blockPrice, createdAccount }, params);
  };
  const first = known.blockPrice ?? known.conversionPrice;
  let likeliest: GasBill | undefined;
  for (const createdAccount of first === undefined ? [] : options) {
    const trial = bill(first as bigint, createdAccount);
    if (trial.paid === paid) return trial;
    likeliest ??= trial;
  }
  for (const createdAccount of known.blockPrice === undefined ? options : []) {
    const price = priceFor(paid, burnt, createdAccount, params);
    const trial = price === undefined ? undefined : bill(price, createdAccount);
    if (trial?.paid === paid) return trial;
  }
  return likeliest ?? (burnt > 0n ? bill(paid / burnt, false) : undefined);
}

/** What the signer lost to this receipt's gas, if the record has both what was bought and the refund. */
function paidByRefund(
  burnt: bigint,
  { purchasePrice, unusedGas, recordedRefund }: Evidence,
): bigint | undefined {
  if (purchasePrice === undefined || unusedGas === undefined || recordedRefund === undefined)
    return undefined;
  return (burnt + unusedGas) * purchasePrice - recordedRefund;
}

/**
 * Under pessimistic pricing a block's price could exceed what the gas was bought at. The receipt then
 * burnt all that was paid (nearcore's gas deficit), and its block's price can't be worked back.
 */
function mayBeDeficit(paid: bigint, burnt: bigint, known: Evidence, params: Params): boolean {
  const { purchasePrice, blockPrice, unusedGas } = known;
  if (!params.refund_gas_price_changes) return false;
  if (blockPrice !== undefined && paid > burnt * blockPrice) return false;
  if (purchasePrice === undefined) return true;
  const bought = exactCount(paid, purchasePrice);
  return bought !== undefined && (unusedGas === undefined ? bought >= burnt : bought === burnt + unusedGas);
}

export function receiptPayment(breakdown: GasBreakdown, known: Evidence, params: Params): Payment {
  const { gasBurnt, tokensBurnt } = breakdown.execution.outcome;
  const globalBurn = globalContractBurn(breakdown, params);
  const forGas = tokensBurnt - (params.global_burn_in_outcome ? globalBurn : 0n);
  const mayBurn = mayHaveUnrecordedBurn(breakdown, params);
  const target = (mayBurn ? paidByRefund(gasBurnt, known) : undefined) ?? forGas;
  const bill = closestBill(breakdown, target, known, params);
  if (bill === undefined || (bill.paid !== forGas && mayBeDeficit(forGas, gasBurnt, known, params))) {
    const difference = bill ? 0n : forGas;
    const paid = forGas - difference;
    return { ...FREE, price: undefined, paid, burn: globalBurn, reward: undefined, difference };
  }
  const excess = forGas - bill.paid;
  const unrecordedBurn = mayBurn && excess > 0n ? excess : 0n;
  const reward = accountRemains(breakdown) ? bill.reward : 0n;
  return {
    price: bill.price,
    paid: bill.paid,
    creationCharge: bill.creationCharge,
    burn: globalBurn + unrecordedBurn,
    reward: breakdown.burntInCalls === undefined ? undefined : reward,
    refund: known.unusedGas === undefined || known.purchasePrice === undefined ? undefined : bill.refund,
    difference: excess - unrecordedBurn,
  };
}
